"""From the cells of a table to a problem. A row `a1, …, an, b` means a·x ≤ b."""

from array import array
from collections.abc import Iterator
from itertools import chain

import numpy as np

from polyproj.files.cells import Decimals, is_constraint, is_numeric, sense_of
from polyproj.files.layout import Layout, find_layout, is_header, is_name
from polyproj.files.limits import check_shape
from polyproj.files.messages import at, counted, listed, quoted
from polyproj.files.rows import from_rows
from polyproj.solver.problem import Problem

Row = tuple[str, list[str]]
"""Where a row is, such as "line 3", and its cells."""
MAX_TITLES = 100


def read_table(rows: Iterator[Row], notes: list[str], comma_expected: bool = False) -> Problem:
    rows = (row for row in map(_trimmed, rows) if row[1])
    above, first = _find_start(rows)
    # A table need not begin in the first column of its sheet.
    margin = min(
        _indent(cells) for _, cells in [first, *above[-1:]] if len(cells) - _indent(cells) > 1
    )
    layout = _read_heading(above, first, margin, notes)
    decimals = Decimals(comma_expected)
    values, senses, names = array("d"), [], []
    for place, cells in chain([first], rows):
        with at(place):
            if margin and any(map(str.strip, cells[:margin])):
                raise ValueError(
                    f"this row begins further left than {first[0]}, which has an empty cell"
                )
            cells = cells[margin:]
            name, sense, numeric = _parts(cells, layout, first[0], first[1][margin])
            values.extend(decimals.read(numeric, place))
            senses.append(sense)
            names.append((place, name))
            check_shape(len(senses), len(numeric) - 1)
    decimals.check()

    table = np.frombuffer(values).reshape(len(senses), -1)
    if layout.order != sorted(layout.order):
        table = table[:, layout.order]
        notes.append("The columns were put in order by the names in the header.")
    for row in np.flatnonzero(~np.isfinite(table[:, :-1]).all(axis=1))[:1]:
        raise ValueError(f"{names[row][0]}: only the right side may be infinite")
    reverse, equal = np.array(senses) == ">=", np.array(senses) == "="
    table[reverse] = 0.0 - table[reverse]
    notes += _explain(layout, decimals, bool(reverse.any()))
    return from_rows(table, equal, None if layout.name is None else [n for _, n in names], notes)


def _trimmed(row: Row) -> Row:
    cells = row[1]
    while cells and not cells[-1].strip():
        cells.pop()
    return row


def _indent(cells: list[str]) -> int:
    return next(j for j, cell in enumerate(cells) if cell.strip())


def _find_start(rows: Iterator[Row]) -> tuple[list[Row], Row]:
    """The rows above the first constraint, and that constraint."""
    above: list[Row] = []
    for place, cells in rows:
        # pandas heads unnamed columns with their numbers, and its index with nothing.
        numbered = not above and cells == ["", *map(str, range(len(cells) - 1))]
        if numbered:
            cells = ["", *(f"column {cell}" for cell in cells[1:])]
        elif is_constraint(cells):
            return above, (place, cells)
        above.append((place, cells))
        if len(above) > MAX_TITLES:
            break
    if not above:
        raise ValueError("there are no rows")
    place, cells = next((row for row in above if any(map(str.isdigit, "".join(row[1])))), above[0])
    raise ValueError(
        f"{place}: {quoted(' '.join(cells))} is not a row of numbers a1, …, an, b, nor is any other"
    )


def _read_heading(above: list[Row], first: Row, margin: int, notes: list[str]) -> Layout:
    """Sort the rows above the first constraint into titles and a header."""
    row, header = first[1][margin:], None
    for place, cells in above:
        cells = cells[_indent(cells) :]
        count = sum(map(is_numeric, cells))
        like_a_row = is_name(row[0]) or (len(cells) == len(row) and 2 * count >= len(cells))
        if (count and like_a_row) or (
            not any(map(str.isalpha, cells[0])) * (not count or is_name(cells[0]))
            and cells[0] != "#"
        ):
            words = [
                cell
                for cell in cells
                if cell.strip() and not is_numeric(cell) and not sense_of(cell)
            ]
            fault = f"{quoted(words[-1])} is not a number" if words else "there are too few numbers"
            raise ValueError(f"{place}: {fault}; if this is a title, begin it with #")
    if above:
        place, cells = above[-1][0], above[-1][1][margin:]
        if len(cells) == len(row) - 1 and is_name(row[0]):  # R leaves the names unheaded
            cells = ["", *cells]
        if len(cells) == len(row):
            header, above = cells, above[:-1]
        elif is_header(cells):
            raise ValueError(
                f"{first[0]}: {counted(len(row), 'cell')}, but the header in {place} has {len(cells)}"
            )
    if above:
        notes.append(f"Skipped as a title: {listed([place for place, _ in above])}.")
    if header:
        notes.append(f"The header is {place}: {listed([quoted(cell.strip()) for cell in header])}.")
    elif len(row) > 2 and row == list(map(str, range(len(row)))):
        notes.append(f"The numbers 0, 1, 2 … in {first[0]} were read as a row, not as a header.")
    return find_layout(header, row)


def _parts(
    cells: list[str], layout: Layout, first: str, first_name: str
) -> tuple[str, str, list[str]]:
    """The name, the sense and the numbers of a row."""
    if len(cells) != layout.width:
        raise ValueError(
            f"{counted(len(cells), 'cell')}, but {first} has {layout.width}; "
            "a cell is empty, missing or extra"
        )
    name, sense = "", "<="
    if layout.name is not None:
        name = cells[layout.name].strip()
        if not layout.named_by_header and is_numeric(name):
            raise ValueError(
                f"this row begins with a number, but {first} with {quoted(first_name)}, which is "
                "not a number; if the column holds names, head it 'name'"
            )
    if layout.sense is not None:
        sense = sense_of(cells[layout.sense]) or ""
        if not sense:
            raise ValueError(f"{quoted(cells[layout.sense])} is not one of <=, >= and =")
    for column in sorted({layout.name, layout.sense} - {None}, key=lambda j: -(j or 0)):
        del cells[column or 0]
    if len(cells) < 2:
        raise ValueError("a row needs a coefficient and a right side")
    return name.removeprefix("'"), sense, cells


def _explain(layout: Layout, decimals: Decimals, reversed_rows: bool) -> Iterator[str]:
    if layout.name is not None:
        yield f"Column {layout.name + 1} holds the names of the rows."
    if layout.sense is None:
        yield "A row a1, …, an, b means a·x ≤ b."
    else:
        negated = "; rows with ≥ were multiplied by −1" if reversed_rows else ""
        yield f"Column {layout.sense + 1} holds the senses{negated}."
    if "," in decimals.marks:
        yield "A comma in a number is a decimal mark."
