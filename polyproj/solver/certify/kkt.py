"""The KKT test of an answer, in its three forms: for one point, for many, and for a hull.

Each row and each coordinate is measured against its own terms, so that no unit hides another.
"""

from typing import NamedTuple

import numpy as np

from polyproj.solver.linalg.arrays import norm
from polyproj.solver.model import inputs
from polyproj.solver.model.metric import Full
from polyproj.solver.model.result import Projection
from polyproj.solver.model.rows import Rows
from polyproj.solver.tolerances import (
    DUALITY_GAP,
    FLOOR_OF_DATA,
    FLOOR_OF_X,
    KKT_TOLERANCE,
    ROUNDING,
    STRICT_KKT_TOLERANCE,
)


class Residuals(NamedTuple):
    """As `Projection` describes them."""

    violation: float
    stationarity: float
    complementarity: float


class Candidate:
    """A point with a multiplier for each unit row, and what they leave of the KKT conditions."""

    def __init__(self, rows: Rows, x: np.ndarray, shift: np.ndarray, weights: np.ndarray):
        self.rows, self.x, self.weights, self.distance = rows, x, weights, norm(shift)
        self.excess, self.pull = rows.values(x) - rows.sides, rows.combine(weights)
        used = np.flatnonzero(weights)
        self.residuals = Residuals(
            float(self.excess.max(initial=0)),
            norm(shift + self.pull),
            float(abs(self.excess[used]) @ (weights[used] / weights.sum())),
        )

    def satisfies_kkt(self, tolerance: float, is_exact: bool) -> bool:
        rows, x, weights, distance = self.rows, self.x, self.weights, self.distance
        violation, stationarity, complementarity = self.residuals
        size, total = max(norm(x), norm(rows.point)), weights.sum()
        misses = np.where(weights > 0, abs(self.excess), self.excess)
        is_met = max(violation, complementarity) <= KKT_TOLERANCE * size
        is_stationary = stationarity <= KKT_TOLERANCE * max(total, distance) + ROUNDING * norm(x)
        if not (is_met and is_stationary):
            return False
        if is_exact:  # Fractions have proved the rest.
            return True
        return bool(
            # The duality gap exposes the false, far point that rounding can find in an empty set.
            (not total or complementarity <= DUALITY_GAP * size * (distance / total))
            and not len(missed_rows(rows, x, misses, tolerance))
            and not len(missed_columns(rows, x, weights, self.pull, tolerance))
        )


def meets_kkt(rows: Rows, found: Projection, tolerance: float) -> bool:
    """Whether an answer that was found in other variables holds in each of these, and each row."""
    assert found.x is not None
    x, weights = found.x, rows.weights_of(found)
    excess = rows.dot(x) - rows.sides
    if len(missed_rows(rows, x, np.where(weights > 0, abs(excess), excess), tolerance)):
        return False
    return not len(missed_columns(rows, x, weights, rows.combine(weights), tolerance))


def holds_point(rows: Rows) -> bool:
    """Whether the point is in the set but for rounding, as an earlier projection is."""
    if rows.offsets.min(initial=0) < -2 * STRICT_KKT_TOLERANCE * norm(rows.point):
        return False
    return not len(missed_rows(rows, rows.point, -rows.offsets, STRICT_KKT_TOLERANCE))


def _floor(rows: Rows, x: np.ndarray) -> float:
    return min(FLOOR_OF_DATA * rows.finest, FLOOR_OF_X * norm(x))


def missed_rows(rows: Rows, x: np.ndarray, misses: np.ndarray, tolerance: float) -> np.ndarray:
    """The rows that x misses by more than this share of their terms."""
    misses = misses - _floor(rows, x)
    suspects = np.flatnonzero(misses > tolerance * abs(rows.sides))
    if not len(suspects):
        return suspects
    return suspects[misses[suspects] > tolerance * rows.row_terms(x, suspects)]


def missed_columns(
    rows: Rows, x: np.ndarray, weights: np.ndarray, pull: np.ndarray, tolerance: float
) -> np.ndarray:
    """The coordinates in which the gradient plus the pull is more than this share of its terms."""
    allowed = tolerance * (abs(x) + abs(rows.point)) + _floor(rows, x)
    rest = abs(rows.gradient(x) + pull)
    over = rest - (allowed * rows.metric.diagonal if rows.metric else allowed)
    if not len(suspects := np.flatnonzero(over > 0)):
        return suspects
    if isinstance(rows.metric, Full):  # The other variables have terms in these coordinates too.
        over[suspects] = rest[suspects] - abs(rows.metric.weights[suspects]) @ allowed
    return suspects[over[suspects] > tolerance * rows.column_terms(weights, suspects)]


class Batch(NamedTuple):
    """Many answers on dense rows. Every array has the points along its last axis."""

    points: np.ndarray
    x: np.ndarray
    normals: np.ndarray
    """Each point's active normals, and zeros to fill up."""
    sides: np.ndarray
    weights: np.ndarray


def which_satisfy_kkt(G: np.ndarray, h: np.ndarray, batch: Batch) -> np.ndarray:
    """The same test for each answer of a batch, on the unit rows G x ≤ h."""
    (points, x, normals, sides, weights), tolerance = batch, STRICT_KKT_TOLERANCE
    sizes = abs(normals)
    rest = x - points + np.einsum("knp,kp->np", normals, weights)
    column_terms = abs(x) + abs(points) + np.einsum("knp,kp->np", sizes, weights)
    stationary = abs(rest) <= tolerance * column_terms
    slack = abs(np.einsum("knp,np->kp", normals, x) - sides)
    tight = slack <= tolerance * (np.einsum("knp,np->kp", sizes, abs(x)) + abs(sides))
    reach = np.c_[G, -tolerance * abs(G)] @ np.vstack([x, abs(x)])
    feasible = reach <= (h + tolerance * abs(h))[:, None]
    return stationary.all(axis=0) & tight.all(axis=0) & feasible.all(axis=0)


def hull_kkt(
    points: np.ndarray, rays: np.ndarray, weights: np.ndarray, point: np.ndarray, x: np.ndarray
) -> tuple[bool, Residuals]:
    """x is optimal when moving it towards a point, or along a ray, brings it no nearer."""
    used = np.flatnonzero(weights)
    vectors = np.vstack([points, rays])[used]
    rest, terms = x - weights[used] @ vectors, weights[used] @ abs(vectors)
    point_lengths, ray_lengths = (inputs.row_lengths("", M) for M in (points, rays))
    size = max(norm(point), point_lengths.max(initial=0)) or 1.0
    moves = np.vstack([(points - x) / size, rays / np.where(ray_lengths, ray_lengths, 1)[:, None]])
    gains = moves @ (point - x)
    violation, slack = float(gains.max(initial=0)), float(abs(gains[used]).max(initial=0))
    # Both x and the weighted sum may be off by the tolerance.
    is_in_hull = (abs(rest) <= 2 * KKT_TOLERANCE * (terms + abs(point))).all()
    holds = bool(is_in_hull and max(violation, slack) <= KKT_TOLERANCE * size)
    return holds, Residuals(violation, norm(rest), slack)
