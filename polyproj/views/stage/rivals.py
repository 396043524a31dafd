"""Other methods' paths on the polyhedron, and how each closes in on the answer."""

from typing import TypedDict

import numpy as np

from polyproj.rivals.race import REACHES, RIVALS, Sample, race
from polyproj.rivals.small import SmallSystem
from polyproj.views.marks import Mark, mark, unit
from polyproj.views.space import Space
from polyproj.views.stage.story import Story
from polyproj.views.stage.words import Words

MOST_VISITS = 30_000
"""A method is stopped when its iterations have looked at so many rows, or at a third in a drag."""
# A matrix iteration costs Python about as much as a look at so many single rows.
ROWS_AN_ITERATION = 30
ON_EMPTY = 40
"""So many iterations show what a method does on an empty set."""
MISSES = "One drop"
"""An example of the gallery on which Alternating stops at another point."""
PASS = "A pass is the work of checking every row once."
STRETCHED = "All run in the stretched variables, where f measures a plain distance."


class Runner(TypedDict):
    key: str
    name: str
    outcome: str
    samples: list[tuple[float, float, float]]
    """Iterations, passes over A and the error."""
    marks: list[Mark]


class Comparison(TypedDict):
    empty: bool
    runners: list[Runner]
    words: Words
    """They take the place of the first step's."""
    marks: list[Mark]


def system_of(story: Story) -> SmallSystem:
    sketch = story.sketch
    point, corners = np.array(sketch.point), sketch.region.array
    return SmallSystem(sketch.A, sketch.b, point, story.cone, corners, sketch.stretch)


def comparison(story: Story, space: Space, hurried: bool) -> Comparison:
    system = system_of(story)
    answer, unstretch = system.answer, np.linalg.inv(story.sketch.stretch)
    visits, runners = MOST_VISITS / (3 if hurried else 1), list[Runner]()
    for key, rival in RIVALS.items():
        each = system.m if key in ("alternating", "dykstra") else ROWS_AN_ITERATION
        most = ON_EMPTY if answer is None and key != "walk" else visits / max(each, 1)

        def spent(now: Sample, most: float = most) -> bool:
            return now.iterations >= most

        found = race(key, system, answer, spent)
        # A diverging path leaves the picture anyway, and must stay within what SVG can draw.
        path = np.array([space.placed(x @ unstretch) for x in found.points])
        path = path.clip(space.centre - 1e3 * space.size, space.centre + 1e3 * space.size)
        look = f"rival by-{key}"
        marks = [mark("path", path, look, name=key), mark("dot", path[-1], look, name=key)]
        samples = [
            (s.iterations, round(s.passes, 2), float(f"{s.error:.3g}")) for s in found.samples
        ]
        runners.append(
            {
                "key": key,
                "name": rival.name,
                "outcome": found.outcome,
                "samples": samples,
                "marks": marks,
            }
        )
    goal = []
    if answer is not None:
        goal = [mark("dot", space.placed(answer @ unstretch), "answer", label="x*")]
    words = _words(answer is None)
    if _alternating_is_lucky(space, runners):
        words["text"] = (
            "That [Alternating](alternating) reaches x* here is luck: it only seeks some point of "
            "X, and does not know whether that is the nearest. " + PASS
        )
        words["offer"] = {"words": f"See it miss on “{MISSES}”", "example": MISSES}
    if story.objective:
        words["text"] = f"{STRETCHED} {words['text']}"
    return {"empty": answer is None, "runners": runners, "words": words, "marks": goal}


def _alternating_is_lucky(space: Space, runners: list[Runner]) -> bool:
    """It must reach x* only if any two rows are parallel or at right angles, as in a box."""
    normals = unit(space.sketch.stretched_normals)
    cosines = np.abs(normals @ normals.T)
    is_box = np.allclose(cosines, cosines.round())
    [outcome] = (each["outcome"] for each in runners if each["key"] == "alternating")
    return outcome == REACHES and not is_box


def _words(empty: bool) -> Words:
    more = "Rivals are stopped within a millionth of the first distance."
    if empty:
        more = "Only the walk ends by itself. The others' growing weights only come near a proof."
    lines = [
        "[Primal active set](primal) starts in X, and stays there.",
        "[Alternating](alternating) projects onto each row in turn.",
        "[Dykstra](dykstra) first undoes that row's last projection.",
        "[ADMM](admm) pulls x towards values that obey the rows.",
        "[Interior point](interior) weakens a push off the boundaries.",
    ]
    return {
        "title": "Six methods for the same p",
        "gist": "Point at a name in the table to follow its path.",
        "text": f"{PASS} {more} Press Next to see the walk.",
        "formulas": [{"heading": "In one iteration", "lines": lines, "lifted": False}],
    }
