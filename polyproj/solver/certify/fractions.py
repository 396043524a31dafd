"""Finish a small problem in fractions, unless floats have plainly got every coordinate right."""

from dataclasses import replace
from fractions import Fraction

import numpy as np

from polyproj.core.exact import ExactSubcone, as_fractions, integers
from polyproj.core.walk import walk
from polyproj.solver.certify.farkas import certificate
from polyproj.solver.certify.verify import net_multipliers
from polyproj.solver.linalg.arrays import norm
from polyproj.solver.model.faces import CheckLimits, Face, Iterate, synthetic_steps
from polyproj.solver.model.rows import Rows
from polyproj.solver.tolerances import (
    CLEAR_MARGIN,
    ERROR_BOUND,
    KKT_TOLERANCE,
    ROUNDING,
    SMALL_ACCURACY,
    SMALL_ENTRIES,
    SMALL_VARIABLES,
)


def is_small(rows: Rows) -> bool:
    return rows.n <= SMALL_VARIABLES and rows.n * rows.m <= SMALL_ENTRIES


def is_evident(rows: Rows, face: Face) -> bool:
    """Whether rounding is far too small to have chosen the face or to show in a coordinate."""
    if face.shift is None:
        return _proves_empty(rows, face)
    x, sine = rows.point + face.shift, 1.0
    if len(face.rows):
        sine = np.linalg.svd(rows.normals(face.rows), compute_uv=False)[-1]
    noise = ERROR_BOUND * (norm(x) + norm(rows.point) + face.weights.sum())
    slack, sizes = rows.sides - rows.dot(x), abs(x)
    slack[face.rows] = slack[rows.opposite[face.rows]] = np.inf
    sizes[rows.bounded[face.rows[face.rows >= rows.first_bound] - rows.first_bound]] = np.inf
    margin = min(slack.min(initial=np.inf), sine * face.weights.min(initial=np.inf))
    return bool(noise < sine * min(SMALL_ACCURACY * sizes.min(), margin / CLEAR_MARGIN))


def finish_in_fractions(rows: Rows, last: Iterate, check_limits: CheckLimits) -> Iterate:
    """The true answer for the caller's own numbers, rounded. It starts from the last face."""
    try:
        cone = _Subcone(rows, last.face.rows)
        for move in walk(cone):
            check_limits()
            end = move
        face = cone.face(end.weights, end.z)
    except OverflowError:  # The answer is too large for a float.
        return last
    if earlier := next((each for each in cone.nearly if _is_meant(rows, each, face)), None):
        face = earlier
    elif face.shift is not None and _proves_empty(rows, face):
        # Rows that are opposite but for rounding meet, but only absurdly far away.
        face = Face(face.rows, face.weights, None)
    same = {*face.rows} == {*last.face.rows} and (face.shift is None) == (last.face.shift is None)
    told = last.steps if same else synthetic_steps(face)
    violation = np.inf if face.shift is None else 0.0
    return replace(last, face=face, violation=violation, steps=told, finish="exact")


def _proves_empty(rows: Rows, face: Face) -> bool:
    found = certificate(rows, net_multipliers(rows, face))
    return found is not None and found.rest <= ROUNDING and found.share > KKT_TOLERANCE


def _is_meant(rows: Rows, earlier: Face, final: Face) -> bool:
    """Whether only the rounding of the data leads from one face to a far one, or to none.

    So it is with a sum of equalities that is given beside them.
    """
    assert earlier.x is not None
    terms = rows.row_terms(earlier.x, final.rows)
    excess = (rows.dot(earlier.x) - rows.sides)[final.rows]
    if final.weights @ excess > ROUNDING * (final.weights @ terms):
        return False
    entered = terms[~np.isin(final.rows, earlier.rows)].max(initial=0)
    near = max(KKT_TOLERANCE * entered, ROUNDING * norm(earlier.x))
    move = None if final.x is None else norm(final.x - earlier.x)
    return move is None or near < move <= ROUNDING * final.weights.sum()


class _Subcone(ExactSubcone):
    """The row that enters is the one that is most violated in its own scale."""

    def __init__(self, rows: Rows, guess: np.ndarray):
        self.rows, self.point = rows, as_fractions(rows.point)
        self.nearly: list[Face] = []
        """The faces on the way whose points all but satisfy the rows."""
        limited = rows.given_sides < np.inf
        normals = np.where(limited[:, None], rows.fractions(), as_fractions(0.0))
        sides = as_fractions(np.where(limited, rows.given_sides, 0))
        # In whole numbers, the offsets are many times quicker to find.
        numerators, denominator = integers(self.point)
        tops, bottoms = zip(*map(integers, np.c_[normals, sides]), strict=True)
        whole = np.array(tops, object)
        offsets = denominator * whole[:, -1] - whole[:, :-1] @ np.array(numerators, object)
        super().__init__(np.c_[denominator * whole[:, :-1], offsets], "farthest", rounded=False)
        self.scales = denominator * np.array(bottoms, object)
        self.active = guess.tolist()
        try:
            while self.active and not (positive := self.trial()[0] > 0).all():
                self.active = np.array(self.active)[positive].tolist()
        except ZeroDivisionError:  # The guess has dependent rows.
            self.active = []

    def start(self) -> tuple[np.ndarray, np.ndarray]:
        return self.trial() if self.active else super().start()

    def entering(self, z: np.ndarray) -> int | None:
        if not z[-1]:
            return None
        rows, face = self.rows, self.face(*self.start())
        assert face.x is not None
        excess = rows.dot(face.x) - rows.sides
        violated = np.flatnonzero(excess > 0)
        shares = excess[violated] / rows.row_terms(face.x, violated)
        worst = shares.max(initial=0)
        row = int(violated[shares.argmax()]) if worst > ROUNDING else super().entering(z)
        if row is not None and worst <= KKT_TOLERANCE:
            self.nearly.append(face)
        return row

    def face(self, weights: np.ndarray, z: np.ndarray) -> Face:
        active = np.array(self.active, int)
        weights = weights * self.scales[active] * as_fractions(self.rows.lengths[active])
        if not z[-1]:
            return Face(active, (weights / weights.sum()).astype(float), None)
        shift = -z[:-1] / Fraction(z[-1])
        parts = weights / z[-1], shift, self.point + shift
        return Face(active, *(part.astype(float) for part in parts))
