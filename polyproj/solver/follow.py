"""Follow a method as it runs: report its progress, stop it at a limit, and check its answer."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from numbers import Integral, Real
from time import perf_counter
from typing import Any

import numpy as np

from polyproj.solver.faces import Face, Iterate
from polyproj.solver.result import Progress, Projection, Status
from polyproj.solver.rows import Rows, carry_on, norm
from polyproj.solver.threads import chosen_threads
from polyproj.solver.verify import at_point, verified

Callback = Callable[[Progress], object]
# Inside a long iteration, the limits are looked at this often.
PULSE_SECONDS = 0.2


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

    def after(self, found: Projection) -> "Limits":
        """For a run that only improves an answer. To the callback it is a long last iteration."""
        callback, looked = self.callback, perf_counter()
        if callback is None:
            return self
        parts = found.multipliers, found.eq_multipliers, found.bound_multipliers
        last = found.iterations, sum(map(np.count_nonzero, parts)), found.distance, found.violation

        def repeat(now: Progress) -> object:
            nonlocal looked
            if perf_counter() - looked < PULSE_SECONDS:
                return False
            looked = perf_counter()
            return callback(Progress(*last, now.seconds))

        return replace(self, callback=repeat)


class _Stop(Exception):
    """A limit was reached inside an iteration."""


def conclude(rows: Rows, run: Iterator[Iterate], limits: Limits) -> Projection:
    """Follow a run to its limit, or to the first of its answers that passes the check."""
    with chosen_threads(rows.entries) as renew:
        return _followed(rows, run, limits, renew)


def _followed(
    rows: Rows, run: Iterator[Iterate], limits: Limits, renew: Callable[[], None]
) -> Projection:
    best, looked = Face.whole_space(rows.n), perf_counter()
    iteration, iterate = 0, Iterate(best, float(-rows.offsets.min(initial=0)))
    failed: list[Projection] = []

    def pulse() -> None:
        nonlocal looked
        if perf_counter() - looked >= PULSE_SECONDS:
            if limits.reached(iteration, iterate):
                raise _Stop
            looked = perf_counter()

    try:
        rows.pulse = carry_on if limits.callback is None and limits.time_limit is None else pulse
        for iteration, iterate in enumerate(run):
            renew()
            if iterate.face.shift is not None:
                best = iterate.face
            stop, looked = limits.reached(iteration, iterate), perf_counter()
            if iterate.final:
                answer = verified(rows, iterate, best, iteration)
                if answer.status != Status.INACCURATE:
                    return answer
                failed = [min([*failed, answer], key=lambda each: each.violation)]
            if stop:
                break
        else:
            found = failed[0] if failed else at_point(rows, best, 0, Status.INACCURATE)
            return replace(found, iterations=iteration)
    except _Stop:
        pass
    finally:
        rows.pulse = carry_on  # Or else the two would keep each other's arrays alive.
    return at_point(rows, best, iteration, Status.STOPPED)
