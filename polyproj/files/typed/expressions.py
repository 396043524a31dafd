"""A parser for linear expressions such as 3(x - y)/2 + 1. Nothing is handed to Python to run."""

import re
from collections import defaultdict
from fractions import Fraction

from polyproj.files.messages import quoted
from polyproj.files.numbers import DECIMAL, exact

Linear = dict[str, Fraction]
"""The coefficient of each variable, and under CONSTANT the term that has none."""
CONSTANT = ""
MAX_DEPTH = 30
MAX_BITS = 20_000

_TOKEN = re.compile(rf"{DECIMAL}|x_?\d+|x_\{{\d+\}}|[^\W\d]+\d*|\S")
_VARIABLE = re.compile(r"[xyz]|x_?\{?(\d{1,12})\}?")


def parse_linear(text: str) -> Linear:
    parser = _Parser(_TOKEN.findall(text.lower()))
    value = parser.sum(depth=0)
    if parser.next:
        raise _unexpected(parser.next)
    return value


class _Parser:
    def __init__(self, tokens: list[str]):
        self._tokens = iter(tokens)
        self.next = next(self._tokens, "")

    def take(self) -> str:
        token, self.next = self.next, next(self._tokens, "")
        return token

    def sum(self, depth: int) -> Linear:
        total: Linear = defaultdict(Fraction)
        while True:
            for name, coefficient in self.product(depth).items():
                total[name] = _bounded(total[name] + coefficient)
            if self.next not in ("+", "-"):
                return total

    def product(self, depth: int) -> Linear:
        """Factors apply from left to right, so 1/2 x is half of x."""
        scale, linear, operator = Fraction(1), None, "*"
        while True:
            while self.next in ("+", "-"):
                scale *= -1 if self.take() == "-" else 1
            factor = self.factor(depth)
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
            elif self.next == "(" or self.next[:1].isalpha():
                operator = "*"
            else:
                return {name: scale * c for name, c in (linear or {CONSTANT: Fraction(1)}).items()}

    def factor(self, depth: int) -> Linear:
        token = self.take()
        if token == "(":
            if depth == MAX_DEPTH:
                raise ValueError("the brackets are nested too deeply")
            inner = self.sum(depth + 1)
            if (closing := self.take()) != ")":
                raise _unexpected(closing) if closing else ValueError("a bracket is not closed")
            return inner
        if re.fullmatch(DECIMAL, token):
            return {CONSTANT: exact(token)}
        if variable := _VARIABLE.fullmatch(token):
            return {f"x{int(variable[1])}" if variable[1] else token: Fraction(1)}
        raise _unexpected(token)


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
