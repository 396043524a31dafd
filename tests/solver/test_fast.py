"""The fast path: its guess is good where it should be, and harmless where it is not."""

import numpy as np
import pytest
from numpy.linalg import norm

from polyproj import Problem, project, random_polyhedron
from polyproj.solver.faces import Face
from polyproj.solver.history import record
from tests.solver.planted import assert_optimal


def correlated():
    random = np.random.default_rng(0)
    A = random.standard_normal((300, 150)) / np.arange(1, 151)
    return Problem(A, A @ random.standard_normal(150) + 0.01 * norm(A, axis=1))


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
        pytest.param(correlated(), id="correlated"),
        pytest.param(boxed(), id="equalities and bounds"),
    ],
)
def test_the_guess_leaves_the_walk_only_its_test(problem):
    fast, slow = record(problem, "auto"), record(problem, "walk")
    assert fast.projection.status == slow.projection.status == "optimal"
    assert norm(fast.projection.x - slow.projection.x) <= 1e-11 * slow.projection.distance
    assert [kind for kind, _ in fast.steps[-1]] == ["start", "optimal"]
    assert sum(map(len, fast.steps)) < sum(map(len, slow.steps)) / 4


def test_a_short_walk_needs_no_guess():
    history = record(random_polyhedron(200, 300, 0.15, 0), "auto")
    assert all(history.steps) and history.projection.iterations > 3


@pytest.mark.usefixtures("always_guess")
def test_the_walk_finishes_a_poor_guess(monkeypatch):
    for name in ("descend", "newton"):
        monkeypatch.setattr(f"polyproj.solver.fast.{name}", lambda dual, start: iter(()))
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

    def ruinous(rows, face):
        yield from ()
        return Face(np.array([1]), np.ones(1), inside)

    monkeypatch.setattr("polyproj.solver.fast._guess", ruinous)
    assert_optimal(project(P.A, P.b), np.zeros(60), P.A, P.b)
