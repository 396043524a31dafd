"""The search for u*: bracket, bisect, and one exact interpolation."""

from itertools import groupby, pairwise

import pytest
from numpy.linalg import norm

from polyproj import project, random_polyhedron
from polyproj.paper.penalty import threshold
from polyproj.solver.history import record
from polyproj.solver.methods.bisection import bisect
from polyproj.solver.methods.shifted import generators, nearest

PROBLEMS = [random_polyhedron(10, 30, 0.02, seed) for seed in range(4)]
pytestmark = pytest.mark.parametrize("problem", PROBLEMS)


def test_the_bracket_holds_the_answer_and_the_last_probe_is_exact(problem):
    best = 1 + project(problem.A, problem.b).distance ** 2
    probes = list(bisect(generators(problem), 1.01 * threshold(problem)))
    phases = [phase for phase, _ in groupby(probe.phase for probe in probes)]
    assert phases == ["bracket", "bisect", "interpolate"]
    assert all(probe.low <= best <= probe.high for probe in probes)
    widths = [probe.high - probe.low for probe in probes if probe.phase != "bracket"]
    assert all(new == old / 2 for old, new in pairwise(widths)) and widths[-1] > 1e-4
    assert probes[-1].nearest.u == pytest.approx(best, rel=1e-11)


def test_warm_starts_save_iterations_of_wolfes_method(problem):
    D, gamma = generators(problem), 2 * threshold(problem)
    warm = [probe.nearest for probe in bisect(D, gamma)]
    cold = [nearest(D, gamma, each.u) for each in warm]
    assert all(norm(one.y - other.y) < 1e-10 for one, other in zip(warm, cold, strict=True))
    assert sum(each.iterations for each in warm) < sum(each.iterations for each in cold) / 2


def test_the_search_itself_finds_the_answer_and_the_walk_only_tests_it(problem):
    history = record(problem, "bisection")
    assert history.projection.status == "optimal"
    assert [kind for steps in history.steps for kind, _ in steps] == ["start", "optimal"]
