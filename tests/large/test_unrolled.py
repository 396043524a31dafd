"""Every length and every row in the pictures of a large walk, against `trace`."""

import json
from base64 import b64decode
from dataclasses import replace
from io import BytesIO
from itertools import pairwise

import numpy as np
import pytest
from numpy.linalg import norm
from numpy.testing import assert_allclose
from PIL import Image

from polyproj import Problem, random_polyhedron, trace
from polyproj.core.rules import RULES
from polyproj.geometry.sketch import Sketch
from polyproj.solver import walk_record
from polyproj.solver.history import record
from polyproj.uses import USES
from polyproj.views import row_chart, spiral
from polyproj.views.large_walk import large_handout_html, large_walk, walked
from polyproj.views.stage.scene import scene
from tests.solver.planted import plant_empty

PROBLEMS = {
    "generated": replace(random_polyhedron(30, 200, 0.001, 0), point=np.linspace(-1, 1, 30)),
    "monotone": USES["monotone"].make(40, 0),
    "empty": Problem(*plant_empty(8, 30)),
    "plane": random_polyhedron(2, 250, 0.3, 1),
    "line": Problem(np.array([[-1.0], [-4]]), np.array([-2.0, -4])),
    "far": Problem(-np.eye(7), np.r_[-1e9 * np.arange(1, 7), np.inf]),
}


def parts(problem):
    A = problem.A.toarray() if hasattr(problem.A, "toarray") else problem.A
    point = np.zeros(A.shape[1]) if problem.point is None else problem.point
    lengths = norm(A, axis=1)
    return A / lengths[:, None], problem.b / lengths, point


def traced_moves(problem, rule):
    """(entering row, leaving row, x, x′, the other active rows) for each move."""
    moves, x = [], parts(problem)[2]
    for step in trace(problem, rule=rule):
        if step.kind == "enter":
            enters = step.row
        elif step.kind == "drop" or (step.kind == "trial" and (step.weights > 0).all()):
            end = x if step.x is None else step.x
            moves.append((enters, step.row, x, end, {*step.active, step.row} - {enters, None}))
            x = end
    return moves


def assert_is_true(unrolled, problem, rule):
    (A, b, p), moves = parts(problem), traced_moves(problem, rule)
    corners = np.array([[0, 0], *(move["to"] for move in unrolled["moves"])])
    close = {"abs": 1e-9 * abs(corners).max()}
    for laid, move, (start, end) in zip(unrolled["moves"], moves, pairwise(corners), strict=True):
        enters, leaves, x, after, held = move
        assert (laid["enters"], laid.get("leaves"), laid["held"]) == (enters, leaves, len(held))
        assert norm(end) == pytest.approx(norm(after - p), **close)
        assert norm(end - start) == pytest.approx(norm(after - x), **close)
        assert start[0] * end[1] - start[1] * end[0] >= -close["abs"] * norm(end)
        for row in held:
            assert [A[row] @ x, A[row] @ after] == pytest.approx([b[row]] * 2, **close)
        assert ("normal" in laid) == (norm(after - x) > 1e-12 * norm(after - p))
        if "normal" in laid:
            # The distances from the drawn line are the row's excesses, times one factor.
            drawn = (np.array([[0, 0], start, end]) - end) @ laid["normal"] + laid.get("beyond", 0)
            excesses = np.array([p, x, after]) @ A[enters] - b[enters]
            assert_allclose(drawn / norm(drawn), excesses / norm(excesses), atol=1e-4)
    last = trace(problem, rule=rule)[-1].x
    assert unrolled["radius"] == (None if last is None else pytest.approx(norm(last - p)))


@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize("name", PROBLEMS)
def test_the_spiral_has_the_lengths_and_rows_of_the_trace(name, rule):
    walk = large_walk(walked(PROBLEMS[name], rule))
    json.dumps(walk, allow_nan=False)
    assert_is_true(walk["spiral"], PROBLEMS[name], rule)
    assert all(text.startswith(f"row {row + 1}") for row, text in walk["names"].items())
    assert (walk["finish"], walk["contradicts"]) == (0, name == "empty")
    assert not any("Thinned" in remark for remark in walk["remarks"])


@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize(
    "problem", [random_polyhedron(5, 30, 0.02, 3), Problem(*plant_empty(1, 4))]
)
def test_from_four_variables_on_the_stage_has_the_same_spiral(problem, rule):
    shown = scene(replace(Sketch.from_problem(problem), rule=rule))
    assert "space" not in shown
    assert_is_true(shown["spiral"], problem, rule)


def shades(band):
    return np.array(Image.open(BytesIO(b64decode(band["image"].partition(",")[2]))))[::-1]


def iteration_ends(problem, rule):
    ends = (after for _, leaves, _, after, _ in traced_moves(problem, rule) if leaves is None)
    return np.array([parts(problem)[2], *ends])


