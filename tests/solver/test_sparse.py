"""The sparse path, on problems with closed forms or planted answers."""

import numpy as np
import pytest
import scipy.sparse as sp
from numpy.testing import assert_allclose
from scipy.optimize import isotonic_regression, linprog

from benchmarks.solvers.instances import monotone, scattered, simplex
from polyproj import Problem, project, uses
from polyproj.solver.certify.polish import _without_noise, polish
from polyproj.solver.linalg.saddle import by_ldl
from polyproj.solver.methods.sparse import certificates
from polyproj.solver.methods.sparse import stages as sparse
from polyproj.solver.model.faces import Face
from polyproj.solver.model.rows import Rows
from polyproj.solver.running.follow import run_until_verified
from polyproj.solver.running.limits import Limits
from tests.solver.families import program
from tests.solver.planted import assert_empty, assert_optimal

pytestmark = [pytest.mark.filterwarnings("error"), pytest.mark.usefixtures("no_quick_guess")]


@pytest.fixture
def no_walk(without):
    without("walk", "fresh walk", "walk from PIQP's guess")


def useless(rows, regularised=True):
    return Face.whole_space(rows.n)


@pytest.mark.usefixtures("no_walk")
def test_degenerate_sets_need_no_walk():
    for seed in range(40):
        point, A, b, parts = program(seed)
        assert_optimal(project(A, b, point, **parts), point, A, b, **parts)
        point, A, b, parts = program(seed, empty=True)
        assert_empty(project(A, b, point, **parts), A, b, **parts)


@pytest.mark.usefixtures("no_walk")
def test_a_closer_look_finds_the_face_from_far_away(monkeypatch):
    for name, rounds in ("FIRST_ROUNDS", 0), ("CLOSER_ROUNDS", 2), ("LONG_ROUNDS", 0):
        monkeypatch.setattr(sparse, name, rounds)
    for seed in range(10):
        point, A, b, parts = program(seed)
        parts["bounds"] = parts["bounds"][0], parts["bounds"][1].clip(max=5)
        far = project(A, b, 1e9 * point, **parts)
        assert_optimal(far, 1e9 * point, A, b, **parts)
        corner = linprog(-point, A, b, parts["A_eq"], parts["b_eq"], np.c_[parts["bounds"]]).x
        assert_allclose(far.x, corner, rtol=0, atol=1e-9)


@pytest.mark.parametrize("helps", ["polish", "walk"])
def test_a_useless_guess_does_no_harm(helps, monkeypatch):
    monkeypatch.setattr(sparse, "interior", useless)
    monkeypatch.setattr(sparse, "ZOOMS", ())
    if helps == "walk":
        monkeypatch.setattr(sparse, "_polished", lambda *_: ())
    for seed in range(4):
        point, A, b, parts = program(seed)
        assert_optimal(project(A, b, point, **parts), point, A, b, **parts)
        point, A, b, parts = program(seed, empty=True)
        assert_empty(project(A, b, point, **parts), A, b, **parts)


@pytest.mark.usefixtures("no_walk")
@pytest.mark.parametrize("gap", [1e-2, 1e-4])
def test_the_least_violation_proves_that_a_cost_is_just_out_of_reach(gap, monkeypatch):
    monkeypatch.setattr(certificates, "SLIGHT", 0.999)  # which spoils the first guess
    monkeypatch.delattr(certificates, "_vertex")
    for seed in range(10):
        point, A, b, parts = program(seed)
        costs = np.random.default_rng(seed).random(len(point))
        least = linprog(costs, A, b, parts["A_eq"], parts["b_eq"], np.c_[parts["bounds"]]).fun
        A, b = sp.vstack([A, costs[None]], "csr"), np.r_[b, least - gap]
        assert_empty(project(A, b, point, tolerance=0, **parts), A, b, **parts)


def test_the_simplex_method_has_few_pivots_and_a_process_that_can_be_ended(monkeypatch):
    monkeypatch.setattr(certificates, "least_violation", useless)
    monkeypatch.setattr(sparse, "fits_dense", lambda job: False)
    monkeypatch.setattr(sparse, "interior", useless)
    monkeypatch.setattr(sparse, "ZOOMS", ())
    monkeypatch.setattr(sparse, "_polished", lambda *_: ())
    point, A, b, parts = program(0, empty=True)
    assert_empty(project(A, b, point, **parts), A, b, **parts)
    monkeypatch.setattr(certificates, "PIVOTS", 0)  # in this process only
    assert project(A, b, point, **parts).status == "inaccurate"
    assert_empty(project(A, b, point, time_limit=60, **parts), A, b, **parts)


