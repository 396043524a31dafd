"""Run a method against a known answer, and keep its way."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from time import perf_counter
from typing import Any, NamedTuple

import numpy as np

from polyproj.rivals import methods
from polyproj.rivals.system import System, TooCostly, norm

ARRIVED = 1e-6
"""A rival has arrived when it spends an iteration this near x*, as a share of p's distance."""
EVERY_POINT = 150
REACHES, ENDS = "reaches x*", "ends at x* exactly"


class Rival(NamedTuple):
    name: str
    method: Callable[[System], methods.Path]
    if_empty: str
    if_ended: str = "breaks down in rounding"
    starts_inside: bool = False
    """Whether it needs a point of X. The others start at p."""


RIVALS = {
    "walk": Rival("The walk", methods.walk, "ends with a proof", ENDS),
    "primal": Rival(
        "Primal active set", methods.primal_active_set, "has nowhere to start", ENDS, True
    ),
    "alternating": Rival(
        "Alternating", methods.alternating, "goes round for ever", "stops at another point of X"
    ),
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
    samples: list[Sample]
    points: list[np.ndarray]
    """Only in up to three variables. It has the stops inside a sweep too."""
    outcome: str = ""


def race(
    key: str, system: System, answer: np.ndarray | None, spent: Callable[[Sample], bool]
) -> Race:
    """Follow a method until it arrives, ends, or is `spent`."""

    def error(x: np.ndarray) -> float:
        if answer is None:
            return float((system.G @ x - system.h).max())
        return left if (left := norm(x - answer)) > 1e-13 * norm(answer - system.p) else 0.0

    found = Race(key, [now := Sample(0, 0, 0, error(system.p))], [system.p])
    if not now.error:
        return replace(found, outcome="p is in X")
    if RIVALS[key].starts_inside:
        if system.inside is None:
            return replace(found, outcome=RIVALS[key].if_empty)
        found = Race(key, [now := Sample(0, 0, 0, error(system.inside))], [system.inside])
    system.operations, strayed = 0, True
    goal = -1 if answer is None or RIVALS[key].if_ended == ENDS else ARRIVED * now.error
    try:
        with np.errstate(all="ignore"):
            for count, (k, x, seconds) in enumerate(_timed(RIVALS[key].method(system))):
                if len(x) <= 3:
                    _keep(found.points, x.copy(), count)
                # Dykstra's x can end a sweep at x* while it still moves far inside the next.
                strayed = strayed or error(x) > goal
                if k % 1 == 0 and k != now.iterations:
                    now = Sample(k, system.passes, seconds, error(x))
                    _keep(found.samples, now, int(k))
                    if not strayed:
                        return replace(found, outcome=REACHES)
                    strayed = now.error > goal
                if (k == now.iterations or count % 1000 == 0) and spent(
                    now._replace(seconds=seconds)
                ):
                    stuck = answer is None and key != "walk"
                    return replace(
                        found, outcome=RIVALS[key].if_empty if stuck else "not there yet"
                    )
    except TooCostly as reason:
        return replace(found, outcome=str(reason))
    return replace(found, outcome=RIVALS[key].if_empty if answer is None else RIVALS[key].if_ended)


def _timed(path: methods.Path) -> Iterator[tuple[float, np.ndarray, float]]:
    """With the seconds spent in the method itself. It ends if it overflows or breaks down."""
    seconds, resumed = 0.0, perf_counter()
    with suppress(ValueError, RuntimeError):
        for k, x in path:
            seconds += perf_counter() - resumed
            if k % 1 == 0 and not abs(x).max() < 1e150:
                return
            yield k, x, seconds
            resumed = perf_counter()


def _keep(kept: list[Any], newest: Any, count: int) -> None:
    """Keep the first ones, then a few for each doubling of the count, and always the newest."""
    if count > EVERY_POINT and (count - 1) % (1 << count.bit_length() - 5):
        kept.pop()
    kept.append(newest)
