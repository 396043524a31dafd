"""The projection onto a polyhedron: choose a method, run it within its limits, check its answer."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from numbers import Integral, Real
from time import perf_counter
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from polyproj.paper.bisection import bisection
from polyproj.solver.faces import Face, Iterate, nearest_on, suitable
from polyproj.solver.fast import fast_walk
from polyproj.solver.inputs import check_choice
from polyproj.solver.lift import FloatSubcone, iterates
from polyproj.solver.problem import Problem
from polyproj.solver.result import Progress, Projection, Status
from polyproj.solver.rows import Rows, norm
from polyproj.solver.steps import Kind
from polyproj.solver.verify import verified, verified_point

Callback = Callable[[Progress], object]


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
    `Progress` at the start and after each iteration. The status is `stopped` if it returns True,
    or once `max_iterations` or `time_limit` (in seconds) is reached.
    """
    limits = Limits(max_iterations, time_limit, callback)
    parts: dict[str, Any] = {"b": b, "point": point, "b_eq": b_eq, "bounds": bounds}
    rows = Rows(Problem(A, A_eq=A_eq, **parts))
    return conclude(rows, run(rows, method, warm_start), limits)


def solve(problem: Problem, method: str = "auto") -> Projection:
    """`project` for a problem that is already in one piece."""
    rows = Rows(problem)
    return conclude(rows, run(rows, method), Limits())


@dataclass(frozen=True)
class Limits:
    """The reasons to stop a run before its end."""

    max_iterations: int | None = None
    time_limit: float | None = None
    callback: Callback | None = None
    started: float = field(default_factory=perf_counter)

    def __post_init__(self) -> None:
        for name, kind, what in (
            ("max_iterations", Integral, "a whole number"),
            ("time_limit", Real, "a number of seconds"),
        ):
            value: Any = getattr(self, name)
            if value is not None and not (isinstance(value, kind) and float(value) >= 0):
                raise ValueError(f"{name} must be {what}, 0 or more, not {value!r}")
        if self.callback is not None and not callable(self.callback):
            raise ValueError("callback must be a function that takes the progress")

    def reached(self, iteration: int, iterate: Iterate) -> bool:
        seconds, face = perf_counter() - self.started, iterate.face
        if self.callback is not None:
            distance = np.inf if face.shift is None else norm(face.shift)
            progress = Progress(iteration, len(face.rows), distance, iterate.violation, seconds)
            # Only a truth value counts: a callback that draws may return whatever it drew.
            if isinstance(answer := self.callback(progress), bool | np.bool_) and answer:
                return True
        out_of_time = self.time_limit is not None and seconds >= self.time_limit
        return out_of_time or (self.max_iterations is not None and iteration >= self.max_iterations)


def run(rows: Rows, method: str, warm_start: Projection | None = None) -> Iterator[Iterate]:
    check_choice("method", method, METHODS)
    face = None if warm_start is None else _warm_face(rows, warm_start)
    if len(rows.absurd):
        proof = Face(rows.absurd[:1], np.ones(1), None)
        steps = (Kind.ENTER, int(rows.absurd[0])), (Kind.EMPTY, None)
        return iter([Iterate(proof, np.inf, True, steps)])
    return METHODS[method](rows, face)


def conclude(rows: Rows, run: Iterator[Iterate], limits: Limits) -> Projection:
    """Follow a run to its limit, or to the first of its answers that passes the check."""
    best = Face.whole_space(rows.n)
    failed: list[Projection] = []
    for iteration, iterate in enumerate(run):
        if iterate.face.shift is not None:
            best = iterate.face
        stop = limits.reached(iteration, iterate)
        if iterate.final:
            answer = verified(rows, iterate.face, best, iteration)
            if answer.status != Status.INACCURATE:
                return answer
            failed.append(answer)
        elif stop:
            return verified_point(rows, best, iteration, Status.STOPPED)
    return replace(min(failed, key=lambda answer: answer.violation), iterations=iteration)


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
