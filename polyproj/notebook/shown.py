"""A problem with its result, displayed as the read-only stage or as a large walk."""

from dataclasses import replace
from html import escape
from typing import Any

from polyproj.core.problem import Problem
from polyproj.core.rules import Rule
from polyproj.geometry.sketch import Sketch, TooLarge, check_drawable
from polyproj.solver.model.rows import Rows
from polyproj.solver.project import solve
from polyproj.solver.trace import inequalities
from polyproj.views.large_walk import large_handout_html, walked
from polyproj.views.stage.handout import handout_html, story_html
from polyproj.views.stage.story import Story, Teller

# A frame takes its theme from its element. With no kernel, JupyterLab puts an error in the place of
# the widget that follows the frame.
STYLE = """
.polyproj-frame { width: 100%; height: clamp(500px, 100vh - 200px, 720px); border: 0; }
.polyproj-frame, .polyproj-widget { color-scheme: light; }
:is([data-jp-theme-light=false], .vscode-dark, [theme=dark])
  :is(.polyproj-frame, .polyproj-widget) { color-scheme: dark; }
.jp-OutputArea-child:has(.polyproj-twin) + :not(:has(.polyproj-widget)) { display: none; }
"""


def sketch_of(problem: Problem) -> Sketch:
    if not isinstance(problem, Problem):
        raise ValueError(f"problem must be a polyproj.Problem, not {type(problem).__name__}")
    rows = Rows(problem)
    check_drawable(rows.m, rows.n)
    halves = [name for name in problem.eq_names or () for _ in "≤≥"]
    names = (*(problem.names or [""] * len(rows.problem.b)), *halves)
    rows = inequalities(rows)
    said: dict[str, Any] = {"names": names, "variables": problem.variables}
    said |= {"weights": rows.metric and rows.metric.weights, "_objective": problem._objective}
    return Sketch.from_problem(Problem(rows.given(), rows.given_sides, rows.point, **said))


def sketch_under(problem: Problem, rule: Rule) -> Sketch:
    """A rule that is a function is no part of a sketch, which can be shared and saved."""
    return replace(sketch_of(problem), rule=rule if isinstance(rule, str) else "paper")


def frame(html: str, classes: str = "") -> str:
    """A frame keeps the stage's styles and keys apart from the notebook's."""
    looks = f'class="polyproj-frame {classes}" allow="fullscreen" loading="lazy"'
    page = escape(html)
    return f'<iframe title="polyproj stage" {looks} srcdoc="{page}"></iframe><style>{STYLE}</style>'


def page_of(sketch: Sketch, tell: Teller) -> str:
    return handout_html(sketch) if tell is Story else story_html(tell(sketch))


class Shown:
    def __init__(self, problem: Problem, rule: Rule = "paper", tell: Teller = Story):
        """`tell` runs the user's code, if there is any."""
        self._rule, self._tell = rule, tell
        self.problem = problem

    @property
    def problem(self) -> Problem:
        return self._problem

    @problem.setter
    def problem(self, problem: Problem) -> None:
        try:
            sketch = sketch_under(problem, self._rule)
        except TooLarge:
            if self._tell is not Story and not callable(self._rule):
                raise
            history = walked(problem, self._rule)
            self._page, self.result = large_handout_html(history), history.projection
        else:
            self._page, self.result = page_of(sketch, self._tell), solve(problem)
        self._problem = problem

    def _repr_html_(self) -> str:
        return frame(self._page)

    def __repr__(self) -> str:
        return "<polyproj stage>"
