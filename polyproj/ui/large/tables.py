"""A run's rows by name, and its numbers as CSV."""

from collections.abc import Sequence

import numpy as np

from polyproj.core.problem import Problem, row_label, row_remark
from polyproj.core.steps import Kind
from polyproj.files.rows import variable_name
from polyproj.files.tables.delimited import csv_bytes, inert
from polyproj.solver.history import History

LONGEST_NAME = 80
"""A longer one would crowd a chart's labels."""


def row_names(problem: Problem) -> list[str]:
    """A name for each half-space, in the order in which a history numbers them."""
    names = [row_label(problem, i)[:LONGEST_NAME] for i in range(len(problem.b))]
    equalities = range(0 if problem.b_eq is None else len(problem.b_eq))
    labels = [row_label(problem, i, is_equality=True)[:LONGEST_NAME] for i in equalities]
    names += [f"{label} as {sign}" for sign in "≤≥" for label in labels]
    n = np.shape(problem.A)[1]
    for side, limits in zip(("upper", "lower"), reversed(problem.bounds or ()), strict=False):
        finite = np.flatnonzero(np.isfinite(np.broadcast_to(limits, n)))
        names += [f"{side} bound of {variable_name(problem, j)}" for j in finite.tolist()]
    return names


def moved(history: History, k: int, kind: Kind) -> list[int]:
    """The rows that entered, or left, in iteration k."""
    return [row for each, row in history.steps[k] if each == kind and row is not None]


def x_csv(x: np.ndarray, variables: Sequence[str] | None = None) -> bytes:
    if variables:
        return csv_bytes([["name", "x"], *zip(map(inert, variables), x.tolist(), strict=True)])
    return csv_bytes([["x"], *zip(x.tolist())])


def column_text(values: np.ndarray) -> str:
    return "".join(f"{value!r}\n" for value in values.tolist())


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
    names = row_names(history.problem) if any(history.steps) else []
    lines: list[Sequence[object]] = [
        ["iteration", "gap", "active", "violation", "distance", "entered", "left"]
    ]
    columns = history.gaps, history.active_counts, history.violations, history.distances
    for k, numbers in enumerate(zip(*(column.tolist() for column in columns), strict=True)):
        rows = (moved(history, k, kind) for kind in (Kind.ENTER, Kind.DROP))
        lines.append([k, *numbers, *(inert(" and ".join(names[i] for i in r)) for r in rows)])
    return csv_bytes(lines)
