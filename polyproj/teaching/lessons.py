"""The lessons, as assets/lessons has them. docs/architecture.md describes those files."""

import tomllib
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Annotated, Literal, NamedTuple

from polyproj.core.rules import RULES
from polyproj.files.messages import at
from polyproj.geometry.sketch import Sketch
from polyproj.site_files import SITE
from polyproj.teaching.gallery import Entry, sketch_of_entry
from polyproj.teaching.records import checked
from polyproj.teaching.tasks import Blanks, Commands, Count, Goal, Task


class Place(NamedTuple):
    """A page of a lesson. Both are counted from 0."""

    lesson: int
    page: int


@dataclass(frozen=True, kw_only=True)
class _WrittenPage:
    heading: str
    problem: str
    text: str
    tasks: list[Task] = field(default_factory=list)
    view: Literal["point", "answer", "lift", "walk"] = "walk"
    editable: bool = False
    step: Count = 0
    predict: bool = False
    compare: bool = False
    table: bool = False
    figure: Literal["ball", "side view", "similar triangles"] | None = None
    setup: Commands = field(default_factory=Commands)
    picture: Literal["cone", "polyhedron"] = "cone"
    alone: bool = False
    slopes: list[Count] = field(default_factory=list)
    radii: list[float] = field(default_factory=list)
    rules: list[Annotated[str, RULES]] = field(default_factory=list)
    weights: list[float] = field(default_factory=list)
    build: bool = False
    own: bool = False
    record: bool = False


@dataclass(frozen=True)
class _File:
    title: str
    problems: dict[str, Entry]
    pages: list[_WrittenPage]


@dataclass(frozen=True, kw_only=True)
class Page(_WrittenPage):
    sketch: Sketch
    origin: str
    """Its file and its number there, for a message."""

    def __post_init__(self) -> None:
        if not (self.tasks or self.record):
            raise ValueError("the key tasks is missing")
        self._check_slope(self.setup, "setup")
        for number, task in enumerate(self.tasks, 1):
            with at(f"task {number}"):
                if isinstance(task, Goal):
                    self._check_slope(task.show, "show")
                if isinstance(task, Blanks):
                    self._check_point(task.point)

    def _check_slope(self, commands: Commands, key: str) -> None:
        if "slope" in commands and commands["slope"] not in self.slopes:
            raise ValueError(f"{key}: slope: {commands['slope']} is not among the page's slopes")

    def _check_point(self, point: list[float] | None) -> None:
        if point and len(point) != self.sketch.dimension:
            raise ValueError("point: must have one number for each variable")


class Lesson(NamedTuple):
    title: str
    pages: list[Page]


@cache
def lessons() -> list[Lesson]:
    return [read_lesson(path) for path in sorted((SITE / "assets" / "lessons").glob("*.toml"))]


def read_lesson(path: Path) -> Lesson:
    with at(path.name):
        table = tomllib.loads(path.read_text("utf-8"))
    file: _File = checked(_File, table, path.name)
    sketches, pages = {}, []
    for name, entry in file.problems.items():
        with at(f"{path.name}: problems: {name}"):
            sketches[name] = sketch_of_entry(entry)
    for number, page in enumerate(file.pages, 1):
        with at(origin := f"{path.name}: page {number}"):
            if page.problem not in sketches:
                raise ValueError(f"problem: the file has none named {page.problem!r}")
            pages.append(Page(**vars(page), sketch=sketches[page.problem], origin=origin))
    return Lesson(file.title, pages)


def page_at(place: Place) -> Page:
    return lessons()[place.lesson].pages[place.page]


def place_of(lesson: str, page: str) -> Place:
    """The place that an address names, as in "2 The lift" and "3". Anything else is the first."""
    k = _index(lesson.partition(" ")[0], len(lessons()))
    return Place(k, _index(page, len(lessons()[k].pages)))


def _index(number: str, count: int) -> int:
    return next((k for k in range(count) if number == str(k + 1)), 0)
