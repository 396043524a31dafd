"""`project_many` gives what `project` gives."""

import numpy as np
import pytest
import scipy.sparse as sp
from numpy.testing import assert_allclose

from polyproj import Problem, project, project_many, random_polyhedron
from polyproj.solver import many
from polyproj.solver.model.rows import Rows
from tests.solver.planted import KINDS, plant
from tests.solver.units import in_units


def assert_as_project(problem, points, unit=1):
    found = project_many(problem, points)
    for point, x, distance, status in zip(
        points, found.x, found.distance, found.status, strict=True
    ):
        one = project(problem, point=point)
        assert status == one.status
        if one.x is not None:
            assert (abs(x - one.x) <= 1e-9 * np.maximum(unit, abs(one.x))).all()
            assert_allclose(distance, one.distance, atol=1e-9 * np.max(unit))
    return found


@pytest.mark.parametrize("kind", KINDS)
def test_planted_sets(kind):
    for seed, n in enumerate([1, 2, 3, 6]):
        known, random = plant(kind, seed, n), np.random.default_rng(seed)
        size = abs(known.point).max()
        points = known.point + size * random.standard_normal((10, n))
        assert_as_project(Problem(known.A, known.b), points, size)


def test_mixed_units():
    for seed in range(20):
        M, b, _, units = in_units(seed, 3, 5, 1e10)
        points = np.random.default_rng(seed).integers(-6, 7, (8, 3)) * units
        assert_as_project(Problem(M / units, b), points, units)


@pytest.mark.parametrize(
    "problem",
    [
        random_polyhedron(10, 40, 0.1, seed=0),
        Problem(None, None, A_eq=np.ones(5), b_eq=1, bounds=(0, 0.3)),
        Problem(
            sp.csr_array([[1, 1, 1], *-np.eye(3), [0, 0, 0], [1, 0, 0]]), [2, 0, 0, 0, 0, np.inf]
        ),
        Problem(np.empty((0, 2)), []),
    ],
    ids=["random", "capped simplex", "corner", "everything"],
)
def test_ordinary_points_are_solved_together(problem, monkeypatch):
    n = np.shape(problem.A_eq if problem.A is None else problem.A)[-1]
    monkeypatch.delattr(many, "solve_rows")
    monkeypatch.delattr(many, "quick_guess")
    monkeypatch.setattr(many._Guesser, "may_miss_emptiness", lambda self: False)
    monkeypatch.setattr(many, "CHUNK_ENTRIES", 1)
    points = np.random.default_rng(0).integers(-6, 7, (100, n)) / 2
    found = assert_as_project(problem, points)
    if problem.bounds:
        assert ((found.x >= 0) & (found.x <= 0.3)).all()
        assert {0, 0.3} <= {*found.x.ravel()} and not ((found.x > 0) & (found.x < 1e-9)).any()


def test_a_wrong_answer_of_the_lockstep_is_never_passed_on(monkeypatch):
    def careless(walks, normal, row, excess):
        walks.x -= 1.5 * excess.clip(0) * normal
        return excess <= 0

    monkeypatch.setattr("polyproj.solver.methods.lockstep._step", careless)
    assert_as_project(random_polyhedron(2, 4, 0.3, seed=0), np.arange(80.0).reshape(40, 2) / 4)


def test_the_lockstep_leaves_multipliers_that_mostly_cancel_to_a_plan():
    chain, point = Problem([[1, 0, 0], [-1, 1e-3, 0], [0, -1, 1e-3]], [0, 0, -1e-3]), [1.0, 1, 5]
    with np.errstate(all="ignore"):
        assert np.isnan(many.lockstep(Rows(chain), np.c_[point])).all()
    assert_allclose(project_many(chain, [point] * 20).x, [[0, 0, -1]] * 20)


def test_an_empty_set_and_no_points():
    found = project_many([[1], [-1]], [1, -2], np.arange(9)[:, None])
    assert (
        np.isnan(found.x).all() and np.isinf(found.distance).all() and {*found.status} == {"empty"}
    )
    assert project_many([[1, 2]], [1], np.empty((0, 2))).x.shape == (0, 2)


def test_rounded_rows_warn_once():
    with pytest.warns(UserWarning, match="last digits") as caught:
        project_many(
            None, None, np.eye(9, 2), A_eq=[[1, 2], [0.333333, 0.666667]], b_eq=[4, 1.33333]
        )
    assert len(caught) == 1


@pytest.mark.parametrize(
    ("points", "message"),
    [
        ([1, 2], "points must be a matrix"),
        ([[1, 2, 3]], "3 columns"),
        ([[1, np.nan]], r"\[0, 1\] is NaN"),
    ],
)
def test_bad_points(points, message):
    with pytest.raises(ValueError, match=message):
        project_many([[1, 2]], [1], points)


def test_a_tolerance_gives_what_was_meant():
    twice = {"A_eq": [[1, 2], [0.333333, 0.666667]], "b_eq": [4, 1.33333], "tolerance": 1e-4}
    assert_allclose(project_many(None, None, np.zeros((9, 2)), **twice).x, [[0.8, 1.6]] * 9)


def test_a_coordinate_near_zero_has_its_ten_digits_too():
    points = [[1 + 2.0**-k, 1] for k in range(25, 45)]
    found = project_many([[1, 1]], [0], points).x
    assert found[:, 0] == pytest.approx([2.0 ** -(k + 1) for k in range(25, 45)], rel=1e-10, abs=0)
