"""Calls as users of SciPy and pandas write them."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy.optimize import Bounds

from polyproj import Problem, project, project_cone, project_hull, show, trace
from polyproj.files import as_rows

pytestmark = pytest.mark.filterwarnings("error")
WHOLE = Problem(
    np.array([[1.0, 0]]),
    np.array([3.0]),
    np.array([4.0, 9]),
    A_eq=np.array([[1.0, -1]]),
    b_eq=np.zeros(1),
    bounds=(np.array([0, -np.inf]), np.array([5, 2.0])),
)


@pytest.mark.parametrize(
    ("bounds", "x"),
    [
        ([(0, 1), (2, None), (None, -7)], [1, 5, -7]),
        (np.array([[0, 1], [2, 3], [-1, 1]]), [1, 3, -1]),
        (pd.DataFrame([[2, 3], [2, 4], [2, 9]]), [3, 4, 2]),
        (zip([0, 0, 0], [1, 2, 3], strict=True), [1, 2, 0]),
        ([(0, 1)], [1, 1, 0]),
        (Bounds(0, 1), [1, 1, 0]),
        (([None, 6, 0], [1, None, None]), [1, 6, 0]),
        (Bounds([0, 0], [1, 2]), [1, 2]),
        (([0, 1], [2, 3]), [2, 3]),
        ([[0, 1], [2, 3]], [2, 3]),
        (np.array([[0, 1], [2, 3]]), [2, 3]),
        ([(0, 4), (1, 2)], [4, 2]),
        (pd.DataFrame({"lower": [0, 2], "upper": [1, 3]}), [1, 3]),
        (pd.DataFrame({"x": [0, 1], "y": [2, 3]}, ["min", "max"]), [1, 3]),
        ([(0, 1)], [1]),
    ],
)
def test_bounds(bounds, x):
    assert project(None, None, [5, 5, -5][: len(x)], bounds=bounds).x.tolist() == x


def test_bounds_alone_give_the_number_of_variables():
    for bounds in ([(1, 2)] * 3, Bounds([1, 1, 1], 2), ([1, 1, 1], None)):
        assert project(None, bounds=bounds).x.tolist() == [1, 1, 1]


@pytest.mark.parametrize(
    ("bounds", "x", "other"),
    [
        ([(0, 1), (0, 1)], [0, 1], r"0 <= x\[0\] <= 1 and 0 <= x\[1\] <= 1"),
        ([[0, 1], [0, 1]], [0, 1], r"0 <= x\[0\] <= 1"),
        (((0, 1), (2, 3)), [2, 3], r"0 <= x\[0\] <= 1 and 2 <= x\[1\] <= 3"),
        ([(0, None), (0, None)], [5, 5], r"0 <= x\[0\] <= 0"),
    ],
)
def test_two_pairs_for_two_variables_are_ambiguous(bounds, x, other):
    with pytest.warns(UserWarning, match=f"read as .* may mean {other}.*Bounds") as caught:
        assert project(None, None, [5, 5], bounds=bounds).x.tolist() == x
    assert caught[0].filename == __file__


def test_labels_in_another_order():
    A, b = pd.DataFrame({"x": [1, 0], "y": [0, 1]}, ["p", "q"]), pd.Series({"p": 1, "q": 2})
    point = pd.Series({"x": 9, "y": 0})
    box = pd.DataFrame({"lower": 0 * point, "upper": point})
    assert project(A, b, point, bounds=box).x.tolist() == [1, 0]
    for name, call in (
        ("point", lambda: project(A, b, point[::-1])),
        ("b", lambda: trace(A, b[::-1])),
        ("A_eq", lambda: project(A, b, A_eq=A[["y", "x"]], b_eq=[0, 0])),
        ("bounds", lambda: project(A, b, bounds=box[::-1])),
        ("upper", lambda: project(A, b, bounds=(0, point[::-1]))),
        ("point", lambda: project_cone(A, point[::-1])),
        ("point", lambda: project_hull(A, point[::-1])),
    ):
        with pytest.warns(UserWarning, match=f"labels of {name} are in another order"):
            call()


def test_one_equality_as_a_vector():
    assert_allclose(project(None, None, [1, 1], A_eq=[1, 1], b_eq=1).x, [0.5, 0.5])


def test_a_whole_problem():
    assert_allclose(project(WHOLE).x, [2, 2])
    assert_allclose(project(WHOLE, point=[-1, 0]).x, [0, 0])
    rows = as_rows(WHOLE)
    ours, listed = trace(WHOLE), trace(rows.A, rows.b, rows.point)
    assert [step.active for step in ours] == [step.active for step in listed]
    assert_allclose(ours[-1].x, [2, 2])
    assert show(WHOLE)._repr_html_() == show(rows.A, rows.b, rows.point)._repr_html_()


def test_parts_beside_a_whole_problem_are_refused():
    with pytest.raises(ValueError, match="give a point by name"):
        project(WHOLE, [1, 1])
    with pytest.raises(ValueError, match="bounds cannot be given beside a Problem"):
        project(WHOLE, bounds=(0, 1))
