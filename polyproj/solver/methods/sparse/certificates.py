"""Candidates for a Farkas certificate, which shows that sparse rows have no common point."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

import numpy as np

from polyproj.core.problem import Problem
from polyproj.solver.certify.polish import polish
from polyproj.solver.linalg.saddle import Singular, by_ldl
from polyproj.solver.methods.job import Job
from polyproj.solver.methods.sparse.interior import least_violation
from polyproj.solver.model.faces import Face, Iterate
from polyproj.solver.model.rows import Rows

# An interior-point method leaves some weight on every row.
SLIGHT = 1e-4
# The simplex method can stall for ever, so it gets so many pivots for each row.
PIVOTS = 10
# Rounds of the polish. The later a candidate is tried, the less is left to try after it.
FEW_ROUNDS, ROUNDS, MANY_ROUNDS = 6, 12, 60


def from_guess(job: Job) -> Iterator[Iterate]:
    guess = job.guesses[True]
    heavy = guess.weights > SLIGHT * guess.weights.max()
    return _cancelled(job, guess.rows[heavy], guess.weights[heavy], FEW_ROUNDS)


def from_least_violation(job: Job) -> Iterator[Iterate]:
    least = least_violation(job.rows)
    if least.weights.any():
        yield _claim(job.rows, least.rows, least.weights)
        yield from _cancelled(job, least.rows, least.weights, ROUNDS)


def from_simplex(job: Job) -> Iterator[Iterate]:
    rows = job.rows
    limited = np.flatnonzero(rows.sides < np.inf)
    if (weights := _vertex(rows, limited)) is not None:
        used = weights > 0
        yield _claim(rows, limited[used], weights[used])
        yield from _cancelled(job, limited[used], weights[used], ROUNDS)
        yield from _cancelled(job, limited, weights, MANY_ROUNDS)


def _claim(rows: Rows, chosen: np.ndarray, weights: np.ndarray) -> Iterate:
    """What is left in a coordinate goes to its bound, if it has one on the right side."""
    weights = Face(chosen, weights, None).turned(rows).spread(rows.m)
    of_A, of_eq, of_bounds = rows.split(weights)
    pull = rows.combine(rows.join(of_A, of_eq, 0 * of_bounds))
    weights = rows.join(of_A, of_eq, -pull)
    used = np.flatnonzero(weights)
    face = Face(used, weights[used], None)
    return Iterate(face, np.inf, True, finish="polished")


def _cancelled(job: Job, chosen: np.ndarray, weights: np.ndarray, most: int) -> Iterator[Iterate]:
    """The nearest weights under which the normals cancel, which is a projection again."""
    rows = job.rows
    signed = (rows.opposite[chosen] == chosen) | (weights == 0)
    bounds: Any = np.where(signed, 0, -np.inf), None
    parts = {"A_eq": rows.part(chosen).T, "b_eq": np.zeros(rows.n), "bounds": bounds}
    cone = Rows(Problem(None, np.empty(0), weights / weights.max(), **parts))
    cone.finest = cone.point.min(where=cone.point > 0, initial=1)  # No weight is a residue.
    held = np.r_[np.arange(rows.n), cone.first_bound + np.flatnonzero(weights[signed] == 0)]
    start = Face(held, np.zeros(len(held)), np.zeros(cone.n))
    with suppress(Singular):
        for each in polish(cone, start, by_ldl, most, job.check_limits):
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
