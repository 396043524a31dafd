"""Single measurements. Each runs in a worker process, so that one that hangs can be ended."""

import resource
import sys
from collections.abc import Callable
from dataclasses import dataclass
from time import perf_counter, sleep

import numpy as np

from polyproj import Problem, Projection, random_polyhedron
from polyproj.peers import run_peer
from polyproj.solver.faces import nearest_on
from polyproj.solver.project import solve
from polyproj.solver.rows import Rows, norm

REPEATS, ENOUGH_SECONDS = 5, 1.5


@dataclass(frozen=True)
class Timing:
    seconds: float
    outcome: str = "right"
    error: float | None = None
    """‖x − x*‖ / ‖x* − point‖, where x* is the answer of "auto"."""


def fastest(run: Callable[[], Timing]) -> Timing:
    """The best of several runs, by the same rule for every solver."""
    sleep(0.2)  # The threads of the last solver's BLAS spin for a while.
    runs = [run()]
    while len(runs) < REPEATS and sum(each.seconds for each in runs) < ENOUGH_SECONDS:
        runs.append(run())
    return min(runs, key=lambda each: each.seconds)


def ours(method: str, problem: Problem, reference: Projection) -> Timing:
    """The whole call, with the checks of its input and of its answer."""

    def run() -> Timing:
        started = perf_counter()
        found = solve(problem, method)
        seconds = perf_counter() - started
        if found.status != reference.status:
            return Timing(seconds, found.status)
        if found.x is None or reference.x is None:
            return Timing(seconds)
        error = norm(found.x - reference.x) / (reference.distance or 1)
        return Timing(seconds, "right" if error <= 1e-9 else "wrong point", error)

    return fastest(run)


def peer(name: str, problem: Problem, reference: Projection) -> Timing:
    def run() -> Timing:
        found = run_peer(name, problem, reference)
        return Timing(found.seconds, found.outcome, found.error)

    return fastest(run)


def floor(problem: Problem, reference: Projection) -> Timing:
    """One factorisation of the final face and a solve with it, had the face been known."""
    rows = Rows(problem)
    weights = rows.weights_of(reference)

    def run() -> Timing:
        started = perf_counter()
        nearest_on(rows, np.flatnonzero(weights))
        return Timing(perf_counter() - started)

    return fastest(run)


def memory(n: int, m: int, r: float) -> tuple[str, float, float]:
    """Status, seconds, and the growth of the peak resident size as a multiple of the size of A."""

    def peak() -> int:
        unit = 1 if sys.platform == "darwin" else 1024
        return unit * resource.getrusage(resource.RUSAGE_SELF).ru_maxrss

    problem = random_polyhedron(n, m, r, 0)
    before, started = peak(), perf_counter()
    status = solve(problem).status
    return status, perf_counter() - started, (peak() - before) / problem.A.nbytes
