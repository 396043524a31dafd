"""The stage as a widget, on the same editor as Explore."""

from typing import Any
from uuid import uuid4

import traitlets
from anywidget import AnyWidget
from IPython.display import display, update_display

from polyproj.core.problem import Problem
from polyproj.core.rules import Rule
from polyproj.editor import Editor, Version
from polyproj.geometry.sketch import Sketch
from polyproj.notebook.shown import STYLE, frame, page_of, sketch_under
from polyproj.solver.project import solve
from polyproj.views.stage.bundle import script, styles
from polyproj.views.stage.story import Story, Teller


class Widget(AnyWidget):
    """It is displayed below its read-only twin, which it hides for as long as it has a kernel."""

    _esm = script("hosts/widget.js")
    _css = styles() + STYLE
    _name = traitlets.Unicode().tag(sync=True)
    _shown: Any = traitlets.Dict().tag(sync=True)
    _settled = traitlets.Float(None, allow_none=True).tag(sync=True)
    """The last batch of edits whose answer the browser has drawn in full."""
    problem = traitlets.Any()
    result = traitlets.Any(read_only=True)

    def __init__(self, problem: Problem, rule: Rule = "paper", tell: Teller = Story):
        self._editor = Editor(Version(sketch_under(problem, rule)), tell=tell)
        self._drawn: Problem | None = problem
        """The problem that the editor stands for."""
        self._twin: Sketch | None = None
        self._dragging = False
        super().__init__(_name=f"polyproj-{uuid4().hex}", problem=problem)
        self.on_msg(self._hear)

    @traitlets.validate("problem")
    def _draw(self, proposal: dict[str, Any]) -> Problem:
        if (problem := proposal["value"]) is not self._drawn:
            self._editor.open(Version(sketch_under(problem, self._editor.sketch.rule)))
            self._drawn = problem
        return problem

    @traitlets.observe("problem")
    def _follow(self, _: object) -> None:
        self._shown = self._editor.shown()
        self.set_trait("result", solve(self.problem))
        self._renew_twin()

    def _hear(self, _: object, message: Any, buffers: object) -> None:
        if message == "hello":
            self.send("hello")
            return
        before = self._editor.sketch
        self._editor.receive(message)
        self._shown, sketch = self._editor.shown(), self._editor.sketch
        self._dragging = bool(message.get("glimpse"))
        if not sketch.poses_same_problem(before):
            self._drawn = sketch.to_problem()
            self.problem = self._drawn
        self._renew_twin()
        self._dragging = False

    def _renew_twin(self) -> None:
        """So that a saved notebook shows what was drawn."""
        if self._twin not in (None, self._editor.sketch) and not self._dragging:
            update_display(self._twin_bundle(), raw=True, display_id=self._name)

    def _twin_bundle(self) -> dict[str, str]:
        self._twin = self._editor.sketch
        twin = frame(page_of(self._twin, self._editor.tell), f"polyproj-twin {self._name}")
        return {"text/html": twin, "text/plain": ""}

    def _ipython_display_(self) -> None:
        display(self._twin_bundle(), raw=True, display_id=self._name)
        data, metadata = self._repr_mimebundle_() or ({}, {})
        display(data | {"text/plain": ""}, metadata=metadata, raw=True)

    def __repr__(self) -> str:
        return "<polyproj stage>"

    def _repr_html_(self) -> str:
        return frame(page_of(self._editor.sketch, self._editor.tell))
