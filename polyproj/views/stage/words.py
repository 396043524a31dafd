"""What each step does and why, with its own numbers."""

from fractions import Fraction
from typing import NotRequired, TypedDict

import numpy as np

from polyproj.core.exact import rationals
from polyproj.core.steps import Kind, Move
from polyproj.geometry.sketch import OWN
from polyproj.views.notation import (
    badge,
    decimal,
    indexed,
    inequality,
    linear,
    matrix,
    number,
    polynomial,
    rows_named,
    term,
    tie,
    vector,
)
from polyproj.views.stage.story import Story, unsuitable, weights_of

MOST_SCORES = 9
"""With a line that counts the rest, so many fill two columns."""
BOUNDARY = {1: "boundary", 2: "line", 3: "plane"} | dict.fromkeys((4, 5, 6), "hyperplane")
RULE_REASONS = {
    "paper": "has the least score",
    "farthest": "has the farthest half-space",
    "first": "is the first violated row",
    OWN: "is your choice",
}
LAMP, CONE, SUBCONE = tie("lamp", "lamp"), tie("cone", "cone"), tie("subcone", "subcone")
OPEN = "X is unbounded: it is open on one side, and goes on past the edge of the picture."
TRIAL, WEIGHT, SHADOW = tie("trial", "trial"), term("weight"), tie("shadow", "x")


class Block(TypedDict):
    heading: str
    lines: list[str]
    lifted: bool
    """Whether it speaks of the lift, which the first lesson leaves out."""
    isPlace: NotRequired[bool]
    """Whether it says where z and x are."""


class Offer(TypedDict):
    """An example to go on to, which a stage that can be edited offers."""

    words: str
    example: str


class Words(TypedDict):
    title: str
    gist: str
    """One sentence about the picture, which stands alone on a projector."""
    text: str
    formulas: list[Block]
    offer: NotRequired[Offer]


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
    return block(heading, [*map(tie, lines, names)]) | {"isPlace": True}


def shadow_formula(variables: int) -> str:
    head = ", ".join(indexed("z", i) for i in range(variables))
    return f"p − ⟪{f'({head})' if variables > 1 else head}|{indexed('z', variables)}⟫"


def spans_the_lift(move: Move) -> bool:
    return len(move.active) == len(move.z)


def trial_system(story: Story, move: Move) -> tuple[np.ndarray, np.ndarray]:
    """The matrix and the right sides of the equations for the weights μ.

    Each active generator is at right angles to z. If they span the lift, that says z = 0, which is
    quicker to solve coordinate by coordinate.
    """
    D = story.generators[list(move.active)]
    return (D.T, -story.moves[0].z) if spans_the_lift(move) else (D @ story.pulls(D).T, -D[:, -1])


def trial_equations(story: Story, move: Move) -> list[str]:
    unknowns = [indexed("μ", row) for row in move.active]
    system = zip(*trial_system(story, move), strict=True)
    return [f"{linear(row, unknowns)} = {number(side)}" for row, side in system]


def aim(story: Story) -> str:
    """The objective of a story that has one, multiplied out."""
    assert story.objective is not None
    terms = story.objective.terms(story.point)
    return f"{'min' if story.objective.sign > 0 else 'max'} {polynomial(terms, story.symbols)}"


def completed_square(story: Story) -> list[str]:
    """What a story's objective is in the walk's terms."""
    assert story.objective is not None
    half = f"{'−' * (story.objective.sign < 0)}½(x − p)·W·(x − p)"
    constant = story.value(Fraction(0))
    rest = f" {'−' if constant < 0 else '+'} {number(abs(constant))}" if constant else ""
    return [f"f = {half}{rest}", f"p = {vector(story.point)}", f"W = {matrix(story.objective.W)}"]


def lift_metric(story: Story) -> list[str]:
    """Nothing, for the plain distance."""
    if story.objective is None:
        return []
    return ["M = diag(W⁻¹, 1)", f"W⁻¹ = {matrix(story.objective.inverse)}"]


def best(story: Story) -> str:
    return "greatest" if story.objective and story.objective.sign < 0 else "least"


def _level(story: Story) -> str:
    names = {1: "level set", 2: "level curve", 3: "level surface"}
    return tie(names.get(story.sketch.dimension, "level set"), "level")


