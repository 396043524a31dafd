"""Read a problem from the disk: one file, or A and b as two."""

import os
import warnings
from collections.abc import Sequence
from pathlib import Path

from polyproj.core.problem import Problem
from polyproj.files.pair import File, read_pair
from polyproj.files.reader import read_bytes
from polyproj.files.report import Choices, Report


def read(
    path: str | os.PathLike[str],
    *,
    rhs: str | os.PathLike[str] | None = None,
    columns: str | Sequence[str] | None = None,
    header: bool | None = None,
    sense: str | None = None,
    hull: bool = False,
    objective: bool = False,
) -> Problem:
    """Read a polyhedron from a file in any of the formats of the manual.

    The result's `notes` say how the file was understood. What could be read in two ways gives a
    UserWarning, and is among its `warnings`. A ValueError names what is wrong with the file.

    For a table, `columns` gives each column's role: "x", "b", "sense", "name" or "skip", as in
    "name,x*,b", where the star repeats. `header` says whether there is one, `sense` ("<=", ">=" or
    "=") holds for rows without their own, and with `hull` the rows are corners.

    With `rhs`, that file has b, and the first has A alone, as a table or an .npy array.

    A typed quadratic objective gives the point and the weights. That of a file of arrays, or of an
    MPS or LP file, does so only with `objective`.
    """
    problem = read_file(Path(path), Choices(columns, header, sense, hull), rhs, objective)
    for warning in problem.warnings:
        warnings.warn(f"{Path(path).name}: {warning}", stacklevel=2)
    return problem


def read_file(
    file: Path, choices: Choices, rhs: str | os.PathLike[str] | None = None, objective: bool = False
) -> Problem:
    report = Report(objective=objective)
    if rhs is None:
        return read_bytes(*File.at(file), choices, report)
    return read_pair(File.at(file), File.at(Path(rhs)), choices, report)
