"""A projection problem as plain data."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from typing import Any

import numpy as np

from polyproj.core.objective import Objective


@dataclass(frozen=True, eq=False)
class Problem:
    """The set {x : A x ≤ b, A_eq x = b_eq, lower ≤ x ≤ upper}, and a point to project onto it.

    Matrices are NumPy arrays or SciPy sparse arrays. A part that is absent is None.
    """

    A: Any
    b: np.ndarray
    point: np.ndarray | None = None
    _: KW_ONLY
    A_eq: Any = None
    b_eq: np.ndarray | None = None
    bounds: tuple[np.ndarray, np.ndarray] | None = None
    names: tuple[str, ...] | None = None
    """The names of the rows of A, if its file gave any."""
    notes: tuple[str, ...] = ()
    """Sentences that say how its file was understood."""
    variables: tuple[str, ...] | None = None
    """The names of the variables, if its file gave any."""
    warnings: tuple[str, ...] = ()
    """Sentences that say what in its file could be meant otherwise."""
    eq_names: tuple[str, ...] | None = None
    """The names of the rows of A_eq, if its file gave any."""
    weights: Any = None
    """Those of the distance: one for each variable, or a symmetric positive definite matrix."""
    _places: Sequence[str] = field(default=(), repr=False)
    """Where each row of A and then of A_eq stands in its file, if their numbers do not say."""
    _objective: Objective | None = field(default=None, repr=False)
    """What its file asked to minimise or maximise. See `objective_of`."""


def with_objective(problem: Problem, objective: Objective) -> Problem:
    return replace(problem, point=objective.point, weights=objective.weights, _objective=objective)


def objective_of(problem: Problem) -> Objective | None:
    """That of its file, unless the caller has since replaced the point or the weights."""
    objective = problem._objective
    is_current = objective and objective.is_about(problem.point, problem.weights)
    return objective if is_current else None


def row_remark(problem: Problem, row: int, is_equality: bool = False) -> str:
    """What leads a reader to a row of the file, beside its number: its name, or else its place."""
    names = (problem.eq_names if is_equality else problem.names) or ()
    if row < len(names) and names[row]:
        return names[row]
    counts = [0 if sides is None else np.size(sides) for sides in (problem.b, problem.b_eq)]
    is_current = len(problem._places) == sum(counts)  # The caller may have replaced the rows.
    return problem._places[row + counts[0] * is_equality] if is_current else ""


def row_label(problem: Problem, row: int, is_equality: bool = False) -> str:
    """As people read it, counted from 1: row 2 (wood), or equality 1 (line 4)."""
    label, remark = (
        f"{'equality' if is_equality else 'row'} {row + 1}",
        row_remark(problem, row, is_equality),
    )
    return f"{label} ({remark})" if remark else label
