"""Each peer is given the same problem as we are, and is judged fairly."""

import tracemalloc
from dataclasses import replace

import numpy as np
import pytest
import scipy.sparse as sp

from benchmarks.solvers.instances import simplex
from polyproj import Problem, project
from polyproj.peers import PEERS, run_peer
from polyproj.solver.project import solve

TRIANGLE = Problem([[-1, -1], [-1, 1], [1, 0]], [-3, -1, 6])


@pytest.mark.parametrize("name", PEERS)
@pytest.mark.parametrize("layout", [np.array, sp.csr_array])
def test_a_peer_gets_every_kind_of_constraint(name, layout):
    pytest.importorskip(PEERS[name][0])
    random = np.random.default_rng(0)
    A, E = (layout(random.standard_normal((m, 12))) for m in (20, 2))
    b, point = np.r_[np.ones(19), np.inf], 5 * random.standard_normal(12)
    problem = Problem(A, b, point, A_eq=E, b_eq=[0.1, 0], bounds=(-0.3, np.inf))
    ours = solve(problem)
    assert ours.active and ours.eq_multipliers.any() and ours.bound_multipliers.any()
    run = run_peer(name, problem, ours)
    assert run.right and run.error < 1e-6


def test_each_outcome_is_told_apart():
    empty = Problem([[1, 0], [-1, 0]], [0, -1])
    ours, none = solve(TRIANGLE), solve(empty)
    pairs = (
        (TRIANGLE, replace(ours, x=ours.x + 1e-4)),
        (TRIANGLE, none),
        (empty, ours),
        (empty, none),
    )
    outcomes = [run_peer("SciPy nnls", *pair).outcome for pair in pairs]
    assert outcomes == ["wrong point", "false point", "wrongly empty", "right"]


def test_a_large_sparse_problem_is_never_made_dense():
    problem = replace(simplex(50_000), point=np.cos(np.arange(50_000)) * np.arange(50_000))
    found = project(problem)
    tracemalloc.start()
    try:
        outcomes = [run_peer(name, problem, found).outcome for name in ("PIQP", "SciPy nnls")]
        assert tracemalloc.get_traced_memory()[1] < 10**8
    finally:
        tracemalloc.stop()
    assert outcomes == ["right", "needs dense matrices"]
