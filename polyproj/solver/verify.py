"""Check an answer against the caller's data. No status is given out before this.

Each row and each coordinate is measured against its own terms, so that no unit hides another.
"""

from typing import Any, NamedTuple

import numpy as np
import scipy.sparse as sp

from polyproj.solver.faces import Face, Iterate
from polyproj.solver.lift import ROUNDING
from polyproj.solver.result import Projection, Status
from polyproj.solver.rows import Rows, norm

TOLERANCE = 1e-9
# A method's own answer is held to more, since the finish can still improve it.
UNFINISHED = 1e-12
# So is a proof of emptiness, since nearly cancelling normals may meet far away.
CANCELLATION = 1e-12
# A long chain unravels a link at a time. After looking at so many entries, the proof has failed.
UNRAVELLING = 10_000_000


def netted(rows: Rows, face: Face) -> np.ndarray:
    """A weight for every row, with the two halves of an equality or of a bound netted."""
    return rows.join(*rows.split(face.spread(rows.m)))


def verified(rows: Rows, final: Iterate, last_point: Face, iterations: int) -> Projection:
    """The answer that a run's final face proves, or else its last point as `inaccurate`."""
    face, exact = final.face, final.finish == "exact"
    if face.shift is None:
        empty = verified_empty(rows, face, iterations, exact)
        return empty or at_point(rows, last_point, iterations, Status.INACCURATE)
    x, weights = inside_bounds(rows, face), netted(rows, face)
    excess, pull = rows.values(x) - rows.sides, rows.combine(weights)
    residuals = violation, stationarity, complementarity = _residuals(face, weights, excess, pull)
    distance, total = norm(face.shift), weights.sum()
    allowed = TOLERANCE * max(norm(x), norm(rows.point))
    level = TOLERANCE if final.finish else UNFINISHED
    holds = (
        max(violation, complementarity) <= allowed
        and stationarity <= TOLERANCE * max(total, distance) + ROUNDING * norm(x)
        # The duality gap. It exposes the false, far point that rounding can find in an empty set.
        and (exact or not total or complementarity <= 10 * allowed * (distance / total))
        and not len(missed_rows(rows, x, np.where(weights > 0, abs(excess), excess), level))
        and not len(missed_columns(rows, x, weights, pull, level))
    )
    # A walk may near z = 0 without ever landing on it. Its weights then prove as much.
    near_zero = not holds and distance < ROUNDING * total
    if near_zero and (empty := verified_empty(rows, face, iterations)):
        return empty
    status = Status.OPTIMAL if holds else Status.INACCURATE
    return _projection(rows, status, x, distance, iterations, weights, residuals)


def at_point(rows: Rows, face: Face, iterations: int, status: Status) -> Projection:
    """The face's point with its residuals, under a status that is already decided."""
    x, weights = inside_bounds(rows, face), netted(rows, face)
    residuals = _residuals(face, weights, rows.dot(x) - rows.sides, rows.combine(weights))
    return _projection(rows, status, x, norm(x - rows.point), iterations, weights, residuals)


def inside_bounds(rows: Rows, face: Face) -> np.ndarray:
    """The face's point, moved into the bounds and exactly onto those that have weight."""
    assert face.shift is not None
    x = rows.point + face.shift if face.x is None else face.x
    if rows.first_bound == rows.m:
        return x
    held = rows.split(face.spread(rows.m))[2]
    lower, upper, _ = rows.box
    return np.where(held > 0, upper, np.where(held < 0, lower, x.clip(lower, upper)))


def holds_point(rows: Rows) -> bool:
    """Whether the point is in the set but for rounding, as an earlier projection is."""
    if rows.offsets.min(initial=0) < -2 * UNFINISHED * norm(rows.point):
        return False
    return not len(missed_rows(rows, rows.point, -rows.offsets, UNFINISHED))


