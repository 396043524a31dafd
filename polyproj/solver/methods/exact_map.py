"""The affine map of a face in whole numbers, for the caller's rows and weights as they were typed.

`FaceMap` bounds its error by ‖x‖ and the face's condition, in variables scaled by the weights. That
is too coarse for a coordinate near 0, and for weights far apart, which make a row nearly parallel
to the bound of its lightest variable. Here each coefficient is exact until it is rounded once, so
the error of a value is a share of that value's own terms, whatever the condition.
"""

from math import hypot

import numpy as np

from polyproj.core.exact import (
    as_fractions,
    integers,
    inverted,
    rational,
    rationals,
    solve_whole,
    whole_array,
)
from polyproj.core.objective import times
from polyproj.solver.certify.fractions import is_small
from polyproj.solver.linalg.arrays import least_singular_value
from polyproj.solver.methods.quick import SAFE_RANGE
from polyproj.solver.model.metric import Full
from polyproj.solver.model.rows import Rows
from polyproj.solver.tolerances import CLEAR_MARGIN, EPSILON, SMALL_ACCURACY

CLEAR_SINE = 1e-3
"""Dependent rows that were rounded to five digits cross at less, and a plan must warn of them."""
READ_AHEAD = 1000
"""So many numbers are read in some milliseconds, which are better spent before the loop."""
MOST_WITH_A_MATRIX = 8
"""Variables. A matrix's inverse has long numbers, and with more a map costs dozens of solves."""


def suits_exact_maps(rows: Rows) -> bool:
    return is_small(rows) and (rows.n <= MOST_WITH_A_MATRIX or not isinstance(rows.metric, Full))


class TypedRows:
    """A small problem's rows in whole numbers. Threads that read a row twice store the same."""

    def __init__(self, rows: Rows):
        self.rows, self.normals = rows, rows.normals(range(rows.m))
        self.has_limit = (rows.sides < np.inf) & self.normals.any(axis=1)
        weights = rows.metric.weights if rows.metric else np.ones(rows.n)
        self.inverse = whole_array(inverted(rationals(weights)))[0]
        """A positive multiple of W⁻¹, or of its diagonal."""
        self._read: dict[int, list[int]] = {}
        if self.normals.size <= READ_AHEAD:
            self.whole(np.flatnonzero(self.has_limit))

    def whole(self, chosen: np.ndarray) -> np.ndarray:
        """A positive multiple of each (aᵢ, bᵢ)."""
        if unread := [i for i in chosen.tolist() if i not in self._read]:
            for i, row in zip(unread, self.rows.fractions(np.array(unread)), strict=True):
                self._read[i] = integers(row)[0]
        whole = [self._read[i] for i in chosen.tolist()]
        return np.array(whole, object).reshape(len(chosen), self.rows.n + 1)

    def face_map(self, active: np.ndarray) -> "ExactMap | None":
        """None for rows that are nearly dependent, or for numbers out of the range of floats."""
        if len(active) > self.rows.n or not self.has_limit[active].all():
            return None
        if len(active) and least_singular_value(self.normals[active]) < CLEAR_SINE:
            return None
        try:
            return ExactMap(self, active)
        except OverflowError:
            return None


class ExactMap:
    """Each matrix has a column for each coordinate of the point, and last its constant."""

    def __init__(self, typed: TypedRows, active: np.ndarray):
        rows, n = typed.rows, typed.rows.n
        self.tops, self.bottom, multipliers = _solved(typed, active)
        to_x = (self.tops / self.bottom).astype(float)
        inactive = typed.has_limit.copy()
        inactive[active] = inactive[rows.opposite[active]] = False
        G, h = typed.normals[inactive], rows.sides[inactive]
        if not max(abs(to_x).max(), abs(h).max(initial=0)) < SAFE_RANGE[1]:
            raise OverflowError
        to_slacks, slack_terms = -G.dot(to_x), abs(G).dot(abs(to_x))
        to_slacks[:, n] += h
        slack_terms[:, n] += abs(h)
        # Only their signs count, so each is scaled to fit into floats.
        to_signs = (multipliers / abs(multipliers).max(axis=1, keepdims=True)).astype(float)

        # A sum of n + 1 rounded terms is off by at most (n + 2)·EPSILON/2 of their sizes.
        error = (n + 2) * EPSILON
        terms = np.concatenate([abs(to_x), abs(to_signs), slack_terms])
        terms[:n] *= error / SMALL_ACCURACY
        terms[n:] *= error * CLEAR_MARGIN
        terms[:, n] += SAFE_RANGE[0]  # It covers what underflows.
        terms[:n][(self.tops[:, :n] == 0).all(axis=1)] = 0
        whole = np.concatenate([to_x, to_signs, to_slacks])
        self.matrix, self.constant = whole[:, :n].copy(), whole[:, n].copy()
        self.terms, self.least = terms[:, :n].copy(), terms[:, n].copy()

    def projection(self, point: np.ndarray) -> np.ndarray | None:
        """None unless this active set is clearly the point's."""
        if not hypot(*point.tolist()) < SAFE_RANGE[1]:
            return None
        n, values = len(point), self.matrix.dot(point) + self.constant
        x = values[:n].copy()
        values[:n] = abs(x)
        unclear = (values < self.terms.dot(abs(point)) + self.least).nonzero()[0]
        if not len(unclear):
            return x
        if unclear[-1] >= n:
            return None
        tops, bottom = integers(as_fractions(point))
        x[unclear] = self.tops[unclear].dot(np.array([*tops, bottom], object)) / (
            self.bottom * bottom
        )
        return x


def _solved(typed: TypedRows, active: np.ndarray) -> tuple[np.ndarray, int, np.ndarray]:
    """The map to x over its denominator, and that to a positive multiple of each multiplier.

    Variables on a bound are put in first, which keeps the system and its numbers small. With a
    matrix of weights they pull the others along, so their bounds are rows like any other.
    """
    rows, n = typed.rows, typed.rows.n
    is_bound = (active >= rows.first_bound) & (typed.inverse.ndim == 1)
    bounds, general = active[is_bound] - rows.first_bound, typed.whole(active[~is_bound])
    held, signs = rows.bounded[bounds], rows.signs[bounds].astype(int).astype(object)
    sides, unit = integers([rational(side) for side in rows.given_sides[active[is_bound]].tolist()])
    N, levels = general[:, :n], signs * np.array(sides, object)
    free = N.copy()
    free[:, held] = 0
    excess = np.column_stack([unit * free, N[:, held].dot(levels) - unit * general[:, n]])
    multipliers, determinant = solve_whole(times(typed.inverse, free).dot(free.T), excess)

    bottom = determinant * unit
    tops = -times(typed.inverse, N).T @ multipliers
    tops[range(n), range(n)] += bottom
    # A bound's multiplier has the sign of how far its variable would go past it.
    beyond = tops[held]
    tops[held] = 0
    tops[held, n] = determinant * levels
    return tops, bottom, np.concatenate([multipliers, signs[:, None] * (beyond - tops[held])])
