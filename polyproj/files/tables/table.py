"""From the cells of a table to a problem. A row `a1, …, an, b` means a·x ≤ b."""

import math
import re
from array import array
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import chain, islice

import numpy as np

from polyproj.files.limits import check_shape
from polyproj.files.messages import counted, lost_sign, quoted
from polyproj.files.relations import SHOWN, senses_in
from polyproj.files.report import Choices, Columns, Report, TakenRow
from polyproj.files.rows import from_rows
from polyproj.files.tables.cells import Decimals, Row, is_numeric, sense_in_cell
from polyproj.files.tables.heading import BY_HEADER, find_header, find_start
from polyproj.files.tables.layout import Layout, find_layout
from polyproj.files.tables.roles import Guess
from polyproj.geometry.hull import Hull
from polyproj.solver.problem import Problem

_NO_CONSTRAINT = re.compile(r"obj(ective)?( function)?|m(ax|in)imi[sz]e|цель|целевая.*|цф", re.I)
SHOWN_ROWS = 4
SAMPLE = 20
"""So many rows decide what each column holds."""


def read_table(
    rows: Iterator[Row],
    choices: Choices,
    report: Report,
    delimiter: str = "",
    check_size: Callable[[int, int], None] = lambda *_: None,
) -> Problem:
    """`check_size` hears early how many variables there are, and lines with digits but no row."""
    rows, spaced = (row for row in map(_trimmed, rows) if row[1]), delimiter == " "
    above, first = find_start(rows, spaced, choices)
    # A table need not begin in the first column of its sheet.
    wide = [cells for _, cells in [first, *above[-1:]] if len(cells) - _indent(cells) > 1]
    margin = min(map(_indent, wide))
    above = [(place, cells[min(margin, _indent(cells)) :]) for place, cells in above]
    rows = (_shifted(row, margin, first[0]) for row in chain([first], rows))
    sample = list(islice(rows, SAMPLE))
    check_shape(0, len(first[1]) - margin - 1)
    lines = len(sample) + sum(any(map(str.isdigit, "".join(cells))) for _, cells in above)
    report.columns = Columns([], sample[0][1], Guess([], sample, choices).roles)
    layout = find_layout(
        find_header(above, sample, spaced, choices, report), sample, choices, report
    )
    check_size(len(layout.numbers) - 1, lines - len(sample))

    decimals = Decimals(expected="," if delimiter == ";" else ".")
    values, names = array("d"), []
    senses: list[str] = []
    for place, cells in chain(sample, rows):
        try:
            cells = _filled(cells, layout, sample[0])
            name, sense = _name(cells, layout, sample[0]), _sense(cells, layout, choices)
            row = decimals.read([cells[j] for j in layout.numbers], place)
            finite = row if sense == "=" or choices.hull else row[:-1]
            if not math.isfinite(sum(finite)) and not np.isfinite(finite).all():
                raise ValueError("only the right side of an inequality may be infinite")
            check_shape(len(senses) + 1, len(row) - 1)
        except ValueError as error:
            raise ValueError(f"{place}: {error}") from None
        if layout.unread:
            _question_words(place, cells, layout, choices, report)
        if len(senses) < SHOWN_ROWS:
            report.rows.append(TakenRow(name, row, "" if choices.hull else sense))
        values.fromlist(row)
        senses.append(sense)
        names.append(name)
    decimals.check()
    if "," in decimals.marks:
        report.note("A comma in a number is a decimal mark.")

    table = np.frombuffer(values).reshape(len(senses), -1)
    if not report.columns.titles and choices.header is None:
        _question_sizes(sample[0][0], table, report)
    if choices.hull:
        report.note("The rows are the corners of a hull.")
        return Hull(points=tuple(map(tuple, table.tolist())), variables=layout.variables)
    reverse, equal = np.array(senses) == ">=", np.array(senses) == "="
    table[reverse] = 0.0 - table[reverse]
    negated = "; rows with ≥ were multiplied by −1" if reverse.any() else ""
    if layout.sense is None:
        report.note(f"A row a1, …, an, b means a·x {SHOWN[layout.usual]} b{negated}.")
    else:
        report.note(f"Column {layout.sense + 1} holds the senses{negated}.")
    problem = from_rows(table, equal, names if any(names) else None, report)
    return replace(problem, variables=layout.variables)


def _trimmed(row: Row) -> Row:
    cells = row[1]
    while cells and not cells[-1].strip():
        cells.pop()
    return row


def _indent(cells: list[str]) -> int:
    return next(j for j, cell in enumerate(cells) if cell.strip())


def _shifted(row: Row, margin: int, first: str) -> Row:
    if margin and _indent(row[1]) < margin:
        raise ValueError(f"{first}: a cell is empty, since {row[0]} begins further left")
    return (row[0], row[1][margin:]) if margin else row


def _filled(cells: list[str], layout: Layout, first: Row) -> list[str]:
    """Under a header, the last cells of a row may be left out."""
    if len(cells) == layout.width:
        return cells
    if not max(layout.numbers) < len(cells) < layout.width:
        model = first[0] if len(first[1]) == layout.width else "the header"
        raise ValueError(
            f"{counted(len(cells), 'cell')}, but {model} has {layout.width}; "
            "a cell is empty, missing or extra"
        )
    return cells + [""] * (layout.width - len(cells))


def _name(cells: list[str], layout: Layout, first: Row) -> str:
    name = "" if layout.name is None else cells[layout.name].strip()
    if name and not layout.vouched and is_numeric(name):
        raise ValueError(
            f"this row begins with a number, but {first[0]} with {quoted(first[1][0])}, which is "
            "not a number; if the column holds names, head it 'name'"
        )
    return name.removeprefix("'")


def _sense(cells: list[str], layout: Layout, choices: Choices) -> str:
    if layout.sense is None or (choices.sense and not cells[layout.sense].strip()):
        return layout.usual
    if not (sense := sense_in_cell(cell := cells[layout.sense])):
        raise ValueError(f"{quoted(cell)} is not one of <=, >= and ={lost_sign(cell)}")
    return sense


def _question_words(
    place: str, cells: list[str], layout: Layout, choices: Choices, report: Report
) -> None:
    if layout.name is not None and _NO_CONSTRAINT.fullmatch(name := cells[layout.name].strip()):
        remedy = "Delete it, or confirm the table with the option columns"
        report.doubt(f"{place}, {quoted(name)},", "read as a constraint", "an objective", remedy)
    for j, named in layout.unread.items():
        cell = cells[j].strip()
        whole = not cell.isdecimal() and sense_in_cell(cell)
        if (whole and (len(cell) > 1 or not cell.isalpha() or (j and not named))) or (
            not named and not cell.isdecimal() and senses_in(cell)
        ):
            remedy = "Give each row one sense, or use the option columns"
            report.doubt(f"{place}, {quoted(cells[j])},", "read as a label", "a sense", remedy)


def _question_sizes(place: str, table: np.ndarray, report: Report) -> None:
    """Several programs begin with the size of what follows."""
    (first, *_), (rows, width) = table, table[1:].shape
    entries = (
        width == 3 and first[2] == rows and ((table[1:, :2] % 1 == 0) & (table[1:, :2] > 0)).all()
    )
    if (rows > 2 and (entries and (table[1:, :2] <= first[:2]).all())) or [*first] == [rows, width]:
        other = "the size of a matrix, as in Matrix Market"
        report.doubt(place, "read as a row", other, BY_HEADER)
