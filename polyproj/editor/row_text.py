"""Rows as a person would type them."""

from collections.abc import Sequence

from polyproj.files.numbers import written


def format_row(a: Sequence[float], b: float, names: Sequence[str]) -> str:
    """Text that is read back as exactly this row. One with no positive term is turned round."""
    relation = "<="
    if max(a) <= 0 and any(a):
        a, b, relation = [-c for c in a], -b, ">="
    left = " ".join(_term(c, name) for c, name in zip(a, names, strict=True) if c)
    left = "-" + left[2:] if left.startswith("- ") else left.removeprefix("+ ") or "0"
    return f"{left} {relation} {written(b)}"


def _term(coefficient: float, name: str) -> str:
    size = written(abs(coefficient))
    spaced = "/" in size or "e" in size or name[0] in "eE" or name[1:2].isalpha()
    factor = "" if size == "1" else size + " " * spaced
    return f"{'-' if coefficient < 0 else '+'} {factor}{name}"
