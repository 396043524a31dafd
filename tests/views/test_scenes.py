import json
from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest

import polyproj
from polyproj.geometry.sketch import OWN, Sketch
from polyproj.teaching.gallery import gallery
from polyproj.views.paper.derivation import Derivation
from polyproj.views.paper.pictures import penalty_picture, polytope_picture
from polyproj.views.stage.questions import questions
from polyproj.views.stage.scene import scene
from polyproj.views.stage.story import Story
from tests.views.sketches import awkward_sketch


def points_of(marks, look):
    return [point for mark in marks if mark["look"] == look for point in mark["at"]]


@pytest.mark.parametrize("seed", range(120))
def test_any_sketch_is_drawn_and_ends_where_the_solver_does(seed):
    sketch = awkward_sketch(seed)
    shown, found = scene(sketch), polyproj.project(sketch.A, sketch.b, sketch.point)
    json.dumps(shown, allow_nan=False)
    last = shown["steps"][-1]
    assert last["kind"] == found.status
    if found.x is not None:
        [x] = points_of(last["detail"]["space"], "answer")
        size = np.abs([sketch.point, found.x]).max()
        assert x[: sketch.dimension] == pytest.approx(found.x, abs=1e-9 * size)


@pytest.mark.parametrize("seed", range(60))
def test_past_three_variables_the_lift_is_shown_alone(seed):
    sketch = awkward_sketch(seed, sizes=(4, 5, 6))
    shown, found = scene(sketch, rivals=True), polyproj.project(sketch.A, sketch.b, sketch.point)
    json.dumps(shown, allow_nan=False)
    last = shown["steps"][-1]
    assert last["kind"] == found.status and not {"space", "rivals"} & shown.keys()
    if found.active:
        shadow = np.array(last["detail"]["beam"]["shadow"]) * shown["lift"]["height"]
        assert shadow / found.distance == pytest.approx([1, 0, 0], abs=1e-6)


@pytest.mark.parametrize("name", gallery())
def test_the_stage_shows_the_steps_of_trace(name):
    sketch = gallery()[name].sketch
    story, steps = Story(sketch), polyproj.trace(sketch.to_problem())
    assert [(m.kind, m.row) for m in story.moves] == [(s.kind, s.row) for s in steps]
    for move, step in zip(story.moves, steps, strict=True):
        assert move.z.astype(float) == pytest.approx(step.z, abs=1e-12)


@pytest.mark.parametrize(
    ("name", "corners"),
    [
        ("Single point", {(3, 2)}),
        ("Segment", {(2, 1.5), (5, 0)}),
        ("Empty", set()),
        ("Polygon in space", {(4, 0, 0), (0, 4, 0), (0, 0, 4)}),
    ],
)
def test_flat_and_empty_regions_are_drawn_as_they_are(name, corners):
    marks = scene(gallery()[name].sketch)["space"]["marks"]
    assert set(map(tuple, points_of(marks, "region"))) == corners


def test_a_row_with_no_slack_that_is_not_active_is_tight():
    states = scene(gallery()["Degenerate apex"].sketch)["steps"][-1]["detail"]["states"]
    assert len(states) == 4 and {*states.values()} == {"active", "tight"}


def test_an_open_region_runs_far_out_of_the_frame():
    sketch = gallery()["Unbounded"].sketch
    picture = scene(sketch)["space"]
    region = np.array(points_of(picture["marks"], "region"))
    assert (region @ sketch.A.T <= sketch.b + 1e-9).all()
    assert region.max() > 100 * np.max(picture["frame"])


def test_the_users_own_rule_waits_for_each_pick():
    sketch = replace(gallery()["Vertex"].sketch, rule=OWN)
    offers = [
        scene(replace(sketch, picks=p))["steps"][-1].get("choices") for p in ((), (1,), (1, 0))
    ]
    assert offers == [[0, 1], [0], None]


def test_rows_that_tie_for_a_drop_are_all_right():
    story = Story(Sketch.of([[-1, 2, 0], [-1, -2, 0], [-1, 0, 0]], [-4, -4, -5], [0, 0, 0]))
    story = Story(replace(story.sketch, rule="first"))
    k = next(k for k, move in enumerate(story.moves) if move.kind == "drop")
    [question] = questions(story, k)
    assert [choice.right for choice in question["choices"]].count(True) == 2


def test_the_derivation_has_the_numbers_of_the_papers_example():
    derivation = Derivation(gallery()["Vertex"].sketch)
    assert (derivation.threshold, derivation.best.u, derivation.parabola.t) == pytest.approx(
        (2, 6, Fraction(1, 6))
    )
    assert list(derivation.violations == 0) == list(derivation.gammas >= 2 - 1e-12)


@pytest.mark.parametrize("seed", range(12))
def test_frames_do_not_follow_the_sliders(seed):
    derivation = Derivation(awkward_sketch(seed))
    for ends in (
        [penalty_picture(derivation, k) for k in (0, 40)],
        [polytope_picture(derivation, derivation.slide[k]) for k in (0, 40)],
    ):
        first, last = json.loads(json.dumps(ends, allow_nan=False))
        assert first | {"marks": []} == last | {"marks": []}
