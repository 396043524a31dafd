"""The walk, unrolled: its triangles laid flat, side by side about p, with their true lengths."""

from collections.abc import Sequence
from typing import NotRequired, TypedDict

import numpy as np

from polyproj.core.triangles import Triangle
from polyproj.views.marks import unit

MOST_MOVES = 2000
"""A browser draws so many in about the time of a step on the stage."""
OUTLINE, CROSSES = 700, 300
"""Of a longer walk, the corners that stand for its line and for its drops."""


class LaidMove(TypedDict):
    """It starts where the move before it ends, and the first starts at p, which is the origin."""

    to: list[float]
    enters: int
    leaves: NotRequired[int]
    held: int
    normal: NotRequired[list[float]]
    """That of the entering row's line. A move of no length has no plane, and so no lines."""
    beyond: NotRequired[float]
    """In a drop, how far the move ends from that line."""


class Spiral(TypedDict):
    moves: list[LaidMove]
    radius: float | None
    """The distance from p to x*, if there is one."""
    outline: NotRequired[list[int]]
    """Of a very long walk, the only moves whose ends are drawn, apart from those near x."""


def spiral(triangles: Sequence[Triangle], radius: float | None) -> Spiral:
    turns = np.cumsum([each.angle for each in triangles])
    distances = np.array([each.distance for each in triangles])
    ends = distances[:, None] * np.column_stack([np.cos(turns), np.sin(turns)])
    size = distances.max(initial=0) or 1.0  # So that no square overflows.
    ahead = unit(np.diff(ends, axis=0, prepend=0) / size)
    moves = [_laid(*each) for each in zip(triangles, ends.tolist(), ahead.tolist(), strict=True)]
    if len(moves) <= MOST_MOVES:
        return {"moves": moves, "radius": radius}
    return {"moves": moves, "radius": radius, "outline": _outline(triangles)}


def _outline(triangles: Sequence[Triangle]) -> list[int]:
    """Evenly spaced along the walk, so that no long move is left out, and among its drops."""
    travelled = np.cumsum([each.length for each in triangles])
    passing = np.searchsorted(travelled, np.linspace(0, travelled[-1], OUTLINE))
    drops = [k for k, each in enumerate(triangles) if each.rows.leaves is not None]
    return sorted({*passing.tolist(), *drops[:: len(drops) // CROSSES + 1], len(triangles) - 1})


def _laid(triangle: Triangle, end: list[float], ahead: list[float]) -> LaidMove:
    enters, leaves, held = triangle.rows
    move: LaidMove = {"to": end, "enters": enters, "held": held}
    if leaves is not None:
        move["leaves"] = leaves
    # The spiral turns anticlockwise, so outward is to the right of a move.
    normal = complex(*ahead) * complex(triangle.along, -triangle.outward)
    if triangle.length and normal:
        move["normal"] = [round(part / abs(normal), 9) for part in (normal.real, normal.imag)]
        if leaves is not None:
            move["beyond"] = triangle.excess / abs(normal)
    return move
