"""A and b as two files."""

import io
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from polyproj.core.problem import Problem
from polyproj.files.arrays.parts import from_arrays
from polyproj.files.limits import check_bytes, read_limited
from polyproj.files.messages import at, counted, quoted, unpacking
from polyproj.files.point import read_column
from polyproj.files.reader import NoTable, described, read_bytes
from polyproj.files.relations import SHOWN
from polyproj.files.report import Choices, Report, TakenRow
from polyproj.files.tables.points import Points
from polyproj.files.vectors import read_vector

_NEEDS_A = "beside a file of right sides, this must be A alone, as a table or an .npy array"


class File(NamedTuple):
    data: bytes
    name: str

    @classmethod
    def at(cls, path: Path) -> "File":
        check_bytes(path.stat().st_size)
        with path.open("rb") as stream:
            return cls(read_limited(stream), path.name)


def read_pair(matrix: File, sides: File, choices: Choices, report: Report) -> Problem:
    """`matrix` is a table or an .npy array in which every number is a coefficient."""
    if choices.hull:
        raise ValueError("the corners of a hull have no right sides; leave out rhs or hull")
    A, variables = _matrix(matrix, choices, report)
    with at(f"the right sides in {sides.name}, for {counted(len(A), 'row')} of A"):
        b, doubts = read_vector(sides.data, sides.name, len(A))
    report.warnings += [f"{sides.name}: {doubt}" for doubt in doubts]
    sense = choices.sense or "<="
    report.note(f"With b from {quoted(sides.name)}, a row means a·x {SHOWN[sense]} b.")
    arrays: dict[str, Any] = {"A": A, "b": b, "variables": variables}
    problem = from_arrays(arrays if sense == "<=" else arrays | {"sense": [sense]}, report)
    first = zip(report.rows, b.tolist(), strict=False)
    report.rows = [TakenRow("", [*row.numbers, side], sense) for row, side in first]
    report.columns = report.columns and report.columns._replace(sense=sense)
    return described(problem, report)


def _matrix(file: File, choices: Choices, report: Report) -> tuple[np.ndarray, tuple[str, ...]]:
    if file.data.startswith(b"\x93NUMPY"):
        with unpacking(".npy file"):
            return np.atleast_2d(np.load(io.BytesIO(file.data), allow_pickle=False)), ()
    try:
        table: Any = read_bytes(
            file.data, file.name, Points(choices.columns, choices.header), report
        )
    except NoTable:
        raise ValueError(f"{_NEEDS_A}. If it has b too, leave the second file out") from None
    except ValueError as error:
        with suppress(ValueError):  # With one variable, a column of numbers is no table.
            column, doubts = read_column(file.data)
            if len(column):
                report.notes, report.warnings = [], [*doubts]
                return column[:, None], ()
        raise ValueError(f"{_NEEDS_A}; {error}") from None
    # A table with no right side is read as points, and is spoken of as such.
    report.notes = [note for note in report.notes if "hull" not in note and "names of" not in note]
    if any(row.name for row in report.rows):
        report.note("The rows' names are not kept: rows go by their numbers.")
    return np.array(table.points, float), table.variables or ()
