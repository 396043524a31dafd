"""Inequalities as people type them, with whatever a textbook sets around them."""

import re
from collections import Counter
from contextlib import suppress
from fractions import Fraction
from itertools import islice

import numpy as np
import scipy.sparse as sp
from numpy.typing import ArrayLike

from polyproj.files.limits import check_lines, check_shape
from polyproj.files.messages import at, listed
from polyproj.files.numbers import plain, rounded, written
from polyproj.files.relations import PHRASE, senses_in, sign_of
from polyproj.files.report import Report
from polyproj.files.text import lines_of
from polyproj.files.typed import textbook
from polyproj.files.typed.expressions import CONSTANT, Parser
from polyproj.files.typed.spelling import FROM_ZERO, respelt
from polyproj.files.typed.statements import RELATION, rows_of, run_together, statements
from polyproj.solver.problem import Problem

COMMENT = re.compile(r"#|//|(?<![\d.])%")
SIGN = re.compile("[<>=≤≥]")
LONG = 10_000
"""Past this place in a line, a relation is not looked for in words."""
LETTERS = ("x", "y", "z")
DENSE = 10**6
"""A matrix with more entries than this is sparse, unless a tenth of them are given."""


def first_relations(text: str) -> list[str]:
    """Those of the first lines that hold a relation."""
    lines = (COMMENT.split(line, maxsplit=1)[0] for line in lines_of(text))
    first = islice(filter(str.strip, lines), 12)
    return [line for line in first if senses_in(line[:LONG]) or SIGN.search(line, LONG)]


def is_inequality(line: str) -> bool:
    """No row of a table passes: it has no variable, or no sign between its numbers."""
    try:
        return len(read_typed(line, Report()).b) > 0
    except ValueError:
        return False


def read_typed(text: str, report: Report, dimension: int = 0) -> Problem:
    """Read lines such as `x + 2y <= 4` into rows a·x ≤ b, in order and never rescaled.

    An equality gives two opposite rows, and a chain one row a link. There are at least
    `dimension` variables. A ValueError names the line at fault and the cause.
    """
    check_lines(text, r"[^#%/\n<>=≤≥]*[<>=≤≥]")
    sheet, from_zero = _Sheet(report), bool(FROM_ZERO.search(text))
    if from_zero:
        report.note("The variables are counted from x[0].")
    for number, line in enumerate(lines_of(text), 1):
        if line := COMMENT.split(line, maxsplit=1)[0].strip():
            with at(f"line {number}"):
                sheet.read(number, line, from_zero)
    return sheet.problem(dimension)


