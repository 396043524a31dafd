"""Inequalities as people type them, one a line."""

import re
from fractions import Fraction
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from polyproj.files.limits import check_shape
from polyproj.files.messages import at, listed, quoted
from polyproj.files.numbers import DOUBTFUL_COMMA, plain, rounded, written
from polyproj.files.text import tidy
from polyproj.files.typed.expressions import CONSTANT, Linear, parse_linear
from polyproj.solver.problem import Problem

# For each relation, the signs by which left − right is multiplied to give rows "… ≤ 0".
SIGNS = {"<=": [1], "=<": [1], "<": [1], ">=": [-1], "=>": [-1], ">": [-1]}
SIGNS |= {"=": [1, -1], "==": [1, -1]}
RELATION = re.compile(r"([<>=]+)")
COMMENT = re.compile(r"#|//|(?<![\d.])%")
LETTERS = ("x", "y", "z")

_VARIABLES = re.compile(r"\s*[xyz][_\d]*\s*(,\s*[xyz][_\d]*\s*)+", re.IGNORECASE)
# Read as arithmetic, the label of `2. x <= 3` or `x <= 3 (2)` would multiply its neighbour.
_LABEL = re.compile(r"^(\d+\.|\(?\d+\))(?=\s)|(?<=[\w)]\s)\s*+\(\d+\)$")
_DECIMAL_COMMA = re.compile(r"(?<![\w.])\d+,\d+")


def parse_inequalities(text: str, dimension: int | None = None) -> Problem:
    """Read lines such as `x + 2y <= 4` into rows a·x ≤ b, in order and never rescaled.

    An equality gives two opposite rows, and a chain one row a link. There are at least
    `dimension` variables. A ValueError names the line at fault and the cause.
    """
    rows: list[tuple[dict[int, float], float, str]] = []
    columns: dict[str, int] = {}
    strict = []
    for line_number, line in enumerate(tidy(text).split("\n"), 1):
        name, _, statement = COMMENT.split(line, maxsplit=1)[0].rpartition(":")
        statement = plain(statement).strip().rstrip(",;")
        if not statement and not name:
            continue
        with at(f"line {line_number}"):
            if RELATION.search(plain(name)):
                raise ValueError("':' is not expected here; it may only follow a row's name")
            for row in _rows(statement):
                side = rounded(-row.pop(CONSTANT, Fraction(0)))
                entries = {_column(v, columns): rounded(c) for v, c in row.items()}
                rows.append((entries, side, name.strip()))
        if {"<", ">"} & set(RELATION.findall(statement)):
            strict.append(line_number)

    n = max([dimension or 0, *(column + 1 for column in columns.values())])
    if not n:
        raise ValueError("there is no inequality with a variable, such as x + 2y <= 4")
    check_shape(len(rows), n)
    A = np.zeros((len(rows), n))
    for a, (entries, _, _) in zip(A, rows, strict=True):
        a[list(entries)] = list(entries.values())
    names = tuple(name for _, _, name in rows)
    note = f"Strict signs were read as ≤ or ≥, so the boundary is included: line {listed(strict)}."
    b = np.array([side for _, side, _ in rows])
    return Problem(A, b, names=names if any(names) else None, notes=(note,) if strict else ())


def _rows(statement: str) -> list[Linear]:
    """The expressions that a statement says are at most zero."""
    if label := _LABEL.search(statement):
        raise ValueError(
            f"{quoted(label[0].strip())} may be a label or a factor; "
            "write a label as in 2: x <= 3, or a factor with *"
        )
    parts = RELATION.split(statement)
    texts, relations = parts[::2], parts[1::2]
    if not relations:
        raise ValueError("there is no <=, >= or =")
    for relation in relations:
        if relation not in SIGNS:
            raise ValueError(f"{quoted(relation)} is not one of <=, >= and =")
    if len(texts) == 2 and _VARIABLES.fullmatch(texts[0]):  # x, y >= 0
        right = _side(texts[1])
        if right.keys() != {CONSTANT}:
            raise ValueError("a list of variables can only be compared with a number")
        links = [(_side(name), right, relations[0]) for name in texts[0].split(",")]
    else:
        # x >= 0,2y >= 0 may be two statements or one chain.
        if any("," in text or ";" in text for text in texts[1:-1]):
            raise ValueError("write one inequality a line, and decimals with a point")
        links = [(*pair, r) for pair, r in zip(pairwise(map(_side, texts)), relations, strict=True)]
    zero = Fraction(0)
    return [
        {name: sign * (left.get(name, zero) - right.get(name, zero)) for name in left | right}
        for left, right, relation in links
        for sign in SIGNS[relation]
    ]


def _side(text: str) -> Linear:
    def with_point(match: re.Match[str]) -> str:
        decimal = match[0].replace(",", ".")
        if DOUBTFUL_COMMA.fullmatch(match[0]):
            raise ValueError(
                f"{match[0]} is ambiguous; write {decimal} or {decimal.replace('.', '')}"
            )
        return decimal

    return parse_linear(_DECIMAL_COMMA.sub(with_point, text))


def _column(name: str, columns: dict[str, int]) -> int:
    """The column of a variable, which joins those seen so far."""
    if name not in columns:
        first = next(iter(columns), name)
        if (first in LETTERS) != (name in LETTERS):
            raise ValueError(f"{name} is mixed with {first}; use either x, y, z or x1, x2, …")
        if name == "x0":
            raise ValueError("variables are numbered from x1, so there is no x0")
        columns[name] = LETTERS.index(name) if name in LETTERS else int(name[1:]) - 1
        check_shape(0, columns[name] + 1)
    return columns[name]


def format_inequalities(A: ArrayLike, b: ArrayLike) -> str:
    """Text from which `parse_inequalities` gives back exactly these finite rows."""
    normals, sides = np.asarray(A, float), np.asarray(b, float)
    if not len(sides):
        return ""
    rows, n = np.column_stack([normals, sides]), normals.shape[1]
    names = [f"x{j + 1}" for j in range(n)]
    lines: list[str] = []
    i = 0
    while i < len(rows):
        row, relation = rows[i], "<="
        if i + 1 < len(rows) and row[:-1].any() and (rows[i + 1] == -row).all():
            relation, i = "=", i + 1
        elif row[:-1].max() <= 0 and row[:-1].any():
            row, relation = -row, ">="
        terms = [_term(c, name) for c, name in zip(row[:-1], names, strict=True) if c]
        if not lines and not normals[:, -1].any():
            terms.append(f"+ 0{names[-1]}")  # or the text would have fewer variables
        left = " ".join(terms).removeprefix("+ ")
        left = "-" + left[2:] if left.startswith("- ") else left or "0"
        lines.append(f"{left} {relation} {written(row[-1])}")
        i += 1
    return "\n".join(lines)


def _term(coefficient: float, name: str) -> str:
    size = written(abs(coefficient))
    factor = "" if size == "1" else size + " " * ("/" in size or "e" in size)
    return f"{'-' if coefficient < 0 else '+'} {factor}{name}"
