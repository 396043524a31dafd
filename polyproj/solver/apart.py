"""Run a method in a process of its own, so that it can be ended inside a library's call.

PIQP cannot be interrupted, and holds up every thread of its process. Starting Python takes half a
second, so one idle process is kept for the next run. It ends with this one.
"""

import atexit
import os
import pickle
import subprocess
import sys
from collections.abc import Callable, Iterator
from contextlib import suppress
from queue import Empty, SimpleQueue
from threading import Thread
from typing import Any

from polyproj.solver.faces import Face, Iterate
from polyproj.solver.rows import Rows, carry_on
from polyproj.solver.threads import chosen_threads

Method = Callable[[Rows, Face | None], Iterator[Iterate]]
# Ctrl-C reaches both processes, and it is for this one to decide what follows.
PROGRAM = (
    f"import signal as s; s.signal(s.SIGINT, s.SIG_IGN); from {__name__} import serve; serve()"
)
_idle: dict[int, "_Worker"] = {}
"""By the process that owns it, since a fork must not share its parent's."""


def apart(method: Method, rows: Rows, warm: Face | None) -> Iterator[Iterate]:
    if rows.pulse is carry_on:  # Nobody could end the run.
        yield from method(rows, warm)
        return
    worker = _idle.pop(os.getpid(), None)
    try:
        worker = worker if worker and worker.process.poll() is None else _Worker(rows)
    except (OSError, MemoryError):  # Some hosts allow no other process.
        yield from method(rows, warm)
        return
    try:
        request: Any = method, rows, warm
        while (iterate := worker.ask(request, rows)) is not None:
            yield iterate
            request = "next"
    finally:
        worker.send("forget")
        if worker.process.poll() is not None or _idle.setdefault(os.getpid(), worker) is not worker:
            worker.end()


class _Worker:
    def __init__(self, rows: Rows):
        self.process: Any = subprocess.Popen(
            [sys.executable, "-c", PROGRAM],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(map(str, sys.path))},
        )
        self._replies: SimpleQueue[Any] = SimpleQueue()
        Thread(target=self._listen, daemon=True).start()
        self.ask("next", rows)

    def send(self, request: Any) -> None:
        with suppress(OSError, ValueError):  # If it has ended, the reply says so.
            pickle.dump(request, self.process.stdin, pickle.HIGHEST_PROTOCOL)
            self.process.stdin.flush()

    def ask(self, request: Any, rows: Rows) -> Any:
        try:
            self.send(request)
            while True:
                try:
                    reply = self._replies.get(timeout=0.05)
                except Empty:
                    rows.pulse()
                    continue
                if isinstance(reply, Exception):
                    raise reply
                return reply
        except BaseException:
            self.end()
            raise

    def end(self) -> None:
        self.process.kill()
        self.process.wait()
        with suppress(OSError):
            self.process.stdin.close()

    def _listen(self) -> None:
        with suppress(EOFError, pickle.UnpicklingError), self.process.stdout as replies:
            while True:
                self._replies.put(pickle.load(replies))
        self._replies.put(MemoryError("the solver's process has ended, likely for lack of memory"))


@atexit.register
def _end_idle() -> None:
    if worker := _idle.pop(os.getpid(), None):
        worker.end()


def serve() -> None:
    """The other process. It works out an iterate only when it is asked for one."""

    def begun(method: Method, rows: Rows, warm: Face | None) -> Iterator[Iterate]:
        with chosen_threads(rows.entries):
            yield from method(rows, warm)

    replies, run = os.fdopen(os.dup(1), "wb"), iter(list[Iterate]())
    os.dup2(2, 1)  # A library may print.
    with suppress(EOFError, BrokenPipeError):
        while True:
            if (request := pickle.load(sys.stdin.buffer)) == "forget":
                run = iter(())
                continue
            run = run if request == "next" else begun(*request)
            try:
                reply: Any = next(run, None)
            except (ValueError, MemoryError) as error:
                reply = error
            pickle.dump(reply, replies, pickle.HIGHEST_PROTOCOL)
            replies.flush()
