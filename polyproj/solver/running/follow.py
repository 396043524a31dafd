"""Follow a run: report its progress, stop it at a limit, and check its answers."""

import logging
from collections.abc import Callable, Iterator
from dataclasses import replace
from time import perf_counter

from polyproj.solver.certify.verify import at_point, verified
from polyproj.solver.linalg.threads import chosen_threads
from polyproj.solver.model.faces import CheckLimits, Face, Iterate
from polyproj.solver.model.result import Projection, Status
from polyproj.solver.model.rows import Rows
from polyproj.solver.running.limits import Limits

log = logging.getLogger("polyproj")
Run = Callable[[CheckLimits], Iterator[Iterate]]


class _Stop(Exception):
    """A limit was reached."""


class _Follower:
    def __init__(self, rows: Rows, limits: Limits):
        self.limits, self.looked = limits, perf_counter()
        self.last_point = Face.whole_space(rows.n)
        self.iteration = 0
        self.iterate = Iterate(self.last_point, float(-rows.offsets.min(initial=0)))

    def note(self, iteration: int, iterate: Iterate) -> bool:
        """Returns whether a limit is reached."""
        self.iteration, self.iterate = iteration, iterate
        if iterate.face.shift is not None:
            self.last_point = iterate.face
        is_reached = self.limits.reached(iteration, iterate)
        self.looked = perf_counter()
        return is_reached

    def check_limits(self) -> None:
        if self.limits.is_due(self.looked) and self.note(self.iteration, self.iterate):
            raise _Stop


def run_until_verified(rows: Rows, run: Run, limits: Limits) -> Projection:
    """Follow a run to its limit, or to the first of its answers that passes the check."""
    follower, best_failure = _Follower(rows, limits), None
    try:
        with chosen_threads(rows.entries) as renew_threads:
            for iteration, iterate in enumerate(run(follower.check_limits)):
                renew_threads()
                is_stopped = follower.note(iteration, iterate)
                if iterate.final:
                    answer = verified(rows, iterate, follower.last_point, iteration)
                    log.info("  its answer, at iteration %d, is %s", iteration, answer.status)
                    if answer.status != Status.INACCURATE:
                        return answer
                    if best_failure is None or answer.violation < best_failure.violation:
                        best_failure = answer
                if is_stopped:
                    raise _Stop
    except _Stop:
        return at_point(rows, follower.last_point, follower.iteration, Status.STOPPED)
    found = best_failure or at_point(rows, follower.last_point, 0, Status.INACCURATE)
    return replace(found, iterations=follower.iteration)
