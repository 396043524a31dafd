"""The lamp's picture of a walk in many variables, with their shadow on two axes as its floor.

As on the stage, p is the origin, the last coordinate is the height, and the lamp's height is the
unit. The lamp hangs as high as the walk is long, where z is neither flat nor steep. The browser
adds what belongs to an iteration: see assets/stage/large/lamp.js.
"""

from typing import TypedDict

import numpy as np

from polyproj.solver.linalg.arrays import norm
from polyproj.solver.model.rows import Rows
from polyproj.solver.walk_record import WalkRecord
from polyproj.views.cones import shadow_axes
from polyproj.views.marks import Mark, Picture, mark, picture, unit

STOPS = 14
"""The floor's second axis is chosen by so many x, most from the start, where x moves fastest."""
CAMERA = (-0.2, 0.4)
"""The subcone fans out across the way to x*, so from the side it would be a sliver."""
FOOT, LAMP = np.zeros(3), np.eye(3)[2]
DIGITS = 4
"""After the point. The picture is about a unit wide, so more would be far below a pixel."""


class Shadow(TypedDict):
    picture: Picture
    height: float
    trail: dict[int, list[float]]
    """The shadow of x on the floor, after each iteration whose x was kept."""
    generators: dict[int, list[float]]
    """The direction of each row that enters."""


def shadow(rows: Rows, walk: WalkRecord, has_answer: bool) -> Shadow:
    """The floor's axes lead to the last x, and to where the walk strays most."""
    shifts = np.array([*walk.shifts.values()])
    height = norm(shifts[-1]) or 1.0
    axes = _axes(shifts / height)
    trail = shifts @ axes.T / height
    entered = walk.entered
    lifted = np.column_stack([*map(rows.dot, axes), rows.offsets / height])[entered]
    low = np.minimum(trail.min(axis=0) - 0.3, [-0.4, -0.6])
    high = np.maximum(trail.max(axis=0) + 0.3, [1.6, 0.6])
    floor = _rectangle(low, high)
    marks = [
        mark("polygon", floor, "ground", name="floor"),
        *(_beyond(low, high) if has_answer and trail[-1].any() else []),
        mark("line", [FOOT, LAMP], "axis"),
        mark("dot", FOOT, "foot", label="p", name="p"),
        mark("lamp", LAMP, "hung", label="lamp", name="lamp"),
    ]
    return {
        "picture": picture(marks, [*floor, 1.1 * LAMP], camera=CAMERA),
        "height": height,
        "trail": dict(zip(walk.shifts, trail.round(DIGITS).tolist(), strict=True)),
        "generators": dict(zip(entered, (-unit(lifted)).round(DIGITS).tolist(), strict=True)),
    }


def _axes(shifts: np.ndarray) -> np.ndarray:
    if shifts.shape[1] == 1:
        return np.copysign(np.eye(2, 1), shifts[-1])
    stops = shifts[np.geomspace(1, len(shifts), STOPS).round().astype(int) - 1]
    axes = shadow_axes(stops[-1], stops)
    axes[1] *= np.copysign(1, (stops @ axes[1]).sum())
    return axes


def _beyond(low: np.ndarray, high: np.ndarray) -> list[Mark]:
    """All of X lies behind the hyperplane that supports it at x*, and so does its shadow."""
    corners = _rectangle(np.array([1, low[1]]), high)
    return [
        mark("polygon", corners, "region", name="X"),
        mark("text", corners[:2].mean(axis=0) * [1, 0.6, 1], "set", label="X is in here"),
    ]


def _rectangle(low: np.ndarray, high: np.ndarray) -> np.ndarray:
    (x0, y0), (x1, y1) = low, high
    return np.array([[x0, y0, 0], [x1, y0, 0], [x1, y1, 0], [x0, y1, 0]])
