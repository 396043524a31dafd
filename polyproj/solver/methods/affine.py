"""While an active set holds, x, the multipliers and the slacks are one affine map of the point.

So one product gives the answer, and one look at the least of the others is its check.
"""

from math import hypot

import numpy as np

from polyproj.solver.linalg.arrays import norm
from polyproj.solver.methods.quick import Guess, settle_coordinates
from polyproj.solver.model.dense_rows import DenseRows
from polyproj.solver.tolerances import (
    CLEAR_MARGIN,
    ERROR_BOUND,
    KKT_TOLERANCE,
    SMALL_ACCURACY,
    SMALL_VARIABLES,
)

SHORT = 64
"""Up to so many numbers, Python's own `min` is quicker than NumPy's."""


class FaceMap:
    def __init__(self, rows: DenseRows, guess: Guess):
        n, N, sides = rows.n, guess.normals, rows.h[guess.active]
        Q, R = np.linalg.qr(N.T)
        inverse = np.linalg.inv(R)
        along = sides.dot(inverse)
        # Each has a column for each coordinate of the point, and last its constant.
        to_x, to_weights = np.empty((n, n + 1)), np.empty((len(N), n + 1))
        to_x[:, :n], to_x[:, n] = np.eye(n) - Q.dot(Q.T), Q.dot(along)
        to_weights[:, :n], to_weights[:, n] = inverse.dot(Q.T), -inverse.dot(along)
        is_exact = np.ones(n, bool)
        is_exact[settle_coordinates(N, sides, to_x[:, n])] = False
        if is_exact.any():
            unmoved = ~N.any(axis=0)
            to_x[is_exact, :n], to_x[unmoved] = 0, np.eye(n, n + 1)[unmoved]
            to_x[np.ix_(~is_exact, np.flatnonzero(unmoved))] = 0
        inactive = rows.h < np.inf
        inactive[guess.active] = False
        if rows.opposite is not None:
            inactive[rows.opposite[guess.active]] = False
        to_slacks = -rows.G[inactive].dot(to_x)
        to_slacks[:, n] += rows.h[inactive]

        condition = max(norm(inverse.ravel()), 1)
        whole = np.concatenate([to_x, to_weights.sum(0)[None], to_weights / condition, to_slacks])
        self.matrix, self.constant = whole[:, :n].copy(), whole[:, n].copy()
        self.n, self.rounded = n, (~is_exact).nonzero()[0].tolist()
        # ‖point‖ is at most ‖x‖ + Σ multipliers, so twice that bounds the size in the error.
        error = 2 * ERROR_BOUND * condition
        self.margin = CLEAR_MARGIN * error
        self.least_coordinate = error / (SMALL_ACCURACY if n <= SMALL_VARIABLES else KKT_TOLERANCE)

    def projection(self, point: np.ndarray) -> np.ndarray | None:
        """None unless this active set is clearly the point's."""
        n, values = self.n, self.matrix.dot(point)
        values += self.constant
        if len(values) <= SHORT:
            numbers = values.tolist()
            least = min(numbers[n + 1 :], default=np.inf)
        else:
            numbers, least = values[: n + 1].tolist(), values[n + 1 :].min(initial=np.inf)
        size = hypot(*numbers[:n]) + numbers[n]
        if not least > self.margin * abs(size):
            return None
        floor = self.least_coordinate * size
        for j in self.rounded:
            if -floor < numbers[j] < floor:
                return None
        return values[:n].copy()
