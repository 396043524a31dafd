"""The nearest points of cones and convex hulls. Each is a projection onto a polar polyhedron."""

import warnings
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from polyproj.solver import inputs
from polyproj.solver.calls import disorder
from polyproj.solver.exact import as_fractions
from polyproj.solver.faces import Face, Iterate, contradiction
from polyproj.solver.finish import finished
from polyproj.solver.follow import Callback, Limits, conclude
from polyproj.solver.lift import FloatSubcone, iterates
from polyproj.solver.polish import sway
from polyproj.solver.problem import Problem
from polyproj.solver.rescue import is_small
from polyproj.solver.result import Progress, Projection, Status
from polyproj.solver.rows import Rows, norm
from polyproj.solver.stacking import dense
from polyproj.solver.verify import TOLERANCE

MIXED = 1000
"""Coordinates whose sizes differ by this factor count as being in different units."""


def project_cone(generators: Any, point: ArrayLike) -> Projection:
    """The point of cone{generators} nearest to `point`: x = multipliers @ generators.

    `generators` has one vector a row, and the multipliers are not negative.
    """
    for doubt in disorder({"generators": generators}, {"point": point}):
        warnings.warn(doubt, stacklevel=2)
    rays = _vectors("generators", generators)
    n = inputs.floats("point", point).size if rays is None else rays.shape[1]
    point = inputs.vector("point", point, n, "coordinate")
    rays = np.empty((0, n)) if rays is None else rays
    # A point is the sum of its projections onto a cone and onto the polar cone (Moreau).
    rows = Rows(Problem(rays, np.zeros(len(rays)), point))
    polar = conclude(rows, wolfe(rows), Limits())
    return _answer(rows, np.empty((0, n)), rays, point, polar, polar.x)


def project_hull(points: Any, point: ArrayLike | None = None, *, rays: Any = None) -> Projection:
    """The point of conv{points} + cone{rays} nearest to `point`, by Wolfe's method.

    Both matrices have one vector a row. The multipliers are the weights of the points, which add
    up to 1, followed by those of the rays.
    """
    for doubt in disorder({"points": points, "rays": rays}, {"point": point}):
        warnings.warn(doubt, stacklevel=2)
    return follow_hull(Polar(points, point, rays))


def follow_hull(rows: "Polar", callback: Callback | None = None) -> Projection:
    """The callback hears the distance to the hull's current point, which falls."""

    def translated(now: Progress) -> object:
        distance = rows.size / now.distance if now.distance else np.inf
        violation = now.violation * distance / now.distance if 0 < distance < np.inf else distance
        return callback and callback(replace(now, distance=distance, violation=violation))

    return rows.nearest(conclude(rows, wolfe(rows), Limits(callback=callback and translated)))


class Polar(Rows):
    """The w with pᵢ·w ≥ size and rⱼ·w ≥ 0, where the points pᵢ are seen from the point.

    If y is the shortest vector of the hull, the shortest w is size·y / ‖y‖², and there is none when
    y = 0. The walk to it is Wolfe's method: each trial is the nearest point of an affine hull.
    """

    def __init__(self, points: Any, point: ArrayLike | None, rays: Any):
        points, rays = _vectors("points", points), _vectors("rays", rays)
        if points is None or not points.size:
            raise ValueError("points must hold at least one point")
        n = points.shape[1]
        self.points, self.rays = points, np.empty((0, n)) if rays is None else rays
        if self.rays.shape[1] != n:
            raise ValueError(f"rays has {rays.shape[1]} columns, but points has {n}")
        self.eye = inputs.vector("point", np.zeros(n) if point is None else point, n, "coordinate")
        normals = np.vstack([self.eye - points, -self.rays])
        self.size = abs(normals[: len(points)]).max() or 1.0
        super().__init__(Problem(normals, -self.size * (np.arange(len(normals)) < len(points))))

    def fractions(self) -> np.ndarray:
        seen = as_fractions(self.eye) - as_fractions(self.points)
        return np.vstack([seen, as_fractions(-self.rays)])

    def nearest(self, polar: Projection) -> Projection:
        away = np.zeros(self.n) if polar.x is None else None
        if polar.x is not None and polar.distance:
            away = -(polar.x / polar.distance) * (self.size / polar.distance)
        return _answer(self, self.points, self.rays, self.eye, polar, away)


def shares(multipliers: np.ndarray, points: int) -> np.ndarray:
    """The weights of so many points, and of the rays. A hull's walk starts at its first point."""
    total = multipliers[:points].sum() if points else 1
    return multipliers / total if total else np.eye(1, len(multipliers))[0]


def wolfe(rows: Rows, face: Face | None = None) -> Iterator[Iterate]:
    if len(rows.absurd):
        return iter([contradiction(rows)])
    return finished(rows, iterates(FloatSubcone(rows, "farthest", face)))


def _vectors(name: str, values: Any) -> np.ndarray | None:
    if (vectors := inputs.matrix(name, values)) is None:
        return None
    inputs.row_lengths(name, vectors)
    return dense(vectors)


def _answer(
    rows: Rows,
    points: np.ndarray,
    rays: np.ndarray,
    point: np.ndarray,
    polar: Projection,
    away: np.ndarray | None,
) -> Projection:
    """x is optimal when moving it towards a point, or along a ray, brings it no nearer.

    It is both the weighted sum and point − away. Each coordinate comes from the smaller terms.
    """
    weights, vectors = shares(polar.multipliers, len(points)), np.vstack([points, rays])
    used = np.flatnonzero(weights)
    x = combined = weights[used] @ vectors[used]
    terms = weights[used] @ abs(vectors[used])
    solved = polar.status in (Status.OPTIMAL, Status.EMPTY)
    if away is not None and solved:
        x = np.where((away == 0) | (abs(point) + abs(away) < terms), point - away, combined)
    point_lengths, ray_lengths = (inputs.row_lengths("", M) for M in (points, rays))
    size = max(norm(point), point_lengths.max(initial=0)) or 1.0
    moves = np.vstack([(points - x) / size, rays / np.where(ray_lengths, ray_lengths, 1)[:, None]])
    gains = moves @ (point - x)
    violation = float(gains.max(initial=0))
    complementarity = float(abs(gains[used]).max(initial=0))
    holds = max(violation, complementarity) <= TOLERANCE * size
    holds &= (abs(x - combined) <= 2 * TOLERANCE * (terms + abs(point))).all()
    units = np.maximum(abs(point), abs(points).max(axis=0, initial=0)) + terms
    mixed = units.max() > MIXED * units[units > 0].min(initial=np.inf)
    if holds and solved and mixed and not is_small(rows) and polar.x is not None and polar.x.any():
        # The small coordinates may decide between weights that the large ones cannot tell apart.
        moved = sway(rows, polar.x, rows.weights_of(polar)) / rows.lengths
        other = shares(polar.multipliers + moved, len(points)) @ vectors
        holds = (abs(other - combined) <= TOLERANCE * units).all()
    return Projection(
        (Status.OPTIMAL if holds else Status.INACCURATE) if solved else polar.status,
        x,
        norm(x - point),
        tuple(used.tolist()),
        polar.iterations,
        weights,
        np.empty(0),
        np.zeros(len(x)),
        violation,
        norm(x - combined),
        complementarity,
    )
