"""A sentence for each picture of a step, for a screen reader.

They say nothing of which rows are violated, which predict mode leaves to the student.
"""

import numpy as np

from polyproj.core.steps import Kind
from polyproj.views.notation import decimal, rows_named, vector
from polyproj.views.stage.story import Story, length, unsuitable


def describe(story: Story, k: int) -> tuple[str, str]:
    return _space(story, k), _lift(story, k)


def _space(story: Story, k: int) -> str:
    move, x = story.moves[k], story.x(story.standing[k])
    if x is None:
        return f"The boundaries of {rows_named(move.active)} share no point, so there is no x."
    if not (x - story.point).any():
        where = f"x stands at p = {vector(x)}"
    else:
        name = "The nearest point" if move.kind == Kind.OPTIMAL else "x"
        where = f"{name} is at {vector(x)}, {decimal(story.distance(x))} from p"
        where += " in the objective's distance" * bool(story.objective)
    if move.kind == Kind.ENTER:
        return f"{where}, on the wrong side of {rows_named(move.active[-1:])}."
    if unsuitable(move) and (trial := story.x(move)) is not None:
        return f"{where}, and the trial's shadow is at {vector(trial)}."
    if move.kind == Kind.DROP and move.row is not None:
        return f"{where}, where {rows_named([move.row])} lets go."
    return (
        f"{where}, on {rows_named(move.active)}." if move.active and move.z.any() else f"{where}."
    )


def _lift(story: Story, k: int) -> str:
    move, z = story.moves[k], story.standing[k].z
    if not z.any():
        return f"The generators of {rows_named(move.active)} reach the lamp, so z is 0."
    size = length(np.r_[z[:-1].astype(float) @ story.sketch.stretch, float(z[-1])])
    arrow = f"The arrow z runs from the lamp, and has length {decimal(size)}."
    if not move.active:
        return f"{arrow} It ends at p, the tip of the cone."
    place = "at the edge of the subcone" if move.kind == Kind.DROP else "in the subcone"
    trial = ", and the trial is not inside that" * unsuitable(move)
    return f"{arrow} It ends {place}, on {rows_named(move.active)}{trial}."
