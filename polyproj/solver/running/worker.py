"""Run a generator in a worker process, so that it can be ended inside a library's call.

PIQP cannot be interrupted, and holds up every thread of its process. Starting Python takes half a
second, so one idle worker is kept for the next run.
"""

import atexit
import json
import logging
import os
import pickle
import re
import subprocess
import sys
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path
from queue import Empty, SimpleQueue
from threading import Thread
from typing import Any

from polyproj.solver.model.faces import CheckLimits, Iterate
from polyproj.solver.running.serving import GREETING

log = logging.getLogger("polyproj")
Task = Callable[[], Iterator[Iterate]]
# Ctrl-C reaches every process, and it is for this one to decide what follows.
_START = "import os, signal, sys; signal.signal(signal.SIGINT, signal.SIG_IGN); "
_SERVE = _START + (
    "import json; sys.path[:] = json.loads(sys.argv[1]); "
    "from polyproj.solver.running.serving import serve; serve()"
)
# A worker that is inside PIQP cannot notice that this process was killed. Its guard does, as its
# input then ends.
_GUARD = _START + "sys.stdin.read(); os.kill(int(sys.argv[1]), signal.SIGTERM)"
POLL_SECONDS = 0.05
"""While the worker is busy, the limits are checked this often."""
_idle: dict[int, "_Worker"] = {}
"""By the process that owns it, since a fork must not share its parent's."""


def in_worker(task: Task, check_limits: CheckLimits) -> Iterator[Iterate]:
    """Where there can be no worker, the task runs here, and the limits wait for its iterates."""
    if (worker := _ready_worker(check_limits)) is None:
        log.info("No worker process can be started, so a limit may be overrun")
        yield from task()
        return
    try:
        request: Any = task
        while (iterate := worker.ask(request, check_limits)) is not None:
            yield iterate
            request = "next"
    finally:
        worker.send("forget")
        if not worker.is_alive or _idle.setdefault(os.getpid(), worker) is not worker:
            worker.end()


def _ready_worker(check_limits: CheckLimits) -> "_Worker | None":
    if worker := _idle.pop(os.getpid(), None):
        if worker.is_alive:
            return worker
        worker.end()
    # In a frozen program or an embedded Python, the executable would start that program again.
    name = Path(sys.executable or "").name
    if getattr(sys, "frozen", False) or not re.match("python|pypy", name, re.IGNORECASE):
        return None
    try:
        worker = _Worker()
        worker.ask("next", check_limits)
    except (OSError, MemoryError):  # Some hosts allow no other process.
        return None
    return worker


def _import_path() -> list[str]:
    """This process's, without the current folder. If polyproj lies there, that comes last."""
    here, home = Path.cwd().resolve(), Path(__file__).parents[3]
    return [str(entry) for entry in sys.path if Path(entry).resolve() != here] + [str(home)]


class _Worker:
    def __init__(self) -> None:
        pipe = subprocess.PIPE
        # -P keeps the current folder off the path.
        serve = [sys.executable, "-P", "-c", _SERVE, json.dumps(_import_path())]
        self.process: Any = subprocess.Popen(serve, stdin=pipe, stdout=pipe)
        guard = [sys.executable, "-I", "-S", "-c", _GUARD, str(self.process.pid)]
        self.guard: Any = subprocess.Popen(guard, stdin=pipe, stderr=subprocess.DEVNULL)
        self._replies: SimpleQueue[Any] = SimpleQueue()
        Thread(target=self._listen, daemon=True).start()

    @property
    def is_alive(self) -> bool:
        return self.process.poll() is None

    def send(self, request: Any) -> None:
        with suppress(OSError, ValueError):  # If it has ended, the reply says so.
            pickle.dump(request, self.process.stdin, pickle.HIGHEST_PROTOCOL)
            self.process.stdin.flush()

    def ask(self, request: Any, check_limits: CheckLimits) -> Iterate | None:
        try:
            self.send(request)
            while isinstance(reply := self._next_reply(check_limits), str):
                log.info("%s", reply)
            if isinstance(reply, Exception):
                raise reply
            return reply
        except BaseException:
            self.end()
            raise

    def _next_reply(self, check_limits: CheckLimits) -> Any:
        while True:
            with suppress(Empty):
                return self._replies.get(timeout=POLL_SECONDS)
            check_limits()

    def end(self) -> None:
        for process in self.guard, self.process:
            process.kill()
            process.wait()
            with suppress(OSError):
                process.stdin.close()

    def _listen(self) -> None:
        with suppress(EOFError, pickle.UnpicklingError), self.process.stdout as replies:
            # Before the greeting comes whatever Python printed as it started.
            if any(line.endswith(GREETING) for line in replies):
                while True:
                    self._replies.put(pickle.load(replies))
        self._replies.put(MemoryError("the solver's process has ended, likely for lack of memory"))


@atexit.register
def _end_idle() -> None:
    if worker := _idle.pop(os.getpid(), None):
        worker.end()
