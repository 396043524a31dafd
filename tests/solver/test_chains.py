"""Chains of rows that multiply a tiny miss. Their answers are known by construction."""

import warnings

import numpy as np
import pytest
import scipy.sparse as sp

from polyproj import project, project_many, projector

FORMS = "rows", "equalities", "sparse", "bound"


def chain(seed, n, form, is_moved, is_empty=False):
    """The set y₁ ≥ 0, yₖ₊₁ ≥ cₖ yₖ, and a point whose projection is y = 0. Returns that as x.

    The variables x are the y in another order, with other signs, and perhaps moved.
    """
    random = np.random.default_rng(seed)
    growth = random.choice([2, 3, 10, 100] if n <= 40 else [1.25, 1.5, 2])
    factors = np.where(random.random(n - 1) < 0.8, growth, 1)
    M = np.diag(factors, -1) - np.eye(n)
    order, signs = random.permutation(n), random.choice([-1.0, 1.0], n)
    x = random.integers(1, 4, n) * float(is_moved)
    M, last = (M * signs)[:, order], (np.eye(n)[-1] * signs)[order]
    parts = {"A": M, "b": M @ x}
    if form == "equalities":
        parts = {"A": M[:1], "b": M[:1] @ x, "A_eq": M[1:], "b_eq": M[1:] @ x}
    if form == "bound":
        lower, upper = np.where(M[0] < 0, x, -np.inf), np.where(M[0] > 0, x, np.inf)
        parts = {"A": M[1:], "b": M[1:] @ x, "bounds": (lower, upper)}
    if is_empty:
        parts |= {"A": np.vstack([parts["A"], last]), "b": np.r_[parts["b"], last @ x - 1]}
    shuffled = random.permutation(len(parts["b"]))
    A = parts["A"][shuffled]
    parts |= {"A": sp.csr_array(A) if form == "sparse" else A, "b": parts["b"][shuffled]}
    return parts, x - last, x


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("n", [5, 12, 17, 26, 40])
def test_up_to_40_variables_every_entry_point_is_right(n, form):
    for seed, is_moved in enumerate([False, True], 10 * n):
        parts, point, x = chain(seed, n, form, is_moved)
        method = ("auto", "walk", "bisection")[(seed + FORMS.index(form)) % 3]
        found = project(**parts, point=point, method=method)
        assert found.status == "optimal", found.message
        assert abs(found.x - x).max() < 1e-9
        assert abs(projector(**parts)(point) - x).max() < 1e-9
        empty, *_ = chain(seed, n, form, is_moved, is_empty=True)
        assert project(**empty, method=method).status == "empty"
        assert set(project_many(**empty, points=[point] * 20).status) == {"empty"}
        if n < 20:
            assert abs(project_many(**parts, points=[point] * 20).x - x).max() < 1e-9


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("n", [70, 200])
def test_past_that_a_wrong_point_is_never_optimal(n, form):
    for is_empty in False, True:
        parts, point, x = chain(n, n, form, False, is_empty)
        with warnings.catch_warnings(action="ignore"):
            found = project(**parts, point=point)
        if found.status == "inaccurate":
            assert "chain" in found.message
        else:
            assert found.status == ("empty" if is_empty else "optimal")
            assert is_empty or abs(found.x - x).max() < 1e-6


def test_a_miss_that_floats_can_see_is_followed_along_a_moved_chain():
    A = 1.25 * np.eye(110, k=-1) - np.eye(110)
    found = project(A, A.sum(axis=1), np.r_[np.ones(109), 0])
    assert found.status == "inaccurate" or abs(found.x - 1).max() < 1e-4


def test_a_degenerate_corner_with_tiny_coordinates_is_solved():
    """The triangle inequalities of ten points, near the distances of a cut."""
    first, second = np.triu_indices(10, 1)
    edge = np.zeros((10, 10), int)
    edge[first, second] = range(45)
    triangles = [
        (edge[i, j], edge[i, k], edge[j, k]) for k in range(10) for j in range(k) for i in range(j)
    ]
    signs = np.r_[2 * np.eye(3) - 1, np.ones((1, 3))]
    A = np.concatenate([signs @ np.eye(45)[[*triangle]] for triangle in triangles])
    b = np.tile([0, 0, 0, 2], len(triangles))
    for seed, noise in enumerate([1e-4, 1e-6, 1e-8, 1e-10] * 4):
        random = np.random.default_rng(seed)
        half = random.integers(0, 2, 10)
        found = project(A, b, abs(half[first] - half[second]) + noise * random.normal(size=45))
        assert found.status == "optimal", (seed, found.message)
