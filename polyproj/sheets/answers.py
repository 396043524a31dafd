"""What each kind of task asks for, and how the browser can tell a right answer."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from math import gcd, isqrt, sqrt
from typing import Any, NamedTuple

import numpy as np

from polyproj.core.exact import integers, rational, rationals
from polyproj.core.steps import Kind, Move
from polyproj.sheets.problems import Posed
from polyproj.views.notation import Number, badge, decimal, indexed, number, rows_named
from polyproj.views.stage.story import weights_of


class Answer(NamedTuple):
    lines: list[str]
    """In the stage's notation."""
    marking: dict[str, Any]
    """The fields of a Task in assets/stage/types.d.ts."""
    note: str = ""
    """What the student must know of the form of the answer."""
    convention: str = ""
    """The same as a formula alone, since a paper may be in any language."""
    has_others: bool = False
    """Whether other answers may be right too."""
    essence: object = None
    """What stays the same between variants if this answer does. By default, the lines."""


def answer(ask: str, problem: Posed) -> Answer:
    is_empty = problem.story.last.kind == Kind.EMPTY
    if ask == "certificate" and not is_empty:
        raise ValueError("this set is not empty, so no certificate can be asked for")
    if ask not in ("certificate", "walk") and is_empty:
        raise ValueError(f"this set is empty, so ask={ask} has no answer; ask for its certificate")
    return _ANSWERS[ask](problem)


def _blanks(
    labels: Sequence[str],
    values: Sequence[Number],
    hint: str,
    slips: Sequence[tuple[list[float], str]] = (),
    lines: Sequence[str] = (),
    solutions: dict[str, Any] | None = None,
) -> tuple[list[str], dict[str, Any]]:
    """The lines and the marking. No word to a wrong answer has a number of the right one."""
    said = [*lines] or [f"{label} = {number(v)}" for label, v in zip(labels, values, strict=True)]
    blanks = {
        "labels": labels,
        "values": [float(value) for value in values],
        "slips": slips,
        "equations": [],
        "solutions": solutions,
        "hint": hint,
        "praise": ", ".join(said) + ".",
    }
    return said, {"blanks": blanks}


def _x(problem: Posed) -> np.ndarray:
    x = problem.story.x(problem.story.last)
    assert x is not None
    return x


def _tight_rows(problem: Posed) -> list[int]:
    story = problem.story
    return [row for row, score in enumerate(story.scores(story.last)) if not score]


def _point(problem: Posed) -> Answer:
    hint = "Check that your point satisfies every row, and that no other does better."
    slips = [([*problem.sketch.point], "That would be the answer if there were no rows.")]
    return Answer(*_blanks(problem.story.symbols, [*_x(problem)], hint, slips))


def _distance(problem: Posed) -> Answer:
    story = problem.story
    shift = _x(problem) - story.point
    square = Fraction(shift @ story.gradient(shift))
    root = Fraction(isqrt(square.numerator), isqrt(square.denominator))
    said = number(root) if root**2 == square else f"√({number(square)}) ≈ {decimal(sqrt(square))}"
    slips = [([float(square)], "That is its square.")]
    hint = "Give a decimal, or a root as in 3sqrt(5)/2."
    made = _blanks(["distance"], [sqrt(square)], hint, slips, [f"distance = {said}"])
    if story.objective is None:
        return Answer(*made)
    half = f"{'−' * (story.objective.sign < 0)}½r²"
    convention = f"f = {half} + c,  r² = (x − p)·W·(x − p)"
    return Answer(*made, f"Give r, where the objective is {convention}.", convention)


def _tight(problem: Posed) -> Answer:
    rows = _tight_rows(problem)
    said = rows_named(rows, most=len(rows)) if rows else "none"
    ticks = {"count": len(problem.sketch.rows), "right": rows, "praise": f"Tight: {said}."}
    return Answer([", ".join(map(badge, rows)) or "none"], {"ticks": ticks})


def _of_each_row(move: Move, count: int, factor: Fraction) -> list[Fraction]:
    weights = weights_of(move)
    return [factor * weights.get(row, 0) for row in range(count)]


def _multipliers(problem: Posed) -> Answer:
    """At a degenerate corner there are many."""
    story, A, scale = problem.story, problem.sketch.A, rational(problem.scale or 1)
    values = _of_each_row(story.last, len(A), scale / story.last.z[-1])
    pull = scale * story.gradient(story.point - _x(problem))
    slack = np.delete(np.eye(len(A), len(A) + 1), _tight_rows(problem), axis=0)
    solutions = {"equations": np.r_[np.c_[A.T, pull.astype(float)], slack].tolist()}
    slips = [
        ([float(-v) for v in values], "Write each row as a·x ≤ b. Then no multiplier is negative."),
        ([float(v / scale) for v in values], "Those are for ½‖x − p‖², not for this objective."),
    ]
    hint = "None is negative, only tight rows have one, and their normals must cancel the gradient."
    labels = [indexed("u", row) for row in range(len(A))]
    made = _blanks(labels, values, hint, slips, solutions=solutions)
    convention = "" if problem.scale or story.objective else "min ½‖x − p‖²"
    note = "An empty field is 0."
    if convention:
        note = f"They are those of {convention}. {note}"
    if scale != 1:
        made[1]["sequel"] = f"The stage has those of ½‖x − p‖², which are these ÷ {number(scale)}."
    tight = A[_tight_rows(problem)]
    are_dependent = len(tight) > 1 and np.linalg.matrix_rank(tight) < len(tight)
    return Answer(*made, note, convention, has_others=bool(are_dependent))


def _certificate(problem: Posed) -> Answer:
    """Any multiple will do, and so will weights of other rows that conflict."""
    A, b = problem.sketch.A, problem.sketch.b
    whole, _ = integers(_of_each_row(problem.story.last, len(A), Fraction(1)))
    values = [Fraction(weight, gcd(*whole)) for weight in whole]
    solutions = {"equations": np.c_[A.T, np.zeros(A.shape[1])].tolist(), "negative": b.tolist()}
    hint = "No weight may be negative, every variable must cancel, and what is left must be false."
    labels = [indexed("λ", row) for row in range(len(A))]
    lines, marking = _blanks(labels, values, hint, solutions=solutions)
    total = f"sum: 0 ≤ {number(rationals(b) @ np.array(values))}"
    note = "Write each row as a·x ≤ b. An empty field is 0."
    return Answer([*lines, total], marking, note, "a·x ≤ b", has_others=True, essence=lines)


def _walk(problem: Posed) -> Answer:
    lines = []
    for move in problem.story.moves:
        if move.kind == Kind.ENTER:
            lines.append(f"enter {badge(move.active[-1])}")
        elif move.kind == Kind.TRIAL:
            weights = weights_of(move).items()
            lines.append(", ".join(f"{indexed('μ', row)} = {number(w)}" for row, w in weights))
        elif move.ratios and move.row is not None:
            lines.append(f"drop {badge(move.row)} at θ = {number(move.ratios[move.row])}")
    marking = {"when": {"finished": True}, "show": {"step": len(problem.story.moves)}}
    return Answer(lines or ["no row enters"], marking)


_ANSWERS: dict[str, Callable[[Posed], Answer]] = {
    "point": _point,
    "distance": _distance,
    "tight": _tight,
    "multipliers": _multipliers,
    "certificate": _certificate,
    "walk": _walk,
}
