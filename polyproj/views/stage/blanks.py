"""Answers that a student types: their right values, the usual slips, and the equations they meet.

The browser only compares numbers with these: see assets/stage/questions/marking.js.
"""

from typing import NamedTuple, TypedDict

import numpy as np

from polyproj.core.steps import shift_of
from polyproj.views.notation import Number, badge, indexed, number
from polyproj.views.stage.story import Story, weights_of
from polyproj.views.stage.words import shadow_formula, trial_equations, trial_system


class Slip(NamedTuple):
    values: list[float]
    """What a student who makes it would type."""
    words: str


class Equation(NamedTuple):
    """constant + coefficients·answer = wanted. `words` has {} for the left side, if it is not."""

    constant: float
    coefficients: list[float]
    wanted: float
    words: str


class Blanks(TypedDict):
    labels: list[str]
    values: list[float]
    slips: list[Slip]
    equations: list[Equation]
    praise: str
    """What is said to the right answer."""


def trial_weights(story: Story, k: int) -> Blanks:
    move = story.moves[k]
    D, right = story.float_generators[list(move.active)], move.weights.astype(float)
    pulls = story.pulls(story.generators[list(move.active)]).astype(float)
    products, sides, times = D @ pulls.T, -D[:, -1], "·M·" if story.objective else "·"
    old = story.moves[k - 1].weights.astype(float)
    newest = (sides[-1] - products[-1, :-1] @ old[:-1]) / products[-1, -1]
    slips = [
        (-right, "The sign is turned round: each right side is minus the last coordinate of dⱼ."),
        (
            np.linalg.lstsq(D[:, :-1] @ pulls[:, :-1].T, sides)[0],
            f"The last coordinate is missing from the products dⱼ{times}dₖ.",
        ),
        (sides / products.diagonal(), "The products of two different generators are missing."),
        (np.append(old[:-1], newest), "An old weight is kept, but a trial finds them all anew."),
        (right[::-1], "The weights are in the wrong order."),
        (sides / np.sqrt(products.diagonal()), f"dⱼ{times}dⱼ is a square, so take no root."),
    ]
    if story.objective:
        slips.append((np.linalg.lstsq(D @ D.T, sides)[0], "M is missing from the products."))
    if len(right) == 1 and right[0]:
        slips.append((1 / right, "The fraction is upside down."))
    equations = [
        Equation(0, [*map(float, row)], float(side), f"In {text}, your left side comes to {{}}.")
        for row, side, text in zip(
            *trial_system(story, move), trial_equations(story, move), strict=True
        )
    ]
    labels = [indexed("μ", row) for row in move.active]
    return _blanks(labels, right, slips, equations, trial_verdict(story, k))


def trial_verdict(story: Story, k: int) -> str:
    weights = weights_of(story.moves[k])
    listed = ", ".join(f"{indexed('μ', row)} = {number(w)}" for row, w in weights.items())
    which = "every" if min(weights.values()) > 0 else "not every"
    return f"The trial gives {listed}: {which} weight is positive."


def drop_share(story: Story, k: int) -> Blanks:
    move = story.moves[k]
    assert move.row is not None and move.ratios is not None
    row, share = move.row, move.ratios[move.row]
    old, new = (weights_of(story.moves[k - back])[row] for back in (2, 1))
    slips: list[tuple[Number, str]] = [
        *(
            (later, f"Row {badge(other)} reaches 0 there, but another row does so sooner.")
            for other, later in move.ratios.items()
        ),
        (1 - share, "That is the share of the way that is left. θ is counted from λ."),
    ]
    quotients = [
        (old, old + new, "μ is negative, so λ − μ is larger than λ."),
        (old, -new, "The denominator is the whole fall λ − μ, not μ alone."),
        (old - new, old, "The fraction is upside down."),
    ]
    slips += [(above / below, words) for above, below, words in quotients if below]
    words = (
        f"The weight of row {badge(row)} falls from {number(old)} to {number(new)}. "
        "After your share of the way it is {}, not 0."
    )
    equation = Equation(float(old), [float(new - old)], 0, words)
    praise = f"The weight of row {badge(row)} reaches 0 first, at θ = {number(share)}."
    listed = [(np.array([value], float), words) for value, words in slips]
    return _blanks(["θ"], np.array([share], float), listed, [equation], praise)


def nearest_point(story: Story, k: int) -> Blanks:
    z, n = story.moves[k].z, story.sketch.dimension
    p, head, last = np.array(story.sketch.point), z[:-1].astype(float), float(z[-1])
    slips = [
        (p + head / last, "The sign is turned round: the lift's axes point against the floor's."),
        (p - head, f"The division by {indexed('z', n)} is missing."),
        (-head / last, "That is x* − p. Add p."),
        (head, "That is z itself, and not its shadow."),
    ]
    equations, labels = [], story.symbols
    for j in range(n):
        product = f"{indexed('z', n)}({indexed('p', j)} − {labels[j]})"
        words = f"{product} must be {indexed('z', j)} = {number(z[j])}, and yours comes to {{}}."
        slope = -last * np.eye(n)[j]
        equations.append(Equation(last * p[j], slope.tolist(), head[j], words))
    right = (story.point + shift_of(z)).astype(float)
    return _blanks(labels, right, slips, equations, f"x* = {shadow_formula(n)}.")


def _blanks(
    labels: list[str],
    right: np.ndarray,
    slips: list[tuple[np.ndarray, str]],
    equations: list[Equation],
    praise: str,
) -> Blanks:
    """A slip that happens to give the right answer is left out."""
    wrong = [Slip(v.tolist(), words) for v, words in slips if not np.allclose(v, right, atol=0)]
    return {
        "labels": labels,
        "values": right.tolist(),
        "slips": wrong,
        "equations": equations,
        "praise": praise,
    }
