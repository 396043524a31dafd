"""`check` passes every legal walk, and leads the author of a wrong one to the slip."""

import threading
from functools import partial
from html import unescape

import numpy as np
import pytest

import polyproj
from polyproj import Problem, check, trace
from polyproj.editor import Editor
from polyproj.geometry.sketch import Sketch
from polyproj.lab import running
from polyproj.lab.judging import judged, story_of_walk
from polyproj.lab.problems import problems
from polyproj.views.stage.scene import scene
from tests.lab.walks import RIGHT, in_the_lift

SLIPS = {
    "wrong sign": "check your rule's sign",
    "forgets p": "look at where p comes in",
    "never drops": "you dropped no row, but the trial gives row",
    "most negative": "reaches 0 first, at θ =",
    "oldest": "reaches 0 first, at θ =",
    "greatest ratio": "reaches 0 first, at θ =",
    "jumps to the trial": "z = 0 proves that only if no weight is negative",
    "stale weights": "starts from the weights that the first has reached",
    "no division": "Divide by the last coordinate",
    "turned shadow": "That has the wrong sign",
    "silent when empty": "yield the rows and None before you return",
    "silent drops": "Yield after the drop too",
    "counts from 1": "the rows are numbered from 0 to 0",
    "tests after a drop": "with no test before it",
}
PARTIAL = Problem(np.array([[-3.0, -3], [-1, 0], [-1, 3]]), np.array([-3.0, -2, 0]))


def degenerate(seed):
    """Tiny whole numbers, which make ties and weights of 0 common."""
    random = np.random.default_rng(seed)
    A = random.integers(-1, 2, (6, 3)) * random.integers(1, 3, (6, 1))
    A[~A.any(axis=1), 0] = 1
    return Sketch.of(A, random.integers(-2, 2, 6), random.integers(-2, 3, 3))


@pytest.mark.parametrize("walk", RIGHT)
def test_a_right_walk_passes_in_any_style_and_can_be_drawn(walk):
    verdict = check(walk)
    assert verdict and verdict.problem is None, verdict.message
    for seed in range(100):
        outcome = judged(walk, sketch := degenerate(seed))
        assert not outcome.fault, (seed, outcome.sentence)
        if seed < 10:
            shown = scene(sketch, tell=partial(story_of_walk, walk))
            assert shown["steps"][-1]["kind"] == trace(sketch.to_problem())[-1].kind


@pytest.mark.parametrize("slip", SLIPS)
def test_a_slip_is_named_on_a_small_problem_in_whole_numbers(slip):
    verdict = check(walk := partial(in_the_lift, slip=slip))
    assert not verdict and SLIPS[slip] in verdict.message
    assert "Rows count from 0" in verdict.message and repr(verdict) == verdict.message
    A, b, p = verdict.problem.A, verdict.problem.b, verdict.problem.point
    assert len(A) <= 6 and len(p) <= 3 and not (np.r_[A.ravel(), b, p] % 1).any()
    assert not check(walk, verdict.problem)
    assert '"kind":"wrong"' in unescape(verdict._repr_html_())


def test_the_message_has_the_rows_and_the_share_of_the_first_wrong_move():
    verdict = check(partial(in_the_lift, slip="never drops"), PARTIAL)
    assert verdict.problem is PARTIAL and verdict.message.splitlines() == [
        "Move 2: you dropped no row, but the trial gives row 0 the weight −1/18. On the way there "
        "it reaches 0, at θ = 2/3 (in the textbook's method, at τ = 1), and must leave.",
        "Rows count from 0. The problem is A = [[-3, -3], [-1, 0], [-1, 3]], b = [-3, -2, 0], "
        "p = [0, 0].",
    ]


def test_a_coarse_tolerance_fails():
    assert "make it about 1e-9" in check(partial(in_the_lift, tolerance=1e-2)).message


