"""The stage in a notebook."""

from dataclasses import dataclass, field
from html import escape
from typing import Any

from numpy.typing import ArrayLike

from polyproj.geometry.sketch import Sketch, check_drawable
from polyproj.solver.inputs import floats
from polyproj.solver.problem import Problem
from polyproj.solver.rows import Rows, dense
from polyproj.views.stage.handout import handout_html


@dataclass(frozen=True)
class _Stage:
    _html: str = field(repr=False)

    def _repr_html_(self) -> str:
        # A frame keeps the stage's styles and keys apart from the notebook's.
        frame = 'style="width: 100%; height: 640px; border: 0" allow="fullscreen"'
        page = escape(self._html)
        return f'<iframe title="polyproj stage" {frame} srcdoc="{page}"></iframe>'


def show(A: Any, b: ArrayLike, point: ArrayLike | None = None) -> _Stage:
    """The walk from `point` to {x : A x ≤ b}, as a stage that a notebook displays.

    It needs no server, and takes up to 3 variables and 200 rows.
    """
    parts: dict[str, Any] = {"b": b, "point": point}
    rows = Rows(Problem(A, **parts))  # refuses bad input in the words of `project`
    check_drawable(rows.m, rows.n)
    sides = floats("b", [] if b is None else b).ravel()
    return _Stage(handout_html(Sketch.of(dense(rows.blocks[0]), sides, rows.point)))
