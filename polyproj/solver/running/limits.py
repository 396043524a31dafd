"""The reasons to stop a run before its end."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from numbers import Integral, Real
from time import perf_counter
from typing import Any

import numpy as np

from polyproj.solver.linalg.arrays import norm
from polyproj.solver.model.faces import Iterate
from polyproj.solver.model.result import Progress, Projection, count_active

Callback = Callable[[Progress], object]
# Inside a long iteration, the limits are looked at this often.
CHECK_SECONDS = 0.2


@dataclass(frozen=True)
class Limits:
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

    @property
    def can_interrupt(self) -> bool:
        """Whether they may end a run inside an iteration."""
        return self.callback is not None or self.time_limit is not None

    @property
    def is_limited(self) -> bool:
        """If not, only the callback can have stopped a run."""
        return self.max_iterations is not None or self.time_limit is not None

    def is_due(self, looked: float) -> bool:
        return self.can_interrupt and perf_counter() - looked >= CHECK_SECONDS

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
        last = found.iterations, count_active(found), found.distance, found.violation

        def repeat(now: Progress) -> object:
            nonlocal looked
            if not self.is_due(looked):
                return False
            looked = perf_counter()
            return callback(Progress(*last, now.seconds))

        return replace(self, callback=repeat)
