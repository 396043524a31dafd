"""The worker's side of worker.py. It works out an iterate only when it is asked for one."""

import logging
import os
import pickle
import sys
from collections.abc import Iterator
from contextlib import suppress
from typing import Any, BinaryIO

GREETING = b"polyproj's worker is ready\n"


class _Replies(logging.Handler):
    """A line of the log goes to the parent as a string."""

    def __init__(self, pipe: BinaryIO):
        super().__init__()
        self.pipe = pipe

    def emit(self, record: logging.LogRecord) -> None:
        self.send(record.getMessage())

    def send(self, reply: Any) -> None:
        pickle.dump(reply, self.pipe, pickle.HIGHEST_PROTOCOL)
        self.pipe.flush()


def serve() -> None:
    replies = _Replies(os.fdopen(os.dup(1), "wb"))
    os.dup2(2, 1)  # A library may print.
    replies.pipe.write(GREETING)
    log = logging.getLogger("polyproj")
    log.handlers, log.propagate = [replies], False
    log.setLevel(logging.INFO)
    run: Iterator[Any] = iter(())
    with suppress(EOFError, BrokenPipeError):
        while True:
            if (request := pickle.load(sys.stdin.buffer)) == "forget":
                run = iter(())
                continue
            if request != "next":
                run = request()
            try:
                replies.send(next(run, None))
            except (ValueError, MemoryError) as error:
                replies.send(error)
