"""A problem's constraints as plain dense rows."""

from dataclasses import replace
from typing import Any

import numpy as np

from polyproj.core.problem import Problem
from polyproj.files.limits import MAX_ENTRIES, check_shape
from polyproj.files.messages import counted
from polyproj.files.sparse import is_sparse


def dense(matrix: Any) -> np.ndarray:
    if is_sparse(matrix):
        check_shape(*matrix.shape)
        matrix = matrix.toarray()
    return np.asarray(matrix, float)


def fits_dense(problem: Problem) -> bool:
    """Whether its constraints may be written out with all their zeros."""
    m, n = np.shape(problem.A)
    bounds = sum(np.isfinite(np.broadcast_to(side, n)).sum() for side in problem.bounds or ())
    return bool(
        (m + (0 if problem.b_eq is None else len(problem.b_eq)) + bounds) * n <= MAX_ENTRIES
    )


def as_rows(problem: Problem) -> Problem:
    """The same set as dense, finite rows a·x ≤ b alone.

    The inequalities come first, then each equality as two adjacent opposite rows, then the bounds.
    """
    rows, equal, names = constraints(problem)
    origin = np.repeat(np.arange(len(rows)), 1 + equal)
    rows = rows[origin]
    rows[1:][origin[1:] == origin[:-1]] *= -1
    rows += 0.0  # no negative zeros
    notes = problem.notes
    if equal.any():
        notes += ("Each equality became two opposite rows, after the inequalities.",)
    if len(_bound_rows(problem)[0]):
        notes += ("The bounds on the variables became the last rows.",)
    if unlimited := int(np.isposinf(problem.b).sum()):
        notes += (f"Left out: {counted(unlimited, 'row')} with an infinite right side.",)
    kept = tuple(names[i] for i in origin) if problem.names or problem.eq_names else None
    plain = Problem(rows[:, :-1].copy(), rows[:, -1].copy(), problem.point, names=kept, notes=notes)
    unchanged = "variables", "warnings", "weights", "_objective"
    return replace(plain, **{name: getattr(problem, name) for name in unchanged})


def constraints(problem: Problem) -> tuple[np.ndarray, np.ndarray, list[str]]:
    """Each constraint as a finite row (a, b), whether it is an equality, and its name."""
    b = np.asarray(problem.b, float)
    b_eq = np.empty(0) if problem.b_eq is None else problem.b_eq
    limits, columns, signs, bound_names = _bound_rows(problem)
    check_shape(len(b) + len(b_eq) + len(limits), np.shape(problem.A)[1])
    units = np.zeros((len(limits), np.shape(problem.A)[1]))
    units[np.arange(len(limits)), columns] = signs
    blocks = [problem.A, *([problem.A_eq] if len(b_eq) else []), units]
    rows = np.column_stack([np.vstack([dense(M) for M in blocks]), np.r_[b, b_eq, limits]])
    equal = np.repeat([False, True, False], [len(b), len(b_eq), len(limits)])
    names = [*(problem.names or (f"row {i + 1}" for i in range(len(b))))]
    names += [*(problem.eq_names or (f"equality {i + 1}" for i in range(len(b_eq)))), *bound_names]
    rows[np.isneginf(rows[:, -1])] = np.r_[np.zeros(rows.shape[1] - 1), -1]  # both say: no point
    finite = np.flatnonzero(np.isfinite(rows[:, -1]))
    return rows[finite], equal[finite], [names[i] for i in finite]


def _bound_rows(problem: Problem) -> tuple[np.ndarray, np.ndarray, np.ndarray, list[str]]:
    """Each bound as sign·x[column] ≤ limit: the limits, columns, signs and names."""
    n = np.shape(problem.A)[1]
    lower, upper = (np.broadcast_to(side, n) for side in problem.bounds or (-np.inf, np.inf))
    limits = np.column_stack([-lower, upper])
    columns, sides = np.nonzero(limits < np.inf)
    kinds = ("lower", "upper")
    pairs = zip(columns.tolist(), sides, strict=True)
    names = [f"{kinds[side]} bound of {variable_name(problem, j)}" for j, side in pairs]
    return limits[columns, sides], columns, 2.0 * sides - 1, names


def variable_name(problem: Problem, j: int) -> str:
    return problem.variables[j] if problem.variables else f"x{j + 1}"


def from_rows(rows: np.ndarray, equal: np.ndarray, names: list[str], places: list[str]) -> Problem:
    """The problem of rows (a, b), with those marked `equal` set apart as equalities.

    Each row has a name, which may be blank, and a place in its file.
    """
    if not np.isfinite(rows[equal, -1]).all():
        raise ValueError("an equality has an infinite right side")
    kept, apart = np.flatnonzero(~equal), np.flatnonzero(equal)
    given = [tuple(names[i] for i in part) if any(names) else () for part in (kept, apart)]
    problem = Problem(rows[kept, :-1], rows[kept, -1], names=given[0] or None)
    if (len(apart) and len(kept)) or len(set(places)) < len(places):  # Their numbers have moved.
        problem = replace(problem, _places=[places[i] for i in (*kept, *apart)])
    equalities = {"A_eq": rows[apart, :-1], "b_eq": rows[apart, -1], "eq_names": given[1] or None}
    return replace(problem, **equalities) if len(apart) else problem
