"""Each use against an answer that owes nothing to the solver."""

from itertools import combinations

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.optimize import isotonic_regression, lsq_linear, minimize

from polyproj import project, uses
from polyproj.solver.history import record
from polyproj.views.uses import drawn

pytestmark = [
    pytest.mark.parametrize("method", ["walk", "auto"]),
    pytest.mark.filterwarnings("error"),
]


def test_monotone(method):
    problem = uses.monotone(200, 1)
    assert_allclose(
        project(problem, method=method).x, isotonic_regression(problem.point).x, atol=1e-12
    )


def test_convex(method):
    """A convex sequence is a line plus hinges with weights that are not negative."""
    problem, k = uses.convex(40, 1), np.arange(40.0)
    basis = np.c_[np.ones(40), (k[:, None] - k[:-1]).clip(0)]
    floor = np.r_[-np.inf, -np.inf, np.zeros(38)]
    weights = lsq_linear(basis, problem.point, (floor, np.inf), "bvls", 1e-14).x
    assert_allclose(project(problem, method=method).x, basis @ weights, atol=1e-9)


def test_margin(method):
    """In the plane, one or two points decide the street."""
    for seed in range(5):
        signed = -(problem := uses.margin(30, seed)).A
        tries = [v / (v @ v) for v in signed]
        tries += [np.linalg.solve(pair, [1, 1]) for pair in combinations(signed, 2)]
        best = min((w for w in tries if (signed @ w >= 1 - 1e-12).all()), key=np.linalg.norm)
        assert_allclose(project(problem, method=method).x, best)
        assert project(uses.margin(2 + seed, seed, overlap=True), method=method).status == "empty"


def test_table(method):
    """Each cell is its estimate plus a term of its row and one of its column, or else 0."""
    problem = uses.table(7, 1, m=5)
    estimates, totals = problem.point.reshape(5, 7), problem.b_eq

    def cells(v):
        return (estimates + v[:5, None] + v[5:]).clip(0)

    def dual(v):
        x = cells(v)
        return (x**2).sum() / 2 - v @ totals, np.r_[x.sum(axis=1), x.sum(axis=0)] - totals

    best = minimize(dual, np.zeros(12), jac=True, options={"gtol": 1e-9}).x
    assert_allclose(project(problem, method=method).x, cells(best).ravel(), atol=1e-5)


def test_the_pictures_follow_the_iterations(method):
    def words(kind, problem, k=None):
        history = record(problem, "walk" if k is not None else method)
        state = history.projection if k is None else history.state(k)
        return drawn(kind, problem, state.x, state.active)[1]

    rising, bent = (uses.fit(kind, np.array([4.0, 1, 1, 5])) for kind in ("monotone", "convex"))
    assert words("monotone", rising, 1).endswith("neighbours. It still falls in 1 place.")
    assert words("monotone", rising).startswith("The fit has 2 blocks")
    assert words("convex", bent).endswith("2 kinks.")
    street = uses.margin(20, 0)
    assert "no street yet" in words("margin", street, 0)
    assert f"{2 / project(street).distance:.4g} wide" in words("margin", street)
    assert "overlap" in words("margin", uses.margin(20, 0, overlap=True))
    assert words("table", uses.table(6, 0)).endswith("meets them all.")
    assert "this table by" in words("table", uses.table(6, 0), 1)
