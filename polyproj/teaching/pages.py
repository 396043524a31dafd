"""A page of a lesson as the browser gets it: its text with the numbers filled in, and its tasks."""

import json
import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cache
from string import Formatter
from typing import Any

import numpy as np

from polyproj.files.messages import at, counted
from polyproj.geometry.sketch import Sketch, as_point
from polyproj.site_files import asset
from polyproj.teaching.facts import Facts
from polyproj.teaching.figures import FIGURES
from polyproj.teaching.lessons import Page, Place, lessons, page_at
from polyproj.teaching.tasks import Blanks, Goal, Question, Task
from polyproj.views.notation import number, vector


class Filler(Formatter):
    """Fills fields such as {d[1]} with a sketch's facts, in the stage's notation."""

    def __init__(self, sketch: Sketch):
        self.facts = Facts(sketch)

    def get_value(self, key: int | str, args: Sequence[Any], kwargs: Mapping[str, Any]) -> Any:
        return getattr(self.facts, str(key))

    def get_field(self, field_name: str, args: Sequence[Any], kwargs: Mapping[str, Any]) -> Any:
        try:
            return super().get_field(field_name, args, kwargs)
        except (LookupError, AttributeError, TypeError, StopIteration):
            raise ValueError(f"its problem has no field {{{field_name}}}; see facts.py") from None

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
    page = page_at(place)
    with at(page.origin):
        return _filled(page, place)


def _filled(page: Page, place: Place) -> dict[str, Any]:
    filler = Filler(page.sketch)
    data = {
        "contents": _contents(),
        "place": place,
        "heading": page.heading,
        "text": filler.format(page.text),
        "view": page.view,
        "picture": page.picture,
        "alone": page.alone,
        "editable": page.editable,
        "compare": page.compare,
        "table": page.table,
        "figure": FIGURES[page.figure](filler.facts) if page.figure else None,
        "textbook": _in_textbooks(page.text),
        "build": page.build,
        "own": page.own,
        "record": page.record,
        "setup": page.setup,
        "tasks": [_task(task, number, filler) for number, task in enumerate(page.tasks, 1)],
    }
    if page.slopes:
        data["wedges"] = [filler.facts.wedge(slope) for slope in page.slopes]
        data["slope"] = abs(page.sketch.rows[0].a[1])
    if page.weights:
        data["sum"] = filler.facts.sum_of_rows(page.weights)
    if page.radii or page.rules:
        from polyproj.teaching import large  # It needs SciPy.

        walks = [*map(large.walk_by_radius, page.radii), *map(large.walk_by_rule, page.rules)]
        data["large"] = {"walks": walks, "together": bool(page.rules), "start": page.step}
    return data


def _in_textbooks(text: str) -> list[tuple[str, str]]:
    """Each word that a text defines, with the textbook's word for it."""
    glossary = json.loads(asset("stage/text/glossary.json"))
    theirs = {word: entry.get("textbook") for entry in glossary for word in entry["words"]}
    defined = (" ".join(word.split()) for word in re.findall(r"__\[([^]]*)\]", text))
    return [(word, theirs[word]) for word in defined if theirs[word]]


def _contents() -> list[dict[str, Any]]:
    """Each lesson's title, and the ids of the tasks on each of its pages."""
    return [
        {"title": title, "tasks": [[task.id for task in page.tasks] for page in pages]}
        for title, pages in lessons()
    ]


def _task(task: Task, number: int, filler: Filler) -> dict[str, Any]:
    data: dict[str, Any] = {"id": task.id}
    if isinstance(task, Goal):
        data |= {"when": task.when, "show": task.show}
    if isinstance(task, Question):
        data["choices"] = [list(choice) for choice in task.choices]
    if task.link:
        data["link"] = task.link
    with at(f"task {number}"):
        data |= {"text": filler.format(task.text), "sequel": filler.format(task.sequel)}
        if isinstance(task, Blanks):
            data["blanks"] = _blanks(task, filler.facts.sketch)
    return data


def _blanks(task: Blanks, sketch: Sketch) -> dict[str, Any]:
    moved = replace(sketch, point=as_point(task.point or sketch.point))
    values = Filler(moved).numbers(task.answer)
    if len(values) != len(task.labels):
        raise ValueError(f"labels: the answer has {counted(len(values), 'number')}")
    pairs = zip(task.labels, values, strict=True)
    return {
        "labels": task.labels,
        "values": [float(value) for value in values],
        "slips": [list(slip) for slip in task.slips],
        "equations": [],
        "hint": task.hint,
        "praise": ", ".join(f"{label} = {number(value)}" for label, value in pairs) + ".",
    }
