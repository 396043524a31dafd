"""The grammar of a linear expression such as 3(x - y)/2 + 1. Nothing is handed to Python to run.

sum     = product {(+ | -) product}
product = factor {(* | / | nothing, where a textbook would write nothing) factor}
factor  = {+ | -} (number | name | (sum) | |sum| | \\frac{sum}{sum})
"""

import re
from fractions import Fraction

from polyproj.files.messages import quoted
from polyproj.files.numbers import exact
from polyproj.files.typed.context import Context
from polyproj.files.typed.tokens import CLOSERS, NO_TOKEN, OPENERS, Token, is_symbol

Linear = dict[str, Fraction]
"""The coefficient of each variable, and under CONSTANT the term that has none."""
CONSTANT = ""
MAX_DEPTH = 30
"""Of brackets. It keeps the parser far from Python's limit on recursion."""
MAX_BITS = 20_000
"""Of a number, so that a long line of arithmetic cannot build ever longer ones."""
MAX_BARS = 12
"""The absolute values of one inequality, each of which doubles its rows."""
MAX_TERMS = 200_000
"""In all the rows that those stand for. So many take about a second."""

_ONE = Fraction(1)
_NOT_CONVEX = "an absolute value must be on the smaller side, or X is not convex"
_CAUSES = {
    "": "a number or a variable is missing",
    "mixed": "{} begins a mixed number; write it as one fraction",
    "exponent": "the e in {} may be an exponent or a variable; put spaces around the sign, or a *",
    "dots": "{} cannot be filled in; write out every term",
    "infinity": "infinity can only be a whole side",
    "sum": "a sum sign cannot be read; write out every term",
    "square": "'^' is not linear",
}
_CAUSES |= dict.fromkeys(["or", "unequal"], "{} cannot be read, because X would not be convex")
_CAUSES |= dict.fromkeys(["^", "³", "norm"], "{} is not linear")