class _Sheet:
    """The rows so far, and all else that the lines held."""

    def __init__(self, report: Report):
        self.report = report
        self.columns: dict[str, int] = {}
        self.entries: list[dict[int, float]] = []
        self.sides: list[float] = []
        self.names: list[str] = []
        self.noted: dict[str, list[int]] = {}
        """For the start of each note, the lines that it speaks of."""
        self.announced = False
        self.functions: dict[int, str] = {}
        """The statements of the form z = …, by their lines."""
        self.bullets: Counter[bool] = Counter()

    def note(self, start: str, number: int) -> None:
        lines = self.noted.setdefault(start, [])
        lines += [number] * (number not in lines[-1:])

    def read(self, number: int, line: str, from_zero: bool) -> None:
        if not self.sides and textbook.is_prose(plain(line)) and self._is_title(number, line):
            return
        # A name keeps its own spelling.
        name, colon, rest = line.partition(":")
        if not colon or re.search(r"[<>=≤≥\\;]", name):
            name, colon, rest = "", "", line
        for piece in textbook.pieces(name + colon + respelt(rest, from_zero)):
            function = textbook.objective(piece, self.announced)
            self.announced = function == ""
            if function is None:
                self._constraint(number, piece)
                continue
            self.note("The objective was set aside", number)
            with suppress(ValueError):  # It need not be linear.
                self._mention(function)

    def _is_title(self, number: int, line: str) -> bool:
        spelt = respelt(line, False)
        if not textbook.pieces(spelt) or textbook.objective(spelt, False) == "":
            return False
        if textbook.declaration(spelt) or re.search("[<>=]", spelt):
            return False
        if senses_in(line):
            with suppress(ValueError):
                return not rows_of(_signed(spelt.rpartition(":")[2]))
            remedy = "Write it with <= or >=, or begin it with #"
            self.report.doubt(f"line {number}", "skipped as a title", "a constraint", remedy)
        self.note("Skipped as a title", number)
        return True

    def _mention(self, expression: str) -> None:
        for name in Parser().parse(expression).keys() - {CONSTANT}:
            if not name.startswith("|"):
                _column(name, self.columns)

    def _constraint(self, number: int, piece: str) -> None:
        name, _, text = piece.rpartition(":")
        if RELATION.search(name):
            raise ValueError("':' is not expected here; it may only follow a row's name")
        text = re.sub(r"^\d+\)\s|(?<=\d)\.$|(?<=[xyz)])\.$", "", text.strip())
        if declared := textbook.declaration(text):
            variables, kind = declared
            if kind != "sign":
                self._mention(variables.replace(",", "+"))
                return self.note("Integrality is ignored", number) if kind == "integer" else None
            text = f"{variables} >= 0"
        self.bullets[text.startswith("- ")] += 1
        for statement in statements(_signed(text)):
            for row in rows_of(statement):
                self.sides.append(rounded(-row.pop(CONSTANT, Fraction(0))))
                self.entries.append({_column(v, self.columns): rounded(c) for v, c in row.items()})
                self.names.append(name.strip())
            if {"<", ">"} & set(RELATION.findall(statement)):
                self.note("Strict signs were read as ≤ or ≥, so the boundary is included", number)
            if run_together(statement):
                remedy = "Put a comma between two, or a * or spaced sign within one"
                self.report.doubt(f"line {number}", "read as a chain", "two inequalities", remedy)
            if re.match(r"z\s*=[^<>=]*[xy][^<>=]*$", statement, re.IGNORECASE):
                self.functions[number] = statement
        return None

    def problem(self, dimension: int) -> Problem:
        m, n = len(self.sides), max([dimension, *(j + 1 for j in self.columns.values())])
        if not n or not (m or dimension):
            raise ValueError("there is no inequality with a variable, such as x + 2y <= 4")
        self.report.note(*(f"{start}: line {listed(at)}." for start, at in self.noted.items()))
        self._question()
        counts = [len(row) for row in self.entries]
        sparse = m * n > max(DENSE, 10 * sum(counts))
        check_shape(m, n, sum(counts) if sparse else None)
        values = [value for row in self.entries for value in row.values()]
        columns = [j for row in self.entries for j in row]
        A = sp.csr_array((values, columns, np.cumsum([0, *counts])), (m, n), float)
        names = tuple(self.names) if any(self.names) else None
        return Problem(A if sparse else A.toarray(), np.array(self.sides), names=names)

    def _question(self) -> None:
        if self.functions and len(self.sides) > 2 == sum(2 in row for row in self.entries):
            remedy = "Begin an objective with max or min, or move z to the other terms"
            place = f"line {min(self.functions)}"
            self.report.doubt(place, "read as an equality", "an objective", remedy)
        if self.bullets[True] > 1 and not self.bullets[False]:
            remedy = "Remove the dashes, or the spaces after them"
            self.report.doubt("the dash before each line", "read as a minus", "a bullet", remedy)


def _signed(text: str) -> str:
    """With signs for the relations in words."""
    return PHRASE.sub(
        lambda phrase: f" {sign_of(phrase)} ", re.sub(r"\b(is|are|must be)\b", "", text)
    )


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
    """Text from which `read_typed` gives back exactly these finite rows."""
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