def missed_rows(rows: Rows, x: np.ndarray, misses: np.ndarray, level: float) -> np.ndarray:
    """The rows that x misses by more than this share of their terms."""
    suspects = np.flatnonzero(misses > level * abs(rows.sides))
    if not len(suspects):
        return suspects
    return suspects[misses[suspects] > level * rows.row_terms(x, suspects)]


def missed_columns(
    rows: Rows, x: np.ndarray, weights: np.ndarray, pull: np.ndarray, level: float
) -> np.ndarray:
    """The coordinates in which x − point + pull is more than this share of its terms."""
    over = abs(x - rows.point + pull) - level * (abs(x) + abs(rows.point))
    if not len(suspects := np.flatnonzero(over > 0)):
        return suspects
    return suspects[over[suspects] > level * rows.column_terms(weights, suspects)]


def _residuals(
    face: Face, weights: np.ndarray, excess: np.ndarray, pull: np.ndarray
) -> tuple[float, float, float]:
    used = np.flatnonzero(weights)
    complementarity = float(abs(excess[used]) @ (weights[used] / weights.sum()))
    return float(excess.max(initial=0)), norm(face.shift + pull), complementarity


class Proof(NamedTuple):
    """Weights that add up to 1, under which the rows add up to nearly 0 ≤ −margin."""

    weights: np.ndarray
    margin: float
    share: float
    """The margin as a share of its terms."""
    rest: float
    """What is left in the worst coordinate, as a share of its terms."""
    length: float
    """The length of all that is left."""


def proof(rows: Rows, face: Face) -> Proof | None:
    """Zero the weights of rows until each variable cancels, and is not merely small.

    A true proof loses only rows that rounding put there. A false one unravels to nothing: in the
    chain x₁ ≥ 1, x₂ ≥ 10x₁, x₃ ≥ 10x₂, … the last weight is tiny, but nothing cancels its row.
    """
    weights = netted(rows, face)
    used = np.flatnonzero(weights)
    sides, normals, shares = rows.sides[used], rows.part(used), weights[used]
    if not (sides < 0).any():
        return None
    sizes = abs(normals)
    for _ in range(20 + UNRAVELLING // (sizes.size + rows.n)):
        if not (left := abs(shares @ normals) > 0.1 * (shares @ sizes)).any():
            break
        shares[_greatest(sizes[:, np.flatnonzero(left)] * shares[:, None])] = 0
    weights[used] = shares = shares / (shares.sum() or 1)
    if not (margin := -float(shares @ sides)) > 0:
        return None
    rest, terms = shares @ normals, shares @ sizes
    worst = (abs(rest) / np.where(terms, terms, 1)).max()
    return Proof(weights, margin, margin / (shares @ abs(sides)), worst, norm(rest))


def _greatest(terms: Any) -> np.ndarray:
    """The row of each column's greatest entry. SciPy's own `argmax` loops over the columns."""
    terms = sp.coo_array(terms)
    order = np.lexsort((-terms.data, terms.col))
    return terms.row[order[np.diff(terms.col[order], prepend=-1) > 0]]


def verified_empty(
    rows: Rows, face: Face, iterations: int, exact: bool = False
) -> Projection | None:
    """The answer `empty`, if the face's weights add its rows up to 0 ≤ a negative number."""
    found = proof(rows, face)
    if not (found and found.length <= CANCELLATION and found.rest <= TOLERANCE):
        return None
    # Rows that are the same but for their last digits cancel about as well on both sides.
    if not exact and found.share <= max(1e-13, 1000 * found.rest):
        return None
    weights, residuals = found.weights / found.margin, (found.margin, found.length, 0.0)
    return _projection(rows, Status.EMPTY, None, np.inf, iterations, weights, residuals)


def _projection(
    rows: Rows,
    status: Status,
    x: np.ndarray | None,
    distance: float,
    iterations: int,
    weights: np.ndarray,
    residuals: tuple[float, float, float],
) -> Projection:
    multipliers = rows.split(weights)
    active = tuple(np.flatnonzero(multipliers[0]).tolist())
    return Projection(status, x, distance, active, iterations, *multipliers, *residuals)
