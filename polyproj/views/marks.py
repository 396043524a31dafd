"""The vocabulary of pictures. Python places marks in space; the browser projects and paints them.

A mark has a `shape` (a painter in `assets/stage/shapes.js`), points `at`, and CSS classes `look`.
It may belong to a `row`, carry a `label`, lie on a `layer`, be shown only `when` its row is busy,
glide in from an `earlier` place, or be a handle to `grab`.
"""

from collections.abc import Iterable
from itertools import product
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

Mark = dict[str, Any]
Picture = dict[str, Any]


def mark(shape: str, at: ArrayLike, look: str = "", **more: Any) -> Mark:
    extras = {
        key: value.astype(float).tolist() if isinstance(value, np.ndarray) else value
        for key, value in more.items()
        if value is not None
    }
    return {"shape": shape, "at": np.array(at, float, ndmin=2).tolist(), "look": look, **extras}


def body(points: np.ndarray, look: str, **more: Any) -> list[Mark]:
    """A flat convex set from its ordered corners: nothing, a dot, a segment or a polygon."""
    if not len(points):
        return []
    return [mark({1: "dot", 2: "line"}.get(len(points), "polygon"), points, look, **more)]


def trial_dot(at: np.ndarray) -> Mark:
    return mark("diamond", at, "trial", label="trial")


def chain(start: np.ndarray, terms: Iterable[tuple[int, np.ndarray, str, str]]) -> list[Mark]:
    """Arrows head to tail, from (row, vector, look, label) each."""
    marks = []
    for row, term, look, label in terms:
        marks.append(mark("arrow", [start, start + term], f"term {look}", row=row, label=label))
        start = start + term
    return marks


def unit(vectors: np.ndarray) -> np.ndarray:
    lengths = np.linalg.norm(vectors, axis=-1, keepdims=True)
    return vectors / np.where(lengths > 0, lengths, 1)


def across(*directions: np.ndarray) -> np.ndarray:
    """An orthonormal basis, one vector a row, of all that is at right angles to the directions."""
    return np.linalg.svd(unit(np.array(directions)))[2][len(directions) :]


def picture(marks: list[Mark], frame: ArrayLike, **more: Any) -> Picture:
    """`frame` holds the points that must be in view. Three coordinates make a picture turnable."""
    return {"marks": marks, "frame": np.asarray(frame, float).tolist(), **more}


def best_camera(
    points: ArrayLike, pitches: Iterable[float], facing: np.ndarray | None = None
) -> tuple[float, float]:
    """The yaw and pitch that keep the points farthest apart on screen.

    `facing` is a direction that should lean towards the viewer, so that its side is seen.
    """
    array = np.asarray(points, float)
    first, second = np.triu_indices(len(array), 1)
    gaps = array[first] - array[second]
    lengths = np.linalg.norm(gaps, axis=1)
    gaps = unit(gaps[lengths > 1e-6 * lengths.max(initial=0)])
    # The offset keeps the view off the axes and diagonals, where boxes look flat.
    yaw, pitch = np.array(list(product(np.arange(12) * np.pi / 6 + 0.3, pitches))).T
    towards = np.array([np.sin(yaw) * np.cos(pitch), -np.cos(yaw) * np.cos(pitch), np.sin(pitch)])
    clarity = np.log(1.02 - (gaps @ towards) ** 2).sum(axis=0) / (len(gaps) or 1)
    best = np.argmax(clarity - (0 if facing is None else 4 * (facing @ towards - 0.45) ** 2))
    return float(yaw[best]), float(pitch[best])
