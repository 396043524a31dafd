"""From the cells of a table to a problem. A row `a1, …, an, b` means a·x ≤ b."""

import math
from array import array
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import islice, tee

import numpy as np

from polyproj.core.problem import Problem
from polyproj.files.limits import check_names, check_shape
from polyproj.files.messages import counted, listed, lost_sign, quoted
from polyproj.files.relations import SHOWN, senses_in
from polyproj.files.report import Choices, Columns, Report, TakenRow
from polyproj.files.rows import from_rows
from polyproj.files.tables.cells import (
    DECIMAL_COMMA,
    Decimals,
    Row,
    is_blank,
    is_name,
    is_numeric,
    require_computed,
    sense_in_cell,
)
from polyproj.files.tables.heading import BY_HEADER, find_header, find_start
from polyproj.files.tables.layout import Layout, find_layout
from polyproj.files.tables.objective import is_suspect, question_zero, set_aside, typical
from polyproj.files.tables.points import Points, question_gaps
from polyproj.files.tables.roles import BY_COLUMNS, Guess
from polyproj.files.tables.titles import folded, is_header, is_side
from polyproj.geometry.hull import Hull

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
    rows = question_gaps(rows, report) if isinstance(choices, Points) else rows
    spaced = delimiter == " "
    layout, margin, first, rows = _start(rows, spaced, choices, report, check_size)
    decimals = Decimals(expected="," if delimiter == ";" else ".")
    values, names, places = array("d"), [], []
    senses: list[str] = []
    skipped = set(layout.units)
    columns = [margin + j + 1 for j in layout.coefficients + layout.sides]
    for line in rows:
        if layout.sides and is_suspect(line[1]) and set_aside(line, layout, margin, report):
            decimals.notice(line[1])
            continue
        place, cells = _shifted(line, margin, first[0])
        try:
            cells = _filled(cells, layout, first, spaced)
            name, sense = _name(cells, layout, first), _sense(cells, layout, choices)
            numbers = decimals.read(_numbers(cells, layout), place, columns)
            taken = _constraints(numbers, sense, layout)
            check_shape(len(senses) + len(taken), len(layout.coefficients))
        except ValueError as error:
            raise ValueError(f"{place}: {error}{_hint(cells, layout)}") from None
        if layout.unread:
            _question_words(place, cells, layout, skipped, report)
        if name and layout.sides and not (layout.sense is not None and cells[layout.sense].strip()):
            limitless = all(is_blank(cells[j]) for j in layout.sides)
            question_zero(place, name, [*taken[0][0][:-1], 0] if limitless else taken[0][0], report)
        for row, sense in taken:
            if len(senses) < SHOWN_ROWS:
                report.rows.append(TakenRow(name, row, "" if choices.hull else sense))
            values.fromlist(row)
            senses.append(sense)
            names.append(name)
            places.append(place)
    if not senses:
        raise ValueError("there is an objective, but no constraint")
    decimals.check()
    if "," in decimals.marks:
        report.note(DECIMAL_COMMA)

    table = np.frombuffer(values).reshape(len(senses), -1)
    if report.columns and not report.columns.titles and choices.header is None:
        _question_sizes(first[0], table, report)
    if report.columns and not choices.hull and choices.columns is None:
        _question_sideways(report.columns.titles, names, report)
    if choices.hull:
        report.note("The rows are the corners of a hull.")
        hull = Hull(points=tuple(map(tuple, table.tolist())), variables=layout.variables)
        named = isinstance(choices, Points) and any(names)
        return replace(hull, names=tuple(names)) if named else hull
    reverse, equal = np.array(senses) == ">=", np.array(senses) == "="
    table[reverse] = 0.0 - table[reverse]
    negated = "; rows with ≥ were multiplied by −1" if reverse.any() else ""
    if len(layout.sides) == 2:
        report.note(f"A row gives a·x ≤ its upper limit, then a·x ≥ its lower limit{negated}.")
    elif layout.sense is None:
        report.note(f"A row a1, …, an, b means a·x {SHOWN[layout.usual]} b{negated}.")
    else:
        report.note(f"Column {layout.sense + 1} holds the senses{negated}.")
    problem = from_rows(table, equal, names, places)
    return replace(problem, variables=layout.variables)


def _start(
    rows: Iterator[Row],
    spaced: bool,
    choices: Choices,
    report: Report,
    check_size: Callable[[int, int], None],
) -> tuple[Layout, int, Row, Iterator[Row]]:
    """The layout, the empty columns to its left, a typical row, and all rows but the heading."""
    rows, ahead = tee(row for row in map(_trimmed, rows) if row[1])
    odd: list[Row] = []
    ahead = ahead if choices.hull else typical(ahead, spaced, odd)
    above, first = find_start(ahead, spaced, choices)
    sample = [first, *islice(ahead, SAMPLE - 1)]
    if odd:  # A sheet with an objective may have a word such as Constraints below its header.
        above.sort(key=lambda row: len(row[1]) - _indent(row[1]) > 1)
    # A table need not begin in the first column of its sheet.
    wide = [cells for _, cells in [first, *above[-1:]] if len(cells) - _indent(cells) > 1]
    margin = min(map(_indent, wide))
    above = [(place, cells[min(margin, _indent(cells)) :]) for place, cells in above]
    sample = [_shifted(row, margin, first[0]) for row in sample]
    check_shape(0, len(first[1]) - margin - 1)
    lines = len(sample) + sum(any(map(str.isdigit, "".join(cells))) for _, cells in above)
    report.columns = Columns([], sample[0][1], Guess([], sample, choices).roles)
    header = find_header(above, sample, spaced, choices, report)
    layout = find_layout(header, sample, choices, report)
    check_size(len(layout.coefficients) - (not layout.sides), lines - len(sample) + len(odd))
    heading = {place for place, _ in [*above, first]} - {sample[0][0]}
    return layout, margin, sample[0], (row for row in rows if row[0] not in heading)


