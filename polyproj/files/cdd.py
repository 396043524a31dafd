"""The .ine and .ext files of cdd and lrs. A row `b c1 … cn` of an .ine means b + c·x ≥ 0."""

import re
from array import array
from collections.abc import Callable, Iterable
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import Any

import numpy as np

from polyproj.core.exact import rational
from polyproj.core.problem import Problem
from polyproj.files.limits import check_lines, check_shape
from polyproj.files.messages import at, counted, listed, quoted
from polyproj.files.numbers import exact, is_number, numbers, plain, rounded
from polyproj.files.relations import senses_in
from polyproj.files.report import Report
from polyproj.files.rows import constraints, from_rows
from polyproj.files.text import HEAD
from polyproj.geometry.hull import Hull

Lines = list[tuple[int, list[str]]]
"""The number and the words of each line that has any."""
LINEARITY = ("linearity", "equality", "partial_enum")
NUMBER_TYPES = ("integer", "rational", "real")
MEANING = "a row b c1 … cn means b + c·x ≥ 0"
UNDERSTOOD = (*LINEARITY, "hull", "nonnegative", "h-representation", "v-representation")
OBJECTIVE = ("maximize", "minimize", "max", "min")
HARMLESS = re.compile(
    r"(input_)?(incidence|adjacency)|allbases|(print)?cobasis|printslack|verbose|debug|digits"
    r"|geometric|volume|cache|lponly|dualperturb|triangulation|stdout_off|logfile_on"
    r"|dynout_o(n|ff)|(lex|random|m(in|ax|ix))(min|max|index|cutoff)?|criss-cross|dual-simplex"
)
"""The options of cdd and lrs that say how to compute or what to print."""


