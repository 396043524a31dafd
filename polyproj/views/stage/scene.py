"""All that the stage shows of one sketch, as JSON data. The browser draws it and never solves."""

from collections.abc import Container
from typing import Literal, NotRequired, TypedDict

import numpy as np

from polyproj.core.exact import rationals
from polyproj.core.rules import RULES
from polyproj.core.steps import Kind
from polyproj.core.walk import walk
from polyproj.geometry.sketch import OWN, Sketch
from polyproj.views.marks import Mark, Picture, mark
from polyproj.views.notation import inequality, number, symbols_of, vector
from polyproj.views.space import Space
from polyproj.views.spiral import Spiral, spiral
from polyproj.views.stage.described import describe
from polyproj.views.stage.fault import fault_marks
from polyproj.views.stage.lift import Beam, LampPicture, Lift
from polyproj.views.stage.questions import Question, questions
from polyproj.views.stage.rivals import Comparison, comparison
from polyproj.views.stage.space_walk import SpaceWalk
from polyproj.views.stage.story import Fault, Story, Teller, unsuitable, weights_of
from polyproj.views.stage.table import Table, table
from polyproj.views.stage.words import Words, aim, explain


class Glimpse(TypedDict):
    """What is on screen during a drag. A scene for it holds nothing else."""

    step: int | None
    """None stands for the last."""
    parts: list[str]
    """Of "lift", "table", "zones", "active" and "proof"."""
    selected: int | None


class Detail(TypedDict):
    words: Words
    states: dict[int, str]
    space: list[Mark]
    lift: NotRequired[list[Mark]]
    beam: NotRequired[Beam]
    described: tuple[str, str]
    """The two pictures, for a reader who cannot see them."""


class SceneStep(TypedDict):
    kind: Kind | Literal["wrong"]
    row: int | None
    unsuitable: bool
    weights: dict[int, tuple[float, str]]
    share: NotRequired[float]
    """θ of a drop."""
    choices: NotRequired[list[int]]
    """The rows that the user may let enter next."""
    questions: NotRequired[list[Question]]
    detail: NotRequired[Detail]


class Scene(TypedDict):
    partial: bool
    """Whether it was made for a glimpse."""
    dimension: int
    exact: bool
    rule: str
    picks: tuple[int, ...]
    counts: dict[str, int | None]
    """The number of steps after the start, under each rule on offer."""
    finished: bool
    coded: bool
    """Whether the moves are those of a student's code. Rows are then counted from 0, as there."""
    unbounded: bool
    rows: list[tuple[str, str]]
    """Each row's name, which is plain text, and its inequality."""
    objective: NotRequired[str]
    """If it is more than the plain distance."""
    generators: NotRequired[list[str]]
    table: NotRequired[Table]
    space: NotRequired[Picture]
    """The picture of X, if it is drawn."""
    spiral: NotRequired[Spiral]
    """In its place, if it is not."""
    lift: NotRequired[LampPicture]
    steps: list[SceneStep]
    rivals: NotRequired[Comparison]


PARTS = ("lift", "table", "zones", "active", "proof")


def scene(
    sketch: Sketch,
    glimpse: Glimpse | None = None,
    rivals: bool = False,
    height: float | None = None,
    tell: Teller = Story,
) -> Scene:
    """`height` is the lamp's, if it is not to suit the figure."""
    story = tell(sketch)
    glimpse = None if story.is_coded else glimpse  # A wrong move is no step that it could name.
    space, steps = SpaceWalk(story), [_outline(story, k) for k in range(len(story.moves))]
    parts, shown = glimpse["parts"] if glimpse else PARTS, range(len(steps))
    busy: Container[int] = range(len(sketch.rows))
    if glimpse:
        shown = shown[: None if glimpse["step"] is None else glimpse["step"] + 1][-1:]
        move = story.moves[shown[0]]
        busy = {row for row in (*move.active, move.row, glimpse["selected"]) if row is not None}
    lift = Lift(space, height) if "lift" in parts else None
    for k in shown:
        steps[k]["detail"] = _detail(space, lift, k, parts)
        if not glimpse and not story.is_coded:
            steps[k]["questions"] = questions(story, k)
    if story.fault:
        steps.append(_wrong_step(space, lift, steps[-1], story.fault))

    made: Scene = {
        "partial": glimpse is not None,
        "dimension": sketch.dimension,
        "exact": sketch.fit_for_hand,
        "rule": sketch.rule,
        "picks": sketch.picks,
        "counts": dict.fromkeys((*RULES, OWN)) if glimpse else _step_counts(story),
        "finished": story.finished or story.fault is not None,
        "coded": story.is_coded,
        "unbounded": sketch.is_seen_unbounded,
        "rows": _rows(sketch),
        "steps": steps,
    }
    if sketch.objective:
        made["objective"] = aim(story)
    if sketch.is_drawn:
        made["space"] = space.picture(busy)
        if "zones" in parts:
            made["space"]["marks"] += space.space.zones()
        if rivals:
            made["rivals"] = comparison(story, space.space, hurried=glimpse is not None)
    else:
        end = story.x(story.last) if story.finished else None
        made["spiral"] = spiral(story.triangles(), None if end is None else story.distance(end))
    if lift:
        made["lift"] = lift.picture(busy)
        if "proof" in parts and (proof := lift.proof()):
            made["lift"]["proof"] = proof
    if "table" in parts:
        made["generators"] = [vector(d) for d in story.generators]
        made["table"] = table(story)
    return made


