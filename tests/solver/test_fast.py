"""The fast path: its guess is good where it should be, and harmless where it is not."""

import numpy as np
import pytest
from numpy.linalg import norm

from polyproj import Problem, project, random_polyhedron
from polyproj.solver.history import record
from polyproj.solver.model.faces import Face
from tests.solver.planted import KINDS, assert_empty, assert_optimal, plant

pytestmark = pytest.mark.usefixtures("no_quick_guess")


def correlated(r):
    random = np.random.default_rng(0)
    A = random.standard_normal((300, 150)) / np.arange(1, 151)
    return Problem(A, A @ random.standard_normal(150) + r * norm(A, axis=1))


def boxed():
    random = np.random.default_rng(0)
    A, E = random.standard_normal((2, 30, 120))
    point = 3 * random.standard_normal(120)
    return Problem(A, np.ones(30), point, A_eq=E, b_eq=np.ones(30), bounds=(-1, 1))


@pytest.mark.parametrize(
    "problem",
    [
        pytest.param(random_polyhedron(200, 300, 0.02, 0), id="the paper's"),
        pytest.param(random_polyhedron(100, 400, 0.001, 0), id="near a vertex"),
        pytest.param(random_polyhedron(40, 4000, 0.01, 0), id="many rows"),
        pytest.param(correlated(0.01), id="correlated"),
        pytest.param(boxed(), id="equalities and bounds"),
    ],
)
@pytest.mark.usefixtures("always_guess")
def test_the_guess_leaves_the_walk_only_its_test(problem):
    fast, slow = record(problem, "auto"), record(problem, "walk")
    assert fast.projection.status == slow.projection.status == "optimal"
    assert norm(fast.projection.x - slow.projection.x) <= 1e-11 * slow.projection.distance
    assert [kind for steps in fast.steps for kind, _ in steps] == ["start", "optimal"]


@pytest.mark.parametrize("problem", [random_polyhedron(200, 300, 0.15, 0), correlated(0.1)])
def test_a_small_face_or_correlated_rows_need_no_gradient_steps(problem, monkeypatch):
    monkeypatch.delattr("polyproj.solver.methods.dense.stages.descend")
    assert project(problem.A, problem.b).status == "optimal"


@pytest.mark.parametrize("kind", KINDS)
def test_planted_answers_large_enough_for_every_stage(kind):
    for seed in range(4):
        known = plant(kind, seed, 50)
        assert_optimal(project(known.A, known.b, known.point), known.point, known.A, known.b)


@pytest.mark.usefixtures("always_guess")
def test_the_walk_finishes_a_poor_guess(monkeypatch):
    for name in ("descend", "newton"):
        monkeypatch.setattr(
            f"polyproj.solver.methods.dense.stages.{name}", lambda dual, start: iter(())
        )
    P = random_polyhedron(60, 200, 0.001, 0)
    assert_optimal(project(P.A, P.b), np.zeros(60), P.A, P.b)


@pytest.mark.usefixtures("always_guess")
def test_the_walk_finishes_when_a_factorisation_fails(monkeypatch):
    def fail(matrix):
        raise np.linalg.LinAlgError

    monkeypatch.setattr(np.linalg, "cholesky", fail)
    P = random_polyhedron(60, 200, 0.001, 0)
    assert_optimal(project(P.A, P.b), np.zeros(60), P.A, P.b)


def test_the_walk_starts_again_after_a_guess_that_ruins_it(monkeypatch):
    P = random_polyhedron(60, 200, seed=0)
    inside = project(P.A, P.b, np.full(60, 9)).x

    def ruinous(rows, face, least, check_limits):
        yield from ()
        return Face(np.array([1]), np.ones(1), inside), 0

    monkeypatch.setattr("polyproj.solver.methods.dense.stages.grow", ruinous)
    assert_optimal(project(P.A, P.b), np.zeros(60), P.A, P.b)


def test_a_dense_empty_set_needs_no_walk(without):
    without("walk", "fresh walk")
    random = np.random.default_rng(0)
    A, b = random.standard_normal((450, 150)), random.standard_normal(450) - 0.5
    assert_empty(project(A, b), A, b)
