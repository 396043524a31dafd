"""The picture of the polyhedron itself: all that holds still during a walk."""

from collections.abc import Container
from functools import cached_property
from typing import Literal, Unpack

import numpy as np

from polyproj.geometry.description import Integers
from polyproj.geometry.region import Region, around, clipped, spread
from polyproj.geometry.sketch import Sketch
from polyproj.views.cameras import solid_camera
from polyproj.views.marks import (
    Mark,
    Picture,
    Traits,
    across,
    body,
    mark,
    picture,
    unit,
)
from polyproj.views.notation import symbols_of

Box = tuple[np.ndarray, np.ndarray]
FEW_ROWS = 12
"""With more rows than this, a whole line or plane is drawn only while its row is busy."""
FEW_HANDLES = 40
LEVELS, LEVEL_GAP = 6, 0.17
"""So many level curves, this share of the picture apart, reach across it."""


class Space:
    """`visits` are the points that must be in view. One variable is drawn along the x-axis."""

    def __init__(self, sketch: Sketch, visits: list[np.ndarray]):
        self.sketch = sketch
        self.dimension = max(sketch.dimension, 2)
        self.point = self.placed(np.array(sketch.point))
        self.normals = self.placed(sketch.A)
        self.outwards = unit(self.normals)
        self.stretch = np.eye(self.dimension)
        self.stretch[: sketch.dimension, : sketch.dimension] = sketch.stretch
        self.unstretch = np.linalg.inv(self.stretch)
        self.pulls = self.pulled(self.normals)
        self.frame = self._framed([self.point, *map(self.placed, visits)])
        self.stretched_size = float(np.ptp(self.frame @ self.stretch, axis=0).max())
        levels = LEVELS if sketch.objective and sketch.dimension > 1 else 0
        self.level_radii = LEVEL_GAP * self.stretched_size * np.arange(1, levels + 1)
        """Of the objective's level sets that hold still. They say nothing of the answer."""
        self.frame = np.vstack([self.frame, *map(self._extremes, self.level_radii[:1])])
        low, high = self.frame.min(axis=0), self.frame.max(axis=0)
        self.centre, self.size = (low + high) / 2, float((high - low).max())
        # A flat picture can be panned far. An open solid is cut off close by, to look like one.
        self.reach = self.size * (1000 if self.dimension == 2 else 0.2)
        self.box = low - self.reach, high + self.reach

    def placed(self, values: np.ndarray) -> np.ndarray:
        values = values.astype(float)
        if self.sketch.dimension > 1:
            return values
        return np.concatenate([values, np.zeros_like(values)], axis=-1)

    def pulled(self, normals: np.ndarray) -> np.ndarray:
        """W⁻¹a for each: the way from a boundary's nearest point to the points that it is for."""
        return normals @ self.unstretch @ self.unstretch

    def foot(self, row: int, points: np.ndarray) -> np.ndarray:
        """The nearest points on the boundary of a row."""
        a, pull = self.normals[row], self.pulls[row]
        return points - np.multiply.outer((points @ a - self.sketch.b[row]) / (a @ pull), pull)

    def _extremes(self, radius: float) -> np.ndarray:
        """Where a level set reaches farthest along each axis."""
        inverse = self.pulled(np.eye(self.dimension))
        ends = radius * inverse / np.sqrt(inverse.diagonal())[:, None]
        return self.point + np.vstack([ends, -ends])

    def level(self, radius: float, look: str) -> Mark:
        """The points at this distance from p, as the objective measures it."""
        ends = self.point + radius * self.unstretch
        return mark("ellipse", [self.point, *ends], look, name="level")

    def _framed(self, visits: list[np.ndarray]) -> np.ndarray:
        """The visits and the corners, without corners so remote that the rest would be a speck."""
        region, points = self.sketch.region, np.array(visits)
        if region.has_corners:
            others = self.placed(region.array)
        elif not self.sketch.is_drawn:
            others = points
        else:
            feet = [self.foot(row, points[-1]) for row, a in enumerate(self.normals) if a.any()]
            others = np.array(feet).reshape(-1, self.dimension)
        gaps = np.linalg.norm(others - self.point, axis=1)
        nearest = gaps[gaps > 0].min() if gaps.any() else 0
        points = np.vstack([points, others[gaps <= 200 * max(np.ptp(points, 0).max(), nearest)]])
        size = np.ptp(points, axis=0).max() or max(4, np.abs(self.point).max() * 1e-6)
        axes = np.vstack([np.eye(self.dimension), -np.eye(self.dimension)])
        if not region.rays and len(region.points) > 1 and np.ptp(points, axis=0).any():
            # In space, the walk's points bring pieces of plane with them.
            around_walk = [v + 0.12 * size * axes for v in visits[1:] if self.dimension == 3]
            return np.vstack([points, *around_walk])
        # Leave room around an open or empty set, and most of it on the open side.
        ahead = unit(self.placed(np.array(region.rays, float).reshape(-1, self.sketch.dimension)))
        return np.vstack([points, *(points[-1] + size * v for v in (0.45 * axes, 0.7 * ahead))])

    def clip(self, rows: tuple[Integers, ...], box: Box | None = None) -> Region:
        if self.sketch.dimension == 1:
            rows = (*((a, 0, b) for a, b in rows), (0, 1, 0), (0, -1, 0))
        return clipped(rows, *(box or self.box))

    @cached_property
    def visible(self) -> Region:
        region = self.sketch.region
        if not self.sketch.is_drawn:
            return region
        whole = self.sketch.dimension > 1 and not region.rays and region.points
        if whole and np.all((self.box[0] <= region.array) & (region.array <= self.box[1])):
            return region
        return self.clip(self.sketch.integer_rows)

    @cached_property
    def faces(self) -> dict[int, np.ndarray]:
        """The edge or facet of each row that has a normal. It has fewer points if it is none."""
        rows = np.flatnonzero(self.normals.any(axis=1)).tolist()
        none = np.empty((0, self.dimension))
        return {row: self.visible.face(row) if self.visible.points else none for row in rows}

    @property
    def when_idle(self) -> Literal["busy"] | None:
        """When the whole line or plane of a row is drawn."""
        return None if len(self.faces) <= FEW_ROWS else "busy"

    def sheet(self, normal: np.ndarray, points: np.ndarray, margin: float = 0.12) -> np.ndarray:
        """A whole line in 2D, or in 3D a rectangle that covers given points of a plane."""
        if self.dimension == 2:
            return points[0] + np.outer([-self.reach, self.reach], unit(normal[::-1] * [1, -1]))
        axes = across(normal)
        spans = (points - points[0]) @ axes.T
        (u0, v0), (u1, v1) = spans.min(0) - margin * self.size, spans.max(0) + margin * self.size
        return points[0] + np.array([[u0, v0], [u1, v0], [u1, v1], [u0, v1]]) @ axes

    def picture(
        self, near: dict[int, list[np.ndarray]], answer: np.ndarray | None, busy: Container[int]
    ) -> Picture:
        """`near` holds, for each row that is ever active, the points that its plane must cover.

        Marks that show only while their row is busy are made for the rows in `busy`.
        """
        axes = symbols_of(self.sketch.variables, self.sketch.dimension)
        if self.dimension == 2:
            levels = [self.level(radius, "") for radius in self.level_radii]
            return picture(levels + self._polygon(busy) + self._handles(), self.frame, axes=axes)
        outwards = self.point - (self.centre if answer is None else answer)
        key_points = [self.point, *(x for points in near.values() for x in points)]
        camera = solid_camera(key_points, unit(outwards))
        marks = self._solid(near, busy) + self._handles()
        sheets = [m["at"] for m in marks if m["shape"] == "sheet" and "when" not in m]
        frame = np.vstack([self.frame, *([self.visible.array] if self.visible.points else sheets)])
        return picture(marks, frame, axes=axes, camera=camera)

    def _polygon(self, busy: Container[int]) -> list[Mark]:
        marks = body(around(self.visible.array), "region", name="X")
        for row, edge in self.faces.items():
            normal, bare = self.outwards[row], len(edge) != 2
            when = self.when_idle if self.visible.points else None
            if not when or row in busy:
                line = self.sheet(normal, self.foot(row, self.centre[None]))
                look = "bare" * bare
                marks.append(mark("wall", line, look, normal, row=row, when=when, badge=bare))
            if not bare:
                marks.append(mark("wall", edge, "edge", normal, row=row, badge=True))
        return marks

    def _solid(self, near: dict[int, list[np.ndarray]], busy: Container[int]) -> list[Mark]:
        points = self.visible.array
        solid = spread(points) == 3
        marks = [] if solid else body(around(points), "region", name="X")
        for row, face in self.faces.items():
            normal, is_facet = self.outwards[row], len(face) >= 3
            is_edge = len(face) == 2 and not solid
            if is_facet:
                marks.append(mark("face", face, "", normal, row=row, badge=True, name="X"))
                if cuts := self._cut_edges(face):
                    marks[-1]["cuts"] = cuts
            elif is_edge:
                marks.append(mark("line", face, "edge", row=row, badge=True))
            when = self.when_idle if len(face) < 2 and (solid or not len(points)) else "busy"
            if (row in near or not is_facet) and (not when or row in busy):
                own = [face.mean(axis=0)] if len(face) else [] if row in near else [self.centre]
                sheet = self.sheet(normal, self.foot(row, np.array(near.get(row, []) + own)))
                badge = not (is_facet or is_edge)
                marks.append(mark("sheet", sheet, "", normal, row=row, when=when, badge=badge))
        return marks

    def _cut_edges(self, face: np.ndarray) -> list[int]:
        """The corners from which an edge runs along a side of the box, and so is none of X's."""
        sides = np.hstack([abs(face - side) < 1e-9 * self.size for side in self.box])
        return np.flatnonzero((sides & np.roll(sides, -1, axis=0)).any(axis=1)).tolist()

    def zones(self) -> list[Mark]:
        """In 2D, the points that project to each edge and to each corner."""
        if self.sketch.dimension != 2:
            return []
        marks, traits = [], Traits(layer="zones", name="zones")
        for row, edge in self.faces.items():
            if len(edge) == 2:
                strip = [*edge, *(edge[::-1] + self.reach * unit(self.pulls[row]))]
                marks.append(mark("polygon", strip, "zone", **traits | {"row": row}))
        ring = around(self.visible.array)
        if self.sketch.region.has_corners and len(ring) > 1:
            for k in np.flatnonzero(np.abs(ring - self.centre).max(axis=1) < self.reach):
                u, v = unit(ring[[k - 1, (k + 1) % len(ring)]] - ring[k])
                left, right = (u, v) if u[0] * v[1] < u[1] * v[0] else (v, u)
                fan = np.array([[0, 0], [-left[1], left[0]], -unit(u + v), [right[1], -right[0]]])
                fan = ring[k] + self.reach * unit(self.pulled(fan))
                marks.append(mark("polygon", fan, "zone of-corner", **traits))
        return marks

    def _handles(self) -> list[Mark]:
        region, marks = self.sketch.region, []
        few = len(region.points) <= FEW_HANDLES
        if self.sketch.dimension == 2 and few:
            for edge in self.faces.values():
                if len(edge) == 2 and np.abs(edge - self.centre).max() < self.reach:
                    marks.append(mark("handle", edge.mean(axis=0), "insert", grab="insert"))
        if region.has_corners:
            look = "corner" if few else "corner small"
            marks += [mark("handle", v, look, grab="corner") for v in self.placed(region.array)]
        marks += [mark("handle", v, "spare", grab="corner") for v in self.sketch.spare]
        return [*marks, mark("handle", self.point, "point", grab="point", label="p", name="p")]

    def shell(self, rows: tuple[int, ...], look: str, **more: Unpack[Traits]) -> list[Mark]:
        """The region of some of the rows alone."""
        region = self.clip(tuple(self.sketch.integer_rows[row] for row in rows))
        if self.dimension == 2 or not region.points:
            return body(around(region.array), look, **more)
        faces = (region.face(k) for k in range(len(rows) + 6))
        return [mark("polygon", face, look, **more) for face in faces if len(face) >= 3]

    def crossings(self, rows: tuple[int, ...]) -> np.ndarray:
        """Where all but one of these boundaries meet, nearest to the centre of the picture."""
        A, b = self.normals[list(rows)], self.sketch.b[list(rows)]
        others = [np.arange(len(rows)) != k for k in range(len(rows))]
        shifts = [np.linalg.lstsq(A[k], b[k] - A[k] @ self.centre)[0] for k in others]
        return self.centre + np.array(shifts)
