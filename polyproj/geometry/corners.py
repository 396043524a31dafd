"""Edits that move, add or remove corners. Each rewrites the rows, which are the model.

An edit returns the new sketch and a remark for the user, which is often empty.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from polyproj.core.exact import rational
from polyproj.geometry.description import Integers, Vector, facets
from polyproj.geometry.distances import distances
from polyproj.geometry.matching import cheapest_matching
from polyproj.geometry.region import around
from polyproj.geometry.sketch import Point, Row, Sketch, as_point

Edited = tuple[Sketch, str]
NOT_CONVEX = "That outline is not convex, so its convex hull is used."
SAME = 1e-9


def exact(point: Sequence[float]) -> Vector:
    return tuple(map(rational, point))


def readable(row: Integers) -> Row:
    """Whole numbers while they are short, otherwise a largest coefficient of 1."""
    largest = max(map(abs, row[:-1]))
    divisor = largest if largest >= 1000 else 1
    return Row(as_point(value / divisor for value in row[:-1]), row[-1] / divisor)


def hull_rows(points: Sequence[Vector], rays: Sequence[Vector] = ()) -> list[Row]:
    rows = [readable(row) for row in facets(points, rays)] if points else []
    if not rows:
        return []
    # Rounded corners break a face into triangles that differ only in their last digits.
    normals = _unit_normals(rows)
    repeats = np.triu(distances(normals, normals) < SAME, 1).any(axis=0)
    return [rows[i] for i in np.flatnonzero(~repeats)]


def outline(sketch: Sketch, points: Sequence[Point]) -> Edited:
    """Replace the polyhedron by the hull of a drawn outline, numbering edges as they were drawn."""
    drawn = np.array(points)
    rows = hull_rows([exact(point) for point in points])

    def first_edge(row: Row) -> int:
        on = np.isclose(drawn @ row.a, row.b)
        return int(np.argmax(2 * (on & np.roll(on, -1)) + on))

    edited = sketch.with_rows(sorted(rows, key=first_edge))
    convex = np.isclose(_perimeter(drawn), _perimeter(around(edited.region.array)))
    return edited, "" if convex else NOT_CONVEX


def add_corner(sketch: Sketch, to: Point) -> Edited:
    return _rebuilt(sketch, [*_handles(sketch), exact(to)])


def move_corner(sketch: Sketch, at: Point, to: Point) -> Edited:
    return _rebuilt(sketch, [*_handles(sketch, without=at), exact(to)])


def delete_corner(sketch: Sketch, at: Point) -> Edited:
    return _rebuilt(sketch, _handles(sketch, without=at))


def _handles(sketch: Sketch, without: Point | None = None) -> list[Vector]:
    points = [*(sketch.region.points if sketch.rows else ()), *map(exact, sketch.spare)]
    if without is not None and points:
        del points[distances([without], np.array(points, float)).argmin()]
    return points


def _rebuilt(sketch: Sketch, points: list[Vector]) -> Edited:
    """The hull of the points, open in the same directions as before."""
    if not points:
        return sketch.with_rows(()), ""
    array, old = np.array(points, float), sketch.region
    # A redundant row that touches no corner stays, unless it would cut the new shape.
    idle = {
        i: row
        for i, row in enumerate(sketch.rows)
        if old.points and not any(mask >> i & 1 for mask in old.tight)
    }
    kept = {i: row for i, row in idle.items() if (array @ row.a < row.b).all()}
    slots = {i: row for i, row in enumerate(sketch.rows) if i not in idle}
    rows = hull_rows(points, old.rays if sketch.rows else ())
    numbered = kept | _numbered(rows, slots, first_free=len(sketch.rows))
    edited = sketch.with_rows(numbered[i] for i in sorted(numbered))

    corners = edited.region.array.reshape(-1, sketch.dimension)
    gaps = distances(array, corners).min(axis=1, initial=np.inf)
    inner = array[gaps > SAME * np.abs(array).max()]
    if not len(inner) or not edited.region.has_corners:
        return edited, ""
    if sketch.dimension < 3:
        return edited, "X is the convex hull of the points. One that is no corner of it is dropped."
    remark = "The solid is the convex hull of the points. A hollow point is not a corner of it."
    return replace(edited, spare=tuple(map(as_point, inner))), remark


def _numbered(rows: list[Row], slots: dict[int, Row], first_free: int) -> dict[int, Row]:
    """Give each new row the number, and so the colour, of the old row that is most like it."""
    numbered = dict(enumerate(rows, first_free))
    if not rows or not slots:
        return numbered
    numbers, old = list(slots), list(slots.values())
    turns = distances(_unit_normals(rows), _unit_normals(old))
    offsets = [[row.b / (np.linalg.norm(row.a) or 1) for row in side] for side in (rows, old)]
    same = (turns < SAME) & np.isclose(np.c_[offsets[0]], offsets[1], rtol=SAME, atol=0)
    for i, j in cheapest_matching(turns - len(rows) * 2 * same):
        row = numbered.pop(first_free + i)
        numbered[numbers[j]] = old[j] if same[i, j] else row._replace(name=old[j].name)
    return numbered


def _unit_normals(rows: Sequence[Row]) -> np.ndarray:
    return np.array([np.divide(row.a, np.linalg.norm(row.a) or 1) for row in rows])


def _perimeter(points: np.ndarray) -> float:
    return float(np.linalg.norm(points - np.roll(points, 1, axis=0), axis=1).sum())
