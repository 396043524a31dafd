"""A file that holds one vector, such as weights or right sides: as a column, or as a row."""

import io
import re

import numpy as np

from polyproj.files.messages import counted, unpacking
from polyproj.files.point import read_column, read_points
from polyproj.files.report import Report
from polyproj.files.tables.cells import is_comment
from polyproj.files.tables.workbook import first_sheet
from polyproj.files.text import decode, lines_of

Reading = tuple[np.ndarray, tuple[str, ...]]
"""The numbers, and the warnings of their reading."""


def read_vector(
    data: bytes, name: str, size: int, variables: tuple[str, ...] | None = None
) -> Reading:
    """Entries that bear the names of the `variables` are matched to them."""
    report = Report()
    warnings: tuple[str, ...] = ()
    if data.startswith(b"\x93NUMPY"):
        with unpacking(".npy file"):
            values = np.load(io.BytesIO(data), allow_pickle=False).astype(float)
    else:
        is_workbook = data.startswith(b"PK")
        text = (
            "\n".join(map(",".join, first_sheet(data, report))) if is_workbook else decode(data)[0]
        )
        if size > 1 and _is_row(text):
            values, warnings = read_points(data, name, size, variables)
        else:
            values, warnings = _column(text, size, variables or ())
    if values.size != size or max(values.shape, default=1) != size:
        raise ValueError(f"it has {counted(values.size, 'number')}, but needs {size:,}")
    return values.ravel(), tuple(dict.fromkeys([*report.warnings, *warnings]))


def _is_row(text: str) -> bool:
    """One line of several cells, perhaps below their titles."""
    filled = (line.strip().rstrip(",;") for line in lines_of(text) if not is_comment(line))
    lines = [line for line in filled if line]
    return 0 < len(lines) <= 2 and bool(re.search(r"[,;\s]", lines[-1]))


def _column(text: str, size: int, variables: tuple[str, ...]) -> Reading:
    """pandas writes the title 0. It and R put an index before each number, under an empty title."""
    title, *lines = text.strip().split("\n")
    index = [line.partition(",")[0].strip('"') for line in lines]
    if re.fullmatch(r'("")?,[^,]*', title) and len(set(index)) == size:
        numbers = "\n".join(line.partition(",")[2] for line in lines)
        values, warnings = read_column(numbers.encode(), finite=False)
        if len(values) == size and set(index) == set(variables):
            by_name = dict(zip(index, values, strict=True))
            values = np.array([by_name[name] for name in variables])
        return values, warnings
    if title == "0" and len(lines) == size:
        text = "\n".join(lines)
    return read_column(text.encode(), finite=False)