def _start_with_objective(story: Story) -> Words:
    shapes = "ellipses" if story.sketch.dimension == 2 else "ellipsoids"
    text = (
        f"The {tie('level sets', 'level')} of f are {shapes} about p. The lift's "
        f"{tie('floor', 'floor')} is stretched to make them round, so there f measures a plain "
        "distance."
    )
    if story.sketch.dimension == 1:
        text = f"The lift's {tie('floor', 'floor')} is stretched until f measures a plain distance."
    elif not story.sketch.is_drawn:
        text += " The unrolled walk has the stretched lengths too."
    return Words(
        title=f"Where in X is f {best(story)}?",
        gist=f"A {LAMP} hangs over p, and the answer will be a {SHADOW} that it casts.",
        text=f"{text} {OPEN * story.sketch.is_seen_unbounded}".strip(),
        formulas=[
            block(
                "The objective, with its square completed", completed_square(story), lifted=False
            ),
            block("In the lift, z = e + M·Σ λⱼdⱼ", lift_metric(story)),
        ],
    )


def _start(story: Story, k: int) -> Words:
    if story.objective:
        return _start_with_objective(story)
    return Words(
        title="Which point of X is nearest to p?",
        gist=f"A {LAMP} hangs over p, and the answer will be a {SHADOW} that it casts.",
        text=OPEN * story.sketch.is_seen_unbounded,
        formulas=[],
    )


def _enter(story: Story, k: int) -> Words:
    move, rule = story.moves[k], OWN if story.is_coded else story.sketch.rule
    assert move.row is not None
    scores = story.cone.violations(move.z)
    lines = []
    for row in sorted(scores, key=lambda row: (row != move.row, scores[row]))[:MOST_SCORES]:
        line = f"{indexed('d', row)}·z = {number(scores[row])}"
        if rule == "farthest":
            line += f", distance {decimal(story.distance_to_row(row, scores[row], move))}"
        lines.append(of_row(row, line + ("  ← enters" if row == move.row else "")))
    if len(scores) > MOST_SCORES:
        lines.append(f"and {len(scores) - MOST_SCORES} more")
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
        gist=f"The {SHADOW} x is on the wrong side of this row's {tie('sheet of light', 'sheet')}, "
        f"so the row's {tie('generator', str(move.row + 1))} leads nearer to the {LAMP}.",
        text=f"{why} joins the {term('active rows')} with {WEIGHT} 0.",
        formulas=[
            block("Scores of the violated rows", lines),
            _position("The walk stands at", story, move),
        ],
    )


