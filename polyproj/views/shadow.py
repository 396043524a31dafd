"""The shadow of the lifted cone during a large walk, on three axes that stay fixed."""

from collections.abc import Sequence

import numpy as np

from polyproj.solver.history import History
from polyproj.solver.result import Status
from polyproj.solver.rows import Rows, norm
from polyproj.solver.steps import Step
from polyproj.views.cone import SUBCONE, boundary, landmarks, sector, shadow_axes, shortest
from polyproj.views.marks import Mark, Picture, mark, picture, unit

STOPS = 14
"""The trail passes through this many iterations. Each costs a factorisation."""
RAYS = 40
CAMERA = (0.75, 0.3)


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
            self.axes = shadow_axes(zs[zs[:, -1] > 0][-1, :-1], zs[:, :-1])
        self.trail = zs @ self.axes.T
        self.solved = history.projection.status in (Status.OPTIMAL, Status.EMPTY)
        heights = np.where(rows.offsets < np.inf, rows.offsets, 0)
        self.directions = unit(np.column_stack([*map(rows.dot, self.axes[:2, :-1]), heights]))

    def picture(self, k: int, step: Step, entered: Sequence[int], close: bool) -> Picture:
        """The state after k iterations. A `close` view frames z and leaves the apex e outside."""
        e, z, end = np.eye(3)[2], self.axes @ step.z, self.trail[-1]
        size = (norm(step.z) or 1) if close else 1
        marks = self._subcone(e, step.active) + landmarks(e)
        marks.append(mark("path", [*self.trail[self.stops < k], z]))
        for row in entered:
            tip = z + 0.45 * size * self.directions[row]
            marks.append(mark("arrow", [z, tip], "generator", row=row, label=f"row {row + 1}"))
        if k < self.stops[-1] and self.solved:
            marks += [mark("line", [0 * e, end], "guide"), mark("diamond", end, label="z*")]
        marks += shortest(z, "z*" if k == self.stops[-1] and self.solved else "z")
        reach = 0.5 * size * np.vstack([np.eye(3), -np.eye(3)])
        frame = np.vstack([0 * e, end, z + reach, *([] if close else [e + reach])])
        return picture(marks, frame, camera=CAMERA, floor=0.6 * size)

    def _subcone(self, e: np.ndarray, active: Sequence[int]) -> list[Mark]:
        directions = self.directions[list(active)].round(12)
        skin = boundary(directions[directions.any(axis=1)])
        marks = [mark("polygon", sector(e, u, v, SUBCONE), "subcone") for u, v in skin]
        return marks + [mark("line", [e, e + SUBCONE * d], "axis") for d in directions[-RAYS:]]
