"""Single measurements. Each runs in a worker process, so that one that hangs can be ended."""

import sys
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from statistics import median
from time import perf_counter, sleep
from timeit import timeit

import numpy as np
import psutil
from scipy.optimize import isotonic_regression

from benchmarks.solvers.instances import monotone, simplex
from polyproj import Problem, Projection, project, random_polyhedron
from polyproj.peers import run_peer
from polyproj.solver.linalg.arrays import norm
from polyproj.solver.model.faces import nearest_on
from polyproj.solver.model.rows import Rows

REPEATS, ENOUGH_SECONDS = 5, 1.5


@dataclass(frozen=True)
class Timing:
    seconds: float
    outcome: str = "right"
    error: float | None = None
    """‖x − x*‖ / ‖x* − point‖, where x* is the answer of "auto"."""


def answer(problem: Problem, method: str = "auto") -> Projection:
    """As a user would ask for it. A warning of residues is no failure."""
    with warnings.catch_warnings(action="ignore"):
        return project(problem, method=method)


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
        found = answer(problem, method)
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
    if rows.is_sparse or rows.metric or reference.x is None:
        return Timing(0, "")

    def run() -> Timing:
        started = perf_counter()
        nearest_on(rows, np.flatnonzero(weights))
        return Timing(perf_counter() - started)

    return fastest(run)


def peak() -> int:
    """This process's greatest resident size so far, in bytes."""
    if sys.platform == "win32":
        return psutil.Process().memory_info().peak_wset
    import resource

    unit = 1 if sys.platform == "darwin" else 1024
    return unit * resource.getrusage(resource.RUSAGE_SELF).ru_maxrss


def growth(kind: str, n: int) -> tuple[float, float, float, float]:
    """Seconds, the peak in MB, its growth in the solve, and the worst error against a formula."""
    problem = {"monotone": monotone, "simplex": simplex}[kind](n)
    before, started = peak(), perf_counter()
    found = answer(problem)
    figures = perf_counter() - started, peak() / 1e6, (peak() - before) / 1e6
    assert found.status == "optimal" and problem.point is not None
    if kind == "monotone":
        return *figures, abs(found.x - isotonic_regression(problem.point).x).max()
    level = ((np.sort(problem.point)[::-1].cumsum() - 1) / np.arange(1, n + 1)).max()
    return *figures, abs(found.x - (problem.point - level).clip(0)).max()


def typical(method: str, problem: Problem) -> float:
    """The median time, since the best of several would hide a busy machine."""
    return median(timeit(partial(answer, problem, method), number=1) for _ in range(9))


def memory(n: int, m: int, r: float) -> tuple[str, float, float]:
    """Status, seconds, and the growth of the peak resident size as a multiple of the size of A."""
    problem = random_polyhedron(n, m, r, 0)
    before, started = peak(), perf_counter()
    status = answer(problem).status
    return status, perf_counter() - started, (peak() - before) / problem.A.nbytes
