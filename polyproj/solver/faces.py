"""Faces: sets of rows taken as equalities, and the projection onto one by block operations."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from scipy.linalg.lapack import dpstrf

from polyproj.solver.factor import cholesky_solve
from polyproj.solver.rows import Rows, norm
from polyproj.solver.steps import Kind

# A Gram matrix squares the condition number, so block operations leave to the walk any normal
# that is this close to the span of the others.
LEAST_SINE = 1e-5


@dataclass(frozen=True)
class Face:
    """Some rows, with the weights of their unit normals: shift = x − point = −Σ weightⱼ·normalⱼ.

    Where the rows contradict each other there is no shift, and the weighted normals cancel.
    """

    rows: np.ndarray
    weights: np.ndarray
    shift: np.ndarray | None
    x: np.ndarray | None = None
    """Where it is known better than as point + shift, which a far point would round."""

    def spread(self, m: int) -> np.ndarray:
        """A weight for each of m rows. Those that stand in for zero become zero."""
        kept = self.weights > 1e-30 * self.weights.max(initial=0) * (self.x is None)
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
    """The kind and row of each step of the walk since the last iterate."""
    finish: Literal["", "polished", "exact"] = ""
    """What has been done to a method's final face."""


def retold(face: Face) -> tuple[tuple[Kind, int | None], ...]:
    """The steps that lead straight to a face which the walk did not reach by itself."""
    end = Kind.EMPTY if face.shift is None else Kind.OPTIMAL
    return (Kind.START, None), *((Kind.ENTER, row) for row in face.rows.tolist()), (end, None)


def contradiction(rows: Rows) -> Iterate:
    """The whole run, where a row reads 0 ≤ a negative number."""
    steps = (Kind.ENTER, int(rows.absurd[0])), (Kind.EMPTY, None)
    return Iterate(Face(rows.absurd[:1], np.ones(1), None), np.inf, True, steps, "exact")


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


def suitable(rows: Rows, face: Face) -> Face:
    """Shed rows until all weights are positive, so that the walk can start from the face."""
    while not (positive := face.weights > 0).all():
        rows.pulse()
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
