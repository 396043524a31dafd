"""From the cells of a table to a problem. A row `a1, …, an, b` means a·x ≤ b."""

import math
from array import array
from collections.abc import Iterator
from itertools import chain, islice
from operator import itemgetter

import numpy as np

from polyproj.files.limits import check_shape
from polyproj.files.messages import counted, quoted
from polyproj.files.rows import from_rows
from polyproj.files.tables.cells import Decimals, Row, is_numeric, sense_of
from polyproj.files.tables.heading import find_header, find_start
from polyproj.files.tables.layout import Layout, find_layout
from polyproj.solver.problem import Problem

SAMPLE = 20
"""So many rows decide what each column holds."""


def read_table(rows: Iterator[Row], notes: list[str], delimiter: str = "") -> Problem:
    """`notes` may still grow while the rows are taken."""
    rows, spaced = (row for row in map(_trimmed, rows) if row[1]), delimiter == " "
    above, first = find_start(rows, spaced)
    # A table need not begin in the first column of its sheet.
    wide = [cells for _, cells in [first, *above[-1:]] if len(cells) - _indent(cells) > 1]
    margin = min(map(_indent, wide))
    above = [(place, cells[min(margin, _indent(cells)) :]) for place, cells in above]
    rows = (_shifted(row, margin, first[0]) for row in chain([first], rows))
    sample = list(islice(rows, SAMPLE))
    check_shape(0, len(sample[0][1]) - 1)
    layout = find_layout(find_header(above, sample, spaced, notes), sample, notes)

    decimals = Decimals(expected="," if delimiter == ";" else ".")
    numeric = itemgetter(*layout.numbers)
    values, names = array("d"), []
    senses: list[str] = []
    for place, cells in chain(sample, rows):
        try:
            name, sense = _labels(cells, layout, sample[0])
            row = decimals.read(numeric(cells), place)
            finite = row if sense == "=" else row[:-1]
            if not math.isfinite(sum(finite)) and not np.isfinite(finite).all():
                raise ValueError("only the right side of an inequality may be infinite")
            check_shape(len(senses) + 1, len(row) - 1)
        except ValueError as error:
            raise ValueError(f"{place}: {error}") from None
        values.fromlist(row)
        senses.append(sense)
        names.append(name)
    decimals.check()

    table = np.frombuffer(values).reshape(len(senses), -1)
    reverse, equal = np.array(senses) == ">=", np.array(senses) == "="
    table[reverse] = 0.0 - table[reverse]
    if layout.sense is None:
        notes.append("A row a1, …, an, b means a·x ≤ b.")
    else:
        negated = "; rows with ≥ were multiplied by −1" if reverse.any() else ""
        notes.append(f"Column {layout.sense + 1} holds the senses{negated}.")
    if "," in decimals.marks:
        notes.append("A comma in a number is a decimal mark.")
    return from_rows(table, equal, names if any(names) else None, notes)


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


def _labels(cells: list[str], layout: Layout, first: Row) -> tuple[str, str]:
    """The name and the sense of a row. Under a header, its last cells may be left out."""
    if len(cells) != layout.width:
        if not max(*layout.numbers, layout.sense or 0) < len(cells) < layout.width:
            model = first[0] if len(first[1]) == layout.width else "the header"
            raise ValueError(
                f"{counted(len(cells), 'cell')}, but {model} has {layout.width}; "
                "a cell is empty, missing or extra"
            )
        cells = cells + [""] * (layout.width - len(cells))
    name = "" if layout.name is None else cells[layout.name].strip()
    if name and not layout.vouched and is_numeric(name):
        raise ValueError(
            f"this row begins with a number, but {first[0]} with {quoted(first[1][0])}, which is "
            "not a number; if the column holds names, head it 'name'"
        )
    sense = "<=" if layout.sense is None else sense_of(cells[layout.sense])
    if not sense:
        raise ValueError(f"{quoted(cells[layout.sense or 0])} is not one of <=, >= and =")
    return name.removeprefix("'"), sense
