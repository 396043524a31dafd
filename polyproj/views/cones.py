"""The geometry of drawing a cone: its flat faces, and its shadow on three axes."""

from itertools import combinations
from typing import NamedTuple

import numpy as np

from polyproj.views.marks import unit

APART = 0.1
FLAT = 1e-7
"""Directions that are within this angle of a line or a plane lie in it. No eye could tell."""
SAMPLE = 32
"""So many of a cone's directions enclose most of its inner ones, and are quick to look at."""
Pair = tuple[np.ndarray, np.ndarray]


def shadow_axes(direction: np.ndarray, others: np.ndarray) -> np.ndarray:
    """Two orthonormal rows: a direction, and the widest one that is left in `others`."""
    n = len(direction)
    first = unit(direction) if direction.any() else np.eye(1, n)[0]
    rest = unit(others) - np.outer(unit(others) @ first, first)
    # A little of some fixed axes leaves a choice where the others offer none.
    spare = 1e-3 * (np.eye(2, n) - np.outer(first[:2], first))
    return np.array([first, np.linalg.svd(np.vstack([rest, spare]), full_matrices=False)[2][0]])


def thinned(directions: np.ndarray) -> np.ndarray:
    """Of unit directions that the eye could hardly tell apart, one each. Zeros are left out."""
    directions = directions[directions.any(axis=1)]
    return directions[np.unique((directions / APART).round(), axis=0, return_index=True)[1]]


def boundary(directions: np.ndarray) -> list[Pair]:
    """The pairs of unit directions whose sectors make up a flat cone or the skin of a solid one."""
    if directions.shape[1] < 3 or np.linalg.matrix_rank(directions, FLAT) < 3:
        return _fan(directions)
    directions = directions[directions.any(axis=1)]
    if len(directions) == 3:
        return list(combinations(directions, 2))
    if len(directions) > 2 * SAMPLE:
        sample = directions[:: len(directions) // SAMPLE]
        directions = directions[_seen_along(directions, sample).is_outer]
    view = _seen_along(directions, directions)
    cosines = directions @ directions.T
    is_repeat = np.tril(view.in_line & (cosines > 0), -1).any(axis=1)
    # The skin goes on from an outer direction to the nearest of those at the end of its gap.
    following = np.where(view.ends_gap, cosines, -np.inf).argmax(axis=1)
    outer = np.flatnonzero(view.is_outer & ~is_repeat)
    return [(directions[i], directions[following[i]]) for i in outer]


class _View(NamedTuple):
    """Seen along a direction, others stand around it like the hands of a clock. A row for each."""

    is_outer: np.ndarray
    """Whether they leave a gap of half a turn, so that it is not inside their cone."""
    ends_gap: np.ndarray
    """Which of them stand at the anticlockwise end of the widest gap."""
    in_line: np.ndarray
    """Which of them are parallel or opposite to it, and so are not seen."""


def _seen_along(directions: np.ndarray, others: np.ndarray) -> _View:
    right = unit(np.cross(directions, np.eye(3)[np.abs(directions).argmin(axis=1)]))
    x, y = right @ others.T, np.cross(directions, right) @ others.T
    angles, squares, rows = np.arctan2(y, x), x**2 + y**2, np.arange(len(directions))
    in_line = squares < FLAT**2
    # One that is not seen takes the angle of one that is, and so divides no gap.
    angles = np.where(in_line, angles[rows, squares.argmax(axis=1), None], angles)
    ordered = np.sort(angles, axis=1)
    gaps = np.diff(ordered, axis=1, prepend=ordered[:, -1:] - 2 * np.pi)
    turns = np.abs(angles - ordered[rows, gaps.argmax(axis=1), None])
    ends_gap = ((turns < FLAT) | (turns > 2 * np.pi - FLAT)) & ~in_line
    return _View(gaps.max(axis=1) > np.pi - FLAT, ends_gap, in_line)


def _fan(directions: np.ndarray) -> list[Pair]:
    """Neighbours among directions that lie in one plane."""
    if len(directions) < 2:
        return []
    if len(directions) == 2:
        return [(directions[0], directions[1])] if directions[0] @ directions[1] > -1 + 1e-9 else []
    x, y = np.linalg.svd(directions, full_matrices=False)[2][:2] @ directions.T
    order = np.argsort(np.arctan2(y, x))
    gaps = np.diff(np.arctan2(y, x)[order], append=np.arctan2(y, x).min() + 2 * np.pi)
    pairs = zip(order, np.roll(order, -1), gaps, strict=True)
    return [(directions[i], directions[j]) for i, j, gap in pairs if gap < np.pi - 1e-9]
