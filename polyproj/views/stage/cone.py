"""The picture of the lifted cone: exact up to two variables, a shadow beyond."""

from itertools import combinations

import numpy as np
from scipy.spatial import ConvexHull

from polyproj.geometry.region import around, spread
from polyproj.solver.steps import Kind
from polyproj.views.marks import (
    Mark,
    Picture,
    best_camera,
    body,
    chain,
    mark,
    picture,
    trial_dot,
    unit,
)
from polyproj.views.notation import indexed
from polyproj.views.stage.space import Space
from polyproj.views.stage.story import Story, unsuitable, weights_of

ARROW = 0.45
"""The common length of the generators."""
SKIN = 0.5
SUBCONE = 1.1
"""How far the active subcone is drawn. Every z is within 1 of e."""
STRAY = 1.6


def shadow_axes(direction: np.ndarray, others: np.ndarray) -> np.ndarray:
    """Three orthonormal rows in the lift: a direction, the widest one left in `others`, and e."""
    n = len(direction)
    first = unit(direction) if direction.any() else np.eye(1, n)[0]
    rest = unit(others) - np.outer(unit(others) @ first, first)
    # A little of some fixed axes leaves a choice where the others offer none.
    spare = 1e-3 * (np.eye(2, n) - np.outer(first[:2], first))
    second = np.linalg.svd(np.vstack([rest, spare]), full_matrices=False)[2][0]
    return np.vstack([np.c_[[first, second], [0, 0]], np.eye(1, n + 1, n)])


def sector(apex: np.ndarray, u: np.ndarray, v: np.ndarray, radius: float) -> np.ndarray:
    """The flat piece of a cone between two unit directions."""
    angle = np.arccos(np.clip(u @ v, -1, 1))
    turns = np.linspace(0, angle, 2 + int(angle / 0.15))
    arc = np.outer(np.cos(turns), u) + np.outer(np.sin(turns), unit(v - (u @ v) * u))
    return np.vstack([apex, apex + radius * arc]).round(4)


def boundary(directions: np.ndarray) -> list[tuple[np.ndarray, np.ndarray]]:
    """The pairs of unit directions whose sectors make up a flat cone or the skin of a solid one."""
    if directions.shape[1] < 3 or np.linalg.matrix_rank(directions, 1e-7) < 3:
        return _fan(directions)
    hull = ConvexHull(np.vstack([directions, np.zeros(3)]))
    faces = hull.simplices[np.abs(hull.equations[:, -1]) < 1e-9]
    return [pair for face in faces for pair in _fan(directions[face[face < len(directions)]])]


def _fan(directions: np.ndarray) -> list[tuple[np.ndarray, np.ndarray]]:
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


def landmarks(e: np.ndarray) -> list[Mark]:
    origin = np.zeros_like(e)
    return [
        mark("line", [origin, e], "axis"),
        mark("dot", origin, "landmark", label="0"),
        mark("dot", e, "landmark", label="e"),
    ]


def shortest(z: np.ndarray, label: str, earlier: np.ndarray | None = None) -> list[Mark]:
    look = "answer" if "*" in label else "current"
    arrow = mark("arrow", [np.zeros_like(z), z], "z")
    return [arrow, mark("dot", z, look, label=label, earlier=earlier)]


