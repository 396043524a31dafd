"""The lift as one picture: the cone stands on p, and z runs from the lamp to a point of it.

With the lamp at height h, the lift has the generators (aᵢ, (bᵢ − aᵢ·p) / h), and its vector v is
drawn at (p, h) − v. The steps and every x are the same at each h. docs/method.md has the reasons.
"""

from collections.abc import Container
from itertools import combinations, islice, permutations
from typing import NotRequired, TypedDict

import numpy as np

from polyproj.core.steps import Kind, Move
from polyproj.views.cameras import clearances
from polyproj.views.cones import Pair, boundary, thinned
from polyproj.views.floor import MANY_ROWS, Floor
from polyproj.views.marks import Mark, Picture, Points, Traits, chain, mark, unit
from polyproj.views.notation import badge, indexed, number, vector
from polyproj.views.stage.space_walk import SpaceWalk
from polyproj.views.stage.story import length, unsuitable, weights_of

SHEET = 0.5
"""How far a sheet of light reaches past the walk, along its row's line."""
STRAY = 3
"""Weighted generators that lead farther from p than this are drawn as their sum."""
ORDERS = 24
"""So many orders of them are tried first, which for three variables is all."""


class LampPicture(Picture):
    height: float
    """That of the lamp for which the marks are placed, and the picture's unit of length."""
    first: int | None
    """The row that the construction shows."""
    proof: NotRequired["Proof"]
    unstretch: NotRequired[Points]
    """If the floor is stretched, the matrix that gives it back its own shape, at the same area."""


class Beam(TypedDict):
    """z and its light: z goes the share `depth` of the way from the lamp to `shadow`."""

    shadow: list[float]
    depth: float


class Proof(TypedDict):
    """Where the two handles of the proof may go, and where their product is least."""

    rays: Points
    faces: list[Points]
    """Two rays each. Together they are a flat cone, or the skin of a solid one."""
    corners: Points
    best: Beam


