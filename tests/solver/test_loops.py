"""The quick guess, `projector` and weights, against the walk and against closed forms."""

import pickle
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
import scipy.sparse as sp
from numpy.testing import assert_allclose
from scipy.optimize import isotonic_regression

from benchmarks.solvers.instances import monotone
from polyproj import Problem, project, project_many, projector, random_polyhedron
from polyproj.core.exact import rationals
from polyproj.solver import projector as module
from tests.solver.flat import nearest
from tests.solver.planted import KINDS, METHODS, assert_empty, assert_optimal, plant

pytestmark = pytest.mark.filterwarnings("error")
SETS = {
    "triangle": Problem([[-1, -1], [-1, 1], [1, 0]], [-3, -1, 6]),
    "random": random_polyhedron(20, 40, 0.3, seed=0),
    "capped simplex": Problem(None, None, A_eq=np.ones(5), b_eq=1, bounds=(0, 0.3)),
    "cut box": Problem([[1, 2, 0, 0]], [1], bounds=(0, 0.7)),
}


def size_of(problem):
    return np.shape(problem.A_eq if problem.A is None else problem.A)[-1]


def wandering(n, seed=0):
    """Mostly small steps, with a jump now and then."""
    random = np.random.default_rng(seed)
    steps = random.standard_normal((150, n)) * np.where(random.random((150, 1)) < 0.1, 1, 0.02)
    return np.cumsum(steps, axis=0)


@pytest.mark.parametrize("weighted", [False, True])
@pytest.mark.parametrize("name", SETS)
def test_the_quick_ways_agree_with_the_walk_in_every_field(name, weighted, tried):
    problem, n = SETS[name], size_of(SETS[name])
    weights = np.linspace(0.3, 7, n) if weighted else None
    onto, points, quick = projector(problem, weights=weights), wandering(n), 0
    many = project_many(problem, points, weights=weights)
    for k, point in enumerate(points):
        slow = project(problem, point=point, weights=weights, method="walk")
        tried()
        found = project(problem, point=point, weights=weights)
        quick += tried() == ["quick guess"]
        assert (found.status, found.active) == (slow.status, slow.active)
        for field in "distance", "multipliers", "eq_multipliers", "bound_multipliers":
            assert_allclose(getattr(found, field), getattr(slow, field), rtol=1e-9, atol=1e-12)
        assert max(found.violation, found.stationarity, found.complementarity) < 1e-12
        assert many.distance[k] == pytest.approx(slow.distance)
        for x in found.x, onto(point), many.x[k]:
            assert_allclose(x, slow.x, rtol=1e-10, atol=1e-14)
            assert (x == slow.x)[slow.bound_multipliers != 0].all()
    assert quick > 0.9 * len(points)


@pytest.mark.parametrize("kind", KINDS)
def test_a_projector_is_right_at_and_around_degenerate_answers(kind):
    for seed in range(6):
        known = plant(kind, seed, 4)
        onto, size = projector(known.A, known.b), np.linalg.norm(known.point)
        for nudge in 1e-3, 1e-3, 1e-3, 1e-9, 0, -1e-14, -1e-3:
            point = known.point + nudge * size * np.cos(np.arange(4))
            wanted = project(known.A, known.b, point, method="walk", tolerance=0).x
            assert_allclose(onto(point), wanted, rtol=2e-10, atol=0)


def test_a_drifting_point_needs_few_guesses(monkeypatch):
    guesses, guess = [], module.quick_guess
    monkeypatch.setattr(module, "quick_guess", lambda *a: guesses.append(a) or guess(*a))
    onto = projector(SETS["triangle"])
    answers = [onto([0.01 * k, -9]) for k in range(100)]
    assert len(guesses) < 5 and np.allclose(answers[0], [6, -3])


def test_threads_share_a_projector_that_has_its_own_copy():
    problem = random_polyhedron(5, 20, 0.3, seed=1)
    paths = [wandering(5, seed) for seed in range(4)]
    wanted = [project_many(problem, path).x for path in paths]
    onto = projector(problem.A, problem.b)
    problem.A[:] = 0
    with ThreadPoolExecutor(4) as pool:
        found = list(pool.map(lambda path: [onto(point) for point in path], paths))
    assert_allclose(found, wanted, atol=1e-10)


