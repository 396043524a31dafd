"""The stage in a notebook."""

from dataclasses import dataclass, field
from html import escape
from typing import Any

from numpy.typing import ArrayLike

from polyproj.files import as_rows
from polyproj.geometry.sketch import Sketch
from polyproj.solver.inputs import checked
from polyproj.views.handout import handout_html


@dataclass(frozen=True)
class _Stage:
    _html: str = field(repr=False)

    def _repr_html_(self) -> str:
        # A frame keeps the stage's styles and keys apart from the notebook's.
        style = "width: 100%; height: 870px; border: 0"
        return f'<iframe title="polyproj stage" style="{style}" srcdoc="{escape(self._html)}"></iframe>'


def show(A: Any, b: ArrayLike, point: ArrayLike | None = None) -> _Stage:
    """The walk from `point` to {x : A x ≤ b}, as a stage that a notebook displays.

    It needs no server, and takes up to 3 variables and 200 rows.
    """
    return _Stage(handout_html(Sketch.from_problem(as_rows(checked(A, b, point)))))
