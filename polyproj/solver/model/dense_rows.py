"""The half-spaces of a small problem as one dense matrix, made with as little work as will do."""

from typing import Any, NamedTuple

import numpy as np
import scipy.sparse as sp

from polyproj.core.problem import Problem
from polyproj.solver.linalg.arrays import least, norm
from polyproj.solver.model.bounds import read_bounds
from polyproj.solver.model.rows import Rows

MOST_VARIABLES, MOST_ENTRIES = 100, 40_000
"""Past these, a plan's block operations are quicker than entering one row at a time."""
MOST_SPARSE_CELLS = 1000
"""Larger sparse rows are often degenerate, and a guess that fails costs as much as their plan."""
LENGTHS = 1e-100, 1e100
"""A row that is shorter or longer, or not finite, is for `Rows` to scale or to refuse."""


class DenseRows(NamedTuple):
    """G x ≤ h with unit rows, numbered as in `Rows`."""

    G: np.ndarray
    h: np.ndarray
    opposite: np.ndarray | None
    """As in `Rows`, or None if there is no equality."""

    @property
    def n(self) -> int:
        return self.G.shape[1]


def fits(m: int, n: int) -> bool:
    return 0 < n <= MOST_VARIABLES and 0 < m * n <= MOST_ENTRIES


def from_rows(rows: Rows) -> DenseRows | None:
    if not fits(rows.m, rows.n) or len(rows.infeasible_zero_rows):
        return None
    G = rows.normals(range(rows.m))
    return DenseRows(G, np.where(G.any(axis=1), rows.sides, np.inf), rows.opposite)


class PlainProblem:
    """A problem whose parts are plain arrays of the right shapes, or else a ValueError.

    That error is never shown. `Rows` takes the same input, in more forms, and names any fault.
    """

    def __init__(self, problem: Problem):
        A, A_eq = _plain(problem.A), _plain(problem.A_eq)
        if A_eq is not None and A_eq.ndim == 1:
            A_eq = A_eq[np.newaxis]
        point = _plain(problem.point)
        model = A if A is not None else A_eq if A_eq is not None else point
        if model is None or not model.ndim or not fits(1, n := model.shape[-1]):
            raise ValueError
        self.point = np.zeros(n) if point is None else point
        if self.point.shape != (n,):
            raise ValueError

        b, b_eq = _plain(problem.b), _plain(problem.b_eq)
        b_eq = b_eq.reshape(1) if b_eq is not None and not b_eq.ndim else b_eq
        self.inequalities, self.equalities = _count(A, b, n), _count(A_eq, b_eq, n)
        blocks = [] if A is None else [(A, b)]
        if A_eq is not None:
            blocks += [(A_eq, b_eq), (-A_eq, -b_eq)]
        if problem.bounds is not None:
            blocks.append(_bound_rows(problem.bounds, n))
        if not blocks:
            raise ValueError
        G, h = blocks[0] if len(blocks) == 1 else map(np.concatenate, zip(*blocks, strict=True))
        if not fits(len(G), n) or not norm(G.ravel("K")) < LENGTHS[1]:
            raise ValueError
        self.G, self.h = G, h

    def unit_rows(self, roots: np.ndarray | None) -> tuple[DenseRows, np.ndarray]:
        """With the variables multiplied by `roots`, if given. Also the rows' former lengths."""
        G = self.G if roots is None else self.G / roots
        lengths = np.sqrt(np.vecdot(G, G))
        if not least(lengths) > LENGTHS[0]:
            raise ValueError
        first, count, opposite = self.inequalities, self.equalities, None
        if count:
            opposite = np.arange(len(G))
            opposite[first : first + count] += count
            opposite[first + count : first + 2 * count] -= count
        return DenseRows(G / lengths[:, None], self.h / lengths, opposite), lengths

    def split(self, multipliers: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Those of all rows, as the multipliers of A, of A_eq and of the bounds."""
        first, count = self.inequalities, self.equalities
        if first == len(multipliers):
            return multipliers, np.empty(0), np.zeros(len(self.point))
        middle, last = first + count, first + 2 * count
        of_eq = multipliers[first:middle] - multipliers[middle:last]
        return multipliers[:first], of_eq, multipliers[last:].dot(self.G[last:])


def _plain(values: Any) -> Any:
    """pandas objects and masked arrays have more to check."""
    if values is None:
        return None
    if type(values) not in (np.ndarray, list, tuple, int, float):
        if not (sp.issparse(values) and np.prod(values.shape, dtype=float) <= MOST_SPARSE_CELLS):
            raise ValueError
        values = values.toarray()
    array = np.asarray(values)
    if array.dtype.kind not in "iuf" or array.size > MOST_ENTRIES:
        raise ValueError
    return array.astype(float, copy=False)


def _count(M: np.ndarray | None, sides: Any, n: int) -> int:
    if M is None and sides is None:
        return 0
    if M is None or sides is None or M.shape != (*sides.shape, n) or M.ndim != 2:
        raise ValueError
    return len(M)


def _bound_rows(bounds: Any, n: int) -> tuple[np.ndarray, np.ndarray]:
    is_pair = isinstance(bounds, list | tuple) and len(bounds) == 2
    lower, upper, warning = read_bounds(bounds, n)
    if warning or any(hasattr(part, "iloc") for part in (bounds if is_pair else [bounds])):
        raise ValueError
    sides, eye = np.concatenate([upper, -lower]), np.eye(n)
    return np.concatenate([eye, -eye])[sides < np.inf], sides[sides < np.inf]
