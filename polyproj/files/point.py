"""A point as it is typed, on the command line and in the app, and files of points."""

import io
import re
from itertools import dropwhile
from typing import Any

import numpy as np

from polyproj.files.limits import check_lines
from polyproj.files.messages import at, counted, quoted, unpacking
from polyproj.files.numbers import exact, number, plain, rounded
from polyproj.files.reader import read_bytes
from polyproj.files.report import Report
from polyproj.files.tables.cells import is_comment, is_name
from polyproj.files.tables.points import Points
from polyproj.files.text import decode

NPY = b"\x93NUMPY"


def parse_point(text: str, n: int) -> np.ndarray:
    """n numbers with commas, semicolons or spaces between them, or one for every coordinate."""
    text = re.sub(r"\s*/\s*", "/", plain(text).strip("()[] \t\n"))
    if ";" in text.rstrip(";") and not re.search(r",[^;]*,|,\D", text):  # decimal commas: 1,5; 2,5
        text = text.replace(",", ".")
    point = np.array([rounded(exact(word)) for word in re.split(r"[,;\s]+", text) if word])
    if len(point) not in (1, n):
        raise ValueError(
            f"{counted(len(point), 'coordinate')} given, but the polyhedron has "
            f"{counted(n, 'variable')}"
        )
    return point + np.zeros(n)


def read_npy(data: bytes) -> np.ndarray:
    with unpacking(".npy file"):
        return np.asarray(np.load(io.BytesIO(data), allow_pickle=False))


def read_points(
    data: bytes,
    name: str,
    n: int,
    variables: tuple[str, ...] | None = None,
    report: Report | None = None,
) -> tuple[np.ndarray, tuple[str, ...]]:
    """A table or an .npy array with one point a row, and the warnings of its reading.

    A table's columns are matched by name to the `variables`.
    """
    warnings: tuple[str, ...] = ()
    if data.startswith(NPY):
        from polyproj.solver.model.inputs import floats  # A typed point needs no solver.

        points = floats("it", read_npy(data))
    elif n == 1:
        points, warnings = read_column(data)
    else:
        hull: Any = read_bytes(data, name, Points(variables=variables or ()), report)
        points, warnings = np.array(hull.points, float), hull.warnings
    points = points.reshape(-1, 1) if n == points.ndim == 1 else points
    if points.shape[1:] != (n,):
        raise ValueError(
            f"each row needs {counted(n, 'coordinate')}, but the shape is {points.shape}"
        )
    return points, warnings


def read_column(data: bytes, finite: bool = True) -> tuple[np.ndarray, tuple[str, ...]]:
    """One number a line, under a title or none, and the warnings of its reading."""
    check_lines(text := plain(decode(data)[0]), r"[ \t]*[-+.\d]")
    numbered = ((k, _only_cell(line)) for k, line in enumerate(text.split("\n"), 1))
    filled = ((k, line) for k, line in numbered if line)
    lines, values, report = [*dropwhile(lambda each: is_comment(each[1]), filled)], [], Report()
    if lines and re.match(r"\W*[^\W\d]", lines[0][1]) and is_name(lines[0][1]):
        del lines[0]
    for k, line in lines:
        with at(f"line {k}"):
            if re.search(r"\d\s*[,;\s]\s*[-+.\d]", line):
                raise ValueError(f"{quoted(line)} must be one number, with a point for decimals")
            values.append(rounded(exact(line)) if finite else number(line))
    if len(lines) > 2 and lines[0] == (1, "0") and all("." in line for _, line in lines[1:]):
        other, remedy = "the title that pandas writes", "Write it as 0.0, or delete it"
        report.doubt("the 0 in line 1", "read as a number", other, remedy)
    gaps = np.diff([k for k, _ in lines])
    for i in np.flatnonzero(gaps > gaps.min(initial=len(data))):
        place = f"the blank line {lines[i][0] + 1}"
        report.doubt(place, "skipped", "a missing number", "Fill it in, or delete it")
    return np.array(values), tuple(report.warnings)


def _only_cell(line: str) -> str:
    """Without the quotation marks round it and the empty cells after it, as spreadsheets write.

    If nothing is left, a number is missing, and the line must not pass for a blank one.
    """
    return line.strip().rstrip(",;").strip().strip('"') or line.strip()
