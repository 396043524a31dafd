"""What each step does and why, with its own numbers."""

from typing import NamedTuple

import numpy as np

from polyproj.geometry.sketch import OWN
from polyproj.solver.exact import rationals
from polyproj.solver.steps import Kind, Move
from polyproj.views.notation import (
    badge,
    decimal,
    indexed,
    inequality,
    linear,
    number,
    rows_named,
    vector,
)
from polyproj.views.stage.story import Story, length, unsuitable, weights_of

MOST_SCORES = 4
BOUNDARY = {1: "boundary", 2: "line", 3: "plane"}
RULE_REASONS = {
    "paper": "has the least score",
    "farthest": "has the farthest half-space",
    "first": "is the first violated row",
    OWN: "is your choice",
}


class Words(NamedTuple):
    title: str
    text: str
    formulas: dict[str, list[str]]
    """Lines of formulas under their headings."""


def explain(story: Story, k: int) -> Words:
    tell = {
        Kind.START: _start,
        Kind.ENTER: _enter,
        Kind.TRIAL: _trial,
        Kind.DROP: _drop,
        Kind.OPTIMAL: _optimal,
        Kind.EMPTY: _empty,
    }
    return tell[story.moves[k].kind](story, k)


def _position(story: Story, move: Move) -> list[str]:
    x = story.x(move)
    return [
        f"z = {vector(move.z)}",
        "(it stands for no point)" if x is None else f"x = {vector(x)}",
    ]


def _start(story: Story, k: int) -> Words:
    n = story.sketch.dimension
    head = ", ".join(indexed("z", i) for i in range(n))
    return Words(
        "Start: lift the rows to a cone",
        "Which point of the polyhedron X is nearest to p? Each row aᵢ·x ≤ bᵢ gives a generator dᵢ, "
        "one dimension up. The generators span a cone with its tip at e. The walk shortens a "
        "vector z of that cone, and each z stands for a point x."
        + " (This z is not the third variable.)"
        * (n == 3),
        {
            "The lift": [
                "dᵢ = (aᵢ, bᵢ − aᵢ·p)",
                f"x = p − {f'({head})' if n > 1 else head} / {indexed('z', n)}",
            ],
            "No row is active yet": [
                f"z = e = {vector(story.moves[k].z)}",
                f"x = p = {vector(story.point)}",
            ],
        },
    )


def _enter(story: Story, k: int) -> Words:
    move, rule = story.moves[k], story.sketch.rule
    assert move.row is not None
    scores = story.cone.violations(move.z)
    lines = []
    for row in sorted(scores, key=lambda row: (row != move.row, scores[row]))[:MOST_SCORES]:
        line = f"{badge(row)} {indexed('d', row)}·z = {number(scores[row])}"
        if rule == "farthest":
            line += f", distance {decimal(story.distance_to_row(row, scores[row], move))}"
        lines.append(line + ("  ← enters" if row == move.row else ""))
    if len(scores) == 1:
        why = f"The point x violates only row {badge(move.row)}: its score dᵢ·z is negative. It"
    else:
        tied = rule != OWN and len(story.cone.best(move.z)) > 1
        why = (
            f"The point x violates {rows_named(scores)}: their scores dᵢ·z are negative. Row "
            f"{badge(move.row)} {RULE_REASONS[rule]}{' (the first of a tie)' * tied}, so it"
        )
    return Words(
        f"Row {badge(move.row)} enters",
        f"{why} joins the active rows with weight 0. Moving along its generator will shorten z.",
        {"Scores of the violated rows": lines, "The walk stands at": _position(story, move)},
    )


