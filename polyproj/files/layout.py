"""Which column of a table holds what, going by its header and its first row."""

import re
from dataclasses import dataclass

from polyproj.files.cells import MISSING, bare, is_numeric, sense_of

_NAME = re.compile(r"|#|(row|constraint)?[ _]?(name|label|id|index|no\.?|number)?|unnamed: 0|nr\.?")
_VARIABLE = re.compile(r"[xyz]|[ax]_?(\d{1,9})")
_SIDE = re.compile(r"rhs|right[ -](hand[ -])?side")


@dataclass(frozen=True)
class Layout:
    width: int
    name: int | None
    sense: int | None
    named_by_header: bool
    """Whether the header vouches for the names, which may then look like numbers."""
    order: list[int]
    """Where a1, …, an and b are among the numbers of a row."""


def find_layout(header: list[str] | None, row: list[str]) -> Layout:
    titles = [bare(cell).lower() for cell in header or []]
    # In the first column, a letter such as E or G is more likely a name than a sense.
    senses = [j for j, cell in enumerate(row) if sense_of(cell) and (j or not cell.isalpha())]
    sense = senses[-1] if senses else None
    declared = [
        j
        for j, title in enumerate(titles)
        if j != sense and _NAME.fullmatch(title) and (title or (j == 0 and all(titles[1:-2])))
    ]
    name = declared[0] if declared else 0 if sense != 0 and is_name(row[0]) else None
    kept = [j for j in range(len(row)) if j not in (name, sense)]
    order = _order([titles[j] for j in kept]) if titles else list(range(len(kept)))
    return Layout(len(row), name, sense, bool(declared), order)


def is_name(cell: str) -> bool:
    """A cell such as 1..5 or NaN is a spoilt number, and must not pass for a name."""
    text = bare(cell)
    return any(map(str.isalpha, text)) and not is_numeric(text) and not MISSING.fullmatch(text)


def is_header(cells: list[str]) -> bool:
    """Whether a line names columns in the usual way, so that it cannot be a title."""
    titles = [bare(cell).lower() for cell in cells]
    return sum(bool(_VARIABLE.fullmatch(t) or _SIDE.fullmatch(t) or t == "b") for t in titles) > 1


def _order(titles: list[str]) -> list[int]:
    """Follow a header that says which column is which; otherwise take them as they come."""
    columns = list(range(len(titles)))
    matches = [_VARIABLE.fullmatch(title) for title in titles]
    others = [j for j in columns if not matches[j]]
    sides = [
        j for j in others if _SIDE.fullmatch(titles[j]) or (titles[j] == "b" and others == [j])
    ]
    if len(sides) != 1:
        return columns
    columns.remove(sides[0])
    if others == sides and len({titles[j][0] if titles[j][1:] else "" for j in columns}) == 1:
        columns.sort(key=lambda j: (len(titles[j]), titles[j]))
    return columns + sides
