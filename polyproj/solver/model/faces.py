"""Faces, which are active sets with their multipliers, and the projection onto one."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

import numpy as np
from scipy.linalg.lapack import dpstrf

from polyproj.core.steps import Kind
from polyproj.solver.linalg.arrays import norm
from polyproj.solver.linalg.factor import cholesky_solve
from polyproj.solver.model.rows import Rows

# A Gram matrix squares the condition number, so block operations leave to the walk any normal
# that is this close to the span of the others.
LEAST_SINE = 1e-5
STAND_IN = 1e-30
"""The walk keeps a weight that should be 0 at about EPSILON², which is below this share."""

CheckLimits = Callable[[], None]
"""Called inside long iterations. It raises to end the run."""


def no_limits() -> None:
    """The check of a run that nobody can stop."""


@dataclass(frozen=True)
class Face:
    """An active set, with the multipliers of its unit normals: x − point = −Σ weightⱼ·normalⱼ.

    That is the shift. Where the rows contradict each other there is none, and the weights are a
    Farkas certificate: the weighted normals cancel.
    """

    rows: np.ndarray
    weights: np.ndarray
    shift: np.ndarray | None
    x: np.ndarray | None = None
    """Where it is known better than as point + shift, which a far point would round."""
    margin: float | None = None
    """That of a certificate which fractions have proved. In floats it may cancel away."""
    own_x: np.ndarray | None = None
    """x in the caller's variables, where fractions have found it there."""

    def spread(self, m: int) -> np.ndarray:
        """A weight for each of m rows. Those that stand in for zero become zero."""
        is_finished = (
            self.x is not None or self.margin is not None
        )  # Then even the least weight is meant.
        kept = self.weights > (0 if is_finished else STAND_IN * self.weights.max(initial=0))
        return np.bincount(self.rows[kept], self.weights[kept], m).astype(float)

    def turned(self, rows: Rows) -> "Face":
        """An equality pulls either way: give a negative weight to its other half."""
        halves = np.where(self.weights < 0, rows.opposite[self.rows], self.rows)
        weights = np.where(halves == self.rows, self.weights, -self.weights)
        return Face(halves, weights, self.shift, self.x)

    @staticmethod
    def whole_space(n: int) -> "Face":
        return Face(np.empty(0, int), np.empty(0), np.zeros(n))


@dataclass(frozen=True)
class Iterate:
    """What every method yields at its start and after each iteration."""

    face: Face
    violation: float
    final: bool = False
    steps: tuple[tuple[Kind, int | None], ...] = ()
    """The kind and row of each step of the walk since the last iterate. Other stages have none."""
    finish: Literal["", "polished", "exact"] = ""
    """What has been done to a method's final face."""
    drops: tuple[np.ndarray | None, ...] = ()
    """The shift at each drop among the steps."""


def zero_row_certificate(rows: Rows) -> Iterate:
    """The whole run, where a row reads 0 ≤ a negative number."""
    first = rows.infeasible_zero_rows[:1]
    steps = (Kind.ENTER, int(first[0])), (Kind.EMPTY, None)
    return Iterate(Face(first, np.ones(1), None), np.inf, True, steps, "exact")


def nearest_on(rows: Rows, chosen: np.ndarray) -> Face:
    """Project onto the hyperplanes of the chosen rows, leaving out those that are dependent."""
    normals = rows.normals(chosen)
    kept, R = _cholesky(normals @ normals.T)
    if kept is not None:
        chosen, normals = chosen[kept], normals[kept]
    weights, shift = np.zeros(len(chosen)), np.zeros(rows.n)
    excess = -rows.offsets[chosen]
    for _ in range(4):  # Each repetition wins back digits that the Gram matrix lost.
        change = cholesky_solve(R, excess)
        weights, move = weights + change, change @ normals
        shift = shift - move
        if norm(move) <= 1e-11 * norm(shift):
            break
        excess = normals @ shift - rows.offsets[chosen]
    return Face(chosen, weights, shift).turned(rows)


def dual_feasible(rows: Rows, chosen: np.ndarray, check_limits: CheckLimits) -> Face:
    """Shed rows until all weights are positive. The walk can start from such a suitable face."""
    face = nearest_on(rows, chosen)
    while not (positive := face.weights > 0).all():
        check_limits()
        face = nearest_on(rows, face.rows[positive])
    return face


def _cholesky(gram: np.ndarray) -> tuple[np.ndarray | None, np.ndarray]:
    """The independent rows, or None if all are, and the upper factor of their Gram matrix."""
    try:
        R = np.linalg.cholesky(gram.T).T
        if (R.diagonal() > LEAST_SINE).all():
            return None, R
    except np.linalg.LinAlgError:
        pass
    R, order, rank, _ = dpstrf(gram.T, tol=LEAST_SINE**2, overwrite_a=True)
    return order[:rank] - 1, R