def read_cdd(text: str, report: Report, points_by_default: bool = False) -> Problem:
    _check_size(text)
    before, body, after = _sections(text)
    keywords = {words[0] for _, words in before + after}
    alone = {words[0] for _, words in before + after if len(words) == 1}
    if {"v-representation", "h-representation"} <= keywords:
        raise ValueError("the file says both H-representation and V-representation")
    has_points = "v-representation" in keywords or "hull" in alone
    has_points |= points_by_default and "h-representation" not in keywords
    width, body = _shape(body)
    linear = _linearity(before + after, sum(len(words) for _, words in body) // width)
    kind = "V-representation: the hull of its points, extended along its rays"
    report.note(f"This is a cdd {kind if has_points else 'H-representation: ' + MEANING}.")
    _question(before, after, report)
    if has_points:
        return _hull(_values(body, partial(map, exact), []), width, linear, report)

    table = np.array(_values(body, _floats, array("d"))).reshape(-1, width)
    rows = np.column_stack([0.0 - table[:, 1:], table[:, 0]])
    places = [f"row {i + 1} of the file" for i in range(len(rows) if linear else 0)]
    problem = from_rows(rows, np.isin(np.arange(len(rows)), list(linear)), [], places)
    if "nonnegative" in alone:
        return replace(problem, bounds=(np.zeros(width - 1), np.full(width - 1, np.inf)))
    return problem


def _check_size(text: str) -> None:
    """Refuse too many rows before the text is taken apart."""
    if size := re.search(r"(?im)^\s*begin\s+(?:(\d{1,30})|\*{3,})\s+(\d{1,9})\s", text[:HEAD]):
        check_shape(int(size[1] or 0), int(size[2]) - 1)
        if not size[1]:  # lrs gives no count, and wraps no row.
            check_lines(text, r"[ \t]*[-\d]", int(size[2]) - 1, spare=100)


def _question(before: Lines, after: Lines, report: Report) -> None:
    """Above the rows a file may have a name. Below them it has only options."""
    ignored = []
    for lines in (before, after):
        option = ""
        for number, words in lines:
            text = " ".join(words)
            if not any(map(is_number, words[:1])):
                option = words[0]
                listing = len(words) > 2 and words[1] == str(len(words) - 2)
                named = lines is before and not (listing or senses_in(text) or "represent" in text)
                known = option in UNDERSTOOD and (option in LINEARITY or len(words) == 1)
                if option in OBJECTIVE or HARMLESS.fullmatch(option):
                    ignored += [quoted(option)] * (lines is after)
                    continue
                if named or known:
                    continue
            elif option in (*OBJECTIVE, *LINEARITY) or (
                lines is before and not all(map(is_number, words))
            ):
                continue
            remedy = "Begin it with *, or put it among the rows"
            report.doubt(f"line {number}, {quoted(text)},", "skipped", "part of the set", remedy)
    if ignored:
        report.note(f"Ignored after the rows: {listed(ignored)}.")


def _sections(text: str) -> tuple[Lines, Lines, Lines]:
    """The lines before `begin`, those up to `end`, and the rest."""
    sections: list[Lines] = [[]]
    for number, line in enumerate(plain(text).lower().split("\n"), 1):
        if len(sections) == 2 and re.match(r"\s*[vf]#\d", line):  # lrs prints a cobasis
            continue
        # lrs writes ***** for a count of rows that it does not know; any other * opens a comment.
        if len(sections) == 2 and not sections[1]:
            line = re.sub(r"^\s*\*{3,}(?=\s+\d+\s+(integer|rational|real))", "?", line)
        words = line.partition("*")[0].partition("#")[0].partition("%")[0].split()
        if len(sections) == 1 and words[:1] == ["begin"] and not "".join(words[1:2]).isalpha():
            sections.append([])
            words = words[1:]
        if len(sections) == 2 and "end" in words:
            sections[1].append((number, words[: words.index("end")]))
            sections.append([])
        elif len(sections) == 3 and words == ["begin"]:
            raise ValueError(f"line {number}: a second 'begin'; keep one polyhedron in a file")
        elif words:
            sections[-1].append((number, words))
    if len(sections) < 3:
        raise ValueError(f"there is no line {'begin' if len(sections) == 1 else 'end'!r}")
    return sections[0], sections[1], sections[2]


def _shape(body: Lines) -> tuple[int, Lines]:
    """Check the header `rows columns type` against what follows. Return the width and the rest."""
    header: list[str] = []
    used = 0
    while used < len(body) and len(header) < 2:
        header, used = header + body[used][1], used + 1
    number = body[used - 1][0]
    with at(f"line {number}"):
        if not re.fullmatch(r"(\d{1,30}|\?) \d{1,30}", " ".join(header[:2])):
            raise ValueError("'begin' must be followed by the counts of rows and of columns")
        rows, width = None if header[0] == "?" else int(header[0]), int(header[1])
        if width < 2:
            raise ValueError("there must be at least two columns")
        check_shape(rows or 0, width - 1)
    body = [line for line in [(number, header[2:]), *body[used:]] if line[1]]
    if body and body[0][1][0] in NUMBER_TYPES:
        body[0] = body[0][0], body[0][1][1:]

    # Rows may wrap, so only the total can be checked.
    count = sum(len(words) for _, words in body)
    if count % width or rows not in (None, count // width):
        odd = [(line, len(words)) for line, words in body if len(words) not in (0, width)]
        hint = f"; line {odd[0][0]} has {odd[0][1]}" if odd else f", or {count // width:,} rows"
        stated = "rows" if rows is None else counted(rows, "row")
        raise ValueError(
            f"line {number}: the header says {stated} of {width} numbers, "
            f"but {counted(count, 'number')} follow{hint}"
        )
    check_shape(count // width, width - 1)
    return width, body


def _linearity(options: Lines, rows: int) -> set[int]:
    """The rows, counted from 0, that an option `linearity k i1 … ik` lists."""
    linear: set[int] = set()
    for index, (number, words) in enumerate(options):
        if words[0] not in LINEARITY or "".join(words[1:2]).isalpha():
            continue
        with at(f"line {number}"):
            given, following = words[1:], index + 1
            while following < len(options) and options[following][1][0].isdecimal():
                given += options[following][1]
                following += 1
            values = [int(word) if word.isdecimal() and len(word) < 12 else -1 for word in given]
            if not values or values[0] != len(values) - 1:
                raise ValueError(f"{words[0]} needs a count and then that many row numbers")
            if not all(1 <= value <= rows for value in values[1:]):
                raise ValueError(f"{words[0]} must list rows from 1 to {rows}")
            linear.update(value - 1 for value in values[1:])
    return linear


def _values(body: Lines, parse: Callable[[list[str]], Iterable[Any]], values: Any) -> Any:
    for number, words in body:
        with at(f"line {number}"):
            values.extend(parse(words))
    return values


def _floats(words: list[str]) -> list[float]:
    values = numbers(words)
    if np.inf in values or -np.inf in values:
        raise ValueError("every number must be finite")
    return values


def _hull(values: list[Fraction], width: int, linear: set[int], report: Report) -> Hull:
    """A row `1 v` is a point and `0 v` a ray. One under `linearity` may have either sign."""
    points: list[np.ndarray] = []
    free: list[np.ndarray] = []
    rays = []
    for row, start in enumerate(range(0, len(values), width)):
        weight, *rest = values[start : start + width]
        vector = np.array(rest) / (weight or 1)
        with at(f"row {row + 1}"):
            if weight < 0:
                raise ValueError("a point must begin with 1 and a ray with 0")
            rounded(abs(vector).max())
        if weight:
            (free if row in linear else points).append(vector)
        else:
            rays += [vector, -vector] if row in linear else [vector]
    if not values:
        raise ValueError("there are no points and no rays")
    if free:  # a point whose weight has no sign turns the way to each other point into a ray
        rays += [point - free[0] for point in points + free[1:]]
        rays += [free[0] - point for point in free[1:]]
        points = free[:1]
    if not points:
        points = [np.full(width - 1, Fraction(0))]
        report.note("No point is listed, so this is a cone with its apex at the origin.")
    return Hull(points=tuple(map(tuple, points)), rays=tuple(map(tuple, rays)))


def write_ine(problem: Problem) -> bytes:
    rows, equal, _ = constraints(problem)
    linear = np.flatnonzero(equal) + 1
    lines = ["H-representation"]
    if len(linear):
        lines.append(" ".join(map(str, ["linearity", len(linear), *linear])))
    lines += ["begin", f"{len(rows)} {rows.shape[1]} rational"]
    lines += [" ".join(str(rational(v)) for v in (row[-1], *-row[:-1])) for row in rows]
    return "\n".join([*lines, "end", ""]).encode()
