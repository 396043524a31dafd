"""Warm starts, limits, progress, and the final check."""

import numpy as np
import pytest
from numpy.linalg import norm
from numpy.testing import assert_allclose

from polyproj import Problem, project, random_polyhedron
from polyproj.solver.model.faces import Face, Iterate
from polyproj.solver.model.rows import Rows
from polyproj.solver.running.follow import run_until_verified
from polyproj.solver.running.limits import Limits
from tests.solver.planted import METHODS, assert_optimal, plant_empty

P, ORIGIN = random_polyhedron(60, 150, seed=1), np.zeros(60)
each_method = pytest.mark.parametrize("method", METHODS)


@each_method
def test_a_warm_start_saves_iterations(method):
    point = np.full(60, 1e-3)
    cold = project(P.A, P.b, point, method=method)
    warm = project(P.A, P.b, point, method=method, warm_start=project(P.A, P.b))
    assert_optimal(warm, point, P.A, P.b)
    assert warm.iterations < cold.iterations


@pytest.mark.parametrize("method", ["auto", "walk"])
def test_a_warm_start_at_the_answer_takes_no_iteration(method):
    assert project(P.A, P.b, method=method, warm_start=project(P.A, P.b)).iterations == 0


@each_method
def test_a_misleading_warm_start_does_no_harm(method):
    A, b, point = plant_empty(0, 40)
    empty, loose = project(A, b, point), abs(b) + 1
    opposite = project(A, loose, -point)
    for warm_start in (empty, opposite):
        for start in (point, 0 * point):
            found = project(A, loose, start, method=method, warm_start=warm_start)
            assert_optimal(found, start, A, loose)


@each_method
@pytest.mark.parametrize(
    ("limit", "iterations"),
    [
        ({"max_iterations": 3}, 3),
        ({"time_limit": 0}, 0),
        ({"callback": lambda progress: progress.iteration == 2}, 2),
    ],
)
def test_a_stopped_run_gives_its_point_and_residuals_and_can_go_on(limit, iterations, method):
    found = project(P.A, P.b, method=method, **limit)
    assert (found.status, found.iterations) == ("stopped", iterations)
    assert_allclose(found.violation, ((P.A @ found.x - P.b) / norm(P.A, axis=1)).max())
    assert_optimal(project(P.A, P.b, method=method, warm_start=found), ORIGIN, P.A, P.b)


@each_method
def test_a_limit_that_is_just_enough_does_not_stop(method):
    needed = project(P.A, P.b, method=method).iterations
    assert project(P.A, P.b, method=method, max_iterations=needed).status == "optimal"


@each_method
def test_the_callback_sees_every_iteration(method):
    seen = []
    found = project(P.A, P.b, method=method, callback=lambda step: seen.append(step) or "a plot")
    assert found.status == "optimal"
    assert {step.iteration for step in seen} == set(range(found.iterations + 1))
    assert (seen[-1].active, seen[-1].distance) == (len(found.active), found.distance)


def test_a_long_iteration_can_be_cancelled_from_inside(monkeypatch):
    monkeypatch.setattr("polyproj.solver.running.limits.CHECK_SECONDS", 0)
    seen = []
    found = project(
        P.A, P.b, method="bisection", callback=lambda p: seen.append(p) or len(seen) > 2
    )
    assert (found.status, found.iterations) == ("stopped", 0)


def claim(rows, weights, shift):
    """An answer to x ≥ 1, x ≤ 3, y ≥ −1, as a faulty method might give it."""
    shift = None if shift is None else np.array(shift, float)
    return Iterate(Face(np.array(rows, int), np.array(weights, float), shift), 0, final=True)


def judged(*claims):
    return run_until_verified(
        Rows(Problem([[-1, 0], [1, 0], [0, -1]], [-1, 3, 1])), lambda _: iter(claims), Limits()
    )


@pytest.mark.parametrize(
    "wrong",
    [
        pytest.param(claim([], [], [0, 0]), id="outside"),
        pytest.param(claim([0], [2], [2, 0]), id="weight on a slack row"),
        pytest.param(claim([0], [1], [1, 1e-6]), id="weights do not give x"),
        pytest.param(claim([1], [-3], [3, 0]), id="negative weight"),
        pytest.param(claim([0], [1], [np.nan, 0]), id="NaN"),
        pytest.param(claim([0], [1], None), id="normals do not cancel"),
        pytest.param(claim([0, 1], [1, 1], None), id="sides add up to more than zero"),
    ],
)
def test_a_wrong_answer_is_never_passed_on(wrong):
    assert judged(wrong).status == "inaccurate"
    assert judged(wrong, claim([0], [1], [1, 0])).status == "optimal"


def test_the_least_violated_of_several_failures_is_given():
    found = judged(claim([0], [0.9], [0.9, 0]), claim([0], [0.5], [0.5, 0]))
    assert found.status == "inaccurate"
    assert_allclose([found.x[0], found.violation], [0.9, 0.1])


def test_weights_that_cancel_prove_emptiness_even_beside_a_point():
    rows = Rows(Problem([[-1], [1]], [-2, 1]))
    assert (
        run_until_verified(
            rows, lambda _: iter([claim([0, 1], [1e20, 1e20], [5])]), Limits()
        ).status
        == "empty"
    )
