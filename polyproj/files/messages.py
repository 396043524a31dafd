"""Wording that the readers' errors and notes share."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager


def quoted(text: str) -> str:
    """A piece of a file, short and free of control characters."""
    return repr(text if len(text) <= 40 else text[:39] + "…")


def counted(count: int, one: str, many: str = "") -> str:
    return f"{count:,} {one if count == 1 else many or one + 's'}"


def listed(items: Sequence[object], most: int = 8) -> str:
    rest = f" and {len(items) - most:,} more" if len(items) > most else ""
    return ", ".join(map(str, items[:most])) + rest


def lost_sign(text: str) -> str:
    """Advice for a text that has what an old code page leaves of ≤ and ≥."""
    lost = "?" in text or "\ufffd" in text
    return "; if this was ≤ or ≥, it was lost in saving, so save the file as UTF-8" * lost


@contextmanager
def at(place: str) -> Iterator[None]:
    """Say where a fault lies."""
    try:
        yield
    except ValueError as error:
        raise ValueError(f"{place}: {error}") from None


@contextmanager
def unpacking(kind: str) -> Iterator[None]:
    """Around a library's reader, which meets a damaged file with any exception at all."""
    try:
        yield
    except Exception as error:
        cause = str(error) or type(error).__name__
        raise ValueError(f"cannot read this {kind}: {cause}") from None
