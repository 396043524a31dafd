"""X laid down as a floor, under a lamp that hangs over p.

The picture has p at its origin and the lamp's height as its unit. Its last coordinate is the
height. From three variables on, the floor is the shadow of space on two axes. With an
objective, space is first stretched until its distance is the plain one.
"""

from collections.abc import Container, Sequence
from functools import cached_property
from itertools import product

import numpy as np
from numpy.typing import ArrayLike

from polyproj.geometry.quadratic import square_root
from polyproj.geometry.region import around, hull_corners, spread
from polyproj.views.cameras import floor_camera
from polyproj.views.cones import shadow_axes
from polyproj.views.marks import Mark, Picture, Traits, body, mark, picture, unit
from polyproj.views.notation import decimal, symbols_of
from polyproj.views.space import Space

ROOM = 0.9
"""The floor reaches at least this far around p."""
FEW_ROWS = 8
"""With more rows than this, only the busy ones show their numbers and generators."""
MANY_ROWS = 40
"""With more, the cone and the pyramid pass over some rows, and only busy edges of X are drawn."""


class Floor:
    def __init__(self, space: Space, height: float, towards: np.ndarray, normals: np.ndarray):
        """A shadow's first axis points `towards` the answer. Its second keeps `normals` apart."""
        self.space, self.height, n = space, height, space.sketch.dimension
        self.is_shadow = n > 2
        self.normals, axes = space.normals @ space.unstretch, np.eye(n, space.dimension)
        if self.is_shadow:
            axes = shadow_axes(towards @ space.stretch, normals @ space.unstretch)
        self.axes = axes @ space.stretch
        self.unstretch = np.linalg.inv(square_root(self.axes @ self.axes.T))
        """From the floor to the true shape of what lies on it."""
        self.circles = space.level_radii[:2] / height
        self.foot, self.lamp = np.zeros(len(self.axes) + 1), np.eye(len(self.axes) + 1)[-1]
        self.few = len(space.normals) <= FEW_ROWS

        seen = [space.frame, space.visible.array] if self.is_shadow else [space.frame]
        self.frame = self.laid(np.vstack([points for points in seen if len(points)]))
        margin = 0.09 * np.ptp(self.frame, axis=0).max()
        room = self.circles.max(initial=ROOM)
        self.low = np.minimum(self.frame.min(axis=0) - margin, -room)[:-1]
        self.high = np.maximum(self.frame.max(axis=0) + margin, room)[:-1]

        slacks = space.sketch.b - space.normals @ space.point
        self.generators = -np.c_[self.normals @ axes.T, slacks / height]
        """As they are drawn: against the floor's axes, and upwards where p violates the row."""

    def laid(self, points: np.ndarray) -> np.ndarray:
        """Points of the left picture, on the floor."""
        return _level((points - self.space.point) @ self.axes.T / self.height)

    def marks(self, busy: Container[int]) -> list[Mark]:
        return [
            *self._ground(),
            *self._region(),
            *self._rows(busy),
            mark("line", [self.foot, self.lamp], "axis", follows="light"),
            mark("dot", self.foot, "foot", label="p", name="p"),
            mark(
                "lamp", self.lamp, "hung", label="lamp", name="lamp", grab="lamp", follows="light"
            ),
        ]

    def picture(
        self,
        marks: list[Mark],
        frame: ArrayLike,
        key: list[np.ndarray],
        planes: ArrayLike,
        nearest: np.ndarray | None = None,
        used: Sequence[int] = (),
        slides: Sequence[np.ndarray] = (),
    ) -> Picture:
        """The camera keeps `key` points apart and `planes` open. The last point is the answer.

        It stays on the lamp's side of the answer, from where the cone shows its outer faces. Given
        the cone's `nearest` point to the lamp, it shows the gap between the two. It keeps the
        generators of the `used` rows apart, and faces the planes whose normals are `slides`.
        """
        if len(self.lamp) == 2:
            return picture(marks, frame)
        facing = 0.8 * unit(self.lamp - key[-1])
        gap = np.zeros(3) if nearest is None else nearest - self.lamp
        rays = self.generators[self.generators.any(axis=1)]
        arrows = unit(self.generators[list(used)])
        points, faces = [self.foot, self.lamp, *key], np.reshape(slides, (-1, 3))
        camera = floor_camera(points, facing, planes, gap, rays, arrows, faces)
        sketch = self.space.sketch
        names = [] if self.is_shadow or sketch.objective else symbols_of(sketch.variables, 2)
        return picture(marks, frame, camera=camera, axes=names)

    def line(self, row: int) -> np.ndarray:
        """The piece of a row's boundary that is on the floor: two ends, one point, or nothing."""
        g, up = self.generators[row, :-1], self.generators[row, -1]
        if np.linalg.norm(g) <= 1e-9 * np.abs(self.normals[row]).max():
            return np.empty((0, len(self.foot)))
        return self._chord(g, up)

    def _chord(self, g: np.ndarray, up: float) -> np.ndarray:
        """The same for the points y of the floor with g·y = up."""
        size = float(np.linalg.norm(g))
        nearest = g / size * up / size
        if len(g) == 1:
            return _level(nearest[None])
        along = np.array([g[1], -g[0]]) / size
        with np.errstate(divide="ignore", invalid="ignore"):
            exits = np.sort((np.array([self.low, self.high]) - nearest) / along, axis=0)
        first, last = exits[0].max(), exits[1].min()
        return _level(nearest + np.outer([first, last] if first < last else [], along))

    def _ground(self) -> list[Mark]:
        if len(self.low) == 1:
            marks = [mark("line", [[-1e3, 0], [1e3, 0]], "ground", name="floor")]
            for place in self._rulings(0):
                tick = decimal(self.space.point[0] + place * self.height)
                marks.append(
                    mark("notch", [place / self.unstretch.item(), 0], tick=tick, layer="axes")
                )
            return marks
        (x0, y0), (x1, y1) = self.low, self.high
        corners = np.array([[x0, y0], [x1, y0], [x1, y1], [x0, y1]])
        marks = [mark("polygon", _level(corners), "ground", name="floor")]
        for j in range(2):
            chords = (self._chord(self.unstretch[j], place) for place in self._rulings(j))
            marks += [mark("line", ends, "grid", under=True) for ends in chords if len(ends)]
        for radius in self.circles:
            marks.append(mark("ellipse", [self.foot, *radius * np.eye(2, 3)], name="level"))
        return marks

    def _rulings(self, axis: int) -> np.ndarray:
        """The places of round numbers, as on the left picture's graph paper, before any stretch."""
        corners = np.array([*product(*zip(self.low, self.high, strict=True))]) @ self.unstretch
        low, high = corners.min(axis=0), corners.max(axis=0)
        width = (high - low).max() * self.height
        gap = 10 ** np.floor(np.log10(width / 4))
        gap *= next(k for k in (1, 2, 5) if width / gap / k <= 14)
        start = 0 if self.is_shadow else -self.space.point[axis] % gap
        first, last = (np.array([low[axis], high[axis]]) * self.height - start) / gap
        return (start + gap * np.arange(np.ceil(first), last)) / self.height

    @cached_property
    def corners(self) -> np.ndarray:
        """Those of the part of X that is on the floor, in order around it."""
        if not self.space.visible.points:
            return np.empty((0, len(self.foot)))
        corners = self.laid(self.space.visible.array)
        if not self.is_shadow:
            return self._inside(around(corners))
        if spread(corners) == 2:
            return corners[hull_corners(corners[:, :2])]
        return np.unique(corners[np.lexsort(corners.T.round(9))[[0, -1]]], axis=0)

    def _region(self) -> list[Mark]:
        if not len(corners := self.corners):
            return []
        label = "X, flattened" if self.is_shadow else "X"
        marks = body(corners, "region", name="X")
        marks.append(mark("text", corners.mean(axis=0), "set", label=label, name="X"))
        light = Traits(layer="pyramid", name="pyramid", follows="light")
        ring = corners[:: 1 + len(corners) // MANY_ROWS]
        sides = zip(ring, np.roll(ring, 1, axis=0), strict=True)
        return marks + [mark("pane", [self.lamp, u, v], "pyramid", **light) for u, v in sides]

    def beyond(self, answer: np.ndarray) -> list[Mark]:
        """All of X lies behind the hyperplane that supports it at x*, and so does its shadow."""
        x0, (_, y0), (x1, y1) = answer[0], self.low, self.high
        corners = _level(np.array([[x0, y0], [x1, y0], [x1, y1], [x0, y1]]))
        # On the far side of x*, since the picture may cut off the floor's near edge.
        place = corners[2:].mean(axis=0) * [1, 0.6, 1]
        words = mark("text", place, "set", label="X is in here", name="X")
        return [mark("polygon", corners, "region", name="X"), words]

    def _inside(self, points: np.ndarray) -> np.ndarray:
        return within(points, np.append(self.low, -1), np.append(self.high, 1))

    def _rows(self, busy: Container[int]) -> list[Mark]:
        marks, normals = [], _level(unit(-self.generators[:, :-1]))
        for row, face in self.space.faces.items():
            normal, many = normals[row], len(normals) > MANY_ROWS
            if many and row not in busy:
                continue
            if self.is_shadow and len(face) >= 3 and (row in busy or not self.space.when_idle):
                when = self.space.when_idle
                marks.append(mark("polygon", self.laid(face), "cast", row=row, when=when))
            edge = self._inside(self.laid(face)) if len(face) == 2 == len(self.low) else face[:0]
            bare = self.is_shadow or len(edge) != 2
            if not bare:
                when = "busy" if many else None
                marks.append(mark("wall", edge, "edge", normal, row=row, when=when, badge=self.few))
            idle = self.few and not self.is_shadow
            if not (idle or row in busy):
                continue
            line, when = self.line(row), None if idle else "busy"
            if len(line) == 2:
                look, badge = "laid" + " bare" * bare, bare or not self.few
                marks.append(mark("wall", line, look, normal, row=row, when=when, badge=badge))
            elif len(line):
                marks.append(mark("post", line, "", normal, row=row, when=when, badge=True))
        return marks


def within(points: np.ndarray, low: np.ndarray, high: np.ndarray) -> np.ndarray:
    """The part of a segment or a flat convex polygon that is inside a box."""
    if ((low <= points) & (points <= high)).all():
        return points
    for normal, side in zip([*np.eye(len(low)), *-np.eye(len(low))], [*high, *-low], strict=True):
        room, kept = side - points @ normal, []
        for k, (point, after) in enumerate(zip(points, np.roll(points, -1, axis=0), strict=True)):
            here, there = room[k], room[(k + 1) % len(room)]
            kept += [point] if here >= 0 else []
            if here * there < 0 and (len(points), k) != (2, 1):
                kept.append(point + here / (here - there) * (after - point))
        points = np.reshape(kept, (-1, len(low)))
    return points


def _level(points: np.ndarray) -> np.ndarray:
    return np.concatenate([points, np.zeros((*points.shape[:-1], 1))], axis=-1)
