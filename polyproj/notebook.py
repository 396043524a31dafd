"""The stage in a notebook."""

from dataclasses import dataclass, field
from html import escape
from typing import Any

from numpy.typing import ArrayLike

from polyproj.geometry.sketch import Sketch, check_drawable
from polyproj.solver.calls import as_problem, checked
from polyproj.solver.problem import Problem
from polyproj.solver.trace import inequalities
from polyproj.views.stage.handout import handout_html


@dataclass(frozen=True)
class _Stage:
    _html: str = field(repr=False)

    def _repr_html_(self) -> str:
        # A frame keeps the stage's styles and keys apart from the notebook's.
        frame = 'style="width: 100%; height: 640px; border: 0" allow="fullscreen"'
        page = escape(self._html)
        return f'<iframe title="polyproj stage" {frame} srcdoc="{page}"></iframe>'


def show(A: Any, b: ArrayLike | None = None, point: ArrayLike | None = None) -> _Stage:
    """The walk from `point` to {x : A x ≤ b}, as a stage that a notebook displays.

    A may be a whole `Problem`. It needs no server, and takes up to 3 variables and 200 rows.
    """
    problem = as_problem(A, b, point)
    rows = inequalities(checked(problem))
    check_drawable(rows.m, rows.n)
    said: dict[str, Any] = {"names": problem.names, "variables": problem.variables}
    sketch = Sketch.from_problem(Problem(rows.given(), rows.given_sides, rows.point, **said))
    return _Stage(handout_html(sketch))
