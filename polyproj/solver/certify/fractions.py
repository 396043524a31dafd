"""Finish a small problem in fractions, unless floats have plainly got every coordinate right."""

import numpy as np

from polyproj.core.exact import as_fractions, inverted, rationals
from polyproj.core.meant import MeantSubcone, any_rounded
from polyproj.core.steps import shift_of
from polyproj.core.walk import walk
from polyproj.solver.linalg.arrays import least_singular_value, norm
from polyproj.solver.model.faces import LEAST_SINE, CheckLimits, Face
from polyproj.solver.model.metric import Full
from polyproj.solver.model.rows import Rows
from polyproj.solver.tolerances import (
    CLEAR_MARGIN,
    ERROR_BOUND,
    MOST_IN_FRACTIONS,
    ROUNDING,
    SMALL_ACCURACY,
    SMALL_ENTRIES,
    SMALL_VARIABLES,
)


def is_small(rows: Rows) -> bool:
    return rows.n <= SMALL_VARIABLES and rows.n * rows.m <= SMALL_ENTRIES


def has_fractions_in_reserve(rows: Rows) -> bool:
    """Whether a larger problem can still be solved in them, where floats fail."""
    if isinstance(rows.own.metric, Full):  # Its inverse makes each number n times as long.
        return False
    return not is_small(rows) and rows.n <= MOST_IN_FRACTIONS and rows.n * rows.m <= SMALL_ENTRIES


def is_evident(rows: Rows, face: Face) -> bool:
    """Whether rounding is far too small to have chosen the face or to show in a coordinate."""
    if face.shift is None:
        return _is_evidently_empty(rows, face)
    x, sine = rows.point + face.shift, _least_sine(rows, face.rows)
    noise = ERROR_BOUND * rows.condition * (norm(x) + norm(rows.point) + face.weights.sum())
    slack, sizes, own = rows.sides - rows.dot(x), rows.coordinate_sizes(x), rows.own
    slack[face.rows] = slack[rows.opposite[face.rows]] = np.inf
    sizes[own.bounded[face.rows[face.rows >= own.first_bound] - own.first_bound]] = np.inf
    margin = min(slack.min(initial=np.inf), sine * face.weights.min(initial=np.inf))
    return bool(noise < sine * min(SMALL_ACCURACY * sizes.min(), margin / CLEAR_MARGIN))


def _is_evidently_empty(rows: Rows, face: Face) -> bool:
    """With one row more than variables, exact weights that cancel the normals lie near these."""
    normals, sides = rows.normals(face.rows), rows.sides[face.rows]
    normals = normals[:, normals.any(axis=0)]
    if not 1 < len(normals) == normals.shape[1] + 1:
        return False
    sine = least_singular_value(normals)
    noise = norm(face.weights @ normals) + ERROR_BOUND * rows.condition * face.weights.sum()
    margin = -face.weights @ sides / (abs(sides).sum() or 1)
    return bool(CLEAR_MARGIN * noise < sine * min(margin, face.weights.min()))


def _least_sine(rows: Rows, chosen: np.ndarray) -> float:
    """How far these normals are from being dependent."""
    if not 0 < len(chosen) <= rows.n:
        return float(not len(chosen))
    return least_singular_value(rows.normals(chosen))


def exact_face(rows: Rows, guess: np.ndarray, check_limits: CheckLimits) -> Face:
    """The answer for the caller's own rows and weights, by the stage's walk from a guessed face.

    Reading a row in fractions is slow. So the walk is on a few, and the others join them only if
    floats cannot show that they are met.
    """
    own = rows.own
    point, is_rounded, inverse = as_fractions(own.point), own.are_rounded(), _inverse_weights(own)
    # Rows that are dependent but for rounding must not start out as active together.
    chosen, is_independent = guess, _least_sine(rows, guess) > LEAST_SINE
    start = tuple(range(len(guess))) if is_independent else ()
    while True:
        cone = _FromGuess(own.fractions(chosen), point, is_rounded, "farthest", inverse=inverse)
        cone.active = list(start)
        for move in walk(cone):
            check_limits()
            end = move
        if (shift := shift_of(end.z)) is None:
            break
        x = (point + shift).astype(float)
        if not len(joining := _least_clear(own, x, chosen)):
            break
        chosen, start = np.concatenate([chosen, joining]), end.active
    if end.active and end.z[-1] and _holds_as_written(own, chosen, x):
        return Face.whole_space(rows.n)
    return _as_face(rows, chosen[list(end.active)], end.weights, end.z)


def _inverse_weights(rows: Rows) -> np.ndarray | None:
    """The walk puts W⁻¹ over one denominator, which for a diagonal is short if it is in floats."""
    if rows.metric is None:
        return None
    weights = rows.metric.weights
    if weights.ndim == 2 or (is_small(rows) and not any_rounded(weights)):
        return inverted(rationals(weights))
    return as_fractions(1 / weights)


class _FromGuess(MeantSubcone):
    def start(self) -> tuple[np.ndarray, np.ndarray]:
        """Shed active rows until the rest are suitable."""
        while not (positive := self.trial()[0] > 0).all():
            self.active = np.array(self.active)[positive].tolist()
        return self.trial()


def _least_clear(rows: Rows, x: np.ndarray, chosen: np.ndarray) -> np.ndarray:
    """Other rows that x may violate, the worst first, and a few times as many as are chosen."""
    others = np.setdiff1d(np.flatnonzero(rows.sides < np.inf), chosen)
    excess = (rows.dot(x) - rows.sides)[others]
    unclear = excess >= -ROUNDING * rows.row_terms(x, others)
    return others[unclear][np.argsort(-excess[unclear])[: rows.n + 4 * len(chosen)]]


def _holds_as_written(rows: Rows, chosen: np.ndarray, x: np.ndarray) -> bool:
    """Whether only its floats put the point outside, as they put (0.1, 0.2) off x + y ≤ 0.3."""
    is_near = norm(x - rows.point) <= ROUNDING * norm(x)
    return is_near and (rows.fractions(chosen) @ np.r_[rationals(rows.point), -1] <= 0).all()


def _as_face(rows: Rows, active: np.ndarray, weights: np.ndarray, z: np.ndarray) -> Face:
    """A move of the exact walk, rounded, and for the unit rows in the solver's variables."""
    own, weights = rows.own, weights * as_fractions(rows.own_lengths()[active])
    if (shift := shift_of(z)) is None:
        total = weights.sum()  # Under these weights, rows that are exact add up to 0 ≤ −1.
        margin = None if own.are_rounded() else float(1 / total)
        return Face(active, (weights / total).astype(float), None, margin=margin)
    x = (as_fractions(own.point) + shift).astype(float)
    multipliers, move = (weights / z[-1]).astype(float), rows.from_own(shift.astype(float))
    return Face(active, multipliers, move, rows.from_own(x), own_x=x)
