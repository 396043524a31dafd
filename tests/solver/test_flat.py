"""Sets with no interior get the right answer, whatever the weights, the decimals or the point."""

from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose

from polyproj import Problem, project, project_many, projector, trace
from polyproj.solver import solving
from polyproj.solver.certify.farkas import certificate
from polyproj.solver.certify.verify import verified
from polyproj.solver.model.faces import Face, Iterate
from polyproj.solver.model.result import Status
from polyproj.solver.model.rows import Rows
from tests.solver.flat import FORMS, RESIDUE, flat_case, nearest

each_form = pytest.mark.parametrize("form", FORMS)
each_size = pytest.mark.parametrize("variables", [0, 17], ids=["small", "padded"])
pytestmark = pytest.mark.filterwarnings("ignore:.*last digits")


def seeds(form, count):
    first = 1000 * list(FORMS).index(form)
    return range(first, first + count)


def assert_answer(x, answer, seed):
    assert (x is None) == (answer is None), seed
    if answer is not None:
        assert_allclose(x, answer, rtol=0, atol=1e-9, err_msg=f"seed {seed}")


def test_the_independent_solver_agrees_with_a_hand():
    A, b = [[2, 2, -2], [0, 1, -1], [1, 0, 0], [-3, -3, 3], [-1, 0, 0]], [2, 1, 0, -3, 0]
    by_hand = [0, 49 / 11, 38 / 11]
    assert nearest(A, b, [-5, 2, 4], [1, 2, 9]).tolist() == by_hand
    assert_allclose(project(A, b, [-5, 2, 4], weights=[1, 2, 9]).x, by_hand, rtol=1e-15)
    assert nearest([[1], [-1]], [0, -1], [0], [1]) is None


@each_form
@each_size
def test_project(form, variables):
    for seed in seeds(form, 60):
        A, b, [point], weights, [answer] = flat_case(seed, form, variables)
        method = "walk" if seed % 7 == 0 else "auto"
        found = project(A, b, point, weights=weights, method=method)
        assert found.status in ("optimal", "empty"), seed
        assert_answer(found.x, answer, seed)


@each_form
def test_trace(form):
    for seed in seeds(form, 60)[::2]:
        A, b, [point], _, [answer] = flat_case(seed, form)
        last = trace(A, b, point)[-1]
        assert_answer(last.x if last.kind == "optimal" else None, answer, seed)


@each_form
def test_trace_and_project_agree_on_a_contradiction_that_is_no_residue(form):
    verdicts = set()
    for seed in seeds(form, 30):
        A, b, [point], _, _ = flat_case(seed, form)
        b[0] -= 1e-8
        found = project(A, b, point)
        assert_answer(trace(A, b, point)[-1].x, found.x, seed)
        verdicts.add(found.status)
    assert verdicts == {"optimal", "empty"}


@each_form
@each_size
def test_project_many(form, variables):
    for seed in seeds(form, 10):
        A, b, points, weights, answers = flat_case(seed, form, variables, count=4)
        found = project_many(A, b, np.tile(points, (5, 1)), weights=weights)
        assert {*found.status} == {"empty" if answers[0] is None else "optimal"}, seed
        for x, answer in zip(found.x, answers * 5, strict=True):
            assert_answer(None if np.isnan(x).all() else x, answer, seed)


@each_form
@each_size
def test_a_projector_also_takes_its_own_answers(form, variables):
    for seed in seeds(form, 15):
        A, b, points, weights, answers = flat_case(seed, form, variables, count=3)
        onto = projector(A, b, weights=weights)
        for point, answer in zip(points, answers, strict=True):
            if answer is None:
                with pytest.raises(ValueError, match="the set is empty"):
                    onto(point)
            else:
                assert_answer(x := onto(point), answer, seed)
                assert_answer(onto(x), answer, seed)


def test_a_row_inherits_the_rounding_of_the_active_ones():
    A, b, [point], _, [answer] = flat_case(172, "15 digits")
    assert_answer(project(A, b, point).x, answer, 172)


def test_rows_that_all_but_coincide_do_not_excuse_a_plain_violation():
    A = np.array([[np.pi, np.e], [-np.pi, -np.e * (1 + 1e-12)], [0, 1]])
    b = A @ [1, 1] - [0, 0, 1e-3]
    found = {project(A, b, point, tolerance=0).status for point in ([0, 0], [1, -5], [5, -5])}
    assert found == {"optimal"}


def test_a_point_that_meets_a_row_as_written_is_its_own_projection():
    found = project([[1, 1]], [0.3], [0.1, 0.2])
    assert (found.x.tolist(), found.active) == ([0.1, 0.2], ())