@pytest.mark.usefixtures("no_walk")
def test_closed_forms_in_more_variables_than_a_dense_matrix_could_hold():
    fit, near = monotone(30_000), simplex(30_000)
    assert_allclose(project(fit).x, isotonic_regression(fit.point).x, rtol=0, atol=1e-12)
    level = ((np.sort(near.point)[::-1].cumsum() - 1) / np.arange(1, 30_001)).max()
    assert_allclose(project(near).x, (near.point - level).clip(0), rtol=0, atol=1e-15)


@pytest.mark.usefixtures("no_walk")
@pytest.mark.parametrize("rise", [0, 1e-7], ids=["with the origin", "without"])
def test_smooth_readings_that_merge_into_long_blocks(rise):
    fit = uses.fit("monotone", np.sin(np.linspace(0, 9, 100_000)))
    found, ramp = project(fit.A, fit.b - rise, fit.point), rise * np.arange(100_000)
    assert found.status == "optimal"
    assert_allclose(found.x - ramp, isotonic_regression(fit.point - ramp).x, rtol=0, atol=1e-12)


@pytest.mark.usefixtures("no_walk")
def test_the_convex_fit_of_a_cap_is_level():
    readings = -(np.linspace(-1, 1, 5000) ** 2)
    found = project(uses.fit("convex", readings))
    assert found.status == "optimal"
    assert_allclose(found.x, readings.mean(), rtol=0, atol=1e-11)


def test_a_block_just_below_its_bound_is_not_noise():
    fit = uses.fit("monotone", np.r_[np.linspace(1e-4, -1e-4, 20) - 1e-10, np.arange(1, 181) * 10])
    free = project(fit)
    assert_allclose(free.x[:20], -1e-10, rtol=1e-6)
    rows = Rows(Problem(fit.A, fit.b, fit.point, bounds=(0, None)))
    start = Face(np.arange(19), free.multipliers[:19], free.x - fit.point)
    found = run_until_verified(rows, lambda check: polish(rows, start, by_ldl, 10, check), Limits())
    assert found.status == "optimal" and found.x.tolist() == [0] * 20 + fit.point[20:].tolist()


def test_a_chain_is_not_cleared_link_by_link(monkeypatch):
    n, looks = 5000, []
    rows, x = Rows(uses.fit("monotone", np.ones(n))), np.r_[2e-40, np.full(n - 1, 1e-40)]
    monkeypatch.setattr(rows, "values", lambda x: looks.append(x) or rows.dot(x))
    cleared, _, missed = _without_noise(rows, x, np.ones(rows.m, bool))
    assert not cleared.any() and not len(missed) and len(looks) < 100


def test_scattered_rows_and_warm_starts_need_no_interior_point(monkeypatch):
    fit, rows = monotone(500), scattered(1000, 4)
    earlier = project(fit)
    monkeypatch.delattr(sparse, "interior")
    assert_optimal(project(rows), np.zeros(1000), rows.A, rows.b)
    moved = fit.point + 1e-4 * np.cos(np.arange(500))
    found = project(fit, point=moved, warm_start=earlier)
    assert_allclose(found.x, isotonic_regression(moved).x, atol=1e-12)


def test_a_tolerance_on_sparse_rows():
    point, A, b, parts = program(0, empty=True)
    found = project(A, b, point, tolerance=0.1, **parts)
    assert found.status == "optimal" and 0 < found.violation <= 0.1 * (1 + 1e-9)


def test_rows_that_are_sparse_in_a_dense_array(tried):
    fit = monotone(200)
    assert project(Problem(fit.A.toarray(), fit.b, fit.point)).status == "optimal"
    assert tried() == ["PIQP for a fit"]


@pytest.mark.usefixtures("no_walk")
@pytest.mark.parametrize("nudge", [0, 1e-6])
def test_a_projection_can_be_projected_again(nudge):
    for seed in range(10):
        point, A, b, parts = program(seed)
        x = project(A, b, point, **parts).x
        again = project(A, b, x + nudge * point, **parts)
        assert again.status == "optimal"
        assert_allclose(again.x, x, rtol=0, atol=1e-9 + 100 * nudge)
