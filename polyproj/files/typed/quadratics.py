"""Multiplies out an objective with squares, products or a norm."""

import re
from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction
from itertools import product

import numpy as np

from polyproj.core.objective import Objective
from polyproj.core.sizes import check_full_weights
from polyproj.files.numbers import rounded
from polyproj.files.objective import NotConvex, completed
from polyproj.files.report import Report
from polyproj.files.spelling.keyboard import TRANSPOSED
from polyproj.files.spelling.source import Source
from polyproj.files.typed.context import Context
from polyproj.files.typed.expressions import CONSTANT, MAX_TERMS, Linear, Parser, add, bounded
from polyproj.files.typed.tokens import OPENERS, Token, is_symbol, tokens_in
from polyproj.files.typed.tuples import parts_of
from polyproj.files.typed.variables import factors_of, in_order, is_usual

_VECTOR = rf"\s*(?:[(\[]([^()]*)[)\]](?:{TRANSPOSED})?|([^\W\d][\w{{}}]*))\s*"
_NORM = re.compile(rf"‖{_VECTOR}(?:([-+]){_VECTOR})?‖([_^{{}}2²]*)")
_HALF_POWER = re.compile(r"^[(\[](.*)[)\]]\^[{(]?(?:1/2|0\.5|\\frac\{1\}\{2\})[)}]?$")
ROOT = "√"


def quadratic(
    function: str, variables: list[str], vectors: Mapping[str, str], aims: set[str]
) -> tuple[list[str], Objective]:
    """All the variables, and the objective in them. `vectors` are the text's tuples, by name.

    Where the text does not say whether to minimise or to maximise, the curvature does.
    """
    tokens = tokens_in(_without_norms(function, in_order(variables), vectors))
    symbols = (t.value for t in tokens if is_symbol(t.value) and not factors_of(t.value))
    parser = _QuadraticParser([*variables, *symbols])
    terms = parser.parse(tokens)
    root = None
    if terms.keys() - {CONSTANT} == {ROOT}:
        root, terms = (terms[ROOT], terms.get(CONSTANT, Fraction(0))), parser.root
    terms = {name: c for name, c in terms.items() if c}
    used = [name for term in terms for name in term.split("*") if name != CONSTANT]
    if ROOT in used or not any("*" in term for term in terms):
        raise ValueError("the objective is not quadratic")
    names = in_order(dict.fromkeys([*variables, *used]))
    H, c = _coefficients(terms, names)
    slope = H.flat[0] if root is None else root[0]
    is_maximised = aims == {"max"} or (aims != {"min"} and slope < 0)
    if root is not None and is_maximised != (root[0] < 0):
        raise NotConvex("a greatest distance, which is not convex")
    objective = completed(H, c, terms.get(CONSTANT, Fraction(0)), is_maximised and root is None)
    if root is None:
        return names, objective
    if objective.at_point < 0 or not root[0]:
        raise ValueError("the root is no distance")
    return names, replace(objective, root=(rounded(root[0]), rounded(root[1])))


def _coefficients(terms: Linear, names: list[str]) -> tuple[np.ndarray, np.ndarray]:
    """H and c of ½xᵀHx + cᵀx. With no mixed term, H is its diagonal."""
    place, zero = {name: j for j, name in enumerate(names)}, Fraction(0)
    c = np.array([terms.get(name, zero) for name in names], object)
    pairs = {term: [place[name] for name in term.split("*")] for term in terms if "*" in term}
    if all(i == j for i, j in pairs.values()):
        return np.array([2 * terms.get(f"{name}*{name}", zero) for name in names], object), c
    check_full_weights(len(names))
    H = np.full((len(names), len(names)), zero)
    for term, (i, j) in pairs.items():
        H[i, j] += terms[term]
        H[j, i] += terms[term]
    return H, c


def _without_norms(function: str, variables: list[str], vectors: Mapping[str, str]) -> str:
    """With each norm written out, and each root as sqrt."""

    def coordinates(listed: str | None, name: str | None) -> list[str]:
        listed = listed or vectors.get(tokens_in(name or "")[0].value)
        return parts_of(listed, len(variables)) if listed else variables

    def norm(found: re.Match[str]) -> str:
        first = coordinates(found[1], found[2])
        second = coordinates(found[4], found[5]) if found[3] else ["0"] * len(first)
        if first is second:
            raise ValueError("the norm's point is not given")
        pairs = zip(first, second, strict=True)
        squares = " + ".join(f"({a} {found[3] or '-'} ({b}))^2" for a, b in pairs)
        is_squared = re.search(r"[\^²]|22", found[6])
        return f"({squares})" if is_squared else f" sqrt({squares})"

    text = re.sub(r"\\sqrt|√", " sqrt", _HALF_POWER.sub(r"sqrt(\1)", function))
    return _NORM.sub(norm, text)


class _QuadraticParser(Parser):
    """The coefficient of xy is under "x*y". One root may stand in it, as the variable ROOT."""

    def __init__(self, variables: list[str]) -> None:
        super().__init__(Context(Source.of(""), Report()))
        self.variables = set(variables)
        self.root: Linear = {}

    def _stands_beside(self) -> bool:
        """Here x(10 − x) is a product."""
        return (is_usual(self.last.value) and self.next.kind in OPENERS) or super()._stands_beside()

    def unsigned(self, token: Token) -> Linear:
        if token.value == "sqrt" and self.next.kind in OPENERS and not self.root:
            self.root = self.enclosed(self.take().kind)
            return {ROOT: Fraction(1)}
        if token.kind == "name" and (pair := factors_of(token.value, self.variables)):
            return {"*".join(sorted(pair)): Fraction(1)}
        if token.kind in ("|", "abs"):
            raise ValueError("the objective is not quadratic")
        value = super().unsigned(token)
        if self.next.kind != "square":
            return value
        self.take()
        return self.multiplied(value, value)

    def multiplied(self, left: Linear, right: Linear) -> Linear:
        if len(left) * len(right) > MAX_TERMS:
            raise ValueError("the objective has too many terms")
        total: Linear = {}
        for (one, a), (other, b) in product(left.items(), right.items()):
            name = "*".join(sorted(filter(None, (one, other))))
            if name.count("*") > 1:
                raise ValueError("the objective is not quadratic")
            add(total, {name: bounded(a * b)})
        return total
