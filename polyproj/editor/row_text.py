"""Rows and objectives as a person would type them."""

from collections.abc import Iterable, Sequence

from polyproj.core.exact import rationals
from polyproj.files.numbers import rounded, written
from polyproj.files.typed.variables import LETTERS, factors_of
from polyproj.geometry.quadratic import Quadratic


def format_row(a: Sequence[float], b: float, names: Sequence[str]) -> str:
    """Text that is read back as exactly this row. One with no positive term is turned round."""
    relation = "<="
    if max(a) <= 0 and any(a):
        a, b, relation = [-c for c in a], -b, ">="
    return f"{_sum(zip(a, names, strict=True))} {relation} {written(b)}"


def format_objective(objective: Quadratic, point: Sequence[float], names: Sequence[str]) -> str:
    """Multiplied out, as in min 2x^2 - 2xy + 2y^2 + 6x."""
    times = "" if {*names} <= {*LETTERS} else "*"

    def product(factors: tuple[int, ...]) -> str:
        is_square = len(factors) > len({*factors})
        return f"{names[factors[0]]}^2" if is_square else times.join(names[j] for j in factors)

    terms = ((rounded(c), product(factors)) for c, factors in objective.terms(rationals(point)))
    return f"{'min' if objective.sign > 0 else 'max'} {_sum(terms)}"


def _sum(terms: Iterable[tuple[float, str]]) -> str:
    text = " ".join(_term(c, name) for c, name in terms if c)
    return "-" + text[2:] if text.startswith("- ") else text.removeprefix("+ ") or "0"


def _term(coefficient: float, name: str) -> str:
    sign, size = "-" if coefficient < 0 else "+", written(abs(coefficient))
    if not name:
        return f"{sign} {size}"
    is_word = name[1:2].isalpha() and not factors_of(name)
    spaced = "/" in size or "e" in size or name[0] in "eE" or is_word
    factor = "" if size == "1" else size + " " * spaced
    return f"{sign} {factor}{name}"
