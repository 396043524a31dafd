"""The dual problem: choose weights u that minimise ½‖Σ uᵢ·normalᵢ‖² + Σ uᵢ·offsetᵢ."""

from typing import NamedTuple

import numpy as np

from polyproj.solver.model.faces import Face, Iterate
from polyproj.solver.model.rows import Rows

# An offset is cut to this many units. Such a row is still out of reach, and sums stay finite.
OUT_OF_REACH = 1e15


class Estimate(NamedTuple):
    """Weights for all rows, with shift = −Σ uᵢ·normalᵢ and the excess of each row there."""

    weights: np.ndarray
    shift: np.ndarray
    excess: np.ndarray


class Dual:
    """Lengths are in `unit`s. An equality is its first half, with a weight of either sign."""

    def __init__(self, rows: Rows):
        self.rows, self.unit = rows, -rows.offsets.min()
        numbers = np.arange(rows.m)
        opposite = rows.opposite[numbers]
        self.offsets = rows.offsets.clip(max=OUT_OF_REACH * self.unit) / self.unit
        self.offsets[opposite < numbers] = OUT_OF_REACH
        self.floor = np.where(opposite > numbers, -np.inf, 0)
        """The least weight that each row may have."""

    def estimate(self, face: Face) -> Estimate:
        assert face.shift is not None
        weights = face.spread(self.rows.m) / self.unit
        free = np.flatnonzero(self.floor)
        weights[free] -= weights[self.rows.opposite[free]]
        weights[self.rows.opposite[free]] = 0
        values = self.rows.values(face.shift) / self.unit
        return Estimate(weights, face.shift / self.unit, values - self.offsets)

    def error(self, estimate: Estimate) -> float:
        """How far a plain gradient step would move the weights, as a share of their length."""
        weights, _, excess = estimate
        step = np.maximum(excess, self.floor - weights)
        return float(np.sqrt(step @ step / max(weights @ weights, 1)))

    def iterate(self, estimate: Estimate) -> Iterate:
        """The projection onto the half-space that is the weighted sum of the rows.

        That half-space holds the polyhedron, so this is a point of the cone, like the walk's own.
        """
        weights, shift, excess = estimate
        used = np.flatnonzero(weights)
        scale = max(0, -weights @ self.offsets) / (float(shift @ shift) or np.inf)
        worst = ((excess + self.offsets) * scale - self.offsets).max(initial=0)
        scale = np.float64(scale * self.unit)
        face = Face(used, scale * weights[used], scale * shift).turned(self.rows)
        return Iterate(face, float(worst * self.unit))
