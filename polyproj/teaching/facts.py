"""The numbers that a lesson's text may quote. Each comes from the solver."""

from fractions import Fraction
from functools import cached_property
from itertools import pairwise
from math import atan, copysign, degrees
from typing import Any

import numpy as np

from polyproj.core.exact import rationals
from polyproj.core.steps import Kind
from polyproj.geometry.sketch import Sketch
from polyproj.rivals.race import race
from polyproj.views.notation import indexed, inequality, linear, matrix
from polyproj.views.stage.rivals import system_of
from polyproj.views.stage.story import Story, weights_of
from polyproj.views.stage.table import dual_iterates, step_length
from polyproj.views.stage.words import aim, of_row


class Facts:
    """Rows are counted from 1, as on screen. z, x, scores and weights are listed by step."""

    def __init__(self, sketch: Sketch):
        self.sketch = sketch
        self._story = story = Story(sketch)
        self.p, last = story.point, story.last
        self.d = dict(enumerate(story.generators, 1))
        self.a = {i: d[:-1] for i, d in self.d.items()}
        self.slack = {i: d[-1] for i, d in self.d.items()}
        """At p."""
        sides, symbols = rationals(np.c_[sketch.A, sketch.b]), story.symbols
        self.row = {i: inequality(side, symbols) for i, side in enumerate(sides, 1)}
        self.rows = " \\\n".join(of_row(i - 1, text) for i, text in self.row.items())
        if sketch.objective:
            self.aim, self.W = aim(story), matrix(sketch.objective.W)
        self.z = [move.z for move in story.moves]
        self.x = [story.x(move) for move in story.moves]
        self.scores = [story.scores(move) for move in story.moves]
        self.weights = [
            {row + 1: weight for row, weight in sorted(weights_of(move).items())}
            for move in story.moves
        ]
        if (answer := story.x(last)) is not None:
            self.answer, self.distance = answer, story.distance(answer)
            self.multipliers = [w / last.z[-1] for _, w in sorted(weights_of(last).items())]
            normals = [indexed("a", row) for row in sorted(last.active)]
            self.proof = linear(self.multipliers, normals)

    @cached_property
    def sweeps(self) -> dict[str, float]:
        system = system_of(self._story)
        races = (race(key, system, system.answer, lambda now: False) for key in ("walk", "dykstra"))
        return {each.key: each.samples[-1].iterations for each in races}

    @cached_property
    def u(self) -> dict[int, dict[int, Fraction]]:
        """The dual method's multipliers, at each step at which it stands still."""
        iterates = dual_iterates(self._story)
        return {now.step: {row + 1: u for row, u in now.multipliers.items()} for now in iterates}

    @cached_property
    def partial(self) -> dict[str, Any]:
        """The first partial step, at which a = r·aⱼ + s is added and row j is dropped."""
        story = self._story
        pairs = pairwise(dual_iterates(story))
        now, after = next(pair for pair in pairs if story.moves[pair[1].step].kind == Kind.DROP)
        drop, tau = story.moves[after.step], step_length(story, now, after)
        assert drop.row is not None
        a, slack = self.a[drop.active[-1] + 1], self.slack[drop.active[-1] + 1]
        s, violation = (now.x - after.x) / tau, a @ (now.x - self.p) - slack
        lengths = {"full": violation / (a @ s), "partial": tau}
        return {"r": now.multipliers[drop.row] / tau, "s": s, "violation": violation, "τ": lengths}

    def sum_of_rows(self, weights: list[float]) -> dict[str, Any]:
        """See Sum in assets/stage/types.d.ts."""
        return {
            "generators": self._story.float_generators.tolist(),
            "point": self.sketch.point,
            "weights": weights,
            "best": self.distance,
        }

    def wedge(self, slope: int) -> dict[str, Any]:
        """The rows, if the first two rise by 1 in so many steps to the right, and their angle."""
        rows = np.c_[self.sketch.A, self.sketch.b].tolist()
        for row in rows[:2]:
            row[1] = copysign(slope, row[1])
        return {"slope": slope, "angle": f"{degrees(2 * atan(1 / slope)):.0f}°", "rows": rows}
