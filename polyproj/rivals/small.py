"""A sketch's system, on NumPy alone. Its walk and its answer are the exact ones."""

from collections.abc import Iterator

import numpy as np

from polyproj.core.exact import ExactSubcone, rationals
from polyproj.core.steps import Kind, shift_of
from polyproj.core.walk import walk
from polyproj.rivals.system import Factors, Iteration, System


class SmallSystem(System):
    def __init__(
        self,
        A: np.ndarray,
        b: np.ndarray,
        p: np.ndarray,
        cone: ExactSubcone,
        corners: np.ndarray,
        stretch: np.ndarray,
    ):
        """`cone` is the lift of the same rows. What it has worked out already is used again.

        `corners` are those of X, or some of its points if it has none. The methods work on
        `stretch` times x, in which the distance is the plain one.
        """
        found = _iterations(cone.under("paper"), rationals(p))
        self._iterations = [it._replace(x=None if it.x is None else it.x @ stretch) for it in found]
        A, p, corners = (
            np.linalg.solve(stretch, A.T).T,
            p @ stretch,
            corners.reshape(-1, len(p)) @ stretch,
        )
        lengths = np.linalg.norm(A, axis=1)
        lengths[lengths == 0] = 1
        super().__init__(A / lengths[:, None], b / lengths, p)
        if len(corners):  # The farthest makes the most of the way to be seen.
            self.inside = corners[np.linalg.norm(corners - p, axis=1).argmax()]
        self.answer = self._iterations[-1].x

    def walk(self) -> Iterator[Iteration]:
        return iter(self._iterations)

    def _factors(self, d: np.ndarray) -> Factors:
        # NumPy has no triangular solve, and a triangle of three rows is safe to invert.
        inverse = np.linalg.inv(np.linalg.cholesky(self._normal_matrix(d)))
        return Factors(lambda r: (inverse @ r) @ inverse, self._cholesky_work, self.n**2)


def _iterations(cone: ExactSubcone, point: np.ndarray) -> Iterator[Iteration]:
    trials = 0
    for move in walk(cone):
        if move.kind in (Kind.START, Kind.TRIAL):
            active, z = len(move.active), move.z
        if move.kind == Kind.TRIAL:
            trials += 1
        elif move.kind in (Kind.ENTER, Kind.OPTIMAL, Kind.EMPTY):
            x = None if (shift := shift_of(z)) is None else (point + shift).astype(float)
            yield Iteration(trials, active, x)
            trials = 0