def question_scene(sketch: Sketch) -> Scene:
    """X and p alone. Not even the frame or the camera depends on the walk."""
    space = Space(sketch, [])
    first_level = [space.level(radius, "") for radius in space.level_radii[:1]]
    detail: Detail = {
        "words": Words(title="", gist="", text="", formulas=[]),
        "described": ("The polyhedron X, and the point p.", ""),
        "states": {},
        "space": first_level if space.dimension == 3 else [],
    }
    start = SceneStep(kind=Kind.START, row=None, unsuitable=False, weights={}, detail=detail)
    return {
        "partial": False,
        "dimension": sketch.dimension,
        "exact": sketch.fit_for_hand,
        "rule": sketch.rule,
        "picks": (),
        "counts": {},
        "finished": False,
        "coded": False,
        "unbounded": sketch.is_seen_unbounded,
        "rows": _rows(sketch),
        "steps": [start],
        "space": space.picture({}, None, ()),
    }


def _rows(sketch: Sketch) -> list[tuple[str, str]]:
    sides = zip(sketch.rows, rationals(np.c_[sketch.A, sketch.b]), strict=True)
    symbols = symbols_of(sketch.variables, sketch.dimension)
    return [(row.name, inequality(side, symbols)) for row, side in sides]


def _step_counts(story: Story) -> dict[str, int | None]:
    if story.is_coded:
        return {}
    counts: dict[str, int | None] = {OWN: None}
    if story.finished:
        counts[story.sketch.rule] = len(story.moves) - 1
    for rule in sorted(set(RULES) - set(counts)):
        counts[rule] = sum(1 for _ in walk(story.cone.under(rule))) - 1
    return counts


def _outline(story: Story, k: int) -> SceneStep:
    move = story.moves[k]
    step: SceneStep = {
        "kind": move.kind,
        "row": move.row,
        "unsuitable": unsuitable(move),
        "weights": {row: (float(w), number(w)) for row, w in weights_of(move).items()},
    }
    if move.ratios is not None and move.row is not None:
        step["share"] = float(move.ratios[move.row])
    is_test = move.kind == Kind.START or (move.kind == Kind.TRIAL and not unsuitable(move))
    if story.sketch.rule == OWN and is_test:
        step["choices"] = list(story.cone.violations(move.z))
    return step


def _wrong_step(space: SpaceWalk, lift: Lift | None, before: SceneStep, fault: Fault) -> SceneStep:
    """It starts from the picture of the last step that was right."""
    k, placed = len(space.story.moves) - 1, space.space.placed
    states = {row: state for row, state in before["detail"]["states"].items() if state != "leaves"}
    words = Words(title=fault.title, gist="", text=fault.words, formulas=[])
    detail: Detail = {
        "words": words,
        "described": (fault.words, fault.words),
        "states": states,
        "space": [],
    }
    if space.story.sketch.is_drawn:
        trail = mark("path", space.path, "trail", name="walk")
        detail["space"] = [trail, *fault_marks(fault, space.path[k], space.space.size, placed)]
    if lift:
        wrong = fault_marks(fault, lift.path[k], 1, lambda x: lift.floor.laid(placed(x)))
        detail["lift"], detail["beam"] = lift.state(k) + wrong, lift.standing(k)
    return {"kind": "wrong", "row": None, "unsuitable": False, "weights": {}, "detail": detail}


def _detail(space: SpaceWalk, lift: Lift | None, k: int, parts: Container[str]) -> Detail:
    story = space.story
    move, standing = story.moves[k], story.standing[k]
    scores, height = story.scores(standing), standing.z[-1]
    states = {row: "violated" for row, score in enumerate(scores) if score < 0}
    states |= {row: "tight" for row, score in enumerate(scores) if height and score == 0}
    states |= dict.fromkeys(move.active, "active")
    if move.row is not None:
        states[move.row] = "enters" if move.kind == Kind.ENTER else "leaves"
    words, described = explain(story, k), describe(story, k)
    detail: Detail = {"words": words, "described": described, "states": states, "space": []}
    if story.sketch.is_drawn:
        detail["space"] = space.marks(k) + (space.shell(k) if "active" in parts else [])
    if lift:
        detail["lift"], detail["beam"] = lift.marks(k), lift.standing(k)
    return detail
