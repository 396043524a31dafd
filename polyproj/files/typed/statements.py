"""From a comparison such as `0 <= x <= 1`, or a declaration such as `x, y free`, to rows."""

import re
from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise, product

from polyproj.files.messages import quoted
from polyproj.files.typed.context import Context
from polyproj.files.typed.domains import Domain
from polyproj.files.typed.expressions import CONSTANT, Linear, Parser, difference, is_constant
from polyproj.files.typed.tokens import Token, spelt

MAX_LISTED = 100_000
"""The variables that dots or a range may stand for, so that a short line is read soon."""
_RELATIONS = ("<=", "<", ">=", ">", "=")


def comparison(tokens: list[Token], context: Context) -> list[Linear]:
    """The expressions that it says are at most zero."""
    places = [k for k, token in enumerate(tokens) if token.kind == "relation"]
    relations = [tokens[k].value for k in places]
    for k in places:
        if tokens[k].value not in _RELATIONS:
            raise ValueError(f"{quoted(tokens[k].text)} is not one of <=, >= and =")
    sides = [tokens[start + 1 : end] for start, end in pairwise([-1, *places, len(tokens)])]
    if len(relations) > 1:
        _check_chain(sides[1:-1], relations, context)
    if "<" in relations or ">" in relations:
        context.note("Strict signs were read as ≤ or ≥, so the boundary is included")
    kinds, unit = [token.kind for token in sides[-1]], tokens[-1]
    if kinds == ["number", "name"] and not context.is_variable(unit):  # x <= 12h
        context.doubt(quoted(unit.text), "read as a variable", "a unit", "Write a *, or drop it")

    parser, rows = Parser(context), []
    values = [_values(side, parser) for side in sides]
    for k, relation in enumerate(relations):
        _check_link(sides[k : k + 2], values[k : k + 2], relation)
        for left, right in product(values[k], values[k + 1]):
            if relation[0] != ">":
                rows += parser.without_bars(difference(left, right))
            if relation[0] != "<":
                # The left side comes first, as it gives the order of the variables.
                turned = dict.fromkeys(left, Fraction(0)) | difference(right, left)
                rows += parser.without_bars(turned)
    return rows


def _values(side: list[Token], parser: Parser) -> list[Linear]:
    """One expression, or a list of variables, or nothing for an infinity."""
    if _infinite_sign(side):
        return []
    if len(side) > 2 and side[1].kind in (",", "and"):
        return [{name: Fraction(1)} for name in listed_names(side)]
    return [parser.parse(side)]


def _infinite_sign(side: list[Token]) -> int:
    kinds = [token.kind for token in side[:3]]
    return {("infinity",): 1, ("+", "infinity"): 1, ("-", "infinity"): -1}.get(tuple(kinds), 0)


def _check_link(sides: list[list[Token]], values: list[list[Linear]], relation: str) -> None:
    left, right = map(_infinite_sign, sides)
    if (left or right) and relation[0] != ("<" if left < right else ">"):
        raise ValueError("no number is beyond infinity")
    for these, others in values, values[::-1]:
        if len(these) > 1 and not all(map(is_constant, others)):
            raise ValueError("a list of variables can only be compared with a number")


def _check_chain(middles: list[list[Token]], relations: list[str], context: Context) -> None:
    for side in middles:
        for token in side:
            if token.kind == "number" and re.fullmatch(r"\d+,\d\d?", token.text):
                raise ValueError(
                    f"{quoted(spelt(side))} may hold a decimal or end one inequality; "
                    "write decimals with a point, and a space after a comma"
                )
        if any(token.kind == "," for token in side):
            taken, other = "given both limits", "that each has one"
            context.doubt(f"each of {quoted(spelt(side))}", taken, other, "Write one a line")
    if {"<", ">"} <= {relation[0] for relation in relations}:
        remedy = "Put a comma between two"
        context.doubt("", "read as a chain", "two inequalities", remedy)


def listed_names(tokens: list[Token]) -> list[str]:
    """Those of `x, y and z` or `x1, …, x4`."""
    items = [token for token in tokens if token.kind not in (",", "and", "(", ")")]
    names: list[str] = []
    for k, token in enumerate(items):
        if token.kind == "dots" and 0 < k < len(items) - 1:
            names += _between(items[k - 1].value, items[k + 1].value)
        elif token.kind == "name":
            names.append(token.value)
        else:
            raise ValueError(f"{quoted(token.text)} is not expected in a list of variables")
    return names


def _between(first: str, last: str) -> list[str]:
    ends = re.fullmatch(r"(\D+)(\d{1,9}) \1(\d{1,9}|_?n)", f"{first} {last}")
    if not ends:
        raise ValueError(f"the variables between {first} and {last} are not clear; list them")
    if ends[3].endswith("n"):
        raise ValueError(f"n is not known; write {ends[1]}_i for every variable")
    return [f"{ends[1]}{k}" for k in counted_range(int(ends[2]) + 1, int(ends[3]) - 1)]


def counted_range(first: int, last: int) -> range:
    if last - first >= MAX_LISTED:
        raise ValueError(f"a range of variables is longer than the limit of {MAX_LISTED:,}")
    return range(first, last + 1)


def declaration(names: list[str], domain: Domain) -> Iterator[Linear]:
    for name in names:
        if domain.low is not None:
            yield {name: Fraction(-1), CONSTANT: domain.low}
        if domain.high is not None:
            yield {name: Fraction(1), CONSTANT: -domain.high}
