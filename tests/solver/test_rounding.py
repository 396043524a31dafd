"""Rows that were rounded: the warning, and `tolerance`."""

import warnings

import numpy as np
import pytest
from numpy.testing import assert_allclose

from polyproj import Problem, project, random_polyhedron
from tests.solver.planted import METHODS

pytestmark = pytest.mark.filterwarnings("error")


def rounded(values, digits):
    return np.vectorize(lambda value: float(f"{value:.{digits}g}"))(values)


def twice(row, divisor, digits, point):
    rows = np.array([row, rounded(np.divide(row, divisor), digits)])
    return Problem(None, None, point, A_eq=rows[:, :-1], b_eq=rows[:, -1])


@pytest.mark.parametrize("digits", [6, 8, 10, 12, 14])
@pytest.mark.parametrize("method", METHODS)
def test_an_equality_given_twice(digits, method):
    problem = twice([1, 2, 4], 3, digits, [0, 0])
    with pytest.warns(UserWarning, match=r"answer hangs .* A_eq\[0\], A_eq\[1\]\. .* tolerance"):
        assert_allclose(project(problem, method=method).x, [8, -2], rtol=0.02)
    found = project(problem, method=method, tolerance=1e-4)
    assert found.status == "optimal" and found.violation <= 1e-4
    assert_allclose(found.x, [0.8, 1.6], atol=1e-5)


@pytest.mark.parametrize("n", [2, 3, 30])
def test_the_answer_is_what_was_meant_or_the_suggested_tolerance_gives_that(n):
    warned = 0
    for seed in range(50):
        random = np.random.default_rng(seed)
        a, point = random.integers(1, 9, n), random.integers(-5, 6, n)
        side = a @ random.integers(-3, 4, n)
        problem = twice([*a, side], random.choice([3, 7, 11, 13]), 6 + seed % 10, point)
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            found = project(problem)
        if caught:
            warned += 1
            found = project(problem, tolerance=float(str(caught[0].message).split()[-1][:-1]))
        assert found.status == "optimal"
        assert_allclose(found.x, point - a * (a @ point - side) / (a @ a), atol=1e-3)
    assert warned > 25


def test_a_proof_that_hangs_on_the_last_digits():
    A, b = [[5, 0], [1, 1], [-3, -3]], [9, 0.333333, -1]
    with pytest.warns(UserWarning, match=r"emptiness hangs on the last digits of A\[1\], A\[2\]"):
        assert project(A, b).status == "empty"
    assert project(A, b, tolerance=0).status == "empty"
    assert_allclose(project(A, b, tolerance=1e-6).x, [1 / 6, 1 / 6], atol=1e-6)


def test_a_tolerance_moves_rows_and_never_bounds():
    parts = {"A": [[-10]], "b": [-15], "bounds": (0, 1)}
    found = project(**parts, point=[3], tolerance=0.6)
    assert (found.status, found.x[0], found.violation) == ("optimal", 1, 0.5)
    proof = project(**parts, tolerance=0.4)
    assert proof.status == "empty"
    assert_allclose(-15 * proof.multipliers + proof.bound_multipliers, -1)


def test_the_second_run_of_a_tolerance_can_be_cancelled(monkeypatch):
    monkeypatch.setattr("polyproj.solver.running.limits.CHECK_SECONDS", 0)
    problem, seen = Problem(-np.eye(2), -np.ones(2)), []
    whole = project(problem, tolerance=0.1, callback=seen.append)
    assert_allclose(whole.x, [1, 1])
    iterations = [now.iteration for now in seen]
    assert iterations == sorted(iterations) and iterations[-1] == whole.iterations

    def cancel(now):
        return now.iteration == whole.iterations

    loose = project(problem, tolerance=0.1, callback=cancel)
    assert loose.status == "optimal"
    assert_allclose(loose.x, [0.9, 0.9])


def test_a_tolerance_leaves_a_clear_answer_as_it_is():
    problem = random_polyhedron(40, 60, 0.1, seed=0)
    assert_allclose(project(problem, tolerance=1e-7).x, project(problem).x, atol=1e-13)


@pytest.mark.parametrize("digits", [1, 3, 6, 17])
def test_ordinary_problems_never_warn(digits):
    for seed in range(150):
        random = np.random.default_rng(seed)
        rows = rounded(random.standard_normal(random.integers(2, [14, 8])), digits)
        assert project(rows[:, :-1], rows[:, -1]).status in ("optimal", "empty")


@pytest.mark.parametrize("n", [3, 6, 25])
def test_a_sum_of_equalities_in_floats_changes_nothing(n):
    for seed in range(20):
        random = np.random.default_rng(seed)
        E, (inside, point) = random.standard_normal((2, n)), random.standard_normal((2, n))
        more = np.vstack([E, random.standard_normal((2, 2)) @ E])
        found, meant = (project(None, None, point, A_eq=M, b_eq=M @ inside) for M in (more, E))
        assert_allclose(found.x, meant.x, atol=1e-10)


@pytest.mark.parametrize("tolerance", [-1, np.nan, np.inf, "1e-6", True])
def test_a_bad_tolerance(tolerance):
    with pytest.raises(ValueError, match="tolerance must be a distance"):
        project([[1]], [1], tolerance=tolerance)