def test_the_problems_are_of_every_kind():
    kinds = set()
    for sketch in problems():
        steps = "".join(step.kind[0] for step in trace(sketch.to_problem()))
        kinds |= {part for part in ("so", "dtd", "dte", "te") if part in steps}
        kinds |= {"empty"} if steps.endswith("e") else set()
    assert kinds == {"so", "dtd", "dte", "te", "empty"}


def divides_by_zero(A, b, p):
    yield [0], p + 1 // (len(b) - 1)


def spins(A, b, p):
    while True:
        try:
            p = p + 0
        except Exception:
            continue
    yield


def repeats(A, b, p):
    for move in in_the_lift(A, b, p):
        while True:
            yield move


def changes_b(A, b, p):
    b -= A @ p
    for rows, x in in_the_lift(A, b, 0 * p):
        yield rows, None if x is None else p + x


@pytest.mark.parametrize(
    ("walk", "told"),
    [
        (divides_by_zero, "yield [0], p + 1 // (len(b) - 1)"),
        (spins, "still running after 0.5 seconds"),
        (repeats, "may never end"),
        (changes_b, "changed its argument b"),
        (lambda A, b, p: None, "returned None, but it must yield"),
        (lambda A, b, p: [p], "a move is a pair"),
        (lambda A, b, p: [(p, [0])], "the active rows come first"),
        (lambda A, b, p: [([0], np.append(p, 1))], "If that is z"),
        (lambda A, b, p: [([0], p * np.nan)], "yield None for x"),
        (lambda A, b, p: [([0], "x")], "x must be an array"),
        (lambda A, b: [], "raised TypeError"),
    ],
)
def test_code_that_breaks_the_protocol_gets_a_plain_verdict(walk, told, monkeypatch):
    monkeypatch.setattr(running, "PATIENCE", 0.5 if walk is spins else 60)
    threads = threading.active_count()
    verdict = check(walk)
    assert not verdict and told in verdict.message and "running.py" not in verdict.message
    assert threading.active_count() <= threads
    assert '"kind":"wrong"' in unescape(verdict._repr_html_())


def test_what_is_no_function_or_too_large_is_refused():
    with pytest.raises(ValueError, match="the function itself, not a generator"):
        check(in_the_lift(PARTIAL.A, PARTIAL.b, np.zeros(2)))
    for call in check, lambda walk, problem: polyproj.show(problem, walk=walk):
        with pytest.raises(ValueError, match="up to 6 variables"):
            call(in_the_lift, polyproj.random_polyhedron(7, 9))


@pytest.mark.parametrize("size", [(3, 12), (30, 60)], ids=["fractions", "floats"])
def test_a_function_may_be_the_rule(size):
    problem, seen = polyproj.random_polyhedron(*size, seed=0), []

    def least(D, z):
        seen.append(z)
        assert np.allclose(D, np.c_[problem.A, problem.b])
        return (D @ z).argmin()

    ours, theirs = trace(problem), trace(problem, rule=least)
    assert [step.row for step in theirs] == [step.row for step in ours]
    assert np.allclose(seen, [step.z for step in ours if step.kind == "enter"], atol=1e-12)
    assert polyproj.show(problem, rule=least).result.status == "optimal"
    for rule, told in (lambda D, z: (D @ z).argmax(), "not violated"), (lambda D, z: -1, "from 0"):
        for call in trace, polyproj.show:
            with pytest.raises(ValueError, match=told):
                call(problem, rule=rule)


def test_an_edit_runs_the_code_again_and_no_memento_or_link_carries_it():
    stage = polyproj.show(PARTIAL, walk=partial(in_the_lift, slip="never drops"))
    editor = stage._editor
    assert '"kind":"wrong"' in editor.scene
    assert '"coded":false' in Editor.restored(editor.memento()).scene
    editor.receive({"id": 1, "actions": [{"name": "move_point", "values": {"to": [1, 0]}}]})
    assert '"kind":"wrong"' not in editor.scene and '"coded":true' in editor.scene
