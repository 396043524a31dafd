"""The marks of a student's first wrong move, with the right one faint beside it."""

from collections.abc import Callable

import numpy as np

from polyproj.views.marks import Mark, mark
from polyproj.views.stage.story import Fault

FARTHEST = 1e3
"""In sizes of the picture. An x that has blown up must stay within what SVG can draw."""


def fault_marks(
    fault: Fault, here: np.ndarray, size: float, placed: Callable[[np.ndarray], np.ndarray]
) -> list[Mark]:
    """`here` is the last right x, and `placed` takes a point of the problem into the picture."""
    marks = []
    if fault.right is not None:
        right = placed(fault.right)
        marks.append(mark("arrow", [here, right], "right"))
        marks.append(mark("dot", right, "right", label="right x"))
    if fault.theirs:
        path = np.array([*map(placed, fault.theirs)]).clip(
            here - FARTHEST * size, here + FARTHEST * size
        )
        marks.append(mark("arrow", [here, path[0]], "wrong"))
        marks.append(mark("path", path, "wrong"))
        marks.append(mark("dot", path[0], "wrong", label="your x"))
    return marks