class Cone:
    def __init__(self, story: Story):
        self.story = story
        n, generators = story.sketch.dimension, story.float_generators
        self.used = sorted({row for move in story.moves for row in move.active})
        self.is_shadow = n > 2
        self.axes = np.eye(n + 1)
        if self.is_shadow:
            self.axes = shadow_axes(-story.last.z[:-1].astype(float), generators[self.used, :-1])
        self.e = self.axes[:, -1]
        self.directions = unit(generators @ self.axes.T).round(12)

    def seen(self, z: np.ndarray) -> np.ndarray:
        return self.axes @ z.astype(float)

    def picture(self, space: Space) -> Picture:
        e, directions = self.e, self.directions
        tips, far = e + ARROW * directions, e + SUBCONE * directions[self.used]
        skin = boundary(directions[directions.any(axis=1)])
        fans = [sector(e, u, v, SKIN) for u, v in skin]
        marks = [mark("polygon", fan, "cone") for fan in fans]
        # Rays from the tip, which run on past the shading, show that this is a cone and no disc.
        ribs = [point for fan in fans for rim in fan[1:-1:2] for point in (e, e + 1.15 * (rim - e))]
        marks += [mark("path", np.round(ribs, 3), "ribs smooth")] if ribs else []
        for row, tip in enumerate(tips.round(4)):
            marks.append(mark("arrow", [e, tip], "generator", row=row, badge=True))
        chains = (self._chain(k) for k in range(len(self.story.moves)))
        frame = np.vstack([0 * e, e, tips, far, *(m["at"] for each in chains for m in each)])
        slice_marks, slice_frame = self._polar(space)
        marks += landmarks(e) + slice_marks
        frames = {"polar": np.vstack([frame, slice_frame]).tolist()}
        if len(e) == 2:
            return picture(marks, frame, frames=frames, axes=["z₁", "z₂"])
        z = self.seen(self.story.last.z)
        # From here the subcone is neither seen edge-on nor does it hide z.
        camera = best_camera([0 * e, z, *far], [0.25], -0.7 * unit(z))
        return picture(marks, frame, frames=frames, camera=camera, floor=0.6)

    def _polar(self, space: Space) -> tuple[list[Mark], np.ndarray]:
        """The polar cone of the generators, whose slice at height −1 is X, seen from p."""
        sketch = self.story.sketch
        margin = 0.1 * space.size
        low, high = space.frame.min(axis=0) - margin, space.frame.max(axis=0) + margin

        def lowered(points: np.ndarray) -> np.ndarray:
            offsets = points[:, : sketch.dimension] - sketch.point
            return np.c_[offsets, -np.ones(len(points))] @ self.axes.T

        foot = lowered(space.point[None])
        marks = [mark("dot", foot, "landmark", label="(0, −1) stands for p", layer="polar")]
        region = (
            space.clip(sketch.integer_rows, (low, high)) if sketch.region.rays else space.visible
        )
        if not region.points:
            return marks, foot
        corners = lowered(region.array)
        if self.is_shadow and spread(corners) == 2:
            corners = corners[ConvexHull(corners[:, :2], qhull_options="QJ").vertices]
        else:
            corners = around(corners)
        for u, v in zip(corners, np.roll(corners, 1, axis=0), strict=True):
            marks.append(mark("polygon", [0 * u, u, v], "polar", layer="polar"))
        marks += body(corners, "region", layer="polar")
        marks.append(mark("text", corners.mean(axis=0), label="X", layer="polar"))
        return marks, np.vstack([foot, corners])

    def marks(self, k: int) -> list[Mark]:
        story, e = self.story, self.e
        move, z = story.moves[k], self.seen(story.standing[k].z)
        marks = self._subcone(move.active)
        if move.kind == Kind.DROP:
            trial = self.seen(story.moves[k - 1].z)
            marks += [mark("line", [z, trial], "guide"), trial_dot(trial)]
        elif unsuitable(move):
            trial = self.seen(move.z)
            marks += [mark("line", [0 * e, trial], "guide"), trial_dot(trial)]
        elif move.kind == Kind.ENTER:
            downhill = z + 0.3 * self.directions[move.row]
            marks.append(mark("arrow", [z, downhill], "gap winner", row=move.row))

        marks += self._chain(k)
        if move.kind in (Kind.TRIAL, Kind.OPTIMAL) and move.active and move.z.any():
            marks.append(mark("line", [e, self.seen(move.z)], "guide"))
            if move.kind == Kind.OPTIMAL or not self.is_shadow:  # A shadow bends other angles.
                marks.append(mark("angle", [self.seen(move.z), 0 * e, e]))

        star = "*" * (move.kind in (Kind.OPTIMAL, Kind.EMPTY))
        if z[-1] > 0:
            marks.append(mark("line", [z, -z / z[-1]], "guide", layer="polar"))
            marks.append(mark("dot", -z / z[-1], "current", label=f"x{star}", layer="polar"))
        return marks + shortest(z, f"z{star}", self.seen(story.standing[max(k - 1, 0)].z))

    def _chain(self, k: int) -> list[Mark]:
        """Where z = 0: the weighted generators from e to the origin, or one line if they stray."""
        move = self.story.moves[k]
        if move.z.any():
            return []
        letter = "μ" if move.kind == Kind.TRIAL else "λ"
        terms = []
        for row, weight in weights_of(move).items():
            term, name = weight * self.story.generators[row], indexed(letter, row)
            terms.append(
                (row, self.seen(term), "negative" * (weight <= 0), name + indexed("d", row))
            )
        marks = chain(self.e, terms)
        if np.linalg.norm([m["at"][1] - self.e for m in marks], axis=1).max() <= STRAY:
            return marks
        return [mark("arrow", [self.e, 0 * self.e], "term", label=f"Σ {letter}ⱼdⱼ = −e")]

    def _subcone(self, active: tuple[int, ...]) -> list[Mark]:
        e, directions = self.e, self.directions
        pairs = combinations(directions[list(active)], 2)
        marks = [mark("polygon", sector(e, u, v, SUBCONE), "subcone") for u, v in pairs]
        return marks + [
            mark("line", [e, e + SUBCONE * directions[j]], "ray", row=j) for j in active
        ]
