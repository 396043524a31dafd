"""Every method on seeded random problems whose answers are known."""

from collections import deque

import numpy as np
import pytest
from numpy.linalg import norm

from polyproj import project
from polyproj.core.exact import ExactSubcone, rationals
from polyproj.core.walk import walk
from tests.solver.planted import KINDS, METHODS, assert_empty, assert_optimal, plant, plant_empty

pytestmark = [pytest.mark.parametrize("method", METHODS), pytest.mark.usefixtures("always_guess")]
SIZES = list(enumerate([1, 2, 2, 3, 3, 5, 8, 13, 30]))


@pytest.mark.parametrize("kind", KINDS)
def test_planted_answers(kind, method):
    # Where rows meet at 1e-5, rounding b alone moves the answer by more than 1e-11.
    accuracy = 1e-7 if kind == "nearly parallel" else 1e-10
    for seed, n in SIZES:
        known = plant(kind, seed, n)
        found = project(known.A, known.b, known.point, method=method, max_iterations=1000)
        assert_optimal(found, known.point, known.A, known.b)
        assert norm(found.x - known.x) <= accuracy * norm(known.x - known.point)


@pytest.mark.parametrize("margin", [1, 1e-7])
def test_planted_empty_sets(margin, method):
    for seed, n in SIZES:
        A, b, point = plant_empty(seed, n, margin)
        assert_empty(project(A, b, point, method=method, max_iterations=1000), A, b)


@pytest.mark.parametrize("change", ["rotation", "translation", "row order"])
def test_invariance(change, method):
    for seed, n in SIZES:
        random, known = np.random.default_rng(seed), plant("plain", seed, n)
        A, b, point = known.A, known.b, 5 * random.standard_normal(n)
        x = project(A, b, point, method=method).x
        if change == "rotation":
            Q = np.linalg.qr(random.standard_normal((n, n)))[0]
            A, point, x = A @ Q, point @ Q, x @ Q
        elif change == "translation":
            move = 100 * random.standard_normal(n)
            b, point, x = b + A @ move, point + move, x + move
        else:
            order = random.permutation(len(b))
            A, b = A[order], b[order]
        assert norm(project(A, b, point, method=method).x - x) <= 1e-10 * norm(point)


def exact_projection(A, b, point):
    """The rational answer or None, with its proof checked in fractions."""
    D = np.c_[rationals(A), rationals(b) - rationals(A) @ rationals(point)]
    [last] = deque(walk(ExactSubcone(D)), 1)
    z = np.eye(len(point) + 1, dtype=int)[-1] + last.weights @ D[list(last.active)]
    assert (last.weights > 0).all() and (D @ z >= 0).all() and z @ z == z[-1]
    return point - (z[:-1] / z[-1]).astype(float) if z[-1] else None


def test_agreement_with_exact_arithmetic(method):
    """Small whole numbers give many ties, zero rows, flat sets and empty ones."""
    empty = 0
    for seed in range(120):
        random = np.random.default_rng(seed)
        n, m = random.integers(1, 6), random.integers(1, 11)
        A, b, point = (random.integers(-2, 3, shape) for shape in ((m, n), m, n))
        x, found = exact_projection(A, b, point), project(A, b, point, method=method)
        if x is None:
            empty += 1
            assert_empty(found, A, b)
        else:
            assert found.status == "optimal"
            assert norm(found.x - x) <= 1e-12 * max(1, norm(x))
    assert 20 < empty < 100


@pytest.mark.parametrize("n", [8, 12, 20, 40])
def test_a_far_set_is_never_called_empty(n, method):
    """x₁ ≥ 1 and xᵢ₊₁ ≥ 10xᵢ: the normals nearly cancel, yet the set has points."""
    found = project(10 * np.eye(n, k=-1) - np.eye(n), -np.eye(n)[0], method=method)
    if found.status == "optimal":
        assert abs(found.x[-1] / 10.0 ** (n - 1) - 1) <= 1e-9
    else:
        assert found.status == "inaccurate" and n > 16


@pytest.mark.parametrize(("m", "n"), [(38, 6), (25, 10)])
def test_a_small_problem_that_floats_cannot_resolve_is_finished_in_fractions(m, n, method):
    """The polar of a cyclic polytope: its normals are nearly parallel in most directions."""
    curve = np.vander(np.arange(1, m + 1), n + 1, increasing=True)[:, 1:]
    A, b, point = m * curve - curve.sum(axis=0), np.full(m, m), np.arange(n) % 5 - 2
    x, found = exact_projection(A, b, point), project(A, b, point, method=method)
    assert found.status == "optimal"
    assert abs(found.distance / norm(x - point) - 1) <= 1e-8


def test_a_proof_of_emptiness_names_only_rows_that_conflict(method):
    random = np.random.default_rng(0)
    A = np.zeros((33, 20))
    A[:30, 2:], A[30:, :2] = random.standard_normal((30, 18)), [[-3, 2], [1, 0], [-1, -2]]
    b = np.r_[np.ones(30), 1, -1, 2]
    found = project(A, b, 10 * random.standard_normal(20), method=method)
    assert (found.status, found.active) == ("empty", (30, 31, 32))
