"""A run's numbers as CSV."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from polyproj.core.problem import row_remark
from polyproj.core.steps import Kind
from polyproj.files.tables.delimited import csv_bytes, inert
from polyproj.solver.history import History
from polyproj.views.large_walk import half_space_name


def moved(history: History, k: int, kind: Kind) -> list[int]:
    """The rows that entered, or left, in iteration k."""
    return [row for each, row in history.steps[k] if each == kind and row is not None]


def x_csv(x: np.ndarray, variables: Sequence[str] | None = None) -> bytes:
    if variables:
        return csv_bytes([["name", "x"], *zip(map(inert, variables), x.tolist(), strict=True)])
    return csv_bytes([["x"], *zip(x.tolist())])


def column_text(values: np.ndarray) -> str:
    """One number a line, or one row of a matrix."""
    rows = values.reshape(len(values), -1).tolist()
    return "".join(" ".join(map(repr, row)) + "\n" for row in rows)


def multipliers_csv(history: History) -> bytes:
    """The multipliers that are not zero. For an empty set they are its proof."""
    found, problem = history.projection, history.problem
    groups = {
        "weight of vector" if history.method == "Wolfe" else "row": found.multipliers,
        "equality": found.eq_multipliers,
        "bound of variable": found.bound_multipliers,
    }
    lines: list[Sequence[object]] = [["kind", "number", "name", "multiplier"]]
    for kind, values in groups.items():
        for i in np.flatnonzero(values).tolist():
            name = problem.variables[i] if kind == "bound of variable" and problem.variables else ""
            if kind in ("row", "equality"):
                name = row_remark(problem, i, is_equality=kind == "equality")
            lines.append([kind, i + 1, inert(name), float(values[i])])
    return csv_bytes(lines)


def history_csv(history: History) -> bytes:
    """A run that has not found z* has no gaps."""
    name = partial(half_space_name, history.walked_rows()) if any(history.steps) else str
    lines: list[Sequence[object]] = [
        ["iteration", "gap", "active", "violation", "distance", "entered", "left", "remark"]
    ]
    gaps = ["" if np.isnan(gap) else gap for gap in history.gaps.tolist()]
    columns = history.active_counts, history.violations, history.distances
    for k, numbers in enumerate(zip(gaps, *(each.tolist() for each in columns), strict=True)):
        rows = (moved(history, k, kind) for kind in (Kind.ENTER, Kind.DROP))
        names = (inert(" and ".join(map(name, some))) for some in rows)
        is_finish = history.walk and k > history.walk.iterations
        lines.append([k, *numbers, *names, "the finish" if is_finish else ""])
    return csv_bytes(lines)
