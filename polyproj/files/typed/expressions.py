"""A parser for linear expressions such as 3(x - y)/2 + 1. Nothing is handed to Python to run."""

import re
from collections import defaultdict
from fractions import Fraction

from polyproj.files.messages import quoted
from polyproj.files.numbers import DECIMAL, exact

Linear = dict[str, Fraction]
"""The coefficient of each variable, and under CONSTANT the term that has none."""
CONSTANT = ""
_ZERO = Fraction(0)
MAX_DEPTH = 30
MAX_BITS = 20_000
MAX_ROWS = 4096
"""For the absolute values of one inequality, each of which doubles its rows."""

_TOKEN = re.compile(rf"{DECIMAL}|x_?\d+|x_\{{\d+\}}|[^\W\d]+\d*|\S")
_VARIABLE = re.compile(r"[xyz]|x_?\{?(\d{1,12})\}?")


class Parser:
    """An absolute value becomes a variable such as "|0", until `without_bars` replaces it."""

    def __init__(self) -> None:
        self._bars: dict[str, Linear] = {}
        self._open: list[str] = []

    def parse(self, text: str) -> Linear:
        self._tokens = iter(_TOKEN.findall(text.lower()))
        self.next = next(self._tokens, "")
        value = self.sum()
        if self.next:
            raise _unexpected(self.next)
        return value

    def without_bars(self, row: Linear) -> list[Linear]:
        """|u| + v ≤ 0 says that both u + v ≤ 0 and −u + v ≤ 0."""
        rows = [row]
        for bar, inner in reversed(self._bars.items()):  # the outer ones first
            if any(each.get(bar, 0) < 0 for each in rows):
                raise ValueError(
                    "an absolute value must be on the smaller side, or X is not convex"
                )
            rows = [
                {
                    name: each.get(name, _ZERO) + weight * inner.get(name, _ZERO)
                    for name in each | inner
                    if name != bar
                }
                for each in rows
                for weight in dict.fromkeys([each.get(bar, _ZERO), -each.get(bar, _ZERO)])
            ]
            if len(rows) > MAX_ROWS:
                raise ValueError(f"these absolute values stand for more than {MAX_ROWS:,} rows")
        return rows

    def take(self) -> str:
        token, self.next = self.next, next(self._tokens, "")
        return token

    def sum(self) -> Linear:
        total: Linear = defaultdict(Fraction)
        while True:
            for name, coefficient in self.product().items():
                total[name] = _bounded(total[name] + coefficient)
            if self.next not in ("+", "-"):
                return total

    def product(self) -> Linear:
        """Factors apply from left to right, so 1/2 x is half of x."""
        scale, linear, operator = Fraction(1), None, "*"
        while True:
            while self.next in ("+", "-"):
                scale *= -1 if self.take() == "-" else 1
            factor = self.factor()
            if factor.keys() != {CONSTANT}:
                if linear or operator == "/":
                    verb = "divides by a variable" if operator == "/" else "multiplies variables"
                    raise ValueError(f"this {verb}, so it is not linear")
                linear = factor
            elif operator == "*":
                scale = _bounded(scale * factor[CONSTANT])
            elif factor[CONSTANT]:
                scale = _bounded(scale / factor[CONSTANT])
            else:
                raise ValueError("this divides by zero")
            if self.next in ("*", "/"):
                operator = self.take()
            elif self.next == "(" or self.next[:1].isalpha() or self._opens_bar():
                operator = "*"
            else:
                return {name: scale * c for name, c in (linear or {CONSTANT: Fraction(1)}).items()}

    def _opens_bar(self) -> bool:
        return self.next == "|" and self._open[-1:] != ["|"]

    def factor(self) -> Linear:
        token = self.take()
        if token == "(":
            return self._enclosed(")")
        if token == "|" or (token == "abs" and self.next == "(" and self.take()):
            inner = self._enclosed("|" if token == "|" else ")")
            if inner.keys() == {CONSTANT}:
                return {CONSTANT: abs(inner[CONSTANT])}
            self._bars[bar := f"|{len(self._bars)}"] = inner
            return {bar: Fraction(1)}
        if re.fullmatch(DECIMAL, token):
            return {CONSTANT: exact(token)}
        if variable := _VARIABLE.fullmatch(token):
            if self.next == "(":
                raise ValueError(
                    f"{token}( may begin an index or a product; write x1, or {token}*("
                )
            return {f"x{int(variable[1])}" if variable[1] else token: Fraction(1)}
        raise _unexpected(token)

    def _enclosed(self, closing: str) -> Linear:
        if len(self._open) == MAX_DEPTH:
            raise ValueError("the brackets are nested too deeply")
        self._open.append(closing)
        inner = self.sum()
        if (token := self.take()) != self._open.pop():
            raise _unexpected(token) if token else ValueError("a bracket is not closed")
        return inner


def _bounded(value: Fraction) -> Fraction:
    """Keep a long line of arithmetic from building ever longer numbers."""
    if value.numerator.bit_length() + value.denominator.bit_length() > MAX_BITS:
        raise ValueError("a number has too many digits")
    return value


def _unexpected(token: str) -> ValueError:
    if not token:
        return ValueError("a number or a variable is missing")
    if token in ("^", "²", "³") or re.fullmatch(r"[xyz]{2,}|[xyz][²³]", token):
        return ValueError(f"{quoted(token)} is not linear")
    if token[0].isalpha():
        return ValueError(f"{quoted(token)} is not a variable; use x, y, z or x1, x2, …")
    if re.fullmatch(DECIMAL, token):
        return ValueError(f"a sign is missing before {quoted(token)}")
    return ValueError(f"{quoted(token)} is not expected here")
