"""A page of a lesson as the browser gets it: its text with the numbers filled in, and its tasks."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cache
from string import Formatter
from typing import Any

import numpy as np

from polyproj.geometry.sketch import Sketch, as_point
from polyproj.teaching.facts import Facts
from polyproj.teaching.lessons import Place, lessons, page_at
from polyproj.views.notation import number, vector


class Filler(Formatter):
    """Fills fields such as {d[1]} with a sketch's facts, in the stage's notation."""

    def __init__(self, sketch: Sketch):
        self.facts = Facts(sketch)

    def get_value(self, key: int | str, args: Sequence[Any], kwargs: Mapping[str, Any]) -> Any:
        return getattr(self.facts, str(key))

    def format_field(self, value: Any, format_spec: str) -> str:
        if isinstance(value, np.ndarray):
            return vector(value)
        return number(value) if isinstance(value, Fraction | float) else str(value)

    def numbers(self, field: str) -> list[Any]:
        value = self.get_field(field, (), {})[0]
        return list(value.values() if isinstance(value, dict) else np.atleast_1d(value))


@cache
def page_data(place: Place) -> dict[str, Any]:
    """See Lesson in assets/stage/types.d.ts."""
    sketch, entry = page_at(place)
    filler = Filler(sketch)
    data = {
        "contents": _contents(),
        "place": place,
        "heading": entry["heading"],
        "text": filler.format(entry["text"]),
        "view": entry.get("view", "walk"),
        "picture": entry.get("picture", "cone"),
        "alone": "alone" in entry,
        "compare": "compare" in entry,
        "setup": entry.get("setup", {}),
        "tasks": [_task(task, filler) for task in entry["tasks"]],
    }
    if "slopes" in entry:
        data["wedges"] = [filler.facts.wedge(slope) for slope in entry["slopes"]]
        data["slope"] = abs(sketch.rows[0].a[1])
    if entry.get("chart"):
        data["gaps"] = filler.facts.large.gaps
    return data


def _contents() -> list[dict[str, Any]]:
    """Each lesson's title, and the number of tasks on each of its pages."""
    return [
        {"title": title, "tasks": [len(page.entry["tasks"]) for page in pages]}
        for title, pages in lessons()
    ]


def _task(entry: dict[str, Any], filler: Filler) -> dict[str, Any]:
    as_written = ["when", "show", "choices", "link"]
    task = {key: entry[key] for key in as_written if key in entry}
    task |= {key: filler.format(entry.get(key, "")) for key in ("text", "sequel")}
    if "answer" in entry:
        sketch = filler.facts.sketch
        moved = replace(sketch, point=as_point(entry.get("point", sketch.point)))
        values = Filler(moved).numbers(entry["answer"])
        pairs = zip(entry["labels"], values, strict=True)
        task["blanks"] = {
            "labels": entry["labels"],
            "values": [float(value) for value in values],
            "slips": entry.get("slips", []),
            "equations": [],
            "hint": entry["hint"],
            "praise": ", ".join(f"{label} = {number(value)}" for label, value in pairs) + ".",
        }
    return task
