"""A solver's progress on the terminal, and Ctrl-C."""

import signal
from collections.abc import Iterator
from contextlib import contextmanager
from threading import Event

from polyproj.cli.terminal import progress_line
from polyproj.solver.model.result import Progress
from polyproj.solver.running.limits import Callback


@contextmanager
def watching() -> Iterator[Callback]:
    with progress_line() as show, _interruption() as interrupted:

        def callback(now: Progress) -> bool:
            show(
                f"{now.seconds:.1f} s, iteration {now.iteration}, {now.active} active, "
                f"distance {now.distance:.6g}, violation {now.violation:.2g}"
            )
            return interrupted.is_set()

        yield callback


@contextmanager
def _interruption() -> Iterator[Event]:
    """The first Ctrl-C asks the solver to stop with the point that it has. The second ends all."""
    asked = Event()

    def handle(*_: object) -> None:
        if asked.is_set():
            raise KeyboardInterrupt
        asked.set()

    before = signal.signal(signal.SIGINT, handle)
    try:
        yield asked
    finally:
        signal.signal(signal.SIGINT, before)
