"""The stage of a quadratic program is that of the stretched problem, in the user's variables."""

import re
from dataclasses import replace

import numpy as np
import pytest

import polyproj
from polyproj.editor import Editor, Version
from polyproj.editor.opening import for_the_stage
from polyproj.editor.written import objective_text, type_objective, type_point, type_rows
from polyproj.files import read_bytes
from polyproj.geometry import link
from polyproj.geometry.quadratic import Quadratic
from polyproj.geometry.sketch import Sketch
from polyproj.teaching.gallery import gallery
from polyproj.views.notation import plain
from polyproj.views.stage.scene import scene
from polyproj.views.stage.story import Story

PROGRAM = gallery()["A quadratic program"].sketch
VERSION_2 = (
    "2.eJwdTUEOgzAM-0vOoeoqxIGvVD0AiqBso1XpxgHt73MqWYrj2PFNJV0njd53D7ZsA3vLSkEwFC4Epm"
    "N6i9qIuAFSTvGokDpnNGIQofJ5CY2UpywFthyXp6ZwuSSuW21NvfqdaRWaxa4Vad5lqfGLBx61A9TfHzr3K0g"
)


def seeded(seed):
    random = np.random.default_rng(seed)
    n = 1 + seed % 4
    R, A = random.integers(-2, 3, (n, n)), random.integers(-3, 4, (5, n))
    sketch = Sketch.of(A, random.integers(-5, 5, 5), random.integers(-3, 4, n))
    objective = Quadratic.of(R @ R.T + 2 * np.eye(n), random.choice([-1, 1]), seed / 4)
    return replace(sketch, objective=objective, rule=["paper", "farthest", "first"][seed % 3])


@pytest.mark.parametrize("seed", range(24))
def test_the_walk_and_its_lift_are_those_of_the_stretched_problem(seed):
    sketch = seeded(seed)
    S, shown = sketch.stretch, scene(sketch, rivals=True)
    story = Story(sketch)
    steps = polyproj.trace(sketch.stretched_normals, sketch.b, S @ sketch.point, rule=sketch.rule)
    if steps[-1].x is not None:
        assert S @ story.x(story.last).astype(float) == pytest.approx(steps[-1].x, abs=1e-9)
    assert all(line["conditions"]["stationarity"] for line in shown["table"]["lines"])
    for move, step in zip(story.moves, shown["steps"], strict=True):
        for question in step["questions"]:
            blanks = question.get("blanks", {"equations": []})
            for constant, factors, wanted, _ in blanks["equations"]:
                assert constant + np.dot(factors, blanks["values"]) == pytest.approx(wanted)
        if step["kind"] == "optimal":
            x = story.x(move).astype(float)
            height = np.linalg.norm(step["detail"]["beam"]["shadow"]) * shown["lift"]["height"]
            assert height == pytest.approx(np.linalg.norm(S @ (x - sketch.point)), abs=1e-9)
        if sketch.is_drawn:
            assert all(mark["shape"] != "angle" for mark in step["detail"]["space"])


# In one variable, every objective is a multiple of the plain distance.
@pytest.mark.parametrize("seed", [seed for seed in range(24) if seed % 4])
def test_an_objective_is_read_back_from_its_line_and_from_its_link(seed):
    sketch = seeded(seed)
    assert type_objective(replace(sketch, objective=None), objective_text(sketch)).sketch == sketch
    assert link.decode(link.encode(sketch)) == sketch


def test_only_a_link_with_weights_is_of_version_2():
    assert link.decode(VERSION_2) == PROGRAM and link.encode(PROGRAM).startswith("2.")
    multiple = type_objective(PROGRAM, "3(x1 + 2)^2 + 3(x2 + 1)^2").sketch
    assert link.encode(multiple) == link.encode(replace(PROGRAM, objective=None))
    assert link.encode(multiple).startswith("1.")


def test_the_level_curve_through_the_answer_and_the_words():
    shown = scene(PROGRAM)
    end = shown["steps"][-1]["detail"]
    [(p, *ends)] = (np.array(m["at"]) for m in end["space"] if m["shape"] == "ellipse")
    assert [(v - p) @ [[4, -2], [-2, 4]] @ (v - p) for v in ends] == pytest.approx([25, 25])
    lines = [plain(line) for each in end["words"]["formulas"] for line in each["lines"]]
    assert lines[:4] == ["x* = (1/2, 3/2)", "f = 13/2", "W·(p − x*) = (−5, −5)", "= 5a₃"]
    assert [plain(line["dual"]) for line in shown["table"]["lines"]] == ["−6", "13/2"]


def test_an_objective_may_be_typed_in_any_line_and_is_removed_with_its_text():
    bare, text = replace(PROGRAM, objective=None, point=(0.0, 0.0)), objective_text(PROGRAM)
    assert type_rows(bare, 1, text).sketch == type_point(bare, text).sketch == PROGRAM
    assert type_objective(PROGRAM, " ").sketch == replace(PROGRAM, objective=None)
    assert type_rows(PROGRAM, None, "x1 <= 3\nx2 <= 3\np = (5, 5)").sketch.objective is None
    assert type_rows(PROGRAM, None, "x3 <= 1").sketch.objective.weights[2] == (0, 0, 1)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("x1^2 - x2^2", "not strictly convex"),
        ("x1^2", "it has no x2"),
        ("max 3x1 + x2", "must be quadratic"),
        ("x1^2 + 1e-13 x2^2", "too ill-conditioned to draw"),
    ],
)
def test_a_bad_objective_stays_on_its_line_and_changes_nothing(text, cause):
    editor = Editor(Version(PROGRAM))
    editor.receive({"id": 1, "actions": [{"name": "type_objective", "values": {"text": text}}]})
    assert re.search(cause, editor.replies[0]["error"]) and editor.sketch == PROGRAM


def test_the_stage_says_what_it_drops_of_a_multiple_of_the_plain_distance():
    aim = "min 3(x1 - 3)^2 + 3(x2 - 2)^2 + 5"
    text = f"{aim}\nx1 + x2 <= 2"
    _, opened = for_the_stage(read_bytes(text.encode()))
    remarks = [type_rows(PROGRAM, None, each).remark for each in (aim, text)]
    for said in (*remarks, opened.notes[-1]):
        assert "is 6·½‖x − p‖² + 5" in said and "multipliers are 6 times those shown" in said


def test_a_students_walk_is_not_given_a_problem_with_weights():
    with pytest.raises(ValueError, match="gets no weights"):
        polyproj.show(PROGRAM.to_problem(), walk=lambda A, b, p: iter(()))
