"""Examples that each teach one thing."""

import tomllib
from dataclasses import dataclass, replace
from functools import cache
from typing import Annotated, Any, NamedTuple

from polyproj.core.rules import RULES
from polyproj.files.messages import at
from polyproj.files.report import Report
from polyproj.files.typed.inequalities import read_typed
from polyproj.geometry.shapes import SOLIDS, regular_polygon, solid
from polyproj.geometry.sketch import MAX_ROWS, OWN, Sketch, as_point
from polyproj.site_files import asset
from polyproj.teaching.records import checked

FIRST_EXAMPLES = 8
"""So many are offered first, and the rest under More."""


@dataclass(frozen=True, kw_only=True)
class _Entry:
    point: list[float] | None = None
    rule: Annotated[str, (*RULES, OWN)] = "paper"


@dataclass(frozen=True, kw_only=True)
class Rows(_Entry):
    rows: list[str]


@dataclass(frozen=True, kw_only=True)
class Solid(_Entry):
    solid: Annotated[str, tuple(SOLIDS)]


@dataclass(frozen=True, kw_only=True)
class Polygon(_Entry):
    polygon: Annotated[int, range(3, MAX_ROWS + 1)]


Entry = Rows | Solid | Polygon
"""A problem, as the gallery or a lesson has it."""


class Example(NamedTuple):
    sketch: Sketch
    caption: str


@cache
def gallery() -> dict[str, Example]:
    with at("gallery.toml"):
        tables = tomllib.loads(asset("gallery.toml"))
        return {name: _example(name, table) for name, table in tables.items()}


def _example(name: str, table: dict[str, Any]) -> Example:
    caption = table.pop("caption", None)
    entry = checked(Entry, table, name)
    with at(name):
        if caption is None:
            raise ValueError("the key caption is missing")
        return Example(sketch_of_entry(entry), checked(str, caption, "caption"))


def is_further(name: str) -> bool:
    return name in list(gallery())[FIRST_EXAMPLES:]


def opening_example(dimension: int) -> str:
    return next(name for name, each in gallery().items() if each.sketch.dimension == dimension)


def sketch_of_entry(entry: Entry) -> Sketch:
    if isinstance(entry, Solid):
        sketch = solid(entry.solid, seed=0)
    elif isinstance(entry, Polygon):
        sketch = regular_polygon(entry.polygon, seed=0)
    else:
        with at("rows"):
            sketch = Sketch.from_problem(read_typed("\n".join(entry.rows), Report()))
    with at("point"):
        return replace(sketch, point=as_point(entry.point or sketch.point), rule=entry.rule)
