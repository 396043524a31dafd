"""Cones against SciPy's nnls, and hulls against the condition that defines their answer."""

import numpy as np
import pytest
from numpy.linalg import norm
from numpy.testing import assert_allclose
from scipy.optimize import nnls

from polyproj import project_cone, project_hull


def cloud(seed):
    random = np.random.default_rng(seed)
    n, m = random.integers(1, 9), random.integers(1, 30)
    vectors = random.integers(-2, 3, (m, n)) if seed % 2 else random.standard_normal((m, n))
    return vectors, random.choice([0.1, 3]) * random.standard_normal(n)


@pytest.mark.parametrize("scale", [1e-9, 1, 1e9])
def test_cones(scale):
    for seed in range(40):
        generators, point = cloud(seed)
        found = project_cone(generators, scale * point)
        assert found.status == "optimal" and (found.multipliers >= 0).all()
        assert_allclose(found.x / scale, nnls(generators.T, point)[0] @ generators, atol=1e-10)
        assert_allclose(found.multipliers @ generators / scale, found.x / scale, atol=1e-10)


@pytest.mark.parametrize("scale", [1e-9, 1, 1e9])
def test_hulls(scale):
    inside = 0
    for seed in range(40):
        points, point = cloud(seed)
        found = project_hull(scale * points, scale * point)
        x, weights = found.x / scale, found.multipliers
        assert found.status == "optimal" and (weights >= 0).all()
        assert_allclose([weights.sum(), *weights @ points], [1, *x], atol=1e-11)
        assert ((points - x) @ (point - x) <= 1e-11).all()
        assert found.distance / scale == pytest.approx(norm(x - point))
        inside += found.distance == 0
    assert 5 < inside < 35


def test_a_hull_with_rays():
    found = project_hull([[1, 0], [3, 0]], [0, 5], rays=[[0, 2]])
    assert_allclose([*found.x, *found.multipliers], [1, 5, 1, 0, 2.5], atol=1e-14)


def test_a_hull_that_holds_the_point_as_a_corner():
    found = project_hull([[1, 1], [0, 0]])
    assert (found.distance, found.multipliers.tolist()) == (0, [0, 1])


def test_a_cone_with_no_generators_is_the_origin():
    assert project_cone([], [3, 4]).distance == 5


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: project_hull([]), "at least one point"),
        (lambda: project_hull([[1, np.nan]]), r"points\[0, 1\] is NaN"),
        (lambda: project_hull([[1, 2]], rays=[[1]]), "rays has 1 columns"),
        (lambda: project_cone([[1, 2]], [1]), "point has length 1"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(ValueError, match=message):
        call()