def _trial(story: Story, k: int) -> Words:
    move, boundary = story.moves[k], BOUNDARY[story.sketch.dimension]
    active, boundaries = rows_named(move.active), f"{boundary}s".replace("ys", "ies")
    foot = f"where a {_level(story)} touches" if story.objective else "the foot of p on"
    if story.x(move) is None:
        apart = tie("share no point", "conflict")
        what = f"The {boundaries} of {active} {apart}, so the trial has no x."
    elif len(move.active) == 1:
        what = f"The trial's shadow is {foot} the {boundary} of {active}."
    elif len(move.active) == story.sketch.dimension:
        what = f"The trial's shadow is the point where the {boundaries} of {active} meet."
    else:
        flat = {1: "line", 2: "plane"}.get(story.sketch.dimension - len(move.active), "set")
        meeting = f"the {flat} where the {boundaries} of {active} meet"
        what = f"The trial's shadow is {foot} {meeting}."
    span = {1: "line", 2: "plane"}.get(len(move.active), "span")
    owner = f"the active generator{'s' * (len(move.active) > 1)}"
    nearest = f"On the {span} of {owner}, the point nearest to the {LAMP}"
    if not move.z.any():
        nearest = f"The active generators can reach the {LAMP} itself, and that"
    subcone = SUBCONE if len(move.active) > 1 else tie("subcone", str(move.active[0] + 1))
    if unsuitable(move):
        verdict, why = "not suitable", f"Not every {WEIGHT} μ is positive."
        gist = f"{nearest} is {tie('not inside', 'trial')} their {subcone}, so z cannot go there."
    else:
        verdict = "suitable"
        why = f"Every {WEIGHT} μ is positive, so they become the weights λ of z."
        if not move.weights.all():
            why = f"No {WEIGHT} μ is negative, and your code keeps the row whose weight is 0."
        gist = f"{nearest} is inside the {subcone}, so z moves there."

    unknowns = [indexed("μ", row) for row in move.active]
    wanted, equations = "= 0", trial_equations(story, move)
    if not spans_the_lift(move):
        wanted = "⟂ each dⱼ"
        equations = [tie(text, str(j + 1)) for j, text in zip(move.active, equations, strict=True)]
    weights = [
        of_row(row, f"{name} = {number(w)} " + ("> 0" if w > 0 else " ← not positive"))
        for row, name, w in zip(move.active, unknowns, move.weights, strict=True)
    ]
    return Words(
        title=f"Trial{' at z = 0' * (not move.z.any())}: {term(verdict)}",
        gist=gist,
        text=f"{what} {why}",
        formulas=[
            block(f"Make z = e + {'M·' * bool(story.objective)}Σ μⱼdⱼ {wanted}", equations),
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
        of_row(row, f"{number(old[row])} → {number(new[row])}: θ = {number(ratio)}")
        for row, ratio in move.ratios.items()
    ]
    left = [f"{indexed('λ', row)} = {number(weight)}" for row, weight in weights_of(move).items()]
    theta = tie(f"θ = {number(move.ratios[move.row])}", "z")
    return Words(
        title=f"Row {badge(move.row)} is {term('dropped')}",
        gist=f"z slides towards the {TRIAL} as far as the edge of the subcone, and {motion}.",
        text=f"The {term('weights')} go from λ towards μ. After the share {theta} of the way, "
        f"the weight of row {badge(move.row)} reaches 0, so that row leaves.",
        formulas=[
            block("θ = ⟪λ|λ − μ⟫", shares),
            block("The weights that are left", left),
            _position("The walk stops at", story, move),
        ],
    )


def _optimal(story: Story, k: int) -> Words:
    move = story.moves[k]
    x = story.x(move)
    assert x is not None
    pull = story.gradient(story.point - x)
    size = tie(f"distance = {decimal(story.distance(x))}", "distance" if move.active else "p")
    pulling, title = "p − x*", "the nearest point is"
    if story.objective:
        size = tie(f"f = {number(story.value((story.point - x) @ pull / 2))}", "level")
        pulling, title = "W·(p − x*)", f"f is {best(story)} at"
    lines = [tie(f"x* = {vector(x)}", "x"), size]
    if story.sketch.variables:
        lines[:1] = [
            tie(f"{name} = {number(v)}", "x") for name, v in zip(story.symbols, x, strict=True)
        ]
    answer = block("The answer", lines, lifted=False)
    if not move.active:
        return Words(
            title="Done: p is already in X",
            gist=f"No {tie('generator', 'generator')} points upwards, so the cone's tip is its "
            f"nearest point to the {LAMP}.",
            text="No row is violated, so "
            + (f"f is {best(story)} at p." if story.objective else "p is its own nearest point."),
            formulas=[answer, block("In the lift", [tie(f"z* = e = {vector(move.z)}", "z")])],
        )
    multipliers = move.weights / move.z[-1]
    normals, height = [indexed("a", row) for row in move.active], number(move.z[-1], "({})")
    support = f"the {tie(f'supporting {BOUNDARY[len(x)]}', 'support')}" if len(x) > 1 else "x*"
    proof = [
        tie(f"{pulling} = {vector(pull)}", "distance"),
        tie(f"= {linear(multipliers, normals)}", "sum"),
    ]
    quotients = [
        of_row(row, f"{number(weight, '({})')} ÷ {height} = {number(u)}")
        for (row, weight), u in zip(weights_of(move).items(), multipliers, strict=True)
    ]
    return Words(
        title=f"Done: {title} {tie(vector(x), 'x')}",
        gist=f"The shadow has reached X, so no point of the {CONE} is nearer to the {LAMP}.",
        text=f"No row is violated. And {pulling} is a {tie('sum of the normals', 'sum')} aⱼ of "
        f"{term('tight rows')} with positive {term('multipliers')}, "
        f"so all of X lies behind {support}.",
        formulas=[
            answer,
            block(term("The proof"), proof, lifted=False),
            block(f"Multipliers ⟪λⱼ|{indexed('z', len(x))}⟫", quotients),
        ],
    )


def _empty(story: Story, k: int) -> Words:
    move = story.moves[k]
    rows = rationals(np.c_[story.sketch.A, story.sketch.b][list(move.active)])
    lines = [
        of_row(j, f"{number(weight)} × ({inequality(row, story.symbols)})")
        for j, weight, row in zip(move.active, move.weights, rows, strict=True)
    ]
    return Words(
        title="Done: X is empty",
        gist=f"The {tie('weighted generators', 'sum')} lead from p to the {LAMP} itself: z = 0, "
        "and there is no shadow.",
        text=f"Multiply {rows_named(move.active)} by the weights and add up. Every variable "
        f"cancels, and what is left is false. So the weights are a {term('certificate')} that "
        "no point satisfies all the rows.",
        formulas=[
            block("The conflicting rows", lines, lifted=False),
            block("Their sum", [tie(inequality(move.weights @ rows, ()), "sum")], lifted=False),
        ],
    )


def of_row(row: int, line: str) -> str:
    return tie(f"{badge(row)} {line}", str(row + 1))
