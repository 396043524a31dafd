"""Writes out the products of an objective, such as xᵀQx, cᵀx and ‖Cx − d‖², as sums."""

import re
from collections.abc import Callable

from polyproj.files.spelling.keyboard import TRANSPOSED
from polyproj.files.spelling.source import Source

Cells = list[list[str]]
_NAME = r"[A-Za-z](?:_\w|_\{\w+\}|\d)?"
_START, _END = r"(?<![^\W\d])(?<!\\)", r"(?![\w^])"
_TIMES = r"\s*+(?:(?:\\cdot|\\,|\*)\s*+)?"
_T = rf"(?:{TRANSPOSED}){_TIMES}"
_X = rf"x|\(\s*x\s*-\s*{_NAME}\s*\)"
_FORM = re.compile(rf"{_START}({_X}){_T}(?:({_NAME}){_TIMES})?({_X}){_END}")
_SQUARES = re.compile(rf"‖\s*({_NAME}){_TIMES}x\s*(?:-\s*({_NAME})\s*)?‖([_^{{}}2²]*)")
_LINEAR = re.compile(rf"{_START}(?:({_NAME}){_T}x|x{_T}({_NAME})){_END}(?!\s*(?:[<>=]|\\[lg]e))")


def has_form(text: str) -> bool:
    return bool(_FORM.search(text) or _SQUARES.search(text))


def with_sums(source: Source, sizes: dict[str, int], cells: Callable[[str], Cells]) -> Source:
    """`sizes` has the number of columns of each matrix, and the length of each vector."""
    if not sizes or not has_form(source.text):
        return source
    named = [
        found[k]
        for pattern, k in ((_FORM, 2), (_SQUARES, 1))
        for found in pattern.finditer(source.text)
    ]
    n = next((sizes[name] for name in named if name in sizes), max(sizes.values()))
    has_letters = n <= 3 and re.search(r"(?<![^\W\d])y\b", source.text)
    x = [*"xyz"[:n]] if has_letters else [f"x{j + 1}" for j in range(n)]

    def vector(name: str, size: int = n) -> list[str]:
        return _sized([cell for row in cells(name) for cell in row], size, name)

    def shifted(text: str) -> list[str]:
        centre = text.partition("-")[2].strip(") ")
        return [f"({a} - 1*({b}))" for a, b in zip(x, vector(centre), strict=True)] if centre else x

    def dot(row: list[str], terms: list[str]) -> str:
        return " + ".join(f"({c})*{term}" for c, term in zip(row, terms, strict=True))

    def matrix(name: str) -> Cells:
        return [_sized(row, n, f"each row of {name}") for row in cells(name)]

    def form(found: re.Match[str]) -> str:
        left, right = shifted(found[1]), shifted(found[3])
        if found[2]:
            right = [f"({dot(row, right)})" for row in matrix(found[2])]
        return f"({dot(left, _sized(right, n, f'each column of {found[2]}'))})"

    def squares(found: re.Match[str]) -> str:
        C = matrix(found[1])
        d = vector(found[2], len(C)) if found[2] else ["0"] * len(C)
        terms = (f"({dot(row, x)} - 1*({side}))^2" for row, side in zip(C, d, strict=True))
        is_squared = re.search(r"[\^²]|22", found[3])
        return f"{'' if is_squared else ' sqrt'}({' + '.join(terms)})"

    def linear(found: re.Match[str]) -> str:
        return f"({dot(vector(found[1] or found[2]), x)})"

    def if_defined(write: Callable[[re.Match[str]], str]) -> Callable[[re.Match[str]], str]:
        def written(found: re.Match[str]) -> str:
            names = re.findall(_NAME, " ".join(filter(None, found.groups())))
            return write(found) if {*names} <= {"x", *sizes} else found[0]

        return written

    for pattern, write in (_FORM, form), (_SQUARES, squares), (_LINEAR, linear):
        source = source.sub(pattern, if_defined(write))
    return source


def _sized(cells: list[str], size: int, what: str) -> list[str]:
    if len(cells) != size:
        raise ValueError(f"in the objective, {what} needs {size} numbers, but has {len(cells)}")
    return cells