@pytest.mark.parametrize("n", [3, 20])
def test_multipliers_that_only_cancel_prove_nothing(n):
    """A sum is fixed by two rows. (1, 1, …) has that sum, but is not the nearest such point."""
    normal = np.ones(n)
    rows = Rows(Problem([normal, -3 * normal], [n, -3 * n], np.arange(n)))
    face = Face(np.arange(2), np.full(2, 1e17), 1 - rows.point, np.ones(n))
    assert verified(rows, Iterate(face, 0.0, True, ()), face, 0).status == "inaccurate"


def test_rows_that_cancel_each_other_do_not_hide_a_margin_of_rounding():
    rows = Rows(Problem([[1, 0], [-1, 0], [-1, 0]], [0, 0, -1]))
    assert certificate(rows, np.array([1.0, 0, 1])).holds(False)
    rows = Rows(Problem([[1, 1], [-1, -1], [-1, 0]], [0, 0, -1]))
    assert not certificate(rows, np.array([1, 1, 1e-17])).holds(False)


def test_only_a_doubtful_proof_of_emptiness_needs_fractions(tried):
    assert project([[1, 0], [0, 1], [-1, -1]], [0, 0, -1]).status == "empty"
    assert "fractions" not in tried()
    assert project([[1, 0], [0, 1], [-1, -1]], [1, 1, -2 - 1e-13]).status == "empty"
    assert "fractions" in tried()


def test_a_residue_in_the_point_leaves_a_larger_set_as_it_is():
    S = np.zeros((4, 17))
    S[:, :5] = [[-18, 0, 1, 2, 2], [0, 1, 0, 0, -1], [4, 0, -1, 0, 0], [7, 0, 0, -1, 0]]
    bounds, point = ([1, -1000] + [0] * 15, 1000), [1, RESIDUE, 4, 6, 0] + [1] * 12
    found = project(None, None, point, A_eq=S, b_eq=np.zeros(4), bounds=bounds)
    assert found.status == "optimal"
    assert_allclose(found.x, [1, 0, 4, 7, 0] + [1] * 12, atol=1e-12)


@pytest.mark.filterwarnings("ignore:.*residues")
@pytest.mark.parametrize("n", [2, 20])
@pytest.mark.parametrize("unit_rows", [False, True])
@pytest.mark.parametrize("gap", [0, 1e-16, 1e-15, 1e-14, 1e-13, 1e-11, 1e-9])
def test_emptiness_is_the_same_for_all_points_and_weights(n, unit_rows, gap):
    normal = np.arange(1.0, n + 1) / (np.linalg.norm(np.arange(1, n + 1)) if unit_rows else 1)
    A, b = [normal, -normal], [1, -1 - gap]
    random = np.random.default_rng(0)
    points = random.standard_normal((21, n)) * np.logspace(-3, 7, 21)[:, None]
    statuses = {project(A, b).status, *project_many(A, b, points).status}
    for point in points[::2]:
        statuses |= {project(A, b, point, weights=w).status for w in (None, random.random(n))}
    assert len(statuses) == 1


def test_a_far_answer_is_not_trusted_if_the_run_from_the_origin_fails(monkeypatch):
    normal = np.arange(1.0, 21)
    A, b, point = [normal, -normal], [1, -1.001], 1e9 * np.cos(normal)
    solve = solving._solve

    def failing_at_the_origin(rows, options):
        found = solve(rows, options)
        return found if rows.point.any() else replace(found, status=Status.INACCURATE)

    assert project(A, b, point).status == "empty"
    monkeypatch.setattr(solving, "_solve", failing_at_the_origin)
    assert "the set may be empty" in project(A, b, point).message


def network(seed, n):
    """Balances of a few fluxes each, with the first flux at 1 or more."""
    random = np.random.default_rng(seed)
    fluxes = np.r_[1, random.integers(1, 9, n - 1) * (random.random(n - 1) < 0.5)]
    S = np.zeros((7 * n // 10, n))
    for row in S:
        row[random.choice(n, 3, replace=False)] = random.choice([-2, -1, 1, 2], 3)
        row[0] -= row @ fluxes
    lower = np.r_[1, np.where(random.random(n - 1) < 0.4, -1000, 0)]
    return {"A": np.vstack([S, -S]), "b": np.zeros(2 * len(S)), "bounds": (lower, 1000)}


@pytest.mark.parametrize("n", [25, 60])
def test_a_point_of_residues_alone_has_the_answer_of_the_origin(n):
    for seed in range(20):
        rows = network(seed, n)
        found = project(**rows, point=1e-17 * np.cos(np.arange(n)))
        assert found.status == "optimal"
        assert_allclose(found.x, project(**rows).x, rtol=0, atol=1e-9)