def _trial(story: Story, k: int) -> Words:
    move, boundary = story.moves[k], BOUNDARY[story.sketch.dimension]
    active, boundaries = rows_named(move.active), f"{boundary}s".replace("ys", "ies")
    if story.x(move) is None:
        what = (
            f"The {boundaries} of {active} share no point, so this trial has no x. In the lift, "
            "their generators lead from e all the way to the origin."
        )
    elif len(move.active) == 1:
        what = f"Project p onto the {boundary} of {active}."
    else:
        flat = "point" if len(move.active) == story.sketch.dimension else "line"
        what = f"Project p onto the {flat} where the {boundaries} of {active} meet."
    if unsuitable(move):
        verdict = "not suitable"
        why = "Not every weight μ is positive, so the trial is not inside the active subcone."
    else:
        verdict = "suitable"
        why = (
            "Every weight μ is positive, so the trial is inside the active subcone: z moves there."
        )

    D = story.generators[list(move.active)]
    unknowns = [indexed("μ", row) for row in move.active]
    return Words(
        f"Trial{' at z = 0' * (not move.z.any())}: {verdict}",
        f"{what} {why}",
        {
            "Make z = e + Σ μⱼdⱼ ⟂ each dⱼ": [
                f"{linear(D @ d, unknowns)} = {number(-d[-1])}" for d in D
            ],
            "Weights": [
                f"{badge(row)} {indexed('μ', row)} = {number(weight)} "
                + ("> 0" if weight > 0 else "< 0  ✗" if weight else " ✗")
                for row, weight in weights_of(move).items()
            ],
            "The trial": _position(story, move),
        },
    )


def _drop(story: Story, k: int) -> Words:
    move, trial, before = story.moves[k], story.moves[k - 1], story.moves[k - 2]
    assert move.row is not None and move.ratios is not None
    old, new = weights_of(before), weights_of(trial)
    motion = "x moves with them." if trial.z.any() else "z shrinks towards 0, so x stands still."
    return Words(
        f"Row {badge(move.row)} is dropped",
        f"Slide the weights from λ towards the trial's μ; {motion} After the share θ = "
        f"{number(move.ratios[move.row])} of the way, the weight of row {badge(move.row)} reaches "
        "0. Going on would leave the cone, so that row leaves.",
        {
            "θ = λ / (λ − μ)": [
                f"{badge(row)} {number(old[row])} → {number(new[row])}: θ = {number(ratio)}"
                for row, ratio in move.ratios.items()
            ],
            "The walk stops at": _position(story, move),
        },
    )


def _optimal(story: Story, k: int) -> Words:
    move = story.moves[k]
    x = story.x(move)
    assert x is not None
    answer = [f"x* = {vector(x)}", f"distance = {decimal(length(x - story.point))}"]
    if not move.active:
        return Words(
            "Done: p is already in X",
            "No row is violated, so p is its own nearest point.",
            {"The answer": answer, "In the lift": [f"z* = e = {vector(move.z)}"]},
        )
    multipliers = move.weights / move.z[-1]
    normals, height = [indexed("a", row) for row in move.active], number(move.z[-1], "({})")
    support = f"the supporting {BOUNDARY[len(x)]} at x*" if len(x) > 1 else "x*"
    return Words(
        f"Done: the nearest point is {vector(x)}",
        "No row is violated, so x* is in X. And p − x* is a sum of the normals aⱼ of the active "
        f"rows with positive multipliers, so all of X lies behind {support}: "
        "no point of X is nearer.",
        {
            "The answer": answer,
            "The proof": [
                f"p − x* = {vector(story.point - x)}",
                f"= {linear(multipliers, normals)}",
            ],
            f"Multipliers λⱼ / {indexed('z', len(x))}": [
                f"{badge(row)} {number(weight, '({})')} ÷ {height} = {number(u)}"
                for (row, weight), u in zip(weights_of(move).items(), multipliers, strict=True)
            ],
        },
    )


def _empty(story: Story, k: int) -> Words:
    move = story.moves[k]
    rows = rationals(np.c_[story.sketch.A, story.sketch.b][list(move.active)])
    lines = [
        f"{badge(j)} {number(weight)} × ({inequality(row)})"
        for j, weight, row in zip(move.active, move.weights, rows, strict=True)
    ]
    return Words(
        "Done: X is empty",
        f"The cone reaches the origin: z = 0. Multiply {rows_named(move.active)} by the weights "
        "and add up. Every variable cancels, and what is left is false. So no point satisfies all "
        "the rows.",
        {"The conflicting rows": lines, "Their sum": [inequality(move.weights @ rows)]},
    )