class Parser:
    """An absolute value becomes a variable such as "|0", until `without_bars` replaces it."""

    def __init__(self, context: Context):
        self.context = context
        self._bars: dict[str, Linear] = {}
        self._open: list[str] = []

    def parse(self, tokens: list[Token]) -> Linear:
        self._tokens, self.last = iter(tokens), NO_TOKEN
        self.next = next(self._tokens, NO_TOKEN)
        value = self.sum()
        if self.next is not NO_TOKEN:
            raise unexpected(self.next)
        return value

    def without_bars(self, row: Linear) -> list[Linear]:
        """|u| + v ≤ 0 says that both u + v ≤ 0 and −u + v ≤ 0."""
        if not self._bars:
            return [row]
        rest = {name: c for name, c in row.items() if name not in self._bars}
        bars = [(row[bar], inner) for bar, inner in self._bars.items() if row.get(bar)]
        if any(weight < 0 or inner.keys() & self._bars for weight, inner in bars):
            raise ValueError(_NOT_CONVEX)
        terms = len(rest) + sum(len(inner) for _, inner in bars)
        if len(bars) > MAX_BARS or (len(bars) > 1 and 2 ** len(bars) * terms > MAX_TERMS):
            raise ValueError(f"these {len(bars)} absolute values stand for too many rows")
        self.context.expect_rows(2 ** len(bars))
        rows = [rest]
        for weight, inner in bars:
            term = {name: bounded(weight * c) for name, c in inner.items()}
            opposite = {name: -c for name, c in term.items()}
            rows = [_plus(row, each) for each in (term, opposite) for row in rows]
        return rows

    def take(self) -> Token:
        self.last, self.next = self.next, next(self._tokens, NO_TOKEN)
        return self.last

    def sum(self) -> Linear:
        total = self.product()
        while self.next.kind in ("+", "-"):
            add(total, self.product())
        return total

    def product(self) -> Linear:
        """Factors apply from left to right, so 1/2 x is half of x."""
        value = self.factor()
        while self.next.kind in ("*", "/") or self._stands_beside():
            if self.next.kind == "/":
                self.take()
                value = _divided(value, self.factor())
                continue
            if self.next.kind == "*":
                self.take()
            value = self.multiplied(value, self.factor())
        return value

    def multiplied(self, left: Linear, right: Linear) -> Linear:
        return _multiplied(left, right)

    def _stands_beside(self) -> bool:
        """Whether the next token is a factor with no sign before it."""
        last, coming = self.last, self.next
        if coming.kind == "frac" and last.kind == "number":
            raise ValueError("a number before \\frac may be a factor or a whole part; write + or *")
        if coming.kind in OPENERS and last.kind == "name":
            raise ValueError(
                f"{quoted(last.text + coming.text)} may begin an index or a product, "
                "or a function, which is not linear; write x1, or a *"
            )
        if coming.kind == "name" and last.kind == "name":
            return is_symbol(last.value) and is_symbol(coming.value)
        opens_bar = coming.kind == "|" and self._open[-1:] != ["|"]
        return coming.kind in ("name", "frac", "abs", *OPENERS) or opens_bar

    def factor(self) -> Linear:
        negative = False
        while (token := self.take()).kind in ("+", "-"):
            negative ^= token.kind == "-"
        value = self.unsigned(token)
        return {name: -c for name, c in value.items()} if negative else value

    def unsigned(self, token: Token) -> Linear:
        if token.kind == "number":
            return {CONSTANT: self._number(token.text)}
        if token.kind in OPENERS:
            return self.enclosed(token.kind)
        if token.kind == "frac":
            return _divided(self._braced(), self._braced())
        if token.kind == "|":
            return self._absolute(self.enclosed("|"))
        if token.kind == "abs":
            return self._absolute(self.enclosed(self.take().kind))
        if token.kind != "name":
            raise unexpected(token)
        if re.fullmatch(r"(?:[xyz]\d*){2,}", token.value, re.IGNORECASE):
            raise ValueError(f"{quoted(token.text)} is not linear")
        if token.value in ("pi", "π"):
            raise ValueError("write π as a decimal")
        return {token.value: _ONE}

    def _braced(self) -> Linear:
        if self.take().kind != "{":
            raise ValueError("\\frac needs two parts in braces")
        return self.enclosed("{")

    def enclosed(self, opener: str) -> Linear:
        if len(self._open) == MAX_DEPTH:
            raise ValueError("the brackets are nested too deeply")
        self._open.append(opener if opener == "|" else CLOSERS[OPENERS.index(opener)])
        inner = self.sum()
        if (token := self.take()).kind != self._open.pop():
            raise unexpected(token) if token.kind else ValueError("a bracket is not closed")
        return inner

    def _absolute(self, inner: Linear) -> Linear:
        if is_constant(inner):
            return {CONSTANT: abs(inner[CONSTANT])}
        self._bars[bar := f"|{len(self._bars)}"] = inner
        return {bar: _ONE}

    def _number(self, text: str) -> Fraction:
        if text.isdecimal() and len(text) < 20:  # for speed
            return Fraction(int(text))
        text = re.sub(r"\\,| |[{}]", "", text)
        whole, decimal = text.replace(",", ""), text.replace(",", ".")
        if re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", text) and self.context.has_decimal_commas:
            remedy = "Beside decimal commas a point is ambiguous, so write the number without one"
            self.context.doubt(text, "read as a decimal", text.replace(".", ""), remedy)
        if not re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+(\.\d+)?", text):
            return exact(decimal)
        # Nobody writes three zeros as decimals, or two decimal marks.
        if text.endswith(",000") or decimal.count(".") > 1:
            return exact(whole)
        is_decimal = self.context.has_decimal_commas or self.context.is_russian
        taken, other = (decimal, whole) if is_decimal else (whole, decimal)
        remedy = "A comma before three digits is ambiguous, so write thousands without one"
        self.context.doubt(text, f"read as {taken}", other, remedy)
        return exact(taken)


def is_constant(value: Linear) -> bool:
    return len(value) == 1 and CONSTANT in value


def add(total: Linear, value: Linear) -> None:
    for name, c in value.items():
        total[name] = bounded(total[name] + c) if name in total else c


def _plus(left: Linear, right: Linear) -> Linear:
    add(total := dict(left), right)
    return total


def difference(left: Linear, right: Linear) -> Linear:
    return _plus(left, {name: -c for name, c in right.items()})


def _multiplied(left: Linear, right: Linear) -> Linear:
    if not is_constant(left):
        left, right = right, left
    if not is_constant(left):
        raise ValueError("this multiplies variables, so it is not linear")
    scale = left[CONSTANT]
    return {name: scale if c is _ONE else bounded(scale * c) for name, c in right.items()}


def _divided(above: Linear, below: Linear) -> Linear:
    if not is_constant(below):
        raise ValueError("this divides by a variable, so it is not linear")
    if not below[CONSTANT]:
        raise ValueError("this divides by zero")
    return _multiplied({CONSTANT: 1 / below[CONSTANT]}, above)


def bounded(value: Fraction) -> Fraction:
    if value.numerator.bit_length() + value.denominator.bit_length() > MAX_BITS:
        raise ValueError("a number has too many digits")
    return value


def unexpected(token: Token) -> ValueError:
    usual = "a sign is missing before {}" if token.kind in ("number", "name") else None
    cause = _CAUSES.get(token.kind, usual or "{} is not expected here")
    return ValueError(cause.format(quoted(token.text)))
