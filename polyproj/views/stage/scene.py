"""All that the stage shows of one sketch, as JSON data. The browser draws it and never solves."""

from typing import Any

import numpy as np

from polyproj.geometry.sketch import OWN, Sketch
from polyproj.solver.exact import RULES, rationals
from polyproj.solver.steps import Kind
from polyproj.solver.walk import walk
from polyproj.views.notation import inequality, number, vector
from polyproj.views.stage.cone import Cone
from polyproj.views.stage.questions import question
from polyproj.views.stage.space_walk import SpaceWalk
from polyproj.views.stage.story import Story, unsuitable, weights_of
from polyproj.views.stage.words import explain

Scene = dict[str, Any]


def scene(sketch: Sketch) -> Scene:
    story = Story(sketch)
    space, cone = SpaceWalk(story), Cone(story)
    sides = rationals(np.c_[sketch.A, sketch.b])
    rows = zip(sketch.rows, sides, story.generators, strict=True)
    return {
        "dimension": sketch.dimension,
        "exact": sketch.fit_for_hand,
        "rule": sketch.rule,
        "picks": sketch.picks,
        "counts": _step_counts(story),
        "finished": story.finished,
        "rows": [
            {"name": row.name, "inequality": inequality(side), "generator": vector(d)}
            for row, side, d in rows
        ],
        "space": space.picture(),
        "cone": cone.picture(space.space),
        "steps": [
            _step(story, k) | {"space": space.marks(k), "cone": cone.marks(k)}
            for k in range(len(story.moves))
        ],
    }


def _step_counts(story: Story) -> dict[str, int | None]:
    """The number of steps after the start, under each rule."""
    counts: dict[str, int | None] = {OWN: None}
    if story.finished:
        counts[story.sketch.rule] = len(story.moves) - 1
    for rule in set(RULES) - set(counts):
        counts[rule] = sum(1 for _ in walk(story.cone.under(rule))) - 1
    return counts


def _step(story: Story, k: int) -> dict[str, Any]:
    move, standing = story.moves[k], story.standing[k]
    scores, height = story.scores(standing), standing.z[-1]
    asked = question(story, k)
    step = {
        "kind": move.kind,
        "row": move.row,
        "unsuitable": unsuitable(move),
        **explain(story, k)._asdict(),
        "question": asked and (asked.prompt, asked.choices),
        "states": _states(story, k, scores),
        "scores": [number(score) for score in scores],
        "slacks": [number(score / height) if height else "" for score in scores],
        "weights": {row: (float(w), number(w)) for row, w in weights_of(move).items()},
    }
    if move.ratios is not None and move.row is not None:
        step["share"] = float(move.ratios[move.row])
    is_test = move.kind == Kind.START or (move.kind == Kind.TRIAL and not unsuitable(move))
    if story.sketch.rule == OWN and is_test:
        step["choices"] = list(story.cone.violations(move.z))
    return step


def _states(story: Story, k: int, scores: np.ndarray) -> dict[int, str]:
    move = story.moves[k]
    states = {row: "violated" for row, score in enumerate(scores) if score < 0}
    states |= dict.fromkeys(move.active, "active")
    if move.row is not None:
        states[move.row] = "enters" if move.kind == Kind.ENTER else "leaves"
    return states
