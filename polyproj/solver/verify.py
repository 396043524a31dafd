"""Check an answer against the caller's data. No status is given out before this."""

import numpy as np

from polyproj.solver.faces import Face
from polyproj.solver.lift import ROUNDING
from polyproj.solver.result import Projection, Status
from polyproj.solver.rows import Rows, norm

TOLERANCE = 1e-9
# A proof of emptiness is held to more, since nearly cancelling normals may meet far away.
CANCELLATION = 1e-12


def _spread(rows: Rows, face: Face) -> np.ndarray:
    """A weight for every row, with the two halves of an equality or of a bound netted."""
    return rows.join(*rows.split(face.spread(rows.m)))


def verified(rows: Rows, face: Face, last_point: Face, iterations: int, exact: bool) -> Projection:
    """The answer that a run's final face proves, or else its last point as `inaccurate`."""
    if face.shift is None and (empty := verified_empty(rows, face, iterations)):
        return empty
    answer = verified_point(
        rows, last_point, iterations, Status.INACCURATE, exact and face is last_point
    )
    if answer.status == Status.INACCURATE and answer.distance < ROUNDING * last_point.weights.sum():
        # A walk may near z = 0 without ever landing on it. Its weights then prove as much.
        return verified_empty(rows, last_point, iterations) or answer
    return answer


def verified_point(
    rows: Rows, face: Face, iterations: int, otherwise: Status, exact: bool = False
) -> Projection:
    """The face's point: `optimal` if it meets the optimality conditions, else `otherwise`."""
    assert face.shift is not None
    x, weights = rows.point + face.shift, _spread(rows, face)
    distance, total, used = norm(face.shift), weights.sum(), np.flatnonzero(weights)
    excess = rows.dot(x) - rows.sides
    violation = float(excess.max(initial=0))
    stationarity = norm(face.shift + rows.combine(weights))
    complementarity = float(abs(excess[used]) @ (weights[used] / total))
    allowed = TOLERANCE * max(norm(x), norm(rows.point))
    holds = (
        violation <= allowed
        and stationarity <= TOLERANCE * max(total, distance)
        and complementarity <= allowed
        # The duality gap. It exposes the false, far point that rounding can find in an empty set.
        and (exact or not total or complementarity <= 10 * allowed * (distance / total))
    )
    status = Status.OPTIMAL if holds and otherwise != Status.STOPPED else otherwise
    residuals = violation, stationarity, complementarity
    return _projection(rows, status, x, distance, iterations, weights, residuals)


def verified_empty(rows: Rows, face: Face, iterations: int) -> Projection | None:
    """The answer `empty`, if the face's weights add its rows up to 0 ≤ a negative number."""
    weights = _spread(rows, face)
    used = np.flatnonzero(weights)
    sides, normals = rows.sides[used], rows.normals(used)
    weights[used] = _without_noise(weights[used], normals)
    weights /= weights.sum() or 1
    shares = weights[used]
    margin, rest = -float(shares @ sides), shares @ normals
    if not (margin > 1e-15 * (shares @ abs(sides)) and norm(rest) <= CANCELLATION):
        return None
    residuals = margin, norm(rest), 0.0
    return _projection(rows, Status.EMPTY, None, np.inf, iterations, weights / margin, residuals)


def _without_noise(weights: np.ndarray, normals: np.ndarray) -> np.ndarray:
    """Zero the weights of rows until each variable cancels, and is not merely small.

    A true proof loses only rows that rounding put there. A false one unravels to nothing: in the
    chain x₁ ≥ 1, x₂ ≥ 10x₁, x₃ ≥ 10x₂, … the last weight is tiny, but nothing cancels its row.
    """
    weights, sizes = weights.copy(), abs(normals)
    while (left := abs(weights @ normals) > 0.1 * (weights @ sizes)).any():
        weights[(weights[:, None] * sizes[:, left]).argmax(axis=0)] = 0
    return weights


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
