"""Silence a library's warnings in one thread. `catch_warnings` would affect all of them."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from threading import get_ident
from typing import Any


class _OwnThread:
    """Stands for the pattern of a filter, and matches any message of the thread that made it."""

    def __init__(self) -> None:
        self.thread = get_ident()

    def match(self, _: str) -> bool:
        return get_ident() == self.thread


@contextmanager
def quietly() -> Iterator[None]:
    filters: Any = warnings.filters
    filters.insert(0, entry := ("ignore", _OwnThread(), Warning, None, 0))
    try:
        yield
    finally:
        with suppress(ValueError):  # the program may have reset its filters meanwhile
            filters.remove(entry)
