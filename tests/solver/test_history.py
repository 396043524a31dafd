"""The record of a large run, against the full trace of the same walk."""

import numpy as np
import pytest
from numpy.linalg import norm
from numpy.testing import assert_allclose

from polyproj import Problem, project, random_polyhedron, trace
from polyproj.solver.history import fitted_rate, record
from tests.solver.planted import METHODS, plant_empty


@pytest.mark.parametrize(
    "problem", [random_polyhedron(20, 200, seed=0), Problem(*plant_empty(3, 20))]
)
def test_a_walk_is_replayed_from_its_record(problem):
    history, steps = record(problem, "walk"), trace(problem.A, problem.b, problem.point)
    assert any(step.kind == "drop" for step in steps)
    reached = [steps[k - 1] for k, step in enumerate(steps) if step.kind == "enter"] + [steps[-1]]
    assert_allclose(history.gaps, [norm(s.z) - norm(steps[-1].z) for s in reached], atol=1e-13)
    assert history.active_counts.tolist() == [len(step.active) for step in reached]
    for k, step in enumerate(reached):
        state = history.state(k)
        assert state.active == step.active
        assert_allclose(state.z, step.z, atol=1e-12)
        assert_allclose(state.weights, step.weights, atol=1e-10)


@pytest.mark.parametrize("method", METHODS)
def test_every_method_leaves_a_curve_that_falls_to_zero(method):
    history = record(random_polyhedron(300, 450, seed=0), method)
    assert len(history.gaps) == len(history.violations) == history.projection.iterations + 1 > 10
    assert history.gaps[-1] == 0 and history.gaps[-3] < 1e-2 * history.gaps[0]
    assert history.violations[-1] < 1e-12 < history.violations[0]
    assert history.distances[0] == 0 and history.distances[-1] == history.projection.distance


def test_only_a_walk_can_be_replayed():
    with pytest.raises(ValueError, match="only the method 'walk'"):
        record(random_polyhedron(3, 5, seed=0), "auto").state(0)


def test_the_fitted_rate_ignores_both_ends():
    gaps = 3 * 0.9 ** np.arange(50)
    gaps[:5], gaps[-5:] = 100, 0
    assert fitted_rate(gaps) == pytest.approx(0.9)
    assert fitted_rate(np.array([1.0, 0])) is None


@pytest.mark.parametrize("rule", ["paper", "farthest", "first"])
def test_a_rule_selects_the_walk_of_the_trace(rule):
    problem = random_polyhedron(20, 200, seed=0)
    entries = sum(step.kind == "enter" for step in trace(problem, rule=rule))
    assert project(problem, rule=rule).iterations == entries
    assert project(problem, method="walk", rule=rule).iterations == entries


@pytest.mark.parametrize(
    ("options", "told"),
    [
        ({"rule": "first", "method": "auto"}, "cannot go with the method 'auto'"),
        ({"rule": "first", "method": "bisection"}, "cannot go with the method 'bisection'"),
        ({"rule": "last"}, "rule must be"),
    ],
)
def test_a_rule_is_refused_with_another_method_or_name(options, told):
    with pytest.raises(ValueError, match=told):
        project([[1, 1]], [-1], **options)


def test_a_run_with_no_limit_is_not_told_to_raise_it():
    found = project(random_polyhedron(20, 200, seed=0), rule="paper", callback=lambda now: True)
    assert found.status == "stopped" and "limit" not in found.message
