"""What `project` takes, and how it refuses the rest."""

from dataclasses import FrozenInstanceError

import numpy as np
import pytest
import scipy.sparse as sp
from numpy.testing import assert_allclose, assert_array_equal

from polyproj import project
from tests.solver.planted import METHODS, assert_empty, assert_optimal

A, B = np.array([[-1.0, -1], [-1, 1], [1, 0]]), np.array([-3.0, -1, 6])
each_method = pytest.mark.parametrize("method", METHODS)


def mixed(seed, n=24):
    """Inequalities, dependent equalities and partly infinite bounds, with a point among them."""
    random = np.random.default_rng(seed)
    x, M = random.standard_normal(n), random.standard_normal((2 * n, n))
    M *= random.random(M.shape) < 0.3
    G, E = M[6:], np.vstack([M[:6], M[0] + M[1]])
    reach = random.choice([0, 0.5, np.inf], (2, n))
    bounds = x - reach[0], x + reach[1]
    b = G @ x + random.choice([0, 1, np.inf], len(G))
    return 3 * random.standard_normal(n), G, b, {"A_eq": E, "b_eq": E @ x, "bounds": bounds}


@each_method
@pytest.mark.parametrize("layout", [np.array, np.asfortranarray, sp.csr_array, sp.coo_matrix])
@pytest.mark.usefixtures("always_guess")
def test_equalities_bounds_and_no_limits(method, layout):
    for seed in range(3):
        point, G, b, parts = mixed(seed)
        parts["A_eq"] = layout(parts["A_eq"])
        assert_optimal(project(layout(G), b, point, method=method, **parts), point, G, b, **parts)


@each_method
@pytest.mark.usefixtures("always_guess")
def test_equalities_that_miss_the_box(method):
    parts = {"A_eq": np.ones((1, 20)), "b_eq": [21], "bounds": (0, 1)}
    assert_empty(project(None, None, method=method, **parts), np.empty((0, 20)), [], **parts)


@pytest.mark.parametrize("dtype", [np.int8, int, np.float32, object])
def test_other_number_types(dtype):
    found = project(A.astype(dtype), B.astype(dtype), np.zeros(2, dtype))
    assert found.x.dtype == float
    assert_allclose(found.x, [2, 1], rtol=1e-14)


@each_method
@pytest.mark.parametrize("rows", [None, [], np.empty((0, 2)), sp.csr_array((0, 2))])
def test_no_rows(rows, method):
    found = project(rows, [], [3, -4], method=method)
    assert (found.status, found.distance, found.x.tolist()) == ("optimal", 0, [3, -4])
    assert_allclose(project(rows, [], [3, -4], bounds=(0, 1), method=method).x, [1, 0], atol=1e-14)


@each_method
@pytest.mark.parametrize("scale", [1e-200, 1e200])
@pytest.mark.usefixtures("always_guess")
@pytest.mark.filterwarnings("error")
def test_numbers_whose_squares_do_not_fit_in_a_float(scale, method):
    assert_allclose(project(A * scale, B * scale, method=method).x, [2, 1])
    assert_allclose(project(A, B * scale, method=method).x, [2 * scale, scale])


@each_method
def test_the_callers_arrays_are_left_alone(method):
    point, G, b, parts = mixed(0)
    # Entries out of order and repeated, which SciPy would tidy in place.
    E = sp.csr_array(([1.0, 2, 3], [5, 0, 5], [0, 3]), shape=(1, len(point)))
    arrays = [point, G, b, *parts["bounds"], E.data, E.indices]
    before = [array.copy() for array in arrays]
    found = project(G, b, point, A_eq=E, b_eq=[0], bounds=parts["bounds"], method=method)
    for array, old in zip(arrays, before, strict=True):
        assert_array_equal(array, old)
        assert array.flags.writeable and not np.shares_memory(array, found.multipliers)


def test_a_result_is_frozen_and_prints_well():
    found = project(A, B)
    with pytest.raises(FrozenInstanceError):
        found.distance = 0
    with pytest.raises(ValueError, match="read-only"):
        found.x[0] = 0
    assert "x: [2, 1]" in repr(found) and "[1.5, 0.5, 0]" in found._repr_html_()


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"A": [[1, np.nan]] * 3}, r"A\[0, 1\] is NaN"),
        ({"A": sp.csr_array([[1, 0], [0, np.inf], [1, 1]])}, r"A\[1, 1\] is infinite"),
        ({"A": [[1, 2], [3], [4, 5]]}, "A .* rows differ in length"),
        ({"A": [1, 2, 3]}, "A must be a matrix"),
        ({"A": A * 1j}, "A .* complex"),
        ({"A": [["one", "two"]] * 3}, "A .* text"),
        ({"A": np.ma.masked_less(A, 0)}, "A has masked entries"),
        ({"A": None, "b": None}, "no variables"),
        ({"b": [1, 2]}, "b has length 2, but needs one number for each row of A: 3"),
        ({"b": [1, np.nan, 2]}, r"b\[1\] is NaN"),
        ({"b": [1, -np.inf, 2]}, r"b\[1\] is infinite \(-inf\); use \+inf for no limit"),
        ({"point": [1, 2, 3]}, "point has length 3"),
        ({"point": [np.inf, 0]}, r"point\[0\] is infinite"),
        ({"point": [1e308, 1e308]}, "too far"),
        ({"A_eq": [[1, 1]]}, "b_eq is missing"),
        ({"A_eq": [[1, 1, 1]], "b_eq": [0]}, "A_eq has 3 columns, but A has 2"),
        ({"bounds": 1}, "bounds must be a pair"),
        ({"bounds": ([0, 2], 1)}, r"lower\[1\] = 2.0 is above upper\[1\] = 1.0"),
        ({"method": "simplex"}, "method must be one of 'auto', 'walk', 'bisection'"),
        ({"max_iterations": 1.5}, "max_iterations must be a whole number"),
        ({"time_limit": np.nan}, "time_limit must be"),
        ({"callback": 3}, "callback must be a function"),
        ({"warm_start": [2, 1]}, "warm_start must be an earlier Projection"),
        ({"warm_start": project([[1, 1]], [1])}, r"warm_start has .* \(1, 0, 2\)"),
    ],
)
def test_bad_input_names_its_cause(change, message):
    with pytest.raises(ValueError, match=message):
        project(**{"A": A, "b": B, **change})


def test_a_walk_too_large_to_factorise_is_refused(monkeypatch):
    box = {"A": None, "point": np.full(50_000, 2), "bounds": (0, 1)}
    with pytest.raises(ValueError, match="50,000 constraints on 50,000 variables"):
        project(**box, method="walk", warm_start=project(**box))
    monkeypatch.setattr("polyproj.solver.linalg.factor.MOST_ENTRIES", 5 * 10**6)
    with pytest.raises(ValueError, match=r"64 active rows on 50,000 variables .* 'auto'"):
        project(**box, method="walk")
