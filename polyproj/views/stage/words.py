"""What each step does and why, with its own numbers."""

from typing import TypedDict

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
    tie,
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
LAMP, CONE, SUBCONE = tie("lamp", "lamp"), tie("cone", "cone"), tie("subcone", "subcone")
TRIAL = tie("trial", "trial")


class Block(TypedDict):
    heading: str
    lines: list[str]
    lifted: bool
    """Whether it speaks of the lift, which the first lesson leaves out."""


class Words(TypedDict):
    title: str
    gist: str
    """One sentence about the picture, which stands alone on a projector."""
    text: str
    formulas: list[Block]


def block(heading: str, lines: list[str], lifted: bool = True) -> Block:
    return {"heading": heading, "lines": lines, "lifted": lifted}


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


def _position(heading: str, story: Story, move: Move) -> Block:
    x = story.x(move)
    lines = [f"z = {vector(move.z)}", "(it has no shadow)" if x is None else f"x = {vector(x)}"]
    names = ("trial", "trial") if unsuitable(move) else ("z", "z" if x is None else "x")
    return block(heading, [*map(tie, lines, names)])


def _start(story: Story, k: int) -> Words:
    n = story.sketch.dimension
    head = ", ".join(indexed("z", i) for i in range(n))
    shadow = f"x = p − ⟪{f'({head})' if n > 1 else head}|{indexed('z', n)}⟫"
    start = f"z = e = {vector(story.moves[k].z)}", f"x = p = {vector(story.point)}"
    return Words(
        title="Which point of X is nearest to p?",
        gist=f"Hang a {LAMP} over p: the point of the {CONE} that is nearest to the lamp has the "
        "answer as its shadow.",
        text=f"Each row aᵢ·x ≤ bᵢ gives the cone a {tie('generator', 'generator')} dᵢ. The walk "
        "shortens the arrow z from the lamp to the cone, starting at z = e, its tip. The lift's "
        "axes are drawn reversed, so e points down.",
        formulas=[
            block("The lift", [tie("dᵢ = (aᵢ, bᵢ − aᵢ·p)", "generator"), tie(shadow, "x")]),
            block("No row is active yet", [*map(tie, start, "zx")]),
        ],
    )


def _enter(story: Story, k: int) -> Words:
    move, rule = story.moves[k], story.sketch.rule
    assert move.row is not None
    scores = story.cone.violations(move.z)
    lines = []
    for row in sorted(scores, key=lambda row: (row != move.row, scores[row]))[:MOST_SCORES]:
        line = f"{indexed('d', row)}·z = {number(scores[row])}"
        if rule == "farthest":
            line += f", distance {decimal(story.distance_to_row(row, scores[row], move))}"
        lines.append(_of_row(row, line + ("  ← enters" if row == move.row else "")))
    score = tie("score", "score")
    if len(scores) == 1:
        why = f"The point x violates only row {badge(move.row)}: its {score} dᵢ·z is negative. It"
    else:
        tied = rule != OWN and len(story.cone.best(move.z)) > 1
        why = (
            f"The point x violates {rows_named(scores)}: each {score} dᵢ·z is negative. Row "
            f"{badge(move.row)} {RULE_REASONS[rule]}{' (the first of a tie)' * tied}, so it"
        )
    return Words(
        title=f"Row {badge(move.row)} enters",
        gist=f"The shadow x is on the wrong side of this row's {tie('sheet of light', 'sheet')}, "
        f"so the row's {tie('generator', str(move.row + 1))} leads nearer to the {LAMP}.",
        text=f"{why} joins the active rows with weight 0.",
        formulas=[
            block("Scores of the violated rows", lines),
            _position("The walk stands at", story, move),
        ],
    )


def _trial(story: Story, k: int) -> Words:
    move, boundary = story.moves[k], BOUNDARY[story.sketch.dimension]
    active, boundaries = rows_named(move.active), f"{boundary}s".replace("ys", "ies")
    if story.x(move) is None:
        what = f"The {boundaries} of {active} {tie('share no point', 'conflict')}, so it has no x."
    elif len(move.active) == 1:
        what = f"Its shadow is the foot of p on the {boundary} of {active}."
    elif len(move.active) == story.sketch.dimension:
        what = f"Its shadow is the point where the {boundaries} of {active} meet."
    else:
        what = f"Its shadow is the foot of p on the line where the {boundaries} of {active} meet."
    span = {1: "line", 2: "plane"}.get(len(move.active), "span")
    owner = f"the active generator{'s' * (len(move.active) > 1)}"
    nearest = f"On the {span} of {owner}, the point nearest to the {LAMP}"
    if not move.z.any():
        nearest = f"The active generators can reach the {LAMP} itself, and that"
    subcone = SUBCONE if len(move.active) > 1 else tie("subcone", str(move.active[0] + 1))
    if unsuitable(move):
        verdict, why = "not suitable", "Not every weight μ is positive."
        gist = f"{nearest} is {tie('not inside', 'trial')} their {subcone}, so z cannot go there."
    else:
        verdict, why = "suitable", "Every weight μ is positive, so they become the weights λ of z."
        gist = f"{nearest} is inside the {subcone}, so z moves there."

    D = story.generators[list(move.active)]
    unknowns = [indexed("μ", row) for row in move.active]
    equations = [
        tie(f"{linear(D @ d, unknowns)} = {number(-d[-1])}", str(row + 1))
        for row, d in zip(move.active, D, strict=True)
    ]
    weights = [
        _of_row(row, f"{name} = {number(w)} " + ("> 0" if w > 0 else " ← not positive"))
        for row, name, w in zip(move.active, unknowns, move.weights, strict=True)
    ]
    return Words(
        title=f"Trial{' at z = 0' * (not move.z.any())}: {verdict}",
        gist=gist,
        text=f"{what} {why}",
        formulas=[
            block("Make z = e + Σ μⱼdⱼ ⟂ each dⱼ", equations),
            block("Weights", weights),
            _position("The trial", story, move),
        ],
    )


