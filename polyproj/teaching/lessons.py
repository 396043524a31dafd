"""The lessons. Their texts are in assets/lessons, and their numbers come from the solver."""

from collections.abc import Callable
from functools import cache
from math import copysign
from typing import NamedTuple

from polyproj.geometry.sketch import Sketch
from polyproj.paper.generator import random_polyhedron
from polyproj.rivals.race import race
from polyproj.rivals.system import System
from polyproj.site_files import asset
from polyproj.solver.history import History, fitted_rate, record
from polyproj.solver.project import solve
from polyproj.solver.rows import Rows
from polyproj.solver.steps import Kind, Move
from polyproj.teaching.gallery import gallery
from polyproj.views.notation import indexed, linear, number, rows_named, tie, vector
from polyproj.views.stage.story import Story, weights_of

Facts = dict[str, object]


class Lesson(NamedTuple):
    title: str
    example: str
    facts: Callable[[Story], Facts]


def lesson_text(k: int) -> str:
    """A lesson, counted from 0, in the notation that the browser typesets."""
    facts = LESSONS[k].facts(Story(gallery()[LESSONS[k].example].sketch))
    return asset(f"lessons/{k + 1}.md").format(**facts)


@cache
def large_walk() -> History:
    return record(random_polyhedron(1000, 1500, seed=0), "walk")


def _x(story: Story, move: Move) -> str:
    x = story.x(move)
    assert x is not None
    return vector(x)


def _weights(letter: str, story: Story, k: int) -> str:
    weights = weights_of(story.moves[k]).items()
    return ", ".join(tie(f"{indexed(letter, j)} = {number(w)}", f"{j + 1}@{k}") for j, w in weights)


def _nearest(story: Story) -> Facts:
    last = story.last
    return {
        "p": vector(story.point),
        "answer": _x(story, last),
        "end": len(story.moves) - 1,
        "active": rows_named(last.active),
        "proof": linear(last.weights / last.z[-1], [indexed("a", row) for row in last.active]),
    }


def _lift(story: Story) -> Facts:
    (d1, d2), (low, high) = map(vector, story.generators), sorted(story.sketch.region.points)
    ends = {"low": vector(low), "high": vector(high)}
    return _nearest(story) | ends | {"d1": d1, "d2": d2, "z": vector(story.last.z)}


def _entering(story: Story) -> Facts:
    start, enter, trial = story.moves[:3]
    return {
        "scores": ", ".join(tie(number(s), str(i)) for i, s in enumerate(story.scores(start), 1)),
        "first": enter.active[0] + 1,
        "z": vector(trial.z),
        "weight": number(trial.weights[0]),
        "stop": _x(story, trial),
    }


def _dropping(story: Story) -> Facts:
    k, drop = next((k, move) for k, move in enumerate(story.moves) if move.kind == Kind.DROP)
    trial = story.moves[k - 1]
    assert drop.row is not None and drop.ratios is not None
    return {
        "first": trial.active[0] + 1,
        "second": trial.active[1] + 1,
        "trial": _x(story, trial),
        "refused": k - 1,
        "drop": k,
        "trial_weights": _weights("μ", story, k - 1),
        "theta": number(drop.ratios[drop.row]),
        "dropped": drop.row + 1,
    }


def _emptiness(story: Story) -> Facts:
    end = len(story.moves) - 1
    return {"end": end, "weights": _weights("λ", story, end)}


def _large(story: Story) -> Facts:
    history = large_walk()
    (m, n), found = history.problem.A.shape, history.projection
    return {
        "end": len(story.moves) - 1,
        "n": n,
        "m": m,
        "iterations": found.iterations,
        "drops": sum(kind == Kind.DROP for steps in history.steps for kind, _ in steps),
        "face": n - len(found.active),
        "rate": f"{fitted_rate(history.gaps):.3f}",
    }


def _rivals(story: Story) -> Facts:
    problem = story.sketch.to_problem()
    system, answer = System(Rows(problem)), solve(problem).x
    races = (race(key, system, answer, lambda now: False) for key in ("walk", "dykstra"))
    return {each.key: each.samples[-1].iterations for each in races}


def narrowed(wedge: Sketch, slope: float) -> Sketch:
    """The lesson's wedge, whose sides now rise by 1 in so many steps to the right."""
    sides = (row._replace(a=(row.a[0], copysign(slope, row.a[1]))) for row in wedge.rows[:2])
    return wedge.with_rows([*sides, *wedge.rows[2:]])


LESSONS = (
    Lesson("Nearest point", "Vertex", _nearest),
    Lesson("The lift", "One variable", _lift),
    Lesson("Entering", "Vertex", _entering),
    Lesson("Dropping", "One drop", _dropping),
    Lesson("Empty sets", "Empty", _emptiness),
    Lesson("High dimensions", "Dodecahedron", _large),
    Lesson("Rivals", "Thin wedge", _rivals),
)
