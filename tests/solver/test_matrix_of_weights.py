"""A symmetric positive definite matrix as the weights."""

from collections import Counter
from dataclasses import replace
from fractions import Fraction
from itertools import combinations

import numpy as np
import pytest
import scipy.sparse as sp

import polyproj
from polyproj import Problem, project
from polyproj.solver import solving

PROGRAM = Problem(
    [[-1, 0], [0, -1], [-1, -1]], np.array([0, 0, -2]), [-2, -1], weights=[[4, -2], [-2, 4]]
)


def solved_exactly(M, right):
    """Gauss and Jordan's elimination. None if M is singular."""
    rows = [[*map(Fraction, row), Fraction(side)] for row, side in zip(M, right, strict=True)]
    for k in range(len(rows)):
        pivot = next((row for row in rows[k:] if row[k]), None)
        if pivot is None:
            return None
        rows.insert(k, rows.pop(rows.index(pivot, k)))
        top = [value / pivot[k] for value in pivot]
        rows = [[a - row[k] * b for a, b in zip(row, top, strict=True)] for row in rows]
        rows[k] = top
    return np.array([row[-1] for row in rows])


def by_enumeration(A, b, p, W):
    """The one solution of the KKT conditions over all sets of tight rows, or None."""
    n = len(p)
    for tight in (list(t) for k in range(n + 1) for t in combinations(range(len(A)), k)):
        kkt = np.block([[W, A[tight].T], [A[tight], np.zeros((len(tight),) * 2, int)]])
        found = solved_exactly(kkt.tolist(), [*(W @ p).tolist(), *b[tight].tolist()])
        if found is not None and (found[n:] >= 0).all() and (A @ found[:n] <= b).all():
            return found[:n].astype(float)
    return None


def degenerate(seed):
    """Many rows pass through one point, some cut it off, and W may be nearly singular."""
    random = np.random.default_rng(seed)
    n = random.integers(2, 4)
    A, R = random.integers(-2, 3, (5, n)), random.integers(-3, 4, (n, n - 1))
    b = A @ random.integers(-1, 2, n) + random.choice([-2, 0, 0, 0, 1], 5)
    return A, b, random.integers(-5, 6, n), R @ R.T * 1000 ** (seed % 3) + np.eye(n, dtype=int)


def test_degenerate_programs_agree_with_fractions_in_every_coordinate():
    statuses = Counter()
    for A, b, p, W in map(degenerate, range(90)):
        found, x = project(A, b, p, weights=W), by_enumeration(A, b, p, W)
        statuses[found.status] += 1
        assert found.status == ("empty" if x is None else "optimal")
        if x is not None:
            many = polyproj.project_many(A, b, [p, p], weights=W).x[1]
            traced = polyproj.trace(Problem(A, b, p, weights=W))[-1].x
            for each in found.x, many, polyproj.projector(A, b, weights=W)(p):
                np.testing.assert_allclose(each, x, rtol=1e-10)
            np.testing.assert_allclose(traced, x, atol=1e-12)
    assert min(statuses.values()) >= 10, statuses


def test_a_problems_own_weights_hold_unless_the_call_gives_others():
    found = project(PROGRAM)
    assert (found.x.tolist(), found.distance) == (pytest.approx([0.5, 1.5]), pytest.approx(5))
    assert found.multipliers == pytest.approx([0, 0, 5])
    assert project(PROGRAM, weights=[1, 4]).x == pytest.approx([2, 0])
    assert polyproj.projector(PROGRAM)([3.0, 3.0]).tolist() == [3, 3]
    assert polyproj.project_many(PROGRAM, [[-2, -1]]).distance == pytest.approx([5])
    assert polyproj.show(PROGRAM).result.x == pytest.approx([0.5, 1.5])


def mixed_units(n=30):
    random = np.random.default_rng(1)
    R, units = random.normal(size=(n, n)), 10 ** random.uniform(-3, 3, n)
    A = sp.eye_array(n - 1, n) - sp.eye_array(n - 1, n, k=1)
    W = (R @ R.T + 0.01 * np.eye(n)) * units * units[:, None]
    bounds = np.zeros(n), np.full(n, np.inf)
    return Problem(A, np.zeros(n - 1), random.normal(size=n) - 1, bounds=bounds, weights=W)


def test_an_answer_holds_in_the_callers_own_variables():
    problem = mixed_units()
    found, W = project(problem), problem.weights
    assert found.status == "optimal" and found.x.min() == 0
    assert (problem.A @ found.x <= 1e-9 * (abs(problem.A) @ found.x) + 1e-15).all()
    pull = problem.A.T @ found.multipliers + found.bound_multipliers
    terms = abs(W) @ (found.x + abs(problem.point))
    assert (abs(W @ (found.x - problem.point) + pull) <= 1e-9 * terms).all()


def test_that_answer_needs_the_step_in_those_variables():
    rows = polyproj.solver.model.rows.Rows(mixed_units())
    first = solving._run(solving.stretched(rows), solving.Options())
    assert not solving.meets_kkt(rows, first, solving.KKT_TOLERANCE)


def test_a_large_trace_is_in_the_callers_variables():
    problem = replace(polyproj.random_polyhedron(8, 16, seed=0), weights=np.eye(8) + 0.5)
    last = polyproj.trace(problem)[-1]
    D = np.c_[problem.A, problem.b][list(last.active)]
    pull = last.weights @ D
    assert last.z == pytest.approx(np.r_[np.linalg.solve(problem.weights, pull[:-1]), 1 + pull[-1]])
    assert last.x == pytest.approx(project(problem).x)


def test_an_empty_set_is_proved_on_the_callers_rows():
    problem = replace(mixed_units(), A_eq=np.ones((1, 30)), b_eq=np.array([-1.0]))
    found = project(problem)
    total = problem.A.T @ found.multipliers + found.eq_multipliers + found.bound_multipliers
    terms = abs(problem.A.T) @ found.multipliers + abs(found.bound_multipliers) + 1
    assert found.status == "empty" and np.linalg.norm(total) <= 1e-12 * terms.sum()


@pytest.mark.parametrize(
    ("weights", "cause"),
    [
        ([[2, 1], [0, 2]], r"not symmetric: weights\[0, 1\] is 1"),
        ([[1, 2], [2, 1]], "not positive definite"),
        ([[1, 0], [0, 0]], "not positive definite"),
        ([[1, 1], [1, 1 + 1e-14]], "too ill-conditioned"),
        ([[1, np.nan], [np.nan, 1]], "NaN"),
        (np.eye(3), "2 × 2 matrix"),
    ],
)
def test_a_bad_matrix_is_named(weights, cause):
    with pytest.raises(ValueError, match=cause):
        project(PROGRAM, weights=weights)


def test_a_sparse_diagonal_stays_sparse_and_a_large_full_matrix_is_refused():
    n = 200_000
    diagonal = sp.diags_array(np.arange(1.0, n + 1))
    assert not project(None, point=-np.ones(n), bounds=(0, None), weights=diagonal).x.any()
    with pytest.raises(ValueError, match="limit for such a matrix is 5,000"):
        project(None, point=np.ones(n), bounds=(0, None), weights=diagonal + sp.eye_array(n, k=1))