def _drop(story: Story, k: int) -> Words:
    move, trial, before = story.moves[k], story.moves[k - 1], story.moves[k - 2]
    assert move.row is not None and move.ratios is not None
    old, new = weights_of(before), weights_of(trial)
    motion = "its shadow x slides with it" if trial.z.any() else "its shadow x stands still"
    shares = [
        _of_row(row, f"{number(old[row])} → {number(new[row])}: θ = {number(ratio)}")
        for row, ratio in move.ratios.items()
    ]
    theta = tie(f"θ = {number(move.ratios[move.row])}", "z")
    return Words(
        title=f"Row {badge(move.row)} is dropped",
        gist=f"z slides towards the {TRIAL} as far as the edge of the subcone, and {motion}.",
        text=f"The weights go from λ towards μ. After the share {theta} of the way, the weight of "
        f"row {badge(move.row)} reaches 0, so that row leaves.",
        formulas=[block("θ = ⟪λ|λ − μ⟫", shares), _position("The walk stops at", story, move)],
    )


def _optimal(story: Story, k: int) -> Words:
    move = story.moves[k]
    x = story.x(move)
    assert x is not None
    distance = f"distance = {decimal(length(x - story.point))}"
    lines = [tie(f"x* = {vector(x)}", "x"), tie(distance, "distance" if move.active else "p")]
    answer = block("The answer", lines, lifted=False)
    if not move.active:
        return Words(
            title="Done: p is already in X",
            gist=f"No {tie('generator', 'generator')} points upwards, so the cone's tip is its "
            f"nearest point to the {LAMP}.",
            text="No row is violated, so p is its own nearest point.",
            formulas=[answer, block("In the lift", [tie(f"z* = e = {vector(move.z)}", "z")])],
        )
    multipliers = move.weights / move.z[-1]
    normals, height = [indexed("a", row) for row in move.active], number(move.z[-1], "({})")
    support = f"the {tie(f'supporting {BOUNDARY[len(x)]}', 'support')}" if len(x) > 1 else "x*"
    proof = [
        tie(f"p − x* = {vector(story.point - x)}", "distance"),
        tie(f"= {linear(multipliers, normals)}", "sum"),
    ]
    quotients = [
        _of_row(row, f"{number(weight, '({})')} ÷ {height} = {number(u)}")
        for (row, weight), u in zip(weights_of(move).items(), multipliers, strict=True)
    ]
    return Words(
        title=f"Done: the nearest point is {tie(vector(x), 'x')}",
        gist=f"The shadow has reached X, so no point of the {CONE} is nearer to the {LAMP}.",
        text=f"No row is violated. And p − x* is a {tie('sum of the normals', 'sum')} aⱼ of the "
        f"active rows with positive multipliers, so all of X lies behind {support}.",
        formulas=[
            answer,
            block("The proof", proof, lifted=False),
            block(f"Multipliers ⟪λⱼ|{indexed('z', len(x))}⟫", quotients),
        ],
    )


def _empty(story: Story, k: int) -> Words:
    move = story.moves[k]
    rows = rationals(np.c_[story.sketch.A, story.sketch.b][list(move.active)])
    lines = [
        _of_row(j, f"{number(weight)} × ({inequality(row)})")
        for j, weight, row in zip(move.active, move.weights, rows, strict=True)
    ]
    return Words(
        title="Done: X is empty",
        gist=f"The {tie('weighted generators', 'sum')} lead from p to the {LAMP} itself: z = 0, "
        "and there is no shadow.",
        text=f"Multiply {rows_named(move.active)} by the weights and add up. Every variable "
        "cancels, and what is left is false. So no point satisfies all the rows.",
        formulas=[
            block("The conflicting rows", lines, lifted=False),
            block("Their sum", [tie(inequality(move.weights @ rows), "sum")], lifted=False),
        ],
    )


def _of_row(row: int, line: str) -> str:
    return tie(f"{badge(row)} {line}", str(row + 1))
