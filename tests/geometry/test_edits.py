import numpy as np
import pytest
from scipy.spatial import ConvexHull

from polyproj.geometry import shapes
from polyproj.geometry.corners import move_corner, outline
from polyproj.geometry.edits import slice_corner
from polyproj.geometry.sketch import Sketch
from polyproj.teaching.gallery import gallery


def corners(sketch):
    return {tuple(map(float, point)) for point in sketch.region.points}


@pytest.mark.parametrize("seed", range(20))
def test_an_outline_has_the_corners_that_qhull_finds(seed):
    points = np.random.default_rng(seed).integers(-9, 10, (8, 2)).astype(float)
    drawn, _ = outline(Sketch((), (0.0, 0.0)), list(map(tuple, points)))
    assert corners(drawn) == set(map(tuple, points[ConvexHull(points).vertices]))


@pytest.mark.parametrize("name", shapes.SOLIDS)
def test_a_slice_takes_one_corner_and_no_other(name):
    solid = shapes.solid(name, 0)
    for corner in sorted(corners(solid))[:4]:
        cut = slice_corner(solid, corner)[0].rows[-1]
        assert {c for c in corners(solid) if np.dot(c, cut.a) >= cut.b} == {corner}


def test_moving_a_corner_keeps_other_rows_with_their_numbers():
    sketch = gallery()["Redundant rows"].sketch
    moved, _ = move_corner(sketch, (5.0, 4.0), (6.0, 4.0))
    assert [old == new for old, new in zip(sketch.rows, moved.rows, strict=True)] == [1, 0, 1, 1, 1]


def test_moving_a_corner_keeps_a_region_open():
    sketch = gallery()["Unbounded"].sketch
    moved, _ = move_corner(sketch, *corners(sketch), (4.0, 4.0))
    assert corners(moved) == {(4, 4)} and set(moved.region.rays) == set(sketch.region.rays)
