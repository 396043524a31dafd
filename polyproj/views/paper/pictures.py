"""The paper page's pictures. Their frames depend on the sketch alone, never on a slider."""

import numpy as np
from scipy.spatial import ConvexHull

from polyproj.paper.penalty import penalty
from polyproj.paper.shifted import Nearest, vertices
from polyproj.views.marks import Mark, Picture, best_camera, mark, picture, unit
from polyproj.views.paper.derivation import Derivation
from polyproj.views.stage.cone import shadow_axes
from polyproj.views.stage.space import Space


def penalty_picture(derivation: Derivation, k: int) -> Picture:
    """The minimiser for the k-th γ on its way to x*, with level lines of the penalty in 2D."""
    space = Space(derivation.sketch, list(derivation.minimisers))
    path = space.placed(derivation.minimisers)
    shown = space.picture({}, path[-1])
    marks = [m for m in shown["marks"] if m.get("grab", "point") == "point"]
    if derivation.sketch.dimension == 2:
        marks += _levels(derivation, k, space.size)
    marks += [mark("path", path, "ghost smooth"), mark("path", path[: k + 1], "smooth")]
    if derivation.answer is not None:
        marks.append(mark("diamond", space.placed(derivation.answer), label="x*"))
    return shown | {"marks": [*marks, mark("dot", path[k], "current", label="minimiser")]}


def _levels(derivation: Derivation, k: int, size: float) -> list[Mark]:
    """The function is convex, so each ray from its minimiser crosses a level once."""
    centre, gamma = derivation.minimisers[k], derivation.gammas[k]
    turns = np.linspace(0, 2 * np.pi, 181)
    rays = np.c_[np.cos(turns), np.sin(turns)]
    radii = size * np.array([[0.12], [0.24], [0.36]])
    levels = penalty(derivation.problem, gamma, centre) + radii**2 / 2
    reach = np.zeros((len(radii), len(rays)))
    for halving in range(1, 12):
        farther = reach + radii / 2**halving
        values = penalty(derivation.problem, gamma, centre + farther[..., None] * rays)
        reach = np.where(values <= levels, farther, reach)
    return [mark("polygon", centre + r[:, None] * rays, "level") for r in reach]


def polytope_picture(derivation: Derivation, found: Nearest) -> Picture:
    """D_γ(u) with its shortest vector y."""
    n, axes = derivation.sketch.dimension, np.eye(derivation.sketch.dimension + 1)
    if n > 2:
        axes = shadow_axes(-derivation.best.y[:-1], derivation.D[:, :-1])
    points, y = vertices(derivation.D, found.gamma, found.u) @ axes.T, axes @ found.y
    apex, top = points[-1], 1.3 * derivation.best.u * axes[:, -1]

    marks = [mark("line", [0 * top, 9 * top], "axis"), *_hull(points)]
    for row, tip in enumerate(points[:-1]):
        marks.append(mark("arrow", [apex, tip], "generator", row=row, badge=True))
    track = np.array([axes @ each.y for each in derivation.slide if each.u <= top[-1]])
    marks += [
        mark("dot", 0 * top, "landmark", label="0"),
        mark("dot", apex, "landmark", label="u·e"),
        mark("arrow", [0 * y, y], "z"),
        mark("dot", y, "current", label="y"),
    ]
    at_best = vertices(derivation.D, derivation.gamma, derivation.best.u) @ axes.T
    near = at_best[np.linalg.norm(at_best, axis=1) <= top[-1]]
    frame = np.vstack([0 * top, top, track, near])
    if n == 1:
        return picture(marks, frame, axes=["y₁", "y₂"])
    best = axes @ derivation.best.y
    camera = best_camera([0 * top, best, *near], [0.25], -unit(best * [1, 1, 0]))
    return picture(marks, frame, camera=camera, floor=0.3 * top[-1])


def _hull(points: np.ndarray) -> list[Mark]:
    if len(points) <= points.shape[1] or not np.ptp(points, axis=0).any():
        return [mark("polygon", points, "subcone")]
    hull = ConvexHull(points, qhull_options="QJ")  # A joggle lets flat hulls through.
    faces = hull.simplices if points.shape[1] == 3 else [hull.vertices]
    return [mark("polygon", points[face], "polytope") for face in faces]
