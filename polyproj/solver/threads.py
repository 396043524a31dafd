"""Choose the threads of BLAS for as long as a solve lasts.

Its threads wait for each other at every product. When other programs keep the cores busy, each wait
is a slice of the scheduler's, and thousands of short products take many times longer than on one
thread. So only long products get more than one, and only while no other solve is running.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from threading import Lock
from typing import Any

from threadpoolctl import ThreadpoolController

# A pass over a matrix with so many entries outlasts a wait.
MANY_ENTRIES = 20_000_000

_lock = Lock()
_solves: list[bool] = []
"""For each solve that is running, whether it can use several threads."""
_saved: list[tuple[Any, int]] = []
"""While there is one thread: each library with the caller's own setting."""


@contextmanager
def chosen_threads(entries: float) -> Iterator[None]:
    """Around work on a matrix with so many entries."""
    several = entries > MANY_ENTRIES
    with _lock:
        _solves.append(several)
        _apply()
    try:
        yield
    finally:
        with _lock:
            _solves.remove(several)
            _apply()


def _apply() -> None:
    if _solves in ([], [True]):
        while _saved:
            library, threads = _saved.pop()
            library.set_num_threads(threads)
    elif not _saved:
        _saved.extend((library, library.num_threads) for library in _libraries())
        for library, _ in _saved:
            library.set_num_threads(1)


@cache
def _libraries() -> Any:
    """Finding them takes milliseconds. NumPy's and SciPy's are both loaded by now."""
    return ThreadpoolController().select(user_api="blas").lib_controllers
