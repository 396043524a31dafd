"""The vocabulary of pictures. Python places marks in space; the browser projects and paints."""

from collections.abc import Iterable
from typing import Literal, NotRequired, TypedDict, Unpack, cast

import numpy as np
from numpy.typing import ArrayLike

Points = list[list[float]]


class Traits(TypedDict, total=False):
    row: int
    badge: bool
    """Whether it shows its row's number."""
    label: str
    tick: str
    """The number at a notch."""
    name: str
    """The terms, with spaces between, that light it when a reader points at them."""
    layer: str
    when: Literal["busy", "lit", "calm", "dragging", "flipped"] | None
    """It shows only while its row is busy or lit, while no row is busy, during a drag, or in the
    paper's orientation."""
    grab: Literal["point", "corner", "insert", "lamp"]
    follows: Literal["light", "z", "edge", "sum"]
    """How it moves with the lamp: see assets/stage/lamp/pose.js. Other marks lie on the floor."""
    under: bool
    """Whether it is seen through the floor."""


class Mark(Traits):
    shape: str
    """A painter in assets/stage/shapes.js."""
    at: Points
    look: str
    """CSS classes."""
    normal: NotRequired[list[float]]
    cuts: NotRequired[list[int]]
    """The edges of a face, by their first corners, at which the picture has cut it off."""
    earlier: NotRequired[list[float]]
    """The place from which it glides in."""


class View(TypedDict, total=False):
    axes: list[str]
    """The names on the graph paper, or on the compass of a solid."""
    camera: tuple[float, float]
    floor: float
    """Half the width of a plain grid around the origin."""


class Picture(View):
    marks: list[Mark]
    frame: Points
    """What must be in view. Three coordinates make a picture turnable."""


def mark(
    shape: str,
    at: ArrayLike,
    look: str = "",
    normal: np.ndarray | None = None,
    earlier: np.ndarray | None = None,
    **traits: Unpack[Traits],
) -> Mark:
    made = cast(Mark, {key: value for key, value in traits.items() if value is not None})
    made["shape"], made["at"], made["look"] = shape, np.array(at, float, ndmin=2).tolist(), look
    if normal is not None:
        made["normal"] = normal.tolist()
    if earlier is not None:
        made["earlier"] = earlier.tolist()
    return made


def body(points: np.ndarray, look: str, **traits: Unpack[Traits]) -> list[Mark]:
    """A flat convex set from its ordered corners: nothing, a dot, a segment or a polygon."""
    if not len(points):
        return []
    return [mark({1: "dot", 2: "line"}.get(len(points), "polygon"), points, look, **traits)]


def trial_dot(at: np.ndarray) -> Mark:
    return mark("diamond", at, "trial", label="trial", name="trial")


def chain(start: np.ndarray, terms: Iterable[tuple[int, np.ndarray, str, str]]) -> list[Mark]:
    """Arrows head to tail, from (row, vector, look, label) each."""
    marks = []
    for row, term, look, label in terms:
        ends = [start, start + term]
        marks.append(mark("arrow", ends, f"term {look}", row=row, label=label, name="sum"))
        start = start + term
    return marks


def unit(vectors: np.ndarray) -> np.ndarray:
    lengths = np.linalg.norm(vectors, axis=-1, keepdims=True)
    return vectors / np.where(lengths > 0, lengths, 1)


def across(*directions: np.ndarray) -> np.ndarray:
    """An orthonormal basis, one vector a row, of all that is at right angles to the directions."""
    return np.linalg.svd(unit(np.array(directions)))[2][len(directions) :]


def picture(marks: list[Mark], frame: ArrayLike, **view: Unpack[View]) -> Picture:
    return {"marks": marks, "frame": np.asarray(frame, float).tolist(), **view}