@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize("name", ["generated", "monotone"])
def test_the_chart_and_the_lamp_show_the_violations_and_places_of_the_trace(name, rule):
    problem = PROBLEMS[name]
    walk, (A, b, p) = large_walk(walked(problem, rule)), parts(problem)
    xs, chart = iteration_ends(problem, rule), walk["chart"]
    excess = A @ xs.T - b[:, None]
    assert walk["violated"] == (excess > 1e-9).sum(axis=0).tolist()
    entries = [step.row for step in trace(problem, rule=rule) if step.kind == "enter"]
    assert chart["entered"]["rows"] == list(dict.fromkeys(entries))
    assert sorted(chart["entered"]["rows"] + chart["idle"]["rows"]) == list(range(len(b)))
    for band in chart["entered"], chart["idle"]:
        own = excess[band["rows"]]
        assert np.array_equal(shades(band) > 0, own > 1e-9)
        assert abs(shades(band) - 15 * np.sqrt(own.clip(0) / excess.max())).max() <= 1

    # The floor's first axis leads to x*, and a shadow is never longer than what casts it.
    trail, reach = np.array([*walk["shadow"]["trail"].values()]), norm(xs[-1] - p)
    assert_allclose(trail[:, 0], (xs - p) @ (xs[-1] - p) / reach**2, atol=1e-4)
    assert (norm(trail, axis=1) <= norm(xs - p, axis=1) / reach + 1e-4).all()


def test_a_long_walk_is_thinned_out_and_says_so_but_its_words_stay_exact(monkeypatch):
    problem = PROBLEMS["generated"]
    whole = large_walk(walked(problem, "first"))
    monkeypatch.setattr(walk_record, "MOST_SHIFTS", 40)
    monkeypatch.setattr(row_chart, "MOST_LINES", 25)
    for name, value in {"MOST_MOVES": 50, "OUTLINE": 20, "CROSSES": 10}.items():
        monkeypatch.setattr(spiral, name, value)
    thin = large_walk(history := walked(problem, "first"))
    stride, outline = thin["chart"]["stride"], thin["spiral"]["outline"]
    assert stride > 1 and len(history.walk.shifts) <= 41 and len(outline) <= 31
    [remark] = thin["remarks"]
    assert f"has {len(outline)} of" in remark and "50 of the 200 rows" in remark
    assert f"one iteration in {stride}" in remark
    assert thin["violated"] == whole["violated"]
    assert thin["spiral"]["moves"] == whole["spiral"]["moves"]
    A, b, _ = parts(problem)
    band = thin["chart"]["entered"]
    excess = (A @ iteration_ends(problem, "first")[::stride].T - b[:, None])[band["rows"]]
    assert np.array_equal(shades(band) > 0, excess > 1e-9)


def test_the_first_violated_row_is_that_of_the_trace_among_equalities_and_bounds():
    problem = Problem(
        np.zeros((0, 7)),
        np.zeros(0),
        np.array([5.0, -5, 5, -5, 0, 0, 0]),
        A_eq=np.eye(7)[4:6],
        b_eq=np.array([1.0, -1]),
        bounds=(-np.ones(7), np.ones(7)),
    )
    walk = large_walk(walked(problem, "first"))
    assert [walk["names"][move["enters"]] for move in walk["spiral"]["moves"]] == [
        *("equality 1 as ≥", "equality 2 as ≤", "upper bound of x1", "lower bound of x2"),
        *("upper bound of x3", "lower bound of x4"),
    ]
    reached = [step.x for step in trace(problem, rule="first") if step.kind == "trial"]
    distances = [norm(move["to"]) for move in walk["spiral"]["moves"]]
    assert distances == pytest.approx(norm(reached - problem.point, axis=1))


@pytest.mark.parametrize(
    "problem",
    [
        Problem(np.eye(7), np.ones(7)),
        Problem(np.zeros((1, 7)), -np.ones(1)),
        Problem(np.zeros((0, 7)), np.zeros(0)),
    ],
    ids=["inside", "zero row", "no row"],
)
def test_a_walk_of_no_iteration_has_pictures_too(problem):
    walk = large_walk(walked(problem))
    json.dumps(walk, allow_nan=False)
    assert (walk["spiral"]["moves"], walk["finish"]) == ([], 0)


def test_a_small_empty_set_ends_with_the_row_that_contradicts_though_its_proof_needs_fewer():
    problem = Problem(np.vstack([-np.eye(8), np.eye(1, 8)]), np.r_[np.arange(8) / 10 - 5, 4.5])
    walk = large_walk(walked(problem))
    assert (walk["finish"], walk["contradicts"], walk["spiral"]["moves"][-1]["enters"]) == (
        0,
        True,
        8,
    )
    assert walk["remarks"] == ["The walk keeps 9 rows, but in the answer only 2 have a multiplier."]


def test_a_stopped_walk_has_no_circle():
    history = record(PROBLEMS["generated"], "walk", lambda now: now.iteration == 9)
    walk = large_walk(history)
    assert (walk["status"], walk["spiral"]["radius"], len(walk["violated"])) == (
        "stopped",
        None,
        10,
    )


def test_the_handout_of_the_papers_size_is_small():
    assert len(large_handout_html(walked(random_polyhedron(1000, 1500, seed=0))).encode()) < 3e6
