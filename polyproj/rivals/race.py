"""Run a method against a known answer, and keep its way."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from time import perf_counter
from typing import NamedTuple

import numpy as np

from polyproj.rivals import methods
from polyproj.rivals.system import System, TooCostly
from polyproj.solver.rows import norm
from polyproj.solver.threads import chosen_threads

ARRIVED = 1e-6
"""A rival has arrived when it is this near x* twice running, as a share of the distance from p."""
EVERY_POINT, THINNING = 150, 1.03
"""After so many points, the next is kept when the count has grown by this factor."""


class Rival(NamedTuple):
    name: str
    method: Callable[[System], methods.Path]
    if_empty: str


RIVALS = {
    "walk": Rival("The walk", methods.walk, "ends with a proof"),
    "alternating": Rival("Alternating", methods.alternating, "goes round for ever"),
    "dykstra": Rival("Dykstra", methods.dykstra, "goes round; its weights grow"),
    "admm": Rival("ADMM", methods.admm, "stalls; its weights grow"),
    "interior": Rival("Interior point", methods.interior_point, "stalls; its weights blow up"),
}


class Sample(NamedTuple):
    iterations: float
    passes: float
    seconds: float
    error: float
    """The distance from x*. For an empty set, that from the farthest half-space."""


@dataclass
class Race:
    key: str
    samples: list[Sample] = field(default_factory=list)
    points: list[np.ndarray] = field(default_factory=list)
    """Only in up to three variables. It has the stops inside a sweep too."""
    outcome: str = "not there yet"


def race(
    key: str, system: System, answer: np.ndarray | None, spent: Callable[[Sample], bool]
) -> Race:
    """Follow a method until it arrives, ends, or is `spent`. Measuring it is not timed."""
    found, p = Race(key, points=[system.p]), system.p

    def error(x: np.ndarray) -> float:
        if answer is None:
            return float((system.G @ x - system.h).max())
        return left if (left := norm(x - answer)) > 1e-13 * norm(answer - p) else 0.0

    system.operations, seconds, due, drawn = 0, 0.0, 0.0, 0.0
    found.samples.append(now := Sample(0, 0, 0, error(p)))
    if not now.error:
        found.outcome = "p is in X"
        return found
    goal, ended, x = ARRIVED * now.error * (answer is not None and key != "walk"), False, p
    # A diverging method may overflow, or lose its factorisation to rounding.
    with (
        chosen_threads(system.entries),
        np.errstate(all="ignore"),
        suppress(ValueError, RuntimeError),
    ):
        try:
            resumed = perf_counter()
            for count, (k, x) in enumerate(RIVALS[key].method(system)):
                seconds += perf_counter() - resumed
                if len(p) <= 3 and count >= drawn and np.isfinite(x).all():
                    found.points.append(x.copy())
                    drawn = count * THINNING * (count > EVERY_POINT)
                if k and k % 1 == 0 and k != now.iterations:
                    if not np.isfinite(left := error(x)):
                        break
                    stays, now = (
                        max(now.error, left) <= goal,
                        Sample(k, system.passes, seconds, left),
                    )
                    if k >= due:
                        found.samples.append(now)
                        due = k * THINNING * (k > EVERY_POINT)
                    if (goal and stays) or spent(now):
                        break
                elif count % 1000 == 999 and spent(now._replace(seconds=seconds)):
                    break
                resumed = perf_counter()
            else:
                ended = True
        except TooCostly:
            found.outcome = "its factors are too large"
            return found
    found.samples += [now] * (now is not found.samples[-1])
    found.points += [x.copy()] * bool(len(p) <= 3 and np.isfinite(x).all())
    if answer is None and (ended or key != "walk"):
        found.outcome = RIVALS[key].if_empty
    elif key == "walk" and ended:
        found.outcome = "ends at x* exactly"
    elif now.error <= goal:
        found.outcome = "reaches x*"
    elif ended and key == "alternating":
        found.outcome = "stops at another point of X"
    return found
