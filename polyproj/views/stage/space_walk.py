"""What each step adds to the picture of the polyhedron."""

from collections.abc import Container
from itertools import product

import numpy as np

from polyproj.core.steps import Kind, Move
from polyproj.geometry.distances import distances
from polyproj.views.marks import Mark, Picture, across, chain, mark, trial_dot, unit
from polyproj.views.notation import Number, indexed, linear, number, vector
from polyproj.views.space import Space
from polyproj.views.stage.story import Story, unsuitable, weights_of

MOST_ARROWS = 4
"""To violated rows. More would hide one another's labels."""


class SpaceWalk:
    def __init__(self, story: Story):
        self.story = story
        self.space = space = Space(story.sketch, self._visits())
        self.xs = [None if (x := story.x(m)) is None else space.placed(x) for m in story.moves]
        self.path = [space.point]
        """Where x stands after each step."""
        for move, x in zip(story.moves[1:], self.xs[1:], strict=True):
            self.path.append(self.path[-1] if x is None or unsuitable(move) else x)

    def _visits(self) -> list[np.ndarray]:
        """The walk, and those of its trials and crossings that are not far off."""
        story = self.story
        stops = [x for m in (*story.standing, story.last) if (x := story.x(m)) is not None]
        first = Space(story.sketch, stops)
        looks = []
        for move in story.moves:
            if move.kind == Kind.TRIAL:
                x = story.x(move)
                looks += list(first.crossings(move.active)) if x is None else [first.placed(x)]
        if story.last.kind == Kind.OPTIMAL:  # The bends of the proof's chain of normals.
            pulls = first.pulls[list(story.last.active)]
            terms = (story.last.weights / story.last.z[-1]).astype(float)[:, None] * pulls
            bends = first.placed(stops[-1]) + terms.cumsum(axis=0)
            looks += [v for v in bends if np.abs(v - first.centre).max() < first.size]
        if fault := story.fault:
            stops += [] if fault.right is None else [fault.right]
            looks += map(first.placed, fault.theirs[:1])
        near = [x for x in looks if np.abs(x - first.centre).max() < 2 * first.size]
        return [x[: story.sketch.dimension] for x in near] + stops

    def picture(self, busy: Container[int]) -> Picture:
        story, space = self.story, self.space
        near: dict[int, list[np.ndarray]] = {}
        for move, x, stand in zip(story.moves, self.xs, self.path, strict=True):
            points = [stand, *(space.crossings(move.active) if x is None else [x])]
            for row in move.active:
                near.setdefault(row, []).extend(
                    v for v in points if np.abs(v - space.centre).max() < 2 * space.size
                )
        x = story.x(story.last)
        picture = space.picture(near, None if x is None else space.placed(x), busy)
        # While the user drags, the end of the walk shows whichever step is current.
        picture["marks"].append(mark("path", self.path, "ghost", when="dragging"))
        if x is not None:
            label = f"x* = {vector(x)}"
            picture["marks"].append(
                mark("dot", space.placed(x), "ghost", when="dragging", label=label)
            )
        return picture

    def shell(self, k: int) -> list[Mark]:
        """The layer that shows the region of the active rows alone."""
        rows = self.story.moves[k].active
        return self.space.shell(rows, "relaxed", layer="active") if rows else []

    def marks(self, k: int) -> list[Mark]:
        move, here = self.story.moves[k], self.path[k]
        marks = [mark("path", self.path[: k + 1], "trail", name="walk"), *self._level(k)]
        if move.kind == Kind.ENTER:
            marks += self._violations(move, here)
        elif move.kind == Kind.TRIAL:
            marks += self._trial(move, self.xs[k])
        elif move.kind == Kind.DROP and (trial := self.xs[k - 1]) is not None:
            marks += [mark("line", [here, trial], "guide"), trial_dot(trial)]
        elif move.kind == Kind.DROP:
            marks += self._no_common_point(self.story.moves[k - 1])
        elif move.kind == Kind.OPTIMAL and move.active:
            marks += self._proof(move, here)
        elif move.kind == Kind.EMPTY:
            return marks + self._contradiction(move)

        label = "x*" if move.kind == Kind.OPTIMAL else "x"
        look = "answer" if move.kind == Kind.OPTIMAL else "current"
        earlier = self.path[max(k - 1, 0)]
        return [*marks, mark("dot", here, look, earlier=earlier, label=label, name="x")]

    def _level(self, k: int) -> list[Mark]:
        """The objective's level set through x. While x is at p, a small one shows their shape."""
        space, x = self.space, self.story.x(self.story.standing[k])
        if x is None or not len(space.level_radii):
            return []
        if radius := self.story.distance(x):
            return [space.level(radius, "reached")]
        return [space.level(space.level_radii[0], "")] if space.dimension == 3 else []

    def _violations(self, move: Move, x: np.ndarray) -> list[Mark]:
        space, scores, marks = self.space, self.story.cone.violations(move.z), []
        for row in sorted(scores, key=lambda row: (row != move.row, scores[row]))[:MOST_ARROWS]:
            if not space.normals[row].any():
                continue
            foot, look = space.foot(row, x), "winner" if row == move.row else ""
            score = number(scores[row])
            marks.append(
                mark("arrow", [x, foot], f"gap {look}", row=row, label=score, name="score")
            )
            if space.dimension == 2:
                line = space.sheet(space.normals[row], foot[None])
                beyond = line[::-1] + space.reach * unit(space.normals[row])
                marks.append(mark("polygon", [*line, *beyond], f"outside {look}", row=row))
        return marks

    def _trial(self, move: Move, x: np.ndarray | None) -> list[Mark]:
        if x is None:
            return self._no_common_point(move)
        space = self.space
        marks = [mark("line", [space.point, x], "guide")]
        along = across(*space.normals[list(move.active)])
        if len(along) and self.story.sketch.dimension > 1 and not self.story.objective:
            marks.append(mark("angle", [x, space.point, x + along[0] * space.size]))
        if len(along) == 1 and space.dimension == 3:
            marks.append(mark("line", x + np.outer([-0.4, 0.4], along[0]) * space.size, "flat"))
        if len(move.active) > 1:
            # Each normal, turned round if its weight is negative. True lengths can be enormous.
            for row, w in weights_of(move).items():
                arrow = 0.2 * space.size * unit(self._term(row, w))
                marks += chain(x, [(row, arrow, "" if w > 0 else "negative", _sign(row, w))])
        return [*marks, trial_dot(x)] if unsuitable(move) else marks

    def _term(self, row: int, weight: Number) -> np.ndarray:
        return float(weight) * self.space.pulls[row]

    def _no_common_point(self, move: Move) -> list[Mark]:
        if len(move.active) < 2:
            return []
        crossings = self.space.crossings(move.active)
        sides = [mark("polygon", crossings, "conflict", name="conflict")]
        if len(crossings) == 4:  # Four planes enclose a tetrahedron, with one side each.
            sides = [
                mark("polygon", np.delete(crossings, k, 0), "side", row=row, badge=True)
                for k, row in enumerate(move.active)
            ]
        return [
            *sides,
            *(mark("dot", crossing, "crossing") for crossing in crossings),
            mark("text", crossings.mean(axis=0), label="no common point", name="conflict"),
        ]

    def _proof(self, move: Move, x: np.ndarray) -> list[Mark]:
        space, back = self.space, self.space.point - x
        multipliers = {row: w / move.z[-1] for row, w in weights_of(move).items()}
        bends = np.cumsum([self._term(row, u) for row, u in multipliers.items()], axis=0)
        # Large multipliers would lead far out of the picture. Then the whole sum is drawn smaller.
        parts, slack = 1, 0.1 * space.size
        low, high = space.frame.min(axis=0) - slack, space.frame.max(axis=0) + slack
        if ((x + bends < low) | (x + bends > high)).any():
            parts = int(np.ceil(np.abs(bends).max() / (0.25 * space.size)))
        shares = {row: u / parts for row, u in multipliers.items()}
        pull = "W⁻¹a" if self.story.objective else "a"
        terms = (
            (j, self._term(j, u), "", linear([u], [indexed(pull, j)])) for j, u in shares.items()
        )
        marks = chain(x, terms)
        if parts > 1:
            marks.append(mark("dot", x + back / parts, "landmark", label=f"(p − x*)/{parts}"))
        marks.append(mark("line", [space.point, x], "distance", name="distance"))
        if self.story.sketch.dimension > 1 and back.any():
            normal = back @ space.stretch @ space.stretch
            shape, name = ("line", "line") if space.dimension == 2 else ("polygon", "plane")
            sheet = space.sheet(normal, x[None], margin=0.24)
            marks.append(mark(shape, sheet, "support", label=f"supporting {name}", name="support"))
            if not self.story.objective:  # Then the level set touches it, at no right angle to p.
                marks.append(mark("angle", [x, space.point, x + across(normal)[0] * space.size]))
        return marks

    def _contradiction(self, move: Move) -> list[Mark]:
        """The weighted normals, which close into a loop, in the freest corner of the picture."""
        terms = {row: float(w) * self.space.normals[row] for row, w in weights_of(move).items()}
        longest = max(float(np.linalg.norm(term)) for term in terms.values()) or 1
        scale = 0.3 * self.space.size / longest
        loop = ((j, scale * v, "", indexed("λ", j) + indexed("a", j)) for j, v in terms.items())
        bends, frame = scale * np.cumsum(list(terms.values()), axis=0), self.space.frame
        low, high = frame.min(axis=0) - bends.min(axis=0), frame.max(axis=0) - bends.max(axis=0)
        corners = np.array(list(product(*zip(low, high, strict=True))))
        room = distances(corners + bends.mean(axis=0), [*self.path, self.space.centre]).min(axis=1)
        return self._no_common_point(move) + chain(corners[room.argmax()], loop)


def _sign(row: int, weight: Number) -> str:
    return f"{indexed('μ', row)} {'>' if weight > 0 else '<' if weight else '='} 0"
