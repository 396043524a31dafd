"""The paper page's pictures. Their frames depend on the sketch alone, never on a slider."""

from itertools import product

import numpy as np
from scipy.linalg import block_diag

from polyproj.paper.penalty import penalty
from polyproj.solver.linalg.arrays import norm
from polyproj.solver.methods.shifted import Nearest, vertices
from polyproj.views.floor import Floor, within
from polyproj.views.marks import Mark, Picture, body, mark
from polyproj.views.paper.derivation import Derivation
from polyproj.views.paper.hulls import faces_within
from polyproj.views.space import Space


def penalty_picture(derivation: Derivation, k: int) -> Picture:
    """The minimiser for the k-th γ on its way to x*, with level lines of the penalty in 2D."""
    space = Space(derivation.sketch, list(derivation.minimisers))
    path = space.placed(derivation.minimisers)
    shown = space.picture({}, path[-1], ())
    marks = [m for m in shown["marks"] if m.get("grab", "point") == "point"]
    if derivation.sketch.dimension == 2:
        marks += _levels(derivation, k, space.size)
    marks += [mark("path", path, "ghost smooth"), mark("path", path[: k + 1], "smooth")]
    if derivation.answer is not None:
        marks.append(mark("diamond", space.placed(derivation.answer), label="x*", name="x"))
    marks.append(mark("dot", path[k], "current", label="minimiser", name="minimiser"))
    return shown | {"marks": marks}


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
    return [mark("polygon", centre + r[:, None] * rays, "level", name="levels") for r in reach]


def polytope_picture(derivation: Derivation, found: Nearest) -> Picture:
    """D_γ(u) under the lamp at height 1, with its shortest vector y.

    The polytope is long and thin, so it is cut to the box around the way that y takes.
    """
    n, best = derivation.sketch.dimension, derivation.best
    space = Space(derivation.sketch, [derivation.minimisers[-1]])
    floor = Floor(space, 1, -best.y[:-1], derivation.D[best.weights[:-1] > 0, :-1])
    axes = block_diag(floor.axes[:, :n], 1)

    def drawn(vectors: np.ndarray) -> np.ndarray:
        return floor.lamp - vectors @ axes.T

    y, landing = drawn(found.y), drawn(best.y)
    track = drawn(np.array([each.y for each in derivation.slide]))
    way, room = np.vstack([floor.foot, floor.lamp, track]), 0.35 * max(norm(landing), 1.5)
    low, high = way.min(axis=0) - room, way.max(axis=0) + room
    low[-1] = min(way[:, -1].min() - 0.3 * room, -room)

    points = drawn(vertices(derivation.D, found.gamma, found.u))
    marks = floor.marks(np.flatnonzero(found.weights[:-1]).tolist()) + _solid(points, low, high)
    for row in np.flatnonzero(found.weights[:-1]).tolist():
        if len(edge := within(points[[-1, row]], low, high)) == 2:
            marks.append(mark("arrow", edge, "generator", row=row, badge=True))
    if derivation.answer is not None:
        answer = floor.laid(space.placed(derivation.answer))
        marks.append(mark("diamond", answer, label="x*", name="x"))
    marks += [
        mark("path", track, "ghost smooth", name="track"),
        mark("light", [floor.lamp, y], "ray"),
        mark("light", [y, y * (1 - floor.lamp)], "plumb"),
        mark("arrow", [floor.lamp, y], "z", name="y"),
        mark("dot", y, "spot", label="y", name="y"),
    ]
    if y[-1] < low[-1]:
        leaving = floor.lamp + (y - floor.lamp) * (1 - low[-1]) / (1 - y[-1])
        marks.append(mark("text", leaving, label="to y, far under the floor", name="y"))
    frame = list(product(*zip(low, high, strict=True)))
    return floor.picture(marks, frame, [*track[::8], landing], [floor.lamp - landing])


def _solid(points: np.ndarray, low: np.ndarray, high: np.ndarray) -> list[Mark]:
    """The part of a hull that is inside a box, above and below the floor."""
    marks = []
    for under in (True, False):
        bottom, top = low.copy(), high.copy()
        (top if under else bottom)[-1] = 0
        for corners, normal in faces_within(points, bottom, top):
            if normal is None:
                marks += body(corners, "cone", name="polytope")
            else:
                look = "polytope cut" if np.abs(normal).max() == 1 else "polytope"
                marks.append(mark("facet", corners, look, normal, name="polytope", under=under))
    return marks
