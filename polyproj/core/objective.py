"""A strictly convex quadratic objective, as a function of the weighted distance from its centre."""

from dataclasses import dataclass, replace
from math import floor, log10, sqrt
from typing import Any

import numpy as np

SURE_DIGITS = 13
"""Of a sum's larger term. Those after them are rounding, which would print 0 as 4e-16."""


@dataclass(frozen=True, eq=False)
class Objective:
    """f(x) = at_point + scale·½(x − point)ᵀW(x − point). A negative scale is for a maximum."""

    point: np.ndarray
    weights: np.ndarray | None
    """W, or its diagonal if it has nothing else, or None if it is the identity."""
    scale: float = 1.0
    at_point: float = 0.0
    root: tuple[float, float] | None = None
    """(a, c), if what was written is a·√f + c, as a norm is."""

    def is_about(self, point: Any, weights: Any) -> bool:
        pairs: list[Any] = [(self.point, point), (self.weights, weights)]
        return all(own is given or np.array_equal(own, given) for own, given in pairs)

    def in_order(self, order: list[int]) -> "Objective":
        """With variable order[j] in place j."""
        W = self.weights
        if W is not None:
            W = W[np.ix_(*[order] * W.ndim)]
        return replace(self, point=self.point[order], weights=W)

    def value(self, distance: float) -> float:
        """That of the objective as it was written, at this weighted distance from the point."""
        f = self._quadratic(distance)
        return f if self.root is None else _sum(self.root[0] * sqrt(f), self.root[1])

    def factor(self, distance: float) -> float | None:
        """Its multipliers over those of the projection. None at the tip of a norm."""
        if self.root is None:
            return abs(self.scale)
        f = self._quadratic(distance)
        return abs(self.root[0]) * self.scale / (2 * sqrt(f)) if f else None

    def _quadratic(self, distance: float) -> float:
        return _sum(self.at_point, self.scale * distance * distance / 2)


def _sum(one: float, other: float) -> float:
    size = max(abs(one), abs(other))
    if not 0 < size < np.inf:
        return one + other
    return round(one + other, SURE_DIGITS - 1 - floor(log10(size))) + 0.0


def times(weights: np.ndarray | None, vectors: np.ndarray) -> np.ndarray:
    """W·v for a vector, or for each row. W is symmetric, or is given by its diagonal, or is I."""
    if weights is None:
        return vectors
    return vectors * weights if weights.ndim == 1 else vectors @ weights


def as_matrix(weights: np.ndarray) -> np.ndarray:
    return np.diag(weights) if weights.ndim == 1 else weights
