"""The stage and the convergence figure in a notebook."""

import sys
from functools import partial
from importlib.util import find_spec
from typing import Any

import plotly.graph_objects as go
from numpy.typing import ArrayLike

from polyproj.core.rules import Rule
from polyproj.core.sizes import MAX_DIMENSIONS
from polyproj.geometry.sketch import is_drawable
from polyproj.lab.judging import story_of_rule, story_of_walk
from polyproj.lab.running import Walk
from polyproj.notebook.shown import Shown
from polyproj.notebook.verdict import check_walk, small_sketch
from polyproj.solver.history import record
from polyproj.solver.model.calls import as_problem, checked
from polyproj.solver.model.inputs import check_rule
from polyproj.teaching.gallery import gallery, opening_example
from polyproj.views.charts import history_chart, run_curve
from polyproj.views.stage.story import Story, Teller


def show(
    A: Any = None,
    b: ArrayLike | None = None,
    point: ArrayLike | None = None,
    *,
    rule: Rule = "paper",
    walk: Walk | None = None,
) -> Any:
    """The walk from `point` to {x : A x ≤ b}, as a stage that a notebook displays.

    A may be a whole `Problem`, with weights too. With no arguments, it shows an example. `rule` is
    as in `trace`.
    The stage has a `problem`, which can be assigned, and its `result`. If anywidget is installed
    the user can draw on it, and both follow and can be observed.

    Past 6 variables or 200 rows, it shows the walk unrolled, which can be played but not edited.

    `walk` is a student's own, as `check` takes it. The stage draws its moves up to the first that
    is wrong, and runs it again after each edit. With it, or with a function as the rule, rows
    count from 0.
    """
    if A is None and b is None and point is None:
        A = gallery()[opening_example(2)].sketch.to_problem()
    problem = as_problem(A, b, point)
    rows, tell = checked(problem), _teller(rule, walk)
    if walk is not None:
        small_sketch(problem)
    if not is_drawable(rows.m, rows.n) or not find_spec("anywidget"):
        return Shown(problem, rule, tell)
    from polyproj.notebook.widget import Widget

    marimo = sys.modules.get("marimo")
    if marimo and marimo.running_in_notebook():  # Only its own elements make other cells run again.
        return marimo.ui.anywidget(Widget(problem, rule, tell))
    return Widget(problem, rule, tell)


def _teller(rule: Rule, walk: Walk | None) -> Teller:
    check_rule(rule)
    if walk is None:
        return Story if isinstance(rule, str) else partial(story_of_rule, rule)
    if rule != "paper":
        raise ValueError("a walk picks its own rows, so give either a walk or a rule")
    check_walk(walk)
    return partial(story_of_walk, walk)


def plot_convergence(
    A: Any, b: ArrayLike | None = None, point: ArrayLike | None = None, *, method: str | None = None
) -> go.Figure:
    """Solve a problem of any size, and return a Plotly figure of how the run went.

    A may be a whole `Problem`. The default method is "walk", or "auto" past 10,000 variables.
    """
    problem = as_problem(A, b, point)
    usual = "walk" if checked(problem).n <= MAX_DIMENSIONS else "auto"
    history = record(problem, method or usual)
    curve = run_curve(f"{history.method}: {history.projection.status}", 0, history)
    return history_chart([(curve, history)]).update_layout(height=460, template="plotly_white")
