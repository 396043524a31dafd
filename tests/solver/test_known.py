"""Answers and walks that were worked out in exact arithmetic."""

import json
from fractions import Fraction
from importlib import import_module
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose

from polyproj import project, trace
from tests.solver.planted import METHODS, assert_empty, assert_optimal


def cases(name):
    loaded = json.loads(Path(__file__).with_name(name).read_text())
    return pytest.mark.parametrize("case", loaded, ids=[case["name"] for case in loaded])


def floats(texts):
    return [float(Fraction(text)) for text in texts]


@cases("small.json")
@pytest.mark.parametrize("method", METHODS)
@pytest.mark.usefixtures("always_guess")
@pytest.mark.filterwarnings("ignore:The proof of emptiness hangs")
def test_small_problems(case, method):
    A, b, point = case["A"], case["b"], case["point"]
    found = project(A, b, point, method=method)
    if case["status"] == "empty":
        assert_empty(found, A, b)
    else:
        assert_optimal(found, point, A, b)
        assert_allclose(found.distance, case["distance"], rtol=1e-9)
        assert np.linalg.norm(found.x - case["x"]) <= 1e-9 * case["distance"]


@cases("walks.json")
@pytest.mark.parametrize("arithmetic", ["fractions", "floats"])
def test_every_step_of_a_walk(case, arithmetic, monkeypatch):
    if arithmetic == "floats":
        monkeypatch.setattr(import_module("polyproj.solver.trace"), "EXACT_DIMENSIONS", 0)
    start, *steps = trace(case["A"], case["b"])
    assert (start.kind, start.active) == ("start", ())
    assert [step.kind for step in steps] == [step["kind"] for step in case["steps"]]
    for step, known in zip(steps, case["steps"], strict=True):
        assert step.row == known.get("row")
        assert list(step.active) == known.get("active", list(step.active))
        for name in known.keys() & {"z", "x", "weights"}:
            if known[name] is None:
                assert getattr(step, name) is None
            else:
                assert_allclose(getattr(step, name), floats(known[name]), atol=1e-12)


@cases("walks.json")
def test_an_iteration_is_one_entry(case):
    entries = [step for step in case["steps"] if step["kind"] == "enter"]
    assert project(case["A"], case["b"], method="walk").iterations == len(entries)


@pytest.mark.parametrize(("rule", "row"), [("first", 0), ("paper", 1), ("farthest", 2)])
@pytest.mark.parametrize("n", [1, 10])
def test_the_rule_picks_the_entering_row(rule, row, n):
    A = np.outer([-1, -10, -1], np.eye(n)[0])
    steps = trace(A, [-1, -20, -3], rule=rule)
    assert steps[1].row == row
    assert_allclose(steps[-1].x, 3 * np.eye(n)[0])
