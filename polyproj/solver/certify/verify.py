"""Give an answer its status, by a test against the caller's data. No status is given before it.

Each answer leaves here in the caller's variables.
"""

import numpy as np

from polyproj.solver.certify.cancelling import only_cancelling
from polyproj.solver.certify.chains import forced_move, is_graded, tight_rows
from polyproj.solver.certify.farkas import Certificate, certificate
from polyproj.solver.certify.fractions import has_fractions_in_reserve
from polyproj.solver.certify.kkt import Candidate, Residuals
from polyproj.solver.linalg.arrays import norm
from polyproj.solver.model.faces import Face, Iterate
from polyproj.solver.model.result import Projection, Status
from polyproj.solver.model.rows import Rows
from polyproj.solver.tolerances import KKT_TOLERANCE, ROUNDING, STRICT_KKT_TOLERANCE


def verified(rows: Rows, final: Iterate, last_point: Face, iterations: int) -> Projection:
    """The answer that a run's final face proves, or else its last point as `inaccurate`."""
    face, is_exact = final.face, final.finish == "exact"
    if face.shift is None:
        empty = verified_empty(rows, face, iterations, is_exact)
        return empty or at_point(rows, last_point, iterations, Status.INACCURATE)
    found = _candidate(rows, face)
    tolerance = KKT_TOLERANCE if final.finish else STRICT_KKT_TOLERANCE
    holds = found.satisfies_kkt(tolerance, is_exact)
    if holds and not is_exact:
        if (lean := _without_cancelling(found, face.shift)) is not found:
            holds = lean.satisfies_kkt(tolerance, is_exact)
        found = lean if holds else found
        holds = holds and not _may_hide_a_chain(found)
    # A walk may near z = 0 without ever landing on it. Its weights then prove as much.
    near_zero = not holds and found.distance < ROUNDING * found.weights.sum()
    if near_zero and (empty := verified_empty(rows, face, iterations)):
        return empty
    status = Status.OPTIMAL if holds else Status.INACCURATE
    answer = _projection(
        rows, status, found.x, found.distance, iterations, found.weights, found.residuals
    )
    return rows.restored(answer, face.own_x)


def verified_empty(
    rows: Rows, face: Face, iterations: int, is_exact: bool = False
) -> Projection | None:
    """The answer `empty`, if the face's weights are a Farkas certificate."""
    shares = net_multipliers(rows, face)
    found = certificate(rows, shares)
    if not (found and found.holds(is_exact)):
        if not face.margin:
            return None
        found = Certificate(shares, face.margin, 0.0, 0.0, norm(rows.combine(shares)))
    weights, residuals = found.weights / found.margin, Residuals(found.margin, found.length, 0.0)
    answer = _projection(rows, Status.EMPTY, None, np.inf, iterations, weights, residuals)
    return rows.restored(answer)


def at_point(rows: Rows, face: Face, iterations: int, status: Status) -> Projection:
    """The face's point with its residuals, under a status that is already decided."""
    found = _candidate(rows, face)
    distance = norm(found.x - rows.point)
    answer = _projection(
        rows, status, found.x, distance, iterations, found.weights, found.residuals
    )
    return rows.restored(answer)


def net_multipliers(rows: Rows, face: Face) -> np.ndarray:
    """A weight for every row. Of the two halves of an equality or a bound, only one keeps any."""
    return rows.join(*rows.split(face.spread(rows.m)))


def _candidate(rows: Rows, face: Face) -> Candidate:
    """The face's point, moved into the bounds and exactly onto those that have weight."""
    assert face.shift is not None
    x = rows.point + face.shift if face.x is None else face.x
    multipliers = rows.split(face.spread(rows.m))
    if rows.first_bound < rows.m:
        x = rows.box.holding(x, multipliers[2])
    return Candidate(rows, x, face.shift, rows.join(*multipliers))


def _may_hide_a_chain(found: Candidate) -> bool:
    """Where fractions can soon settle it, a suspicion is enough. Elsewhere it takes a proof.

    On rows that have been rounded they are slow, and only as right as the rows' last digits.
    """
    rows, x, excess = found.rows, found.x, found.excess
    if has_fractions_in_reserve(rows):
        if not is_graded(rows.normals(tight_rows(rows, x, excess))):
            return False
        if not rows.own.are_rounded():
            return True
    return forced_move(rows, x, excess) is not None


def _without_cancelling(found: Candidate, shift: np.ndarray) -> Candidate:
    if not len(cancelling := only_cancelling(found.rows, found.x, found.weights, found.pull)):
        return found
    weights = found.weights.copy()
    weights[cancelling] = 0
    return Candidate(found.rows, found.x, shift, weights)


def _projection(
    rows: Rows,
    status: Status,
    x: np.ndarray | None,
    distance: float,
    iterations: int,
    weights: np.ndarray,
    residuals: Residuals,
) -> Projection:
    multipliers = rows.split(weights)
    active = tuple(np.flatnonzero(multipliers[0]).tolist())
    return Projection(status, x, distance, active, iterations, *multipliers, *residuals)
