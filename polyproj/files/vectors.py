"""A file that holds one vector, such as weights or right sides: as a column, or as a row."""

import csv
import re
from collections.abc import Sequence
from itertools import dropwhile

import numpy as np

from polyproj.files.limits import check_lines, check_names, check_words
from polyproj.files.messages import at, counted, quoted
from polyproj.files.point import NPY, parse_point, read_column, read_npy, read_points
from polyproj.files.report import Report
from polyproj.files.tables.cells import Decimals, is_comment, is_name
from polyproj.files.tables.matching import matched
from polyproj.files.tables.titles import folded, own_order
from polyproj.files.tables.workbook import first_sheet
from polyproj.files.text import decode, lines_of


def read_vector(
    data: bytes, name: str, size: int, names: tuple[str, ...] | None = None
) -> tuple[np.ndarray, tuple[str, ...]]:
    """The numbers, matched to the `names` of rows or variables, and the warnings of the reading."""
    report = Report()
    warnings: tuple[str, ...] = ()
    if data.startswith(NPY):
        values = read_npy(data).astype(float)
    else:
        sheet = first_sheet(data, report) if data.startswith(b"PK") else None
        check_words(text := decode(data)[0] if sheet is None else "\n".join(map("\t".join, sheet)))
        check_lines(text, r"[^#%/\n\d]*\d", spare=1)
        filled = (line.rstrip(" \t,;") for line in lines_of(text) if not is_comment(line))
        lines = [line for line in filled if line]
        has_cells = bool(lines and re.search(r"[,;:=\s]", lines[-1].strip()))
        if has_cells and (entries := _named_entries(lines, size)):
            given, values = entries
            values = values[_order(given, names, report)]
        elif has_cells and size > 1 and len(lines) <= 2:  # a row, perhaps below its titles
            values, warnings = read_points(data, name, size, names)
        else:
            title, _, rest = text.strip().partition("\n")
            by_pandas = title == "0" and rest.count("\n") + 1 == size
            values, warnings = read_column((rest if by_pandas else text).encode(), finite=False)
    if values.size != size or max(values.shape, default=1) != size:
        raise ValueError(f"it has {counted(values.size, 'number')}, but needs {size:,}")
    return values.ravel(), tuple(dict.fromkeys([*report.warnings, *warnings]))


def read_weights(
    data: bytes, name: str, n: int, names: tuple[str, ...] | None = None
) -> tuple[np.ndarray, tuple[str, ...]]:
    """`read_vector`, or else a square matrix. Its rows have the order of its titles."""
    try:
        return read_vector(data, name, n, names)
    except ValueError as fault:
        report = Report()
        try:
            matrix, warnings = read_points(data, name, n, names, report)
        except ValueError:
            raise fault from None
        if len(matrix) != n:
            raise fault from None
    if not (report.columns and report.columns.titles):
        return matrix, warnings
    columns = zip(report.columns.titles, report.columns.roles, strict=True)
    return matrix[
        _order([title for title, role in columns if role == "x"], names, report)
    ], warnings


def parse_weights(text: str, n: int) -> np.ndarray:
    """As a point is typed, or else a square matrix row by row."""
    try:
        return parse_point(text, n)
    except ValueError:
        cells = re.findall(r"[^][(),;\s]+", text)
        if len(cells) != n * n:
            raise
    return parse_point(" ".join(cells), n * n).reshape(n, n)


def _named_entries(lines: list[str], size: int) -> tuple[list[str], np.ndarray] | None:
    """The names and the numbers, if each number has a name before it or above it."""
    for delimiter in (mark for mark in "\t;,:= " if mark in lines[-1].strip()):
        try:
            table = list(csv.reader(lines, delimiter=delimiter, skipinitialspace=True))
        except csv.Error:  # a cell longer than the module takes
            check_names(lines)
            continue
        if pairs := _pairs(table, size):
            decimals, values = Decimals(expected="," if delimiter == ";" else "."), []
            for name, cell in pairs:
                with at(quoted(name)):
                    values += decimals.read([cell], quoted(name))
            decimals.check()
            return [name.strip() for name, _ in pairs], np.array(values)
    return None


def _pairs(table: list[list[str]], size: int) -> list[list[str]]:
    title, *rest = table
    # pandas and R put an index, which may be of numbers, under an empty title.
    indexed = len(title) == 2 and not title[0]
    column = rest if indexed else [*dropwhile(_is_title, table)]
    if len(column) >= min(size, 2) and all(
        len(row) == 2 and (indexed or is_name(row[0])) for row in column
    ):
        return column
    if len(rest) == 1 and len(title) == len(rest[0]) == size and all(map(is_name, title)):
        return [list(pair) for pair in zip(title, rest[0], strict=True)]
    return []


def _is_title(row: list[str]) -> bool:
    return all(is_name(cell) for cell in row if cell.strip())


def _order(given: list[str], names: tuple[str, ...] | None, report: Report) -> list[int]:
    titles, size = [folded(name) for name in given], len(given)
    if not names:
        names = tuple("xyz"[:size] if {*titles} <= {*"xyz"} else (f"x{j + 1}" for j in range(size)))
    # An index only counts the entries, and so do r1, r2, r3 beside row 1, row 2, row 3.
    is_index = _counts(titles) and (titles[0].isdecimal() or _counts(names))
    if tuple(given) == names or (is_index and {*given} != {*names}):
        return list(range(size))
    return matched(given, list(range(size)), names, report) or own_order(titles)


def _counts(names: Sequence[str]) -> bool:
    stem = names[0].rstrip("01")
    return any([*names] == [f"{stem}{j + start}" for j in range(len(names))] for start in (0, 1))
