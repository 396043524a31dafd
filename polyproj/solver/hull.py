"""The nearest points of cones and convex hulls. Each is the walk on a polar polyhedron."""

from collections import deque
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from polyproj.solver import inputs
from polyproj.solver.faces import nearest_on, suitable
from polyproj.solver.lift import FloatSubcone, iterates
from polyproj.solver.problem import Problem
from polyproj.solver.result import Projection, Status
from polyproj.solver.rows import Pulse, Rows, carry_on, dense, norm
from polyproj.solver.verify import TOLERANCE


class Combination(NamedTuple):
    weights: np.ndarray
    iterations: int
    inside: bool
    """Whether the polar polyhedron was empty, which means that the hull holds the point."""


def project_cone(generators: Any, point: ArrayLike) -> Projection:
    """The point of cone{generators} nearest to `point`: x = multipliers @ generators.

    `generators` has one vector a row, and the multipliers are not negative.
    """
    rays = _vectors("generators", generators)
    n = inputs.floats("point", point).size if rays is None else rays.shape[1]
    point = inputs.vector("point", point, n, "coordinate")
    rays = np.empty((0, n)) if rays is None else rays
    # A point is the sum of its projections onto a cone and onto the polar cone (Moreau).
    found = _polar_walk(Rows(Problem(rays, np.zeros(len(rays)), point)))
    return _verified(np.empty((0, n)), rays, point, found)


def project_hull(points: Any, point: ArrayLike | None = None, *, rays: Any = None) -> Projection:
    """The point of conv{points} + cone{rays} nearest to `point`, by Wolfe's method.

    Both matrices have one vector a row. The multipliers are the weights of the points, which add
    up to 1, followed by those of the rays.
    """
    points, rays = _vectors("points", points), _vectors("rays", rays)
    if points is None or not points.size:
        raise ValueError("points must hold at least one point")
    n = points.shape[1]
    rays = np.empty((0, n)) if rays is None else rays
    if rays.shape[1] != n:
        raise ValueError(f"rays has {rays.shape[1]} columns, but points has {n}")
    point = inputs.vector("point", np.zeros(n) if point is None else point, n, "coordinate")
    return _verified(points, rays, point, shortest(np.vstack([points - point, rays]), len(points)))


def shortest(
    vectors: np.ndarray, points: int, warm: np.ndarray | None = None, pulse: Pulse = carry_on
) -> Combination:
    """The shortest vector y of a hull, perhaps from the `warm` weights of a hull like it.

    The first `points` vectors are points pᵢ and the rest are rays rⱼ. The shortest w with all
    pᵢ·w ≥ 1 and rⱼ·w ≥ 0 is y / ‖y‖², and there is none when y = 0. The walk to it is Wolfe's
    method: each trial is the nearest point of an affine hull.
    """
    size = abs(vectors[:points]).max() or 1.0
    sides = np.where(np.arange(len(vectors)) < points, -size, 0)
    rows = Rows(Problem(-vectors, sides))
    rows.pulse = pulse
    found = _polar_walk(rows, warm)
    return found._replace(weights=found.weights / found.weights[:points].sum())


def _polar_walk(rows: Rows, warm: np.ndarray | None = None) -> Combination:
    if len(rows.absurd):
        return Combination(np.bincount(rows.absurd[:1], minlength=rows.m).astype(float), 0, True)
    start = None if warm is None else suitable(rows, nearest_on(rows, np.flatnonzero(warm)))
    [(iterations, last)] = deque(enumerate(iterates(FloatSubcone(rows, "farthest", start))), 1)
    weights = last.face.spread(rows.m) / rows.lengths
    return Combination(weights, iterations, last.face.shift is None)


def _vectors(name: str, values: Any) -> np.ndarray | None:
    if (vectors := inputs.matrix(name, values)) is None:
        return None
    inputs.row_lengths(name, vectors)
    return dense(vectors)


def _verified(
    points: np.ndarray, rays: np.ndarray, point: np.ndarray, found: Combination
) -> Projection:
    """x is optimal when moving it towards a point, or along a ray, brings it no nearer."""
    weights, iterations, inside = found
    combined = weights[: len(points)] @ points + weights[len(points) :] @ rays
    x = point.copy() if inside else combined
    point_lengths, ray_lengths = (inputs.row_lengths("", M) for M in (points, rays))
    size = max(norm(point), point_lengths.max(initial=0)) or 1.0
    moves = np.vstack([(points - x) / size, rays / np.where(ray_lengths, ray_lengths, 1)[:, None]])
    gains = moves @ (point - x)
    violation = float(gains.max(initial=0))
    complementarity = float(abs(gains[weights > 0]).max(initial=0))
    stationarity = norm(x - combined)
    holds = max(violation, stationarity, complementarity) <= TOLERANCE * size
    return Projection(
        Status.OPTIMAL if holds else Status.INACCURATE,
        x,
        norm(x - point),
        tuple(np.flatnonzero(weights).tolist()),
        iterations,
        weights,
        np.empty(0),
        np.zeros(len(x)),
        violation,
        stationarity,
        complementarity,
    )
