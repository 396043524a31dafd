"""One bound on the memory that all users' uploads, problems and runs may take together."""

import gc
import os
import re
import threading
import weakref
from collections.abc import Awaitable, Callable, MutableMapping
from typing import Any

import numpy as np
import scipy.sparse as sp
from streamlit import runtime

from polyproj.core.problem import Problem
from polyproj.geometry.hull import Hull
from polyproj.ui import shelf

SETTING, USUAL_MB = "POLYPROJ_MEMORY_MB", 4000
REFUSED = b"\0polyproj had no room for this upload"
"""What a page finds in place of a file. An HTTP error would reach the user as a bare number."""

_lock = threading.RLock()
_held: dict[int, int] = {}
_arriving = 0


def budget() -> float:
    text = os.environ.get(SETTING, str(USUAL_MB))
    if not text.isdecimal():
        raise ValueError(f"{SETTING} must be a whole number of megabytes, not {text!r}")
    return int(text) * 1e6


def used() -> int:
    manager: Any = runtime.get_instance().uploaded_file_mgr if runtime.exists() else None
    uploads = (
        [stat.byte_length for stats in manager.get_stats().values() for stat in stats]
        if manager
        else []
    )
    return sum(_held.copy().values()) + sum(uploads) + _arriving


def has_room(size: int) -> bool:
    if used() + size > budget():
        shelf.sweep(kept=0)  # Those who are here come before those who may come back.
        gc.collect()  # Sessions that have ended may still hold some.
    return used() + size <= budget()


def no_room() -> ValueError:
    return ValueError(
        f"the server has no room for it: all users' files and runs may take {budget() / 1e6:,.0f} "
        f"MB together, and {used() / 1e6:,.0f} MB are in use. Try again when others have left, "
        f"or ask whoever runs the server to raise {SETTING}"
    )


def hold(owner: object, size: int) -> None:
    """Count so many bytes for as long as `owner` lives, or refuse them."""
    with _lock:
        if not has_room(size):
            raise no_room()
        _held[id(owner)] = size
        weakref.finalize(owner, _held.pop, id(owner), None)


def sizes(problem: Problem) -> dict[int, int]:
    """The bytes of each of a problem's matrices, by its identity."""
    if isinstance(problem, Hull):  # a Fraction takes about 100 bytes
        vectors = problem.points + problem.rays
        return {id(problem.points): 100 * len(vectors) * len(vectors[0])}
    return {
        id(M): 16 * M.nnz if sp.issparse(M) else np.asarray(M).nbytes
        for M in (problem.A, problem.A_eq, problem.weights)
    }


Message = MutableMapping[str, Any]


class Uploads:
    """ASGI middleware that lets a file in only if there is room, counting those on their way."""

    def __init__(self, app: Any):
        self.app = app

    async def __call__(
        self, scope: Message, receive: Callable[[], Awaitable[Message]], send: Any
    ) -> None:
        global _arriving
        if scope.get("method") != "PUT":
            return await self.app(scope, receive, send)
        headers = dict(scope["headers"])
        length = headers.get(b"content-length", b"")
        if length.isdigit() and has_room(size := int(length)):
            _arriving += size
            try:
                return await self.app(scope, receive, send)
            finally:
                _arriving -= size
        message = await receive()
        name = re.search(rb'filename="[^"\r\n]*"', message.get("body", b"")[:4096])
        while message.get("more_body"):
            message = await receive()
        part = b'Content-Disposition: form-data; name="f"; ' + (
            name[0] if name else b'filename="f"'
        )
        body = b"\r\n".join([b"--x", part, b"", REFUSED, b"--x--", b""])
        headers[b"content-type"] = b"multipart/form-data; boundary=x"
        headers[b"content-length"] = b"%d" % len(body)

        async def notice() -> Message:
            return {"type": "http.request", "body": body}

        return await self.app({**scope, "headers": [*headers.items()]}, notice, send)
