"""The whole stage as one HTML file that needs neither Python nor a network."""

import json
from collections.abc import Sequence
from dataclasses import replace
from string import Template

from polyproj.core.rules import RULES
from polyproj.geometry.sketch import OWN, Sketch
from polyproj.site_files import asset
from polyproj.views.stage.bundle import script, styles
from polyproj.views.stage.scene import Scene, scene
from polyproj.views.stage.story import Story

MOST_PICKED_ROWS = 600
"""The rule OWN needs a scene for every sequence of picks. Their rows together may be this many."""


def handout_html(sketch: Sketch, predicting: bool = False, title: str = "") -> str:
    """Saved pictures are named after the `title`."""
    hint = "Press Next or → to step. To test yourself, press Predict."
    return offline_page(
        "handout.js",
        "startHandout",
        [*all_walks(sketch), {"predicting": predicting, "title": title}],
        hint,
    )


def story_html(story: Story) -> str:
    """A student's walk, which opens at its fault if it has one."""
    shown = scene(story.sketch, rivals=True, tell=lambda _: story)
    hint = "The walk of your code. Rows count from 0."
    return offline_page("handout.js", "startHandout", [{"paper": shown}, "paper", {}], hint)


def offline_page(entry: str, start: str, arguments: Sequence[object], hint: str) -> str:
    """A page that calls the function `start` of a script, with its place and the arguments."""
    data = json.dumps(arguments, ensure_ascii=False, separators=(",", ":"))
    # With no "<" left, no name from a file can end the script.
    data = data.replace("<", "\\u003c")
    return Template(asset("handout.html")).substitute(
        styles=styles(), script=script(entry), start=start, data=data, hint=hint
    )


def all_walks(sketch: Sketch, height: float | None = None) -> tuple[dict[str, Scene], str]:
    """The scenes of a stage that cannot be edited, and the key of the one to show first."""
    scenes = {
        rule: scene(replace(sketch, rule=rule, picks=()), rivals=rule == RULES[0], height=height)
        for rule in RULES
    }
    picked = _picked_scenes(replace(sketch, rule=OWN, picks=()), height)
    if not picked:
        for each in scenes.values():
            del each["counts"][OWN]
    scenes |= picked
    return scenes, _key(sketch) if _key(sketch) in scenes else RULES[0]


def _key(sketch: Sketch) -> str:
    return ",".join([sketch.rule, *map(str, sketch.picks)])


def _picked_scenes(start: Sketch, height: float | None) -> dict[str, Scene]:
    """Every walk that picks can lead to, or none if they are too many."""
    scenes, waiting = {}, [start]
    while waiting:
        sketch = waiting.pop()
        scenes[_key(sketch)] = shown = scene(sketch, height=height)
        choices = shown["steps"][-1].get("choices", [])
        waiting += [replace(sketch, picks=(*sketch.picks, row)) for row in choices]
        if (len(scenes) + len(waiting)) * len(sketch.rows) > MOST_PICKED_ROWS:
            return {}
    return scenes
