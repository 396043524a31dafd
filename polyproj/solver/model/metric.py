"""A weighted distance is the plain one, once each variable is multiplied by its weight's root."""

from dataclasses import replace
from typing import Any

import numpy as np
import scipy.sparse as sp

from polyproj.solver.linalg.arrays import norm
from polyproj.solver.model import inputs
from polyproj.solver.model.result import Projection
from polyproj.solver.model.rows import Rows


def checked_weights(weights: Any, n: int) -> np.ndarray:
    array = inputs.vector("weights", weights, n, "variable")
    if array.min() <= 0:
        j = array.argmin()
        raise ValueError(f"weights[{j}] is {array[j]:g}, but every weight must be positive")
    return array


class Metric:
    def __init__(self, rows: Rows, weights: Any):
        self.rows, self.weights = rows, checked_weights(weights, rows.n)
        self.roots = roots = np.sqrt(self.weights)
        problem, (lower, upper, _) = rows.problem, rows.box
        A, A_eq = (_columns_divided(M, roots) for M in (problem.A, problem.A_eq))
        bounds, point = (lower * roots, upper * roots), rows.point * roots
        self.scaled = Rows(replace(problem, A=A, A_eq=A_eq, bounds=bounds, point=point))

    def unscaled(self, x: np.ndarray, points: np.ndarray) -> np.ndarray:
        """One answer, or one a row. What was on a bound, or had not moved, stays exactly so."""
        plain = np.where(x == points * self.roots, points, x / self.roots)
        if self.rows.first_bound == self.rows.m:
            return plain
        own, scaled = self.rows.box, self.scaled.box
        plain = np.where(x == scaled.lower, own.lower, plain.clip(own.lower, own.upper))
        return np.where(x == scaled.upper, own.upper, plain)

    def restored(self, found: Projection) -> Projection:
        """The answer for the scaled rows, in the caller's variables."""
        rows = self.rows
        found = replace(found, bound_multipliers=found.bound_multipliers * self.roots)
        weights = rows.weights_of(found)
        pull, total = rows.combine(weights), weights.sum() or 1
        if found.x is None:
            return replace(found, violation=1 / total, stationarity=norm(pull) / total)
        x, used = self.unscaled(found.x, rows.point), weights > 0
        excess = rows.dot(x) - rows.sides
        return replace(
            found,
            x=x,
            violation=float(excess.max(initial=0)),
            stationarity=norm(self.weights * (x - rows.point) + pull),
            complementarity=float(abs(excess[used]) @ weights[used] / total),
        )


def _columns_divided(M: Any, roots: np.ndarray) -> Any:
    if sp.issparse(M):
        return sp.csr_array((M.data / roots[M.indices], M.indices, M.indptr), M.shape)
    return M / roots
