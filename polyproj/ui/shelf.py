"""What a tab has made, kept for a while after its session ends, so that a reload finds it."""

import threading
from collections.abc import Callable
from dataclasses import dataclass
from time import monotonic, sleep

KEPT = 600.0
"""Seconds: enough to restart a browser, and little beside a class's hour."""
SWEEP = 30.0
"""The seconds between looks at who is still there."""


@dataclass
class _Item:
    value: object
    connected: Callable[[], bool]
    seen: float


_items: dict[str, _Item] = {}
_sweeping = threading.Lock()


def put(token: str, value: object, connected: Callable[[], bool]) -> None:
    _items[token] = _Item(value, connected, monotonic())
    if _sweeping.acquire(blocking=False):  # It is never released: one thread serves all.
        threading.Thread(target=_sweep_for_ever, daemon=True).start()


def take(token: str) -> object:
    """None if it is gone. It stays for a tab that is still open, as when a tab is duplicated."""
    item = _items.get(token)
    if item and not item.connected():
        _items.pop(token, None)
    return item.value if item else None


def sweep(kept: float = KEPT) -> None:
    """Let go of what belongs to tabs that have been away for so many seconds."""
    for token, item in _items.copy().items():
        if item.connected():
            item.seen = monotonic()
        elif monotonic() - item.seen >= kept:
            _items.pop(token, None)


def _sweep_for_ever() -> None:
    while True:
        sleep(SWEEP)
        sweep()
