"""Each move of a walk, measured in the plane through p and the move's two ends.

A move is a drop or a suitable trial, and takes x to x′. In that plane the rows that are tight at
both ends are one line, through x and x′, and the row that enters is another.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

NOISE = 1e-14
"""A length below this share of the distance from p is rounding, and has no direction."""


class MoveRows(NamedTuple):
    enters: int
    leaves: int | None
    """None for a trial, which is the last move of its iteration."""
    held: int
    """How many active rows are tight at both ends."""


class Triangle(NamedTuple):
    """That of p, x and x′."""

    rows: MoveRows
    distance: float
    """From p to x′."""
    length: float
    """From x to x′."""
    angle: float
    """At p."""
    along: float
    outward: float
    """The entering row's unit normal, along the move and across it, away from p."""
    excess: float
    """How far x′ is still outside that row."""


def triangles(
    moves: Sequence[MoveRows], shifts: np.ndarray, normals: np.ndarray, offsets: np.ndarray
) -> list[Triangle]:
    """`shifts` has x − p before the first move and after each.

    The entering row of each move reads normal·(x − p) ≤ offset, with a unit normal.
    """
    size = abs(shifts).max() or 1.0  # So that no square overflows.
    starts, ends = shifts[:-1] / size, shifts[1:] / size
    distances = _lengths(ends)
    lengths, ahead = _polar(ends - starts, NOISE * distances)
    heights, outward = _polar(starts - np.vecdot(starts, ahead)[:, None] * ahead, NOISE * distances)
    # A cosine alone would lose the angle of a tiny move.
    angles = np.arctan2(lengths * heights, np.vecdot(starts, ends))
    in_plane = np.vecdot(normals, ahead), np.vecdot(normals, outward)
    excesses = np.vecdot(normals, shifts[1:]) - offsets
    numbers = np.column_stack([size * distances, size * lengths, angles, *in_plane, excesses])
    return [Triangle(rows, *each) for rows, each in zip(moves, numbers.tolist(), strict=True)]


def _lengths(vectors: np.ndarray) -> np.ndarray:
    return np.sqrt(np.vecdot(vectors, vectors))


def _polar(vectors: np.ndarray, noise: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Their lengths and their directions. Both are zero for a vector that is only noise."""
    lengths = _lengths(vectors)
    lengths[lengths <= noise] = 0
    return lengths, vectors / np.where(lengths > 0, lengths, np.inf)[:, None]
