"""Each coordinate is right in its own unit, and bounds hold exactly."""

import numpy as np
import pytest

from polyproj import project, project_cone, project_hull
from tests.solver.planted import METHODS
from tests.solver.units import exact_cone, exact_hull, exact_point, in_units

pytestmark = pytest.mark.filterwarnings("error")


def pairs(seed, n, spread):
    """Answers to five kinds of problem, each with the exact one and the scale of its error.

    A small projection is held to each coordinate's own size. The others are held to its unit.
    """
    M, b, point, units = in_units(seed, n, n + 1 + seed % (2 * n), spread, (1, 0.5)[seed % 2])
    for A, sides in ((M / units, b), (M * units, b * units.max()), (M, b)):
        found = project(A, sides, point, method=METHODS[seed % 3])
        yield found, lambda A=A, sides=sides: exact_point(A, sides, point), units * (n > 16)
    yield project_cone(M * units, point), lambda: exact_cone(M * units, point), units
    yield project_hull(M * units, point / 4), lambda: exact_hull(M * units, point / 4), units


@pytest.mark.parametrize("spread", [1, 1e7, 1e12])
def test_a_small_problem_is_exact_in_every_coordinate(spread):
    for seed in range(60):
        for found, exact, units in pairs(seed, 2 + seed % 4, spread):
            if (x := exact()) is None:
                assert found.status == "empty"
            else:
                assert found.status == "optimal"
                assert (abs(found.x - x) <= 1e-10 * np.maximum(units, abs(x))).all(), seed


@pytest.mark.parametrize(("spread", "least"), [(1, 20), (1e7, 15), (1e12, 8)])
def test_a_larger_problem_is_right_or_says_so(spread, least):
    right = 0
    for seed in range(4):
        for found, exact, units in pairs(seed, 17, spread):
            if found.status != "inaccurate":
                right, x = right + 1, exact()
                assert (found.x is None) == (x is None)
                assert x is None or (abs(found.x - x) <= 1e-8 * np.maximum(units, abs(x))).all()
    assert right >= least


@pytest.mark.parametrize("n", [2, 40])
@pytest.mark.parametrize("method", METHODS)
def test_a_small_coordinate_beside_a_large_one(n, method):
    A, point = np.eye(n)[[0, 1, 1]] * [[1], [1], [-1]], 2e11 * np.eye(n)[0]
    assert project(A, [1e11, 0.001, -0.002], point, method=method).status == "empty"
    found = project(A, [1e11, 0.002, -1e-5], point, method=method)
    assert (found.status, *found.x[:2]) == ("optimal", 1e11, 1e-5)


def test_a_cone_holds_its_point():
    assert project_cone([[7e7, 8], [6e7, 1]], [5.2e8, 36]).x.tolist() == [5.2e8, 36]
    assert project_cone([[3, 1], [-1, -0.33333333]], [-1, 3]).distance == 0
    assert project_cone([[0.1, 0.7], [-0.3, -0.7 * 3]], [-7, 1]).distance > 7  # a line


@pytest.mark.parametrize("n", [1, 30])
def test_a_very_far_point(n):
    point = np.full(n, 1e17)
    assert (project(None, None, point, bounds=(1, 3)).x == 3).all()
    assert (project(np.eye(n), np.full(n, 3), point).x == 3).all()
    assert project_hull([[1], [3]], point[:1]).x == 3


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("limit", [None, 2])
def test_bounds_hold_exactly(method, limit):
    for seed in range(12):
        n = (5, 12, 40)[seed % 3]
        point = np.random.default_rng(seed).standard_normal(n)
        simplex = {"A_eq": np.ones(n), "b_eq": 1, "bounds": (0, 0.3)}
        found = project(None, None, point, method=method, max_iterations=limit, **simplex)
        x, held = found.x, found.bound_multipliers
        assert found.status == "optimal" or limit
        assert x.min() >= 0 and x.max() <= 0.3
        assert (x[held > 0] == 0.3).all() and (x[held < 0] == 0).all()
