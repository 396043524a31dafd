"""The matching and the hulls that are written in NumPy, against SciPy's."""

import numpy as np
import pytest
from scipy.optimize import linear_sum_assignment
from scipy.spatial import ConvexHull

from polyproj.geometry.matching import cheapest_matching
from polyproj.geometry.region import hull_corners
from polyproj.views.cones import boundary
from polyproj.views.marks import unit


def test_a_matching_is_the_cheapest():
    rng = np.random.default_rng(0)
    for trial in range(300):
        shape = rng.integers(1, 12, 2)
        costs = rng.integers(-3, 4, shape).astype(float) if trial % 2 else rng.normal(size=shape)
        rows, columns = zip(*cheapest_matching(costs), strict=True)
        assert len(rows) == len(set(rows)) == len(set(columns)) == min(shape)
        least = costs[linear_sum_assignment(costs)].sum()
        assert costs[rows, columns].sum() == pytest.approx(least)


def test_a_planar_hull_has_its_corners_in_order():
    rng = np.random.default_rng(0)
    for count in range(3, 60):
        points = rng.normal(size=(count, 2)) * [1e-9, 1e5]
        corners, known = hull_corners(points), ConvexHull(points / [1e-9, 1e5]).vertices.tolist()
        assert corners == np.roll(known, -known.index(corners[0])).tolist()


def test_rounding_neither_adds_a_corner_nor_hides_one():
    square = np.array([[0, 0.5], [1e-17, 0], [2e-17, 1], [1, 1], [1, 0], [1 + 2e-16, 0]])
    assert square[hull_corners(square)].round(9).tolist() == [[0, 0], [1, 0], [1, 1], [0, 1]]


def sectors(directions):
    """Each as the numbers of its two directions."""
    rays = unit(np.array(directions, float))
    return sorted(sorted(int((rays @ v).argmax()) for v in pair) for pair in boundary(rays))


@pytest.mark.parametrize("count", [3, 4, 10, 60, 500])
def test_the_skin_of_a_pointed_cone_lies_over_the_hull_of_its_section(count):
    section = np.random.default_rng(count).normal(size=(count, 2))
    edges = sorted(map(sorted, ConvexHull(section).simplices.tolist()))
    assert sectors(np.c_[section, np.ones(count)]) == edges


def test_the_skin_of_a_wedge_a_half_space_and_all_space():
    x, y, z = np.eye(3)
    assert sectors([x, -x, y, z, y + z]) == [[0, 2], [0, 3], [1, 2], [1, 3]]
    assert sectors([x, y, -x, -y, z]) == [[0, 1], [0, 3], [1, 2], [2, 3]]
    assert sectors([x, y, z, -x - y - z]) == []


def test_repeated_zero_and_coplanar_directions_make_no_sectors_that_overlap():
    x, y, z = np.eye(3)
    assert sectors([x, y, z, x + y, x, 0 * x]) == [[0, 2], [0, 3], [1, 2], [1, 3]]
