"""The paper's lemmas and theorems, as corrected, on random problems and on a worked example."""

import numpy as np
import pytest
from numpy.linalg import norm
from numpy.testing import assert_allclose
from scipy.optimize import minimize_scalar, nnls

from polyproj import Problem
from polyproj.paper.cone import parabola
from polyproj.paper.penalty import penalty, threshold
from polyproj.solver.methods.bisection import bisect
from polyproj.solver.methods.shifted import generators, nearest
from tests.solver.planted import plant

EXAMPLE = Problem([[-1, -1], [-1, 1], [1, 0]], [-3, -1, 6])


@pytest.fixture(params=range(8))
def case(request):
    """A problem, its planted answer, and the squared distance between point and answer."""
    seed = request.param
    known = plant("plain" if seed % 2 else "dependent", seed, 2 + seed // 2)
    return Problem(known.A, known.b, known.point), known.x, norm(known.x - known.point) ** 2


def minimiser(problem, gamma):
    """Where the penalty function is least."""
    *_, last = bisect(generators(problem), gamma)
    return (0 if problem.point is None else problem.point) - last.nearest.y[:-1]


def phi(problem, gamma, u):
    return nearest(generators(problem), gamma, u).phi


def cone_phi(problem, u):
    """Half the squared length of the shortest vector of the shifted cone, by SciPy."""
    D = generators(problem)
    return nnls(D.T, -u * np.eye(D.shape[1])[-1])[1] ** 2 / 2


def test_lemma_1_the_penalty_is_exact_from_the_threshold_on(case):
    problem, x, _ = case
    least = threshold(problem)
    for gamma in (least, 2 * least, 50 * least):
        assert_allclose(minimiser(problem, gamma), x, atol=1e-7)
    short = 0.99 * least
    assert penalty(problem, short, minimiser(problem, short)) < penalty(problem, short, x) - 1e-9


@pytest.mark.parametrize("share", [0.3, 2])
def test_no_point_has_a_lower_penalty_than_the_minimiser(case, share):
    problem, x, _ = case
    gamma = share * threshold(problem)
    best = minimiser(problem, gamma)
    others = best + 1e-3 * np.random.default_rng(0).standard_normal((500, len(x)))
    assert (penalty(problem, gamma, others) > penalty(problem, gamma, best)).all()


def test_lemma_2_phi_is_convex_smooth_and_piecewise_quadratic(case):
    problem, _, square = case
    D, gamma = generators(problem), threshold(problem) / 2
    grid, step = np.linspace(-1, 1 + square, 41, retstep=True)
    found = [nearest(D, gamma, u) for u in grid]
    rises = np.diff([each.slope for each in found])
    assert (rises >= -1e-12).all() and (rises <= step + 1e-12).all()  # no fall, and no jump
    for each in found[::5]:
        change = phi(problem, gamma, each.u + 1e-6) - phi(problem, gamma, each.u - 1e-6)
        assert change / 2e-6 == pytest.approx(each.slope, abs=1e-6)
    # While the same vertices carry y, the slope is a straight line.
    faces = [tuple(each.weights > 1e-12) for each in found]
    straight = [k for k in range(39) if faces[k] == faces[k + 1] == faces[k + 2]]
    assert len(straight) > 10 and len(set(faces)) > 1
    assert_allclose(np.diff(rises)[straight], 0, atol=1e-10)


def test_lemma_3_once_phi_leaves_the_parabola_it_stays_above(case):
    problem, _, square = case
    gamma, grid = threshold(problem), (1 + square) * np.linspace(0.05, 4, 30)
    gaps = np.array([phi(problem, gamma, u) / cone_phi(problem, u) - 1 for u in grid])
    above = gaps > 1e-9
    assert gaps.min() > -1e-9 and not above[0] and above[-1]
    assert above[above.argmax() :].all()


@pytest.mark.parametrize("end", [0.5, 20])
def test_lemma_4_a_large_gamma_puts_phi_on_the_parabola_up_to_any_u(case, end):
    problem, _, _ = case
    cone = parabola(problem)
    gamma = end * cone.total_weight
    assert cone.reach(gamma) == pytest.approx(end)
    for u in np.linspace(0, end, 5):
        assert_allclose([phi(problem, gamma, u), cone(u)], cone_phi(problem, u), rtol=1e-9)


def test_theorem_1_with_the_half_that_the_paper_loses(case):
    problem, _, square = case
    gamma = 1.5 * threshold(problem)
    least = minimize_scalar(lambda u: phi(problem, gamma, u) - u, bracket=(0, 1))
    assert -least.fun - 1 / 2 == pytest.approx(square / 2, rel=1e-9)
    assert least.x == pytest.approx(1 + square, rel=1e-5)


def test_theorem_2_one_cone_projection_gives_the_distance(case):
    problem, _, square = case
    t = 2 * cone_phi(problem, 1)
    assert (1 - t) / (2 * t) == pytest.approx(square / 2, rel=1e-9)
    assert parabola(problem).t == pytest.approx(t, rel=1e-9)


def test_the_example_that_shows_the_misprints():
    t = parabola(EXAMPLE).t
    assert_allclose([t, threshold(EXAMPLE)], [1 / 6, 2])
    assert 6 - phi(EXAMPLE, 3, 6) == pytest.approx(3)  # Theorem 1 as printed, in place of 2.5
    assert t * (t - 1) / 2 == pytest.approx(-0.069, abs=1e-3)  # Theorem 2 as printed


def test_the_threshold_is_the_least_sum_where_multipliers_are_not_unique():
    # The first two rows need multipliers that add up to 2. The third alone needs 1/10, or 10.
    assert threshold(Problem([[-1, 0], [0, -1], [-10, -10]], [-1, -1, -20])) == pytest.approx(0.1)
    assert threshold(Problem([[-1, 0], [0, -1], [-0.1, -0.1]], [-1, -1, -0.2])) == pytest.approx(2)


def test_a_point_inside_and_an_empty_set():
    inside, empty = Problem([[1]], [1]), Problem([[1], [-1]], [0, -1])
    assert (threshold(inside), parabola(inside).t, parabola(inside).reach(1)) == (0, 1, np.inf)
    assert (threshold(empty), parabola(empty).t) == (np.inf, 0)
    assert minimiser(empty, 100) == pytest.approx(0.5)


@pytest.mark.parametrize(("gamma", "u"), [(-1, 0), (np.inf, 0), (1, np.nan)])
def test_bad_gamma_or_u(gamma, u):
    with pytest.raises(ValueError, match="must be a finite number"):
        phi(EXAMPLE, gamma, u)
