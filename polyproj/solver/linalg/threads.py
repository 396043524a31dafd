"""Choose the threads of BLAS for as long as a solve lasts.

Its threads wait for each other at every product. When other programs keep the cores busy, each wait
is a slice of the scheduler's, and thousands of short products take many times longer than on one
thread. So only long products get more than one.
"""

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from threading import Lock
from typing import Any

from threadpoolctl import ThreadpoolController

# A pass over a matrix with so many entries outlasts a wait.
MANY_ENTRIES = 20_000_000

_lock = Lock()
if hasattr(os, "register_at_fork"):  # Windows has no fork.
    # A child inherits the lock but not the thread that holds it. So a fork waits until it is free.
    os.register_at_fork(
        before=_lock.acquire, after_in_parent=_lock.release, after_in_child=_lock.release
    )


@contextmanager
def chosen_threads(entries: float) -> Iterator[Callable[[], None]]:
    """Around work on a matrix with so many entries.

    Some libraries have one setting for the process, and some one for each thread. So a solve
    restores only what it has itself lowered. As another's end may raise the setting meanwhile, a
    long one calls the function that is yielded now and then.
    """
    lowered: dict[Any, int] = {}

    def lower() -> None:
        with _lock:
            for library in _libraries() if entries <= MANY_ENTRIES else ():
                if (threads := library.num_threads or 1) > 1:
                    lowered[library] = threads
                    _set(library, 1)

    lower()
    try:
        yield lower
    finally:
        with _lock:
            for library, threads in lowered.items():
                _set(library, threads)


def _set(library: Any, threads: int) -> None:
    """From 3.8, threadpoolctl heeds only the Python thread that came first, until it lets go."""
    release = getattr(library, "clear_controlling_thread", lambda force: None)
    release(force=True)
    library.set_num_threads(threads)
    release(force=True)


@cache
def _libraries() -> list[Any]:
    """Finding them takes milliseconds. NumPy's and SciPy's are both loaded by now."""
    return ThreadpoolController().select(user_api="blas").lib_controllers