def test_a_projector_takes_large_sparse_rows_and_starts_warm(tried):
    fit = monotone(3000)
    onto = projector(fit)
    for point in fit.point, fit.point + 1e-6 * np.cos(np.arange(3000)):
        tried()
        assert_allclose(onto(point), isotonic_regression(point).x, atol=1e-12)
    assert tried() == ["warm polish"]


@pytest.mark.parametrize(
    ("point", "cause"),
    [([1], "needs one number for each variable: 2"), (np.array([1, np.nan]), r"point\[1\] is NaN")],
)
def test_a_projector_names_a_bad_point_and_an_empty_set(point, cause):
    onto = projector(SETS["triangle"])
    assert [onto([0, 0]).round(9).tolist() for _ in range(3)] == [[2, 1]] * 3
    with pytest.raises(ValueError, match=cause):
        onto(point)
    with pytest.raises(ValueError, match="the set is empty"):
        projector([[1], [-1]], [0, -1])([5])


@pytest.mark.parametrize(
    ("n", "method"), [*((12, m) for m in METHODS), (60, "auto"), (3000, "auto")]
)
def test_a_weighted_monotone_fit(n, method):
    fit, weights = monotone(n), 10 ** np.random.default_rng(n).uniform(-2, 2, n)
    found = project(fit, weights=weights, method=method)
    assert found.status == "optimal"
    assert_allclose(found.x, isotonic_regression(fit.point, weights=weights).x, atol=1e-10)
    assert found.distance**2 == pytest.approx(weights @ (found.x - fit.point) ** 2)
    assert_allclose(weights * (fit.point - found.x), found.multipliers @ fit.A, atol=1e-9)


def test_weights_change_neither_a_certificate_nor_the_meaning_of_a_tolerance():
    A, b = sp.csr_array([[1.0, 1], [-1, 0]]), [-1, 0]
    assert_empty(project(A, b, bounds=(0, None), weights=[9, 0.01]), A, b, bounds=(0, np.inf))
    apart = Problem([[1], [-1]], [0, -1])
    statuses = [project(apart, weights=[100], tolerance=t).status for t in (0.49, 0.51)]
    assert statuses == ["empty", "optimal"]
    problem = replace(SETS["triangle"], point=np.zeros(2))
    assert_optimal(project(problem, weights=[1, 1]), problem.point, problem.A, problem.b)


@pytest.mark.parametrize(
    ("weights", "cause"),
    [
        ([1, 0], r"weights\[1\] is 0"),
        ([-2, 1], "positive"),
        ([1, np.nan], "NaN"),
        ([1], "length 1"),
    ],
)
def test_bad_weights_are_refused(weights, cause):
    triangle = SETS["triangle"]
    for call in project, projector, lambda p, weights: project_many(p, [[0, 0]], weights=weights):
        with pytest.raises(ValueError, match=cause):
            call(triangle, weights=weights)


def test_a_projector_with_weights_can_be_pickled():
    onto = pickle.loads(pickle.dumps(projector([[1, 1]], [1], weights=[1, 3])))
    assert_allclose(onto([1, 1]), [0.25, 0.75])


def test_weights_tell_the_size_of_a_box():
    assert projector(None, bounds=(0, 1), weights=[1, 2, 3])([2, -1, 0.5]).tolist() == [1, 0, 0.5]
    with pytest.raises(ValueError, match="give bounds for each variable"):
        projector(None, bounds=(0, 1))


def test_labels_in_another_order_give_a_warning():
    A, points = pd.DataFrame({"u": [1.0], "v": [0.0]}), pd.DataFrame({"v": [0.0], "u": [10.0]})
    with pytest.warns(UserWarning, match="order"):
        projector(A, [1])(points.iloc[0])
    with pytest.warns(UserWarning, match="order"):
        project_many(A, [1], points)


