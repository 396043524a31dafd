"""`check`: the verdict on a student's own walk."""

from html import escape

import numpy as np

from polyproj.core.problem import Problem
from polyproj.geometry.sketch import MAX_ROWS, MAX_VARIABLES, Sketch, TooLarge
from polyproj.lab.judging import Judged, judged
from polyproj.lab.problems import problems
from polyproj.lab.running import Walk
from polyproj.notebook.shown import frame, sketch_of
from polyproj.views.stage.handout import story_html

ABOUT_P = (
    "Your walk is right if this problem is moved so that p is the origin. So look at where p comes "
    "in: the generators are (a, b − a·p), and x = p − z[:-1] / z[-1]."
)


class Verdict:
    """True if the walk is right. If not, `message` names its first wrong move on `problem`."""

    def __init__(self, message: str, problem: Problem | None, shown: Judged | None = None):
        self.message, self.problem, self._shown = message, problem, shown

    def __bool__(self) -> bool:
        return self._shown is None or self._shown.fault is None

    def __repr__(self) -> str:
        return self.message

    def _repr_html_(self) -> str:
        words = f'<pre style="white-space: pre-wrap">{escape(self.message)}</pre>'
        return words + (frame(story_html(self._shown.story())) if self._shown else "")


def check(walk: Walk, problem: Problem | None = None) -> Verdict:
    """Try a student's `walk(A, b, p)` on small problems, or on the one that is given.

    The walk gets arrays of floats. After each drop and each suitable trial it yields the active
    rows, with the one that is entering, and x, which is None once the set is proved empty. Any
    legal walk passes. The verdict is true or false, and has a `message` and the `problem` that
    fails. In a notebook it shows the first wrong move on the stage.
    """
    check_walk(walk)
    if problem is not None:
        outcome = judged(walk, small_sketch(problem))
        message = _message(walk, outcome) if outcome.fault else "Every move is right."
        return Verdict(message, problem, outcome)
    for sketch in problems():
        if (outcome := judged(walk, sketch)).fault:
            outcome = _simplest(walk, outcome)
            return Verdict(_message(walk, outcome), outcome.sketch.to_problem(), outcome)
    return Verdict(f"Every move is right, on all {len(problems())} problems.", None)


def check_walk(walk: object) -> None:
    if not callable(walk):
        raise ValueError(f"walk must be the function itself, not a {type(walk).__name__}")


def small_sketch(problem: Problem) -> Sketch:
    try:
        return sketch_of(problem)
    except TooLarge:
        raise ValueError(
            f"a walk is followed in fractions, which takes up to {MAX_VARIABLES} variables and "
            f"{MAX_ROWS} rows"
        ) from None


def _simplest(walk: Walk, outcome: Judged) -> Judged:
    """Leave out rows for as long as it still fails. A walk that hangs is not tried again."""
    rows = outcome.sketch.rows
    for k in range(0 if outcome.run.is_endless or len(rows) == 1 else len(rows)):
        if (fewer := judged(walk, outcome.sketch.with_rows(rows[:k] + rows[k + 1 :]))).fault:
            return _simplest(walk, fewer)
    return outcome


def _message(walk: Walk, outcome: Judged) -> str:
    sketch, run = outcome.sketch, outcome.run
    lines = [outcome.sentence]
    if any(sketch.point) and not run.mishap and not run.is_endless and _is_about_p(walk, sketch):
        lines.append(ABOUT_P)
    given = {"A": sketch.A, "b": sketch.b, "p": np.array(sketch.point)}
    arrays = (
        f"{name} = {array.tolist()}".replace(".0,", ",").replace(".0]", "]")
        for name, array in given.items()
    )
    lines.append(f"Rows count from 0. The problem is {', '.join(arrays)}.")
    return "\n".join([*lines, run.details]).strip()


def _is_about_p(walk: Walk, sketch: Sketch) -> bool:
    moved = Sketch.of(sketch.A, sketch.b - sketch.A @ sketch.point, np.zeros(sketch.dimension))
    return not judged(walk, moved).fault
