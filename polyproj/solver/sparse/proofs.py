"""Candidates for a proof that sparse rows have no common point."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

import numpy as np

from polyproj.solver.faces import Face, Iterate
from polyproj.solver.polish import polish
from polyproj.solver.problem import Problem
from polyproj.solver.rows import Rows
from polyproj.solver.saddle import Singular, by_ldl
from polyproj.solver.sparse.interior import least_violation

# An interior-point method leaves some weight on every row.
SLIGHT = 1e-4
# The simplex method can stall for ever, so it gets so many pivots for each row.
PIVOTS = 10


def proofs(rows: Rows, guess: Face | None) -> Iterator[Iterate]:
    if guess and guess.shift is None:
        heavy = guess.weights > SLIGHT * guess.weights.max()
        yield from _cancelled(rows, guess.rows[heavy], guess.weights[heavy], 6)
    least = least_violation(rows)
    if least.weights.any():
        yield _claim(rows, least.rows, least.weights)
        yield from _cancelled(rows, least.rows, least.weights, 12)


def by_simplex(rows: Rows, _: Face | None) -> Iterator[Iterate]:
    """The size of the rows does not tell how long this takes, so callers run it apart."""
    limited = np.flatnonzero(rows.sides < np.inf)
    if (weights := _vertex(rows, limited)) is not None:
        used = weights > 0
        yield _claim(rows, limited[used], weights[used])
        yield from _cancelled(rows, limited[used], weights[used], 12)
        yield from _cancelled(rows, limited, weights, 60)


def _claim(rows: Rows, chosen: np.ndarray, weights: np.ndarray) -> Iterate:
    """What is left in a coordinate goes to its bound, if it has one on the right side."""
    weights = Face(chosen, weights, None).turned(rows).spread(rows.m)
    of_A, of_eq, of_bounds = rows.split(weights)
    pull = rows.combine(rows.join(of_A, of_eq, 0 * of_bounds))
    weights = rows.join(of_A, of_eq, -pull)
    used = np.flatnonzero(weights)
    return Iterate(Face(used, weights[used], None), np.inf, True, (), "polished")


def _cancelled(rows: Rows, chosen: np.ndarray, weights: np.ndarray, most: int) -> Iterator[Iterate]:
    """The nearest weights under which the normals cancel, which is a projection again."""
    signed = (rows.opposite[chosen] == chosen) | (weights == 0)
    bounds: Any = np.where(signed, 0, -np.inf), None
    parts = {"A_eq": rows.part(chosen).T, "b_eq": np.zeros(rows.n), "bounds": bounds}
    cone = Rows(Problem(None, np.empty(0), weights / weights.max(), **parts))
    cone.pulse = rows.pulse
    held = np.r_[np.arange(rows.n), cone.first_bound + np.flatnonzero(weights[signed] == 0)]
    with suppress(Singular):
        for each in polish(cone, Face(held, np.zeros(len(held)), np.zeros(cone.n)), by_ldl, most):
            if each.final and each.face.x is not None:
                yield _claim(rows, chosen, each.face.x)


def _vertex(rows: Rows, chosen: np.ndarray) -> np.ndarray | None:
    """The weights of the widest contradiction, from the simplex method of HiGHS."""
    from scipy.optimize import linprog  # slow to import, and seldom needed

    # HiGHS drops small entries, so each row is centred on 1.
    normals, least = rows.part(chosen), np.ones(len(chosen))
    np.minimum.at(least, normals.tocoo().row, np.where(normals.data, abs(normals.data), 1))
    scales = least.clip(1e-12) ** -0.5
    costs = rows.sides[chosen] * scales
    costs /= min(1, abs(costs).max()) or 1
    total, limit = np.ones((1, len(chosen))), {"maxiter": PIVOTS * len(chosen)}
    found = linprog(costs, total, [1000], normals.T * scales, np.zeros(rows.n), options=limit)
    return found.x.clip(0) * scales if found.x is not None and found.fun < 0 else None