def _trimmed(row: Row) -> Row:
    check_names(cells := row[1])
    while cells and not cells[-1].strip():
        cells.pop()
    return row


def _indent(cells: list[str]) -> int:
    return next(j for j, cell in enumerate(cells) if cell.strip())


def _shifted(row: Row, margin: int, first: str) -> Row:
    if margin and _indent(row[1]) < margin:
        raise ValueError(f"{first}: a cell is empty, since {row[0]} begins further left")
    return (row[0], row[1][margin:]) if margin else row


def _filled(cells: list[str], layout: Layout, first: Row, spaced: bool) -> list[str]:
    """The last cells of a row may be left out, if they are remarks, or limits that it lacks."""
    if len(cells) == layout.width:
        return cells
    optional = len(layout.sides) == 2 and not spaced  # Spaces do not show which one is missing.
    if (
        not max(layout.coefficients + ([] if optional else layout.sides))
        < len(cells)
        < layout.width
    ):
        model = first[0] if len(first[1]) == layout.width else "the header"
        raise ValueError(
            f"{counted(len(cells), 'cell')}, but {model} has {layout.width}; "
            "a cell is empty, missing or extra"
        )
    return cells + [""] * (layout.width - len(cells))


def _numbers(cells: list[str], layout: Layout) -> list[str]:
    """The cells of a1, …, an and of the limits."""
    numbers = [cells[j] for j in layout.coefficients + layout.sides]
    if len(layout.sides) == 2:
        for k, unlimited in ((-2, "-inf"), (-1, "inf")):
            numbers[k] = unlimited if is_blank(numbers[k]) else numbers[k]
    return numbers


def _constraints(row: list[float], sense: str, layout: Layout) -> list[tuple[list[float], str]]:
    """The rows (a, b) that a row of numbers stands for, each with its sense."""
    if len(layout.sides) == 2:
        *a, low, high = row
        sense = "=" if low == high else "<="
        taken = [([*a, high], sense)] if high < math.inf or low == -math.inf or low == high else []
        taken += [([*a, low], ">=")] if low > -math.inf and low != high else []
        row = taken[0][0]
    else:
        taken = [(row, sense)]
    finite = row if sense == "=" or not layout.sides else row[:-1]
    if not math.isfinite(sum(finite)) and not np.isfinite(finite).all():
        if not layout.sides:
            raise ValueError("a coordinate is infinite")
        raise ValueError("only the right side of an inequality may be infinite")
    return taken


def _hint(cells: list[str], layout: Layout) -> str:
    """Advice for a row that has a name, but no sense and no right side."""
    if layout.name is None or len(layout.sides) != 1 or any(map(sense_in_cell, cells)):
        return ""
    side = "".join(cells[layout.sides[0] :][:1])
    lacking = is_blank(side) or (
        layout.sense is not None and not "".join(cells[layout.sense :][:1])
    )
    return "; if this row is the objective, name it 'objective'" * lacking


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
        require_computed([cell])
        raise ValueError(f"{quoted(cell)} is not one of <=, >= and ={lost_sign(cell)}")
    return sense


def _question_words(
    place: str, cells: list[str], layout: Layout, skipped: set[int], report: Report
) -> None:
    """`skipped` has the columns whose words are harmless, or were already questioned."""
    for j, named in layout.unread.items():
        cell = cells[j].strip()
        whole = not cell.isdecimal() and sense_in_cell(cell)
        if (whole and (len(cell) > 1 or not cell.isalpha() or (j and not named))) or (
            not named and not cell.isdecimal() and senses_in(cell)
        ):
            remedy = "Give each row one sense, or use the option columns"
            report.doubt(f"{place}, {quoted(cells[j])},", "read as a label", "a sense", remedy)
        elif j != layout.name and j not in skipped and is_name(cell):
            skipped.add(j)
            quote = f"column {j + 1}, with {quoted(cell)} in {place},"
            report.doubt(quote, "skipped", "part of the problem", BY_COLUMNS)


def _question_sideways(header: list[str], names: list[str], report: Report) -> None:
    """The names of its rows may be its header, as in what pandas saves of df.T."""
    if not names[-1] or is_header(header) or any(is_side(folded(title)) for title in header[1:]):
        return
    # Without a header, a last row named budget is more likely a row than the right sides.
    if is_header(names[:SAMPLE] + names[SAMPLE:][-1:]) or (header and is_side(folded(names[-1]))):
        place = f"the table, whose rows are named {listed([*map(quoted, names[:SAMPLE])], 4)},"
        remedy = "If so, transpose it; if not, use the option columns"
        report.doubt(place, "read with a constraint in each row", "sideways", remedy)


def _question_sizes(place: str, table: np.ndarray, report: Report) -> None:
    """Several programs begin with the size of what follows."""
    (first, *_), (rows, width) = table, table[1:].shape
    entries = (
        width == 3 and first[2] == rows and ((table[1:, :2] % 1 == 0) & (table[1:, :2] > 0)).all()
    )
    if (rows > 2 and (entries and (table[1:, :2] <= first[:2]).all())) or [*first] == [rows, width]:
        other = "the size of a matrix, as in Matrix Market"
        report.doubt(place, "read as a row", other, BY_HEADER)
