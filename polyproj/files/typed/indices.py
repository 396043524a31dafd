"""Rows that hold for every variable, such as xᵢ ≥ 0 for i = 1, …, 4."""

import re
from collections.abc import Sequence

from polyproj.files.spelling.source import Source
from polyproj.files.typed.context import Context
from polyproj.files.typed.expressions import CONSTANT, Linear
from polyproj.files.typed.statements import counted_range

_DOTS = r"\.\.+|[…⋯]|\\[lc]?dots|to|[-:]"
_GAP = r"(?:\s|\\[,; ]|[~$&]|\\q?quad)*+"
_ITEM = rf"(?:\d{{1,9}}|[nmNM]\b|{_DOTS})"
_RANGE = rf"(?:\\overline|\\)?\{{?(?P<range>\d{{1,9}}(?:{_GAP},?{_GAP}{_ITEM})++)\\?\}}?"
_EVERY = (
    rf"(?:\\text\{{\s*)?(?:for(?: all| each| every| any)?|all|∀|\\forall|для всех)\s*\}}?{_GAP}"
)
_QUANTIFIER = re.compile(
    rf"(?P<open>\( *)?(?:(?:{_EVERY})?(?<![\w{{\[])[ijk]\s*(?:=|∈|\\in)\s*{_RANGE}"
    rf"|(?:{_EVERY})?(?P<low>\d{{1,9}})\s*(?:<=|\\leq?)\s*[ijk]\s*(?:<=|\\leq?)\s*(?P<high>\d{{1,9}}|n)\b"
    rf"|{_EVERY}[ijk]\b)(?(open) *\))"
)
_INDEXED = re.compile(r"[^\W\d](?:_\{?|\[)[ijk]\b|\b[xX][ijk]\b|\d[xX][ijk]\b")
_GENERIC = re.compile(r"(.+)_[ijk]|([xX])[ijk]")


def quantified(line: Source) -> tuple[Source, Sequence[int] | None]:
    """The line without its "for i = 1, 2, 3", and those indices if it gives them all."""
    found = _INDEXED.search(line.text) and _QUANTIFIER.search(line.text)
    if not found:
        return line, None
    ends = [found["low"], "to", found["high"]] if found["low"] else []
    indices = _indices(ends or re.findall(_ITEM, found["range"] or ""), found[0])
    return line.sub(_QUANTIFIER, lambda each: " ; " if each[0] == found[0] else each[0]), indices


def _indices(items: list[str], whole: str) -> Sequence[int] | None:
    if not items:
        return None
    if not items[-1].isdecimal():
        if int(items[0]) > 1:
            raise ValueError("the last index is not known; give it as a number")
        return None
    if all(map(str.isdecimal, items)) and "overline" not in whole:
        return [*map(int, items)]
    step = int(items[1]) - int(items[0]) if len(items) > 3 and items[1].isdecimal() else 1
    return counted_range(int(items[0]), int(items[-1]))[:: max(step, 1)]


def for_every_index(
    rows: list[Linear], indices: Sequence[int] | None, context: Context
) -> list[Linear]:
    """The rows for each i, if they have an xᵢ. Beside x1 and x2, x ≥ 0 holds for both."""
    names = {name for row in rows for name in row} - {CONSTANT}
    stems = {name: found[1] or "x" for name in names if (found := _GENERIC.fullmatch(name))}
    if names == {"x"} and not any(row.get(CONSTANT) for row in rows) and context.has_numbered_x:
        stems = {"x": "x"}
    if indices is None:
        stems = {name: stem for name, stem in stems.items() if context.family(stem)}
    if not stems:
        return rows
    if len({name[-1] for name in stems}) > 1:
        raise ValueError("a row can have only one running index")
    if indices is None:
        [stem, *_] = stems.values()
        indices = context.family(stem)
        if stem == "x":  # One that no row names is a variable too.
            indices = counted_range(min(indices[0], 1), indices[-1])
    context.note("A row was repeated for every index")
    return [
        {(f"{stems[name]}{i}" if name in stems else name): c for name, c in row.items()}
        for i in indices
        for row in rows
    ]
