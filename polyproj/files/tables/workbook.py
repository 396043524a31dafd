"""Excel workbooks."""

import io
from itertools import islice

from polyproj.files import limits
from polyproj.files.messages import at, listed, quoted, unpacking
from polyproj.files.quiet import quietly
from polyproj.files.relations import senses_in
from polyproj.files.report import Choices, Report
from polyproj.files.tables.cells import Row, is_comment, is_constraint
from polyproj.files.tables.heading import MAX_TITLES, question_remark
from polyproj.files.tables.table import read_table
from polyproj.solver.problem import Problem


def read_workbook(data: bytes, choices: Choices, report: Report) -> Problem:
    with unpacking("workbook"), quietly():
        sheets = _sheets(data, computed=False)
        if any(
            _is_formula(cell) for rows in sheets.values() for _, cells in rows for cell in cells
        ):
            _fill_in(sheets, _sheets(data, computed=True))
    if {"a", "b"} <= {title.lower() for title in sheets}:
        raise ValueError("A and b are on separate sheets; put b beside A, as its last column")
    tables = [
        title
        for title, rows in sheets.items()
        if any(is_constraint(cells) for _, cells in islice(rows, MAX_TITLES))
    ]
    if not tables:
        raise ValueError("no sheet has a row of numbers a1, …, an, b")
    report.note(f"This is the sheet {quoted(tables[0])} of a workbook.")
    for title, rows in sheets.items():
        if title in tables[1:] or (title != tables[0] and any(map(_compares, rows))):
            remedy = "Gather the rows on the first sheet, and hide or delete the others"
            report.doubt(f"the sheet {quoted(title)}", "not read", "more of the problem", remedy)
    if comments := [row for row in sheets[tables[0]] if _is_comment(row[1])]:
        report.note(f"Skipped as a comment: {listed([place for place, _ in comments])}.")
    for place, cells in comments:
        question_remark(place, " ".join(cells), choices, report)
    with at(f"sheet {quoted(tables[0])}"):
        table = (row for row in sheets[tables[0]] if not _is_comment(row[1]))
        return read_table(table, choices, report)


def _compares(row: Row) -> bool:
    return bool(senses_in(" ".join(row[1])) - {"="})


def _sheets(data: bytes, computed: bool) -> dict[str, list[Row]]:
    """The visible sheets, with each formula either as written or as last computed."""
    from openpyxl import load_workbook  # slow to import

    book = load_workbook(io.BytesIO(data), read_only=True, data_only=computed, keep_links=False)
    sheets: dict[str, list[Row]] = {}
    count = 0
    for sheet in book.worksheets:
        if sheet.sheet_state != "visible":
            continue
        sheet.reset_dimensions()  # the stated size may be anything
        sheets[sheet.title] = []
        for number, values in enumerate(sheet.iter_rows(values_only=True), 1):
            count += len(values) or 1
            if count > limits.MAX_CELLS:
                raise ValueError(f"it has more cells than the limit of {limits.MAX_CELLS:,}")
            if values:
                cells = ["" if value is None else str(value) for value in values]
                sheets[sheet.title].append((f"row {number}", cells))
    return sheets


def _fill_in(sheets: dict[str, list[Row]], computed: dict[str, list[Row]]) -> None:
    """A formula that was never computed stays, to be reported instead of passing for empty."""
    for title, rows in sheets.items():
        for (_, cells), (_, values) in zip(rows, computed[title], strict=True):
            cells[:] = [value or cell for cell, value in zip(cells, values, strict=True)]


def _is_formula(cell: str) -> bool:
    return cell.startswith(("=", "<openpyxl")) and cell != "="


def _is_comment(cells: list[str]) -> bool:
    return is_comment("\t".join(cells[:2]))