def as_typed(A, b, point, weights):
    return nearest(rationals(A), rationals(b), point, rationals(weights))


@pytest.mark.parametrize("weighted", [False, True])
@pytest.mark.parametrize("digits", [1, 17])
@pytest.mark.parametrize("seed", range(3))
def test_a_coordinate_near_zero_has_its_digits_without_a_plan(seed, digits, weighted, tried):
    random = np.random.default_rng(seed)
    A, b = random.standard_normal((4, 6)).round(digits), -random.uniform(1, 2, 4).round(digits)
    weights = random.uniform(0.1, 3, 6).round(digits) if weighted else np.ones(6)
    onto = projector(A, b, weights=weights if weighted else None)
    # Newton's method finds a point whose answer starts with 0.
    point = random.standard_normal(6)
    for _ in range(8):
        x = as_typed(A, b, point, weights)[0]
        slope = (as_typed(A, b, point + 1e-6 * np.eye(6)[0], weights)[0] - x) / 1e-6
        point[0] -= x / slope
    assert abs(x) < 1e-13
    for nudge in 1e-2, 1e-3, 1e-6, 1e-9, 1e-13, 0, -1e-11, -1e-2:
        moved = point + nudge * np.eye(6)[0]
        assert_allclose(onto(moved), as_typed(A, b, moved, weights), rtol=1e-10, atol=0)
        onto = pickle.loads(pickle.dumps(onto))
    assert tried() == []


@pytest.mark.parametrize("decades", [3, 6])
@pytest.mark.parametrize("equalities", [1, 2])
def test_weights_far_apart_need_no_plan(equalities, decades, tried):
    random = np.random.default_rng(equalities)
    E, sides = random.standard_normal((equalities, 5)).round(2), np.full(equalities, 0.1)
    weights = random.permutation(np.logspace(-decades, decades, 5))
    onto = projector(None, A_eq=E, b_eq=sides, bounds=(-0.3, 0.7), weights=weights)
    A, b = np.r_[E, -E, np.eye(5), -np.eye(5)], np.r_[sides, -sides, [0.7] * 5, [0.3] * 5]
    points = wandering(5)
    answers = [onto(point) for point in points]
    assert tried() == []
    for point, x in zip(points[::10], answers[::10], strict=True):
        wanted = as_typed(A, b, point, weights)
        assert_allclose(x, wanted, rtol=1e-10, atol=0)
        assert (x == wanted)[np.isin(wanted, [-0.3, 0.7])].all()
    with ThreadPoolExecutor(4) as pool:
        assert_allclose(list(pool.map(onto, points)), answers, rtol=2e-10, atol=0)


def test_a_face_is_mapped_once_though_its_map_refuses_points(monkeypatch):
    guesses, guess = [], module.quick_guess
    monkeypatch.setattr(module, "quick_guess", lambda *a: guesses.append(a) or guess(*a))
    onto = projector([[1, 1]], [1], weights=[1, 3])
    # Here x[0] is about 6e-5: too near 0 for the map, but not for a guess.
    for k in range(50):
        point = np.array([1.5, 1.49992 + 1e-9 * k])
        assert_allclose(onto(point), as_typed([[1, 1]], [1], point, [1, 3]), rtol=1e-10, atol=0)
    assert len(guesses) < 5


def test_a_projector_leaves_rows_that_cross_by_rounding_to_the_plan():
    onto = projector(None, A_eq=[[1, 2], [0.333333, 0.666667]], b_eq=[4, 1.33333])
    with pytest.warns(UserWarning, match="tolerance"):
        onto([0, 0])


def test_a_projector_leaves_a_point_that_is_inside_as_written():
    assert projector([[1, 1, 1]], [0.3])([0.1, 0.2, 0]).tolist() == [0.1, 0.2, 0]


def test_a_problems_point_gives_a_projector_its_size():
    nearest = projector(Problem(None, None, [2, -1, 0.5], bounds=(0, 1)))
    assert nearest([2, -1, 0.5]).tolist() == [1, 0, 0.5]
