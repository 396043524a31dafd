"""The exact walk of a problem that could be done by hand, though it may be too large to draw."""

import numpy as np

from polyproj.core.exact import rationals
from polyproj.core.problem import Problem
from polyproj.core.steps import Kind
from polyproj.files import as_rows
from polyproj.geometry.sketch import LARGEST, MAX_NAME, SMALLEST, Row, Sketch, as_point
from polyproj.solver.model.rows import Rows
from polyproj.solver.trace import EXACT_DIMENSIONS, EXACT_ROWS
from polyproj.views.marks import Picture
from polyproj.views.notation import badge, indexed, inequality, vector
from polyproj.views.shadow import Shadow
from polyproj.views.stage.story import Story
from polyproj.views.stage.words import explain


class _Undrawn(Sketch):
    def __post_init__(self) -> None:
        """Only its words are used, so the limits of the stage's pictures do not hold."""


def is_homework(problem: Problem) -> bool:
    if np.shape(problem.A)[1] > EXACT_DIMENSIONS or not 0 < Rows(problem).m <= EXACT_ROWS:
        return False
    rows = as_rows(problem)
    sizes = abs(np.r_[rows.A.ravel(), rows.b, [] if rows.point is None else rows.point])
    return len(rows.b) > 0 and bool(((sizes == 0) | (sizes >= SMALLEST) & (sizes <= LARGEST)).all())


class Homework:
    """Rows are numbered as on the stage: equalities as two rows each, and then the bounds."""

    def __init__(self, problem: Problem):
        self.rows = rows = as_rows(problem)
        point = np.zeros(rows.A.shape[1]) if rows.point is None else rows.point
        sketch = _Undrawn(
            tuple(Row(as_point(a), float(b)) for a, b in zip(rows.A, rows.b, strict=True)),
            as_point(point),
            variables=tuple(name[:MAX_NAME] for name in rows.variables or ()),
        )
        self.story = Story(sketch)
        self._zs = {k: move.z.astype(float) for k, move in enumerate(self.story.standing)}
        self._shadow = Shadow(Rows(rows), self._zs, solved=True)

    def words(self, k: int) -> str:
        """What Explore says of step k, as running text."""
        words = explain(self.story, k)
        blocks = (" \\\n".join([f"__{b['heading']}__", *b["lines"]]) for b in words["formulas"])
        text = f"{words['gist']} {words['text']}"
        return "\n\n".join([f"# {words['title']}", text, *blocks])

    def listed_rows(self) -> str:
        """Each row with its generator, as running text."""
        story, rows = self.story, rationals(np.c_[self.rows.A, self.rows.b])
        return " \\\n".join(
            f"{badge(i)} {inequality(row, story.symbols)}, {indexed('d', i)} = {vector(d)}"
            for i, (row, d) in enumerate(zip(rows, story.generators, strict=True))
        )

    def picture(self, k: int) -> Picture:
        move = self.story.moves[k]
        labels = {row: indexed("d", row) for row in move.active}
        return self._shadow.picture(k, self._zs[k], move.active, labels)

    def drops(self) -> list[int]:
        return [k for k, move in enumerate(self.story.moves) if move.kind == Kind.DROP]
