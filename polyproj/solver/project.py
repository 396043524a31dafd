"""The projection onto a polyhedron: choose a method, run it within its limits, check its answer."""

from collections.abc import Iterator
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from polyproj.paper.bisection import bisection
from polyproj.solver.faces import Face, Iterate, nearest_on, suitable
from polyproj.solver.fast import fast_walk
from polyproj.solver.follow import Callback, Limits, conclude
from polyproj.solver.inputs import check_choice
from polyproj.solver.lift import FloatSubcone, iterates
from polyproj.solver.problem import Problem
from polyproj.solver.rescue import rescue
from polyproj.solver.result import Projection
from polyproj.solver.rows import Rows
from polyproj.solver.steps import Kind


def paper_walk(rows: Rows, face: Face | None) -> Iterator[Iterate]:
    return iterates(FloatSubcone(rows, "paper", face))


METHODS = {"auto": fast_walk, "walk": paper_walk, "bisection": bisection}


def project(
    A: Any,
    b: ArrayLike | None,
    point: ArrayLike | None = None,
    *,
    A_eq: Any = None,
    b_eq: ArrayLike | None = None,
    bounds: tuple[ArrayLike | None, ArrayLike | None] | None = None,
    method: str = "auto",
    warm_start: Projection | None = None,
    max_iterations: int | None = None,
    time_limit: float | None = None,
    callback: Callback | None = None,
) -> Projection:
    """Minimise ‖x − point‖ subject to A x ≤ b, A_eq x = b_eq and lower ≤ x ≤ upper.

    Matrices are array-likes or SciPy sparse, and are never changed. `point` defaults to the origin.
    `bounds` is (lower, upper); there and in `b`, an infinity means no limit.

    `method` is "auto" (the fastest), "walk" (the paper's section 3) or "bisection" (its section 2).
    `warm_start` is an earlier result for a problem of the same shape. `callback` receives a
    `Progress` at the start, after each iteration, and now and then inside a long one. The status is
    `stopped` if it returns True, or once `max_iterations` or `time_limit` (seconds) is reached.
    """
    limits = Limits(max_iterations, time_limit, callback)
    parts: dict[str, Any] = {"b": b, "point": point, "b_eq": b_eq, "bounds": bounds}
    rows = Rows(Problem(A, A_eq=A_eq, **parts))
    return conclude(rows, run(rows, method, warm_start), limits)


def solve(problem: Problem, method: str = "auto") -> Projection:
    """`project` for a problem that is already in one piece."""
    rows = Rows(problem)
    return conclude(rows, run(rows, method), Limits())


def run(rows: Rows, method: str, warm_start: Projection | None = None) -> Iterator[Iterate]:
    check_choice("method", method, METHODS)
    face = None if warm_start is None else _warm_face(rows, warm_start)
    if len(rows.absurd):
        proof = Face(rows.absurd[:1], np.ones(1), None)
        steps = (Kind.ENTER, int(rows.absurd[0])), (Kind.EMPTY, None)
        return iter([Iterate(proof, np.inf, True, steps)])
    # A run is followed only until an answer passes the check, so the rescue is seldom reached.
    return chain(METHODS[method](rows, face), rescue(rows))


def _warm_face(rows: Rows, earlier: Projection) -> Face:
    if not isinstance(earlier, Projection):
        raise ValueError(f"warm_start must be an earlier Projection, not {type(earlier).__name__}")
    parts = earlier.multipliers, earlier.eq_multipliers, earlier.bound_multipliers
    found, needed = (tuple(map(len, each)) for each in (parts, rows.split(np.zeros(rows.m))))
    if found != needed:
        raise ValueError(
            f"warm_start has (inequalities, equalities, variables) = {found}, "
            f"but this problem has {needed}"
        )
    chosen = np.flatnonzero((rows.join(*parts) > 0) & (rows.offsets < np.inf))
    return suitable(rows, nearest_on(rows, chosen))
