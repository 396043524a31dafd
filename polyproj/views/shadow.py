"""The shadow of the lifted cone during a large walk, on three axes that stay fixed."""

from collections.abc import Mapping, Sequence

import numpy as np
from scipy.linalg import block_diag

from polyproj.core.steps import Step
from polyproj.solver.history import History
from polyproj.solver.linalg.arrays import norm
from polyproj.solver.model.result import Status
from polyproj.solver.model.rows import Rows
from polyproj.views.cones import boundary, shadow_axes, thinned
from polyproj.views.marks import Mark, Picture, mark, picture, unit

STOPS = 14
"""The trail passes through this many iterations. Each costs a factorisation."""
SUBCONE = 1.1
"""How far the active subcone is drawn. Every z is within 1 of e."""
CAMERA = (0.5, 0.35)
CLOSE = [[-0.1, 0, 0], [1, 0, -0.4], [0.8, 0.8, 0], [0, 0, 0.75]]
WHOLE = [[-0.4, 0, 0], [0.6, 0, -0.2], [0, 0, 1.15]]


class Shadow:
    """The axes are the direction of the last z, the one in which the walk strays most, and e."""

    def __init__(self, history: History):
        last = len(history.steps) - 1
        # z moves fastest at first, when a state is also cheapest to rebuild.
        self.stops = np.unique(np.geomspace(1, last + 1, STOPS).round().astype(int)) - 1
        zs = np.array([history.state(k).z for k in self.stops])
        rows = Rows(history.problem)
        self.axes = np.array([[1.0, 0], [0, 0], [0, 1]])
        if rows.n > 1:
            self.axes = block_diag(shadow_axes(zs[zs[:, -1] > 0][-1, :-1], zs[:, :-1]), 1)
            self.axes[1] *= np.copysign(1, (zs @ self.axes[1]).sum())
        self.trail = zs @ self.axes.T
        self.solved = history.projection.status in (Status.OPTIMAL, Status.EMPTY)
        heights = np.where(rows.offsets < np.inf, rows.offsets, 0)
        self.directions = unit(np.column_stack([*map(rows.dot, self.axes[:2, :-1]), heights]))

    def picture(self, k: int, step: Step, entered: Mapping[int, str], close: bool) -> Picture:
        """The state after k iterations, with a label for each row that has just entered.

        A `close` view is magnified until z has length 1.
        """
        z = self.axes @ step.z
        zoom = 1 / (norm(z) or 1) if close else 1
        e, z, trail = zoom * np.eye(3)[2], zoom * z, zoom * self.trail
        marks = self._subcone(step.active, e, z) + _landmarks(e)
        marks.append(mark("path", [*trail[self.stops < k], z]))
        for row, label in entered.items():
            tip = z + 0.4 * self.directions[row]
            marks.append(mark("arrow", [z, tip], "generator", row=row, label=label))
        arrived = self.solved and k == self.stops[-1]
        if arrived and z.any():
            marks.append(mark("angle", [z, 0 * e, e]))
        elif self.solved and not arrived:
            end = trail[-1]
            marks += [mark("line", [0 * e, end], "guide"), mark("diamond", end, label="z*")]
        look, label = ("answer", "z*") if arrived else ("current", "z")
        marks += [mark("arrow", [0 * z, z], "z"), mark("dot", z, look, label=label)]
        return picture(marks, CLOSE if close else WHOLE, camera=CAMERA, floor=0.8)

    def _subcone(self, active: Sequence[int], e: np.ndarray, z: np.ndarray) -> list[Mark]:
        # The ray through z is in the subcone too, and keeps z inside what is left after thinning.
        rays = thinned(np.vstack([unit(z - e), self.directions[list(active)]]).round(12))
        radius = SUBCONE * e[2]
        if len(rays) == 1:
            return [mark("line", [e, e + radius * rays[0]], "relaxed")]
        return [mark("polygon", _sector(e, u, v, radius), "subcone") for u, v in boundary(rays)]


def _sector(apex: np.ndarray, u: np.ndarray, v: np.ndarray, radius: float) -> np.ndarray:
    """The flat piece of a cone between two unit directions."""
    angle = np.arccos(np.clip(u @ v, -1, 1))
    turns = np.linspace(0, angle, 2 + int(angle / 0.15))
    arc = np.outer(np.cos(turns), u) + np.outer(np.sin(turns), unit(v - (u @ v) * u))
    return np.vstack([apex, apex + radius * arc]).round(4)


def _landmarks(e: np.ndarray) -> list[Mark]:
    origin = np.zeros_like(e)
    return [
        mark("line", [origin, e], "axis"),
        mark("dot", origin, "landmark", label="0"),
        mark("dot", e, "landmark", label="e"),
    ]
