"""The lessons, as assets/lessons has them. docs/architecture.md describes those files."""

import tomllib
from functools import cache
from typing import Any, NamedTuple

from polyproj.geometry.sketch import Sketch
from polyproj.site_files import SITE
from polyproj.teaching.gallery import sketch_of_entry


class Place(NamedTuple):
    """A page of a lesson. Both are counted from 0."""

    lesson: int
    page: int


class Page(NamedTuple):
    sketch: Sketch
    entry: dict[str, Any]
    """Its table in the lesson's file."""


class Lesson(NamedTuple):
    title: str
    pages: list[Page]


@cache
def lessons() -> list[Lesson]:
    paths = sorted((SITE / "assets" / "lessons").glob("*.toml"))
    return [_lesson(tomllib.loads(path.read_text("utf-8"))) for path in paths]


def _lesson(file: dict[str, Any]) -> Lesson:
    sketches = {name: sketch_of_entry(entry) for name, entry in file["problems"].items()}
    return Lesson(file["title"], [Page(sketches[each["problem"]], each) for each in file["pages"]])


def page_at(place: Place) -> Page:
    return lessons()[place.lesson].pages[place.page]


def place_of(lesson: str, page: str) -> Place:
    """The place that an address names, as in "2 The lift" and "3". Anything else is the first."""
    k = _index(lesson.partition(" ")[0], len(lessons()))
    return Place(k, _index(page, len(lessons()[k].pages)))


def _index(number: str, count: int) -> int:
    return next((k for k in range(count) if number == str(k + 1)), 0)
