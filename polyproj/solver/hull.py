"""The nearest points of cones and convex hulls. Each is a projection onto a polar polyhedron."""

import warnings
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from polyproj.core.problem import Problem
from polyproj.solver.certify.fractions import is_small
from polyproj.solver.certify.kkt import hull_kkt
from polyproj.solver.certify.polish import multiplier_sensitivity
from polyproj.solver.linalg.arrays import norm
from polyproj.solver.methods.job import Job
from polyproj.solver.methods.wolfe import Polar, checked_vectors, shares
from polyproj.solver.model import inputs
from polyproj.solver.model.calls import disorder, labels
from polyproj.solver.model.result import SOLVED, Progress, Projection, Status
from polyproj.solver.model.rows import Rows
from polyproj.solver.plans import WOLFE
from polyproj.solver.runner import run_plan
from polyproj.solver.running.follow import run_until_verified
from polyproj.solver.running.limits import Callback, Limits
from polyproj.solver.tolerances import KKT_TOLERANCE, MIXED_UNITS


def project_cone(generators: Any, point: ArrayLike) -> Projection:
    """The point of cone{generators} nearest to `point`: x = multipliers @ generators.

    `generators` has one vector a row, and the multipliers are not negative.
    """
    for doubt in disorder(labels("columns", generators=generators) + labels("index", point=point)):
        warnings.warn(doubt, stacklevel=2)
    rays = checked_vectors("generators", generators)
    n = inputs.floats("point", point).size if rays is None else rays.shape[1]
    point = inputs.vector("point", point, n, "coordinate")
    rays = np.empty((0, n)) if rays is None else rays
    # A point is the sum of its projections onto a cone and onto the polar cone (Moreau).
    rows = Rows(Problem(rays, np.zeros(len(rays)), point))
    polar = _walked(rows, Limits())
    return _answer(rows, np.empty((0, n)), rays, point, polar, polar.x)


def project_hull(points: Any, point: ArrayLike | None = None, *, rays: Any = None) -> Projection:
    """The point of conv{points} + cone{rays} nearest to `point`, by Wolfe's method.

    Both matrices have one vector a row. The multipliers are the weights of the points, which add
    up to 1, followed by those of the rays.
    """
    for doubt in disorder(
        labels("columns", points=points, rays=rays) + labels("index", point=point)
    ):
        warnings.warn(doubt, stacklevel=2)
    return follow_hull(Polar(points, point, rays))


def follow_hull(rows: Polar, callback: Callback | None = None) -> Projection:
    """The callback hears the distance to the hull's current point, which falls."""

    def translated(now: Progress) -> object:
        distance = rows.size / now.distance if now.distance else np.inf
        violation = now.violation * distance / now.distance if 0 < distance < np.inf else distance
        return callback and callback(replace(now, distance=distance, violation=violation))

    polar = _walked(rows, Limits(callback=callback and translated))
    away = np.zeros(rows.n) if polar.x is None else None
    if polar.x is not None and polar.distance:
        away = -(polar.x / polar.distance) * (rows.size / polar.distance)
    return _answer(rows, rows.points, rows.rays, rows.eye, polar, away)


def _walked(rows: Rows, limits: Limits) -> Projection:
    return run_until_verified(rows, lambda check: run_plan(WOLFE, Job(rows, None, check)), limits)


def _answer(
    rows: Rows,
    points: np.ndarray,
    rays: np.ndarray,
    point: np.ndarray,
    polar: Projection,
    away: np.ndarray | None,
) -> Projection:
    """x is both the weighted sum and point − away. Each coordinate comes from the smaller terms."""
    weights, vectors = shares(polar.multipliers, len(points)), np.vstack([points, rays])
    used = np.flatnonzero(weights)
    x = combined = weights[used] @ vectors[used]
    terms = weights[used] @ abs(vectors[used])
    solved = polar.status in SOLVED
    if away is not None and solved:
        x = np.where((away == 0) | (abs(point) + abs(away) < terms), point - away, combined)
    holds, residuals = hull_kkt(points, rays, weights, point, x)
    units = np.maximum(abs(point), abs(points).max(axis=0, initial=0)) + terms
    mixed = units.max() > MIXED_UNITS * units[units > 0].min(initial=np.inf)
    if holds and solved and mixed and not is_small(rows) and polar.x is not None and polar.x.any():
        # The small coordinates may decide between weights that the large ones cannot tell apart.
        moved = multiplier_sensitivity(rows, polar.x, rows.weights_of(polar)) / rows.lengths
        other = shares(polar.multipliers + moved, len(points)) @ vectors
        holds = bool((abs(other - combined) <= KKT_TOLERANCE * units).all())
    return Projection(
        (Status.OPTIMAL if holds else Status.INACCURATE) if solved else polar.status,
        x,
        norm(x - point),
        tuple(used.tolist()),
        polar.iterations,
        weights,
        np.empty(0),
        np.zeros(len(x)),
        *residuals,
    )
