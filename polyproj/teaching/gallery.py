"""Examples that each teach one thing."""

import tomllib
from dataclasses import replace
from functools import cache
from typing import Any, NamedTuple

from polyproj.files.report import Report
from polyproj.files.typed.inequalities import read_typed
from polyproj.geometry.shapes import regular_polygon, solid
from polyproj.geometry.sketch import Sketch, as_point
from polyproj.site_files import asset


class Example(NamedTuple):
    sketch: Sketch
    caption: str


@cache
def gallery() -> dict[str, Example]:
    entries = tomllib.loads(asset("gallery.toml"))
    return {
        name: Example(sketch_of_entry(entry), entry["caption"]) for name, entry in entries.items()
    }


def opening_example(dimension: int) -> str:
    return next(name for name, each in gallery().items() if each.sketch.dimension == dimension)


def sketch_of_entry(entry: dict[str, Any]) -> Sketch:
    if "solid" in entry:
        sketch = solid(entry["solid"], seed=0)
    elif "polygon" in entry:
        sketch = regular_polygon(entry["polygon"], seed=0)
    else:
        sketch = Sketch.from_problem(read_typed("\n".join(entry["rows"]), Report()))
    point = as_point(entry.get("point", sketch.point))
    return replace(sketch, point=point, rule=entry.get("rule", sketch.rule))
