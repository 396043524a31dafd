"""The projection onto a polyhedron: choose a method, run it within its limits, check its answer."""

import warnings
from collections.abc import Callable, Iterator
from dataclasses import replace
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from polyproj.solver.apart import apart
from polyproj.solver.bisection import bisection
from polyproj.solver.calls import as_problem, checked
from polyproj.solver.faces import Face, Iterate, contradiction, nearest_on, retold, suitable
from polyproj.solver.fast import fast_walk
from polyproj.solver.finish import finished
from polyproj.solver.follow import Callback, Limits, conclude
from polyproj.solver.inputs import check_choice
from polyproj.solver.lift import FloatSubcone, iterates
from polyproj.solver.problem import Problem
from polyproj.solver.rescue import is_small
from polyproj.solver.result import Projection, Status
from polyproj.solver.rounding import doubt
from polyproj.solver.rows import Rows
from polyproj.solver.sparse import sparse_walk
from polyproj.solver.sparse.proofs import by_simplex, proofs
from polyproj.solver.verify import at_point, holds_point, verified_empty


def paper_walk(rows: Rows, face: Face | None) -> Iterator[Iterate]:
    return iterates(FloatSubcone(rows, "paper", face))


METHODS = {"auto": fast_walk, "walk": paper_walk, "bisection": bisection}


def project(
    A: Any,
    b: ArrayLike | None = None,
    point: ArrayLike | None = None,
    *,
    A_eq: Any = None,
    b_eq: ArrayLike | None = None,
    bounds: Any = None,
    tolerance: float | None = None,
    method: str = "auto",
    warm_start: Projection | None = None,
    max_iterations: int | None = None,
    time_limit: float | None = None,
    callback: Callback | None = None,
) -> Projection:
    """Minimise ‖x − point‖ subject to A x ≤ b, A_eq x = b_eq and lower ≤ x ≤ upper.

    Matrices are array-likes or SciPy sparse, and are never changed. `point` defaults to the origin.
    `bounds` is (lower, upper), a pair for each variable, or SciPy's `Bounds`; there and in `b`, an
    infinity means no limit. A whole `Problem` may take the place of A and the rest.

    `tolerance` is a distance by which a row, but no bound, may be violated. Without it, an answer
    that hangs on the last digits of the rows comes with a warning.

    `method` is "auto" (the fastest), "walk" (the paper's section 3) or "bisection" (its section 2).
    `warm_start` is an earlier result for a problem of the same shape. `callback` receives a
    `Progress` at the start, after each iteration, and now and then inside a long one. The status is
    `stopped` if it returns True, or once `max_iterations` or `time_limit` (seconds) is reached.
    """
    limits = Limits(max_iterations, time_limit, callback)
    rows = checked(as_problem(A, b, point, A_eq=A_eq, b_eq=b_eq, bounds=bounds))
    found = settle(rows, lambda each: run(each, method, warm_start), limits, tolerance)
    if doubtful := doubt(rows, found, tolerance):
        warnings.warn(doubtful.for_python(), stacklevel=2)
    return found


def solve(problem: Problem, method: str = "auto") -> Projection:
    """`project` with no options and no warnings."""
    rows = Rows(problem)
    return conclude(rows, run(rows, method), Limits())


def check_tolerance(tolerance: Any) -> None:
    number = isinstance(tolerance, Real) and not isinstance(tolerance, bool)
    if tolerance is not None and not (number and 0 <= float(tolerance) < np.inf):
        raise ValueError(f"tolerance must be a distance, 0 or more, not {tolerance!r}")


def settle(
    rows: Rows, start: Callable[[Rows], Iterator[Iterate]], limits: Limits, tolerance: float | None
) -> Projection:
    """With a tolerance, the run is on rows that have all moved outwards by that much."""
    check_tolerance(tolerance)
    if not tolerance:
        return conclude(rows, start(rows), limits)
    loose = rows.loosened(tolerance)
    found = conclude(loose, start(loose), limits)
    if found.status == Status.OPTIMAL:
        # The rows that x leans on go back to their places, if the others then stay within reach.
        tight = rows.loosened(np.where(rows.weights_of(found) > 0, 0, np.inf))
        again = conclude(tight, run(tight, "auto", found), limits.after(found))
        if again.x is not None and again.status == Status.OPTIMAL:
            within = (loose.dot(again.x) <= loose.sides)[: rows.first_bound].all()
            found = replace(again, iterations=found.iterations) if within else found
    weights = rows.weights_of(found)
    used = np.flatnonzero(weights)
    if found.x is None:
        face = Face(used, weights[used], None)
        return verified_empty(rows, face, found.iterations, exact=True) or found
    face = Face(used, weights[used], found.x - rows.point, found.x)
    return at_point(rows, face, found.iterations, found.status)


def run(rows: Rows, method: str, warm_start: Projection | None = None) -> Iterator[Iterate]:
    check_choice("method", method, METHODS)
    weights = None if warm_start is None else _warm_weights(rows, warm_start)
    used = np.flatnonzero([] if weights is None else weights)
    if len(rows.absurd):
        yield contradiction(rows)
    elif rows.offsets.min(initial=0) == 0 or (not is_small(rows) and holds_point(rows)):
        inside = Face.whole_space(rows.n)
        yield from finished(rows, iter([Iterate(inside, 0, True, retold(inside))]))
    elif method == "auto" and rows.is_sparse and not is_small(rows):
        warm = None if weights is None else Face(used, weights[used], np.zeros(rows.n))
        yield from sparse_walk(rows, warm)
    else:
        start = None if weights is None else suitable(rows, nearest_on(rows, used))
        yield from finished(rows, METHODS[method](rows, start))
        # The walk's proof of emptiness may not hold in each coordinate's own scale.
        for search in (proofs, by_simplex) if rows.is_sparse else ():
            for each in apart(search, rows, None):
                yield replace(each, steps=retold(each.face))


def _warm_weights(rows: Rows, earlier: Projection) -> np.ndarray:
    if not isinstance(earlier, Projection):
        raise ValueError(f"warm_start must be an earlier Projection, not {type(earlier).__name__}")
    parts = earlier.multipliers, earlier.eq_multipliers, earlier.bound_multipliers
    found, needed = (tuple(map(len, each)) for each in (parts, rows.split(np.zeros(rows.m))))
    if found != needed:
        raise ValueError(
            f"warm_start has (inequalities, equalities, variables) = {found}, "
            f"but this problem has {needed}"
        )
    return rows.weights_of(earlier) * (rows.offsets < np.inf)
