"""Each example does what its caption says."""

from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest

from polyproj.geometry.edits import push_row
from polyproj.geometry.region import spread
from polyproj.teaching.gallery import gallery, opening_example
from polyproj.views.stage.scene import scene
from polyproj.views.stage.story import Story


def walk(story):
    """Entries and drops as the screen numbers them: [1, 2, -1] is two entries and a drop."""
    moves = (move for move in story.moves if move.row is not None)
    return [(move.row + 1) * (1 if move.kind == "enter" else -1) for move in moves]


def drops(story):
    return sum(row < 0 for row in walk(story))


def tight(story):
    return sum(score == 0 for score in story.scores(story.last))


def sides(story):
    """The number of corners on each row's face."""
    return [len(story.sketch.region.face(row)) for row in range(len(story.sketch.rows))]


def stands_still(story):
    k = next(k for k, move in enumerate(story.moves) if not move.z.any())
    before, trial, drop = story.moves[k - 1 : k + 2]
    return len(trial.active) == 3 and (story.x(before) == story.x(drop)).all()


def under(story, **changes):
    return Story(replace(story.sketch, **changes))


def far_but_near_both_lines(story):
    gaps = -story.float_generators[:2, -1] / np.linalg.norm(story.sketch.A[:2], axis=1)
    distance = np.linalg.norm((story.x(story.last) - story.point).astype(float))
    pulls = (story.last.weights / story.last.z[-1]) * np.linalg.norm(story.sketch.A[:2], axis=1)
    return distance > 4 * gaps.max() and pulls.min() > 2 * distance


def a_rival_wins(story):
    ends = {
        r["key"]: r["samples"][-1] for r in scene(story.sketch, rivals=True)["rivals"]["runners"]
    }
    ours, plain = ends["walk"], ends["alternating"]
    return plain[2] == 0 and plain[1] < ours[1]


CLAIMS = {
    "A first walk": lambda s: walk(s) == [1, 2, -1, 3] and tight(s) == 2,
    "Drop, then a vertex": lambda s: walk(s) == [1, 2, -1, 3] and tight(s) == sides(s)[0] == 2,
    "Inside": lambda s: walk(s) == [] and s.last.kind == "optimal",
    "Edge": lambda s: walk(s) == [1] and tight(s) == 1,
    "Vertex": lambda s: walk(s) == [1, 2] and tight(s) == 2,
    "One drop": lambda s: walk(s) == [1, 2, -1] and tight(s) == 1,
    "Two drops": lambda s: drops(s) == 2 and tight(s) == 1,
    "Trial at z = 0": lambda s: stands_still(s) and s.last.kind == "optimal",
    "Leaves and returns": lambda s: [r for r in walk(s) if abs(r) == 1] == [1, -1, 1],
    "Redundant rows": lambda s: (
        sides(s)[3:] == [0, 0] and walk(s) == [4, 1, -4] and walk(under(s, rule="farthest")) == [1]
    ),
    "Unbounded": lambda s: s.sketch.region.rays and s.last.kind == "optimal",
    "Thin wedge": far_but_near_both_lines,
    "Segment": lambda s: spread(s.sketch.region.array) == 1 and not s.sketch.region.rays,
    "Single point": lambda s: (
        len(s.sketch.region.points) == 1
        and not any(push_row(s.sketch, i, -1, 1)[0].region.points for i in range(3))
    ),
    "Empty": lambda s: s.last.kind == "empty" and len(s.last.active) == 3,
    "A rival wins": a_rival_wins,
    "Monotone fit": lambda s: walk(s) == [1, 2] and list(s.x(s.last)) == [2, 2, 2],
    "Regular 12-gon": lambda s: sides(s) == [2] * 12 and len(walk(s)) == 2,
    "One variable": lambda s: s.generators.shape[1] == 2,
    "Corner of a box": lambda s: len(walk(s)) == tight(s) == 3,
    "A quadratic program": lambda s: s.x(s.last).tolist() == [0.5, 1.5] and tight(s) == 1,
    "Drop in space": lambda s: walk(s) == [1, 2, -1] and tight(s) == 1 and sides(s)[0] > 2,
    "Unbounded in space": lambda s: (
        (len(s.sketch.region.points), len(s.sketch.region.rays)) == (1, 3)
    ),
    "Degenerate apex": lambda s: tight(s) == 4 > len(s.last.active),
    "Polygon in space": lambda s: len(s.sketch.region.points) == 3 and not s.sketch.region.rays,
    "Empty in space": lambda s: (
        s.last.kind == "empty" and all(np.linalg.det(rows) for rows in combinations(s.sketch.A, 3))
    ),
    "Octahedron": lambda s: sides(s) == [3] * 8 and tight(s) == 2,
    "Dodecahedron": lambda s: sides(s) == [5] * 12 and tight(s) == 3,
    "Icosahedron": lambda s: sides(s) == [3] * 20 and tight(s) == 1,
}


@pytest.mark.parametrize("name", gallery())
def test_the_caption_holds(name):
    assert CLAIMS[name](Story(gallery()[name].sketch))


def test_the_app_opens_on_a_drop():
    assert drops(Story(gallery()[opening_example(2)].sketch))
