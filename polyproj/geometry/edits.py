"""Edits of single rows and of the point, and the table of all edits by name."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from itertools import count

import numpy as np

from polyproj.core.exact import rational
from polyproj.geometry import corners
from polyproj.geometry.corners import Edited, exact, readable
from polyproj.geometry.description import coprime
from polyproj.geometry.distances import distances
from polyproj.geometry.sketch import Point, Row, Sketch, as_point


def move_point(sketch: Sketch, to: Point) -> Edited:
    return replace(sketch, point=to, picks=()), ""


def clear(sketch: Sketch) -> Edited:
    return sketch.with_rows(()), ""


def add_line(sketch: Sketch, at: Point, to: Point) -> Edited:
    """Add the half-plane through two points that keeps the middle of the region."""
    if at == to:
        return sketch, ""
    (x1, y1), (x2, y2) = exact(at), exact(to)
    row = readable(coprime((y2 - y1, x1 - x2, x1 * y2 - x2 * y1)))
    if sketch.rows and sketch.region.points:
        keeps = sketch.region.array.mean(axis=0) @ row.a <= row.b
    else:
        keeps = np.dot(sketch.point, row.a) > row.b  # With no region yet, cut the point off.
    remark = "X keeps the grey side of the new line. To swap sides, select it and press Flip."
    return _spliced(sketch, len(sketch.rows), row if keeps else _flipped(row)), remark


def flip_row(sketch: Sketch, row: int) -> Edited:
    return _spliced(sketch, row, _flipped(sketch.rows[row])), ""


def delete_row(sketch: Sketch, row: int) -> Edited:
    return _spliced(sketch, row), ""


def push_row(sketch: Sketch, row: int, by: float, grid: float) -> Edited:
    """Move a face outwards by a distance. Its right side changes by a round amount."""
    old = sketch.rows[row]
    if not any(old.a):
        return sketch, f"Row {row + 1} has no face to move."
    unit = rational(grid) * Fraction(10) ** int(np.floor(np.log10(np.abs(old.a).max())))
    change = round(by * np.linalg.norm(old.a) / float(unit)) * unit
    return _spliced(sketch, row, old._replace(b=float(rational(old.b) + change))), ""


def slice_corner(sketch: Sketch, at: Point) -> Edited:
    """Add a row with small whole coefficients that cuts off one corner and no other."""
    region = sketch.region
    if not region.has_corners or len(region.points) + len(region.rays) < 2:
        return sketch, "There is no corner here that could be sliced off."
    index = distances([at], region.array).argmin()
    corner, others = region.array[index], np.delete(region.array, index, axis=0)
    rays = np.array(region.rays, float).reshape(-1, sketch.dimension)
    edges = np.vstack([others - corner, rays / np.abs(rays).max(axis=1, keepdims=True)])
    normals = [r.a for i, r in enumerate(sketch.rows) if region.tight[index] >> i & 1 and any(r.a)]
    outwards = sum(np.divide(a, np.linalg.norm(a)) for a in normals)
    for size in (1, 2, 3, 5, 10, 100, 1000, 10**6):
        a = np.round(outwards * size / np.abs(outwards).max())
        room = -(edges @ a).max()
        if room > 1e-9 * np.abs(edges).max():
            # The simplest right side that takes between a quarter and a half of the room.
            for parts in (2**k for k in count()):
                b = np.floor((corner @ a - room / 4) * parts) / parts
                if b >= corner @ a - room / 2:
                    return _spliced(sketch, len(sketch.rows), Row(as_point(a), float(b))), ""
    return sketch, "This corner is too flat to slice off."


def set_rows(sketch: Sketch, rows: list[list[float]]) -> Edited:
    return sketch.with_rows(Row(as_point(a), float(b)) for *a, b in rows), ""


def set_rule(sketch: Sketch, rule: str) -> Edited:
    return replace(sketch, rule=rule, picks=()), ""


def pick_row(sketch: Sketch, entries: int, row: int) -> Edited:
    """Let a row enter after the given number of entries."""
    return replace(sketch, picks=(*sketch.picks[:entries], row)), ""


def _flipped(row: Row) -> Row:
    return Row(as_point(-value for value in row.a), 0.0 - row.b, row.name)


def _spliced(sketch: Sketch, index: int, *rows: Row) -> Sketch:
    spliced = (*sketch.rows[:index], *rows, *sketch.rows[index + 1 :])
    return sketch.with_rows(spliced)


_ALL: tuple[Callable[..., Edited], ...] = (
    add_line,
    clear,
    corners.add_corner,
    corners.delete_corner,
    corners.move_corner,
    corners.outline,
    delete_row,
    flip_row,
    move_point,
    pick_row,
    push_row,
    set_rows,
    set_rule,
    slice_corner,
)
EDITS = {edit.__name__: edit for edit in _ALL}