class Lift:
    def __init__(self, walk: SpaceWalk, height: float | None = None):
        """With no `height` given, the lamp hangs where the picture reads best."""
        self.walk, self.story, space = walk, walk.story, walk.space
        moves = self.story.moves
        self.used = list(dict.fromkeys(row for move in moves for row in move.active))
        end = self.story.x(self.story.last)
        self.end = walk.path[-1] if end is None else space.placed(end)
        offset = self.end - space.point
        height = height or self._height(length(offset @ space.stretch))
        self.floor = Floor(space, height, offset, space.normals[self.used])
        self.directions = unit(self.floor.generators).round(12)
        self.path = self.floor.laid(np.array(walk.path))

    def _height(self, distance: float) -> float:
        """Near the distance to the answer, where z is neither flat nor steep, in two digits."""
        last, size = self.story.last, self.walk.space.stretched_size
        if last.kind == Kind.EMPTY:  # A lower lamp keeps the proof's sum narrow.
            normals = self.story.sketch.stretched_normals[list(last.active)]
            terms = last.weights.astype(float)[:, None] * normals
            distance = min(distance, 1 / (np.linalg.norm(terms, axis=1).max() or 1 / size))
        return float(f"{max(distance, 0.36 * size):.2g}")

    def beam(self, move: Move, x: np.ndarray) -> Beam:
        t, squared = move.z[-1], self.floor.height**2
        depth = squared * float(t) / (squared * float(t) + float(1 - t))
        return {"shadow": self.floor.laid(x).tolist(), "depth": depth}

    def standing(self, k: int) -> Beam:
        return self.beam(self.story.standing[k], self.walk.path[k])

    def _spot(self, k: int) -> np.ndarray:
        """Where the z of a move is drawn."""
        x, lamp = self.walk.xs[k], self.floor.lamp
        if x is None:
            return lamp
        beam = self.beam(self.story.moves[k], x)
        return lamp + beam["depth"] * (beam["shadow"] - lamp)

    def picture(self, busy: Container[int], faces_drops: bool = True) -> LampPicture:
        floor, directions = self.floor, self.directions
        rays = directions[directions.any(axis=1)]
        faces = boundary(thinned(rays) if len(rays) > MANY_ROWS else rays)
        marks = floor.marks(busy) + _cone(faces, "cone")
        last = self.story.last
        if not self.story.sketch.is_drawn and last.kind == Kind.OPTIMAL and last.active:
            marks += floor.beyond(floor.laid(self.end))
        if faces:
            inside = 0.5 * unit(min((u + v for u, v in faces), key=lambda middle: middle[1]))
            words = mark("text", inside, "set", label="cone", name="cone", follows="sum")
            # In a solid picture the word would seem to name the subcone.
            marks.append(words | {"when": "calm"} if len(inside) == 3 else words)
        for row, direction in enumerate(directions):
            if floor.few or row in busy:
                arrow = mark("arrow", [floor.foot, direction], "generator", row=row, badge=True)
                arrow |= {"name": "generator", "follows": "edge"}
                marks.append(arrow if floor.few else arrow | {"when": "busy"})
            if row in busy:
                marks += [each | {"when": "lit"} for each in self._sheet(row)]
        marks += [
            mark("ball", [floor.foot, floor.lamp], layer="sphere", name="sphere", follows="z"),
            mark("dot", floor.foot, "landmark", label="e", name="e", follows="z", when="flipped"),
        ]
        moves, measured = self.story.moves, self._measured()
        marks += measured
        proof = self._reach(moves[-1]) if moves[-1].kind == Kind.EMPTY else []
        bends = [np.array(each["at"][-1]) for each in proof]
        frame = [*floor.frame, *bends, *(np.array(each["at"][-1]) for each in measured)]
        spots = [*map(self._spot, range(len(moves))), *bends]
        end = self.path[-1] if self.used else floor.frame.mean(axis=0)
        pairs = (directions[list(m.active)] for m in moves if len(m.active) == 2 < len(end))
        planes = [floor.lamp, *directions[self.used], *(np.cross(*pair) for pair in pairs)]
        key = [*spots, *directions[self.used], *self.path, end]
        # With p in X, the cone opens downwards and nothing needs to be told apart.
        nearest = self._spot(len(moves) - 1) if self.story.last.active else None
        drops = (k for k, move in enumerate(moves) if move.kind == Kind.DROP and len(end) == 3)
        slides = [np.cross(spots[k - 2], spots[k - 1]) for k in drops if faces_drops]
        shown = floor.picture(marks, frame, key, planes, nearest, self.used, slides)
        rows = self.used or np.flatnonzero(directions[:, :-1].any(axis=1)).tolist()
        made: LampPicture = {**shown, "height": floor.height, "first": rows[0] if rows else None}
        if self.story.objective:
            size = np.linalg.det(floor.unstretch) ** (1 / len(floor.unstretch))
            made["unstretch"] = (floor.unstretch / size).tolist()
        return made

    def clearance(self) -> float:
        """How far apart the generators of the walk are when first seen, in heights of the lamp.

        A turn to face the drops keeps them clear, so it has no say in which exercise a seed gives.
        """
        camera = self.picture(busy=(), faces_drops=False)["camera"]
        return float(clearances(np.array([camera]), self.directions[self.used])[0])

    def _measured(self) -> list[Mark]:
        """The first generator at its true length, and the steps along the lift's axes to its end.

        It is for a flat picture with the lamp at height 1, where the numbers can be read off.
        """
        floor, generators = self.floor, self.story.generators
        if len(floor.lamp) > 2 or floor.height != 1 or not len(generators) or self.story.objective:
            return []
        d, end = generators[0], floor.generators[0]
        if length(d) > STRAY:
            return []
        bend = end * [1, 0]
        marks = [
            mark("arrow", [floor.foot, bend], "lifted", label=number(d[0])),
            mark("arrow", [bend, end], "lifted", label=number(d[1])),
            mark("arrow", [floor.foot, end], "term", row=0),
            mark("tag", end, label=f"{indexed('d', 0)} = {vector(d)}"),
        ]
        return [each | {"name": "steps", "layer": "coordinates"} for each in marks]

    def proof(self) -> Proof | None:
        """There is none for an empty set, or for a shadow, in which lengths are not true."""
        story, floor = self.story, self.floor
        if floor.is_shadow or (x := story.x(story.last)) is None:
            return None
        rays = self.directions[self.directions.any(axis=1)]
        best = self.beam(story.last, self.walk.space.placed(x))
        faces = [np.array(face).tolist() for face in boundary(rays)]
        corners = floor.corners.tolist() or [best["shadow"]]
        return {"rays": rays.tolist(), "faces": faces, "corners": corners, "best": best}

    def _sheet(self, row: int) -> list[Mark]:
        """The plane through the lamp and a row's line, and the right angle with its generator."""
        floor, line = self.floor, self.floor.line(row)
        if len(line) == 2:
            along = unit(line[1] - line[0])
            spans = (self.path - line[0]) @ along
            ends = np.clip([spans.min() - SHEET, spans.max() + SHEET], 0, length(line[1] - line[0]))
            line = line[0] + np.outer(ends, along) if ends[0] < ends[1] else line
        if not len(line):
            return []
        meeting = self.directions[row, -1] * self.directions[row]
        traits = Traits(row=row, name="sheet", follows="z")
        return [
            mark("pane", [floor.lamp, *line], "sheet", row=row, name="sheet", follows="light"),
            mark("angle", [meeting, floor.lamp, floor.foot], **traits),
            mark("light", [floor.foot, meeting, floor.lamp], "plumb", **traits),
        ]

    def state(self, k: int) -> list[Mark]:
        """The walk so far, and the subcone. At a drop, that is the one across which z slides."""
        moves = self.story.moves
        active = self.directions[list(moves[k - (moves[k].kind == Kind.DROP)].active)]
        subcone = _cone(boundary(active) or list(combinations(active, 2)), "subcone")
        return [mark("path", self.path[: k + 1], "trail", name="walk"), *subcone]

    def marks(self, k: int) -> list[Mark]:
        """All that a step adds, but for z, its light and x, which the browser draws from a Beam."""
        move, floor = self.story.moves[k], self.floor
        marks = self.state(k)
        if move.kind == Kind.ENTER:
            marks += self._entry(k, move.active[-1])
        elif unsuitable(move):
            marks += self._refusal(k, k + 1)
        elif move.kind == Kind.DROP:
            marks += self._refusal(k - 1, k)
        elif move.active and move.z.any():
            spot = self._spot(k)
            if move.kind == Kind.TRIAL and len(move.active) == 1:
                marks += self._sheet(move.active[-1])[:1]
            marks.append(mark("light", [floor.foot, spot], "plumb", follows="z"))
            if move.kind == Kind.OPTIMAL or not floor.is_shadow:  # A shadow bends other angles.
                marks.append(mark("angle", [spot, floor.lamp, floor.foot], follows="z"))
        elif move.active:
            marks += self._reach(move)
        if not move.z.any() and len(move.active) == 3 and not floor.is_shadow:
            corners = floor.laid(self.walk.space.crossings(move.active))
            marks.append(mark("polygon", corners, "conflict", name="conflict"))
        return marks

    def _entry(self, k: int, row: int) -> list[Mark]:
        space, marks = self.walk.space, self._sheet(row)
        if marks:
            marks[0]["label"] = f"row {badge(row)} enters"
            gap = [self.path[k], self.floor.laid(space.foot(row, self.walk.path[k]))]
            marks.append(mark("arrow", gap, "gap", row=row, name="score"))
        return marks

    def _refusal(self, k: int, drop: int) -> list[Mark]:
        """The trial of step k, and the way to it: up to the subcone's edge, and past it."""
        trial, stop = self._spot(k), self._spot(drop)
        row = self.story.moves[drop].row
        assert row is not None
        sign = "<" if weights_of(self.story.moves[k])[row] else "="
        traits = Traits(name="trial", follows="z")
        reason = f"{indexed('μ', row)} {sign} 0"
        return [
            mark("light", [self._spot(k - 1), stop], "slide", name="z", follows="z"),
            mark("light", [stop, trial], "slide beyond", **traits),
            mark("diamond", trial, "trial refused", **traits | {"label": "trial"}),
            mark("tag", trial, "refused", **traits | {"label": reason}),
        ]

    def _reach(self, move: Move) -> list[Mark]:
        """Where z = 0: the weighted generators from p to the lamp, or their sum if they stray."""
        floor, letter = self.floor, "μ" if move.kind == Kind.TRIAL else "λ"
        terms = [
            (row, float(w) * floor.height * floor.generators[row], "", _term(letter, row))
            for row, w in weights_of(move).items()
        ]
        chains = (chain(floor.foot, order) for order in islice(permutations(terms), ORDERS))
        if not (marks := next((each for each in chains if _farthest(each) <= STRAY), [])):
            label = f"Σ {letter}ⱼdⱼ"
            marks = [mark("arrow", [floor.foot, floor.lamp], "term", label=label, name="sum")]
        return [each | {"follows": "sum"} for each in marks]


def _farthest(marks: list[Mark]) -> float:
    return max(float(np.linalg.norm(each["at"][-1])) for each in marks)


def _term(letter: str, row: int) -> str:
    return indexed(letter, row) + indexed("d", row)


def _cone(faces: list[Pair], name: str) -> list[Mark]:
    """One mark with two directions for each face. The browser cuts the faces off."""
    return [mark("cone", np.vstack(faces), name, name=name, follows="edge")] if faces else []
