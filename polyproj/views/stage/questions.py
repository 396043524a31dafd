"""Predict mode: the questions that come before a step, each with the numbers that it needs."""

from typing import NamedTuple, NotRequired, TypedDict

from polyproj.core.steps import Kind
from polyproj.geometry.sketch import OWN
from polyproj.views.notation import badge, decimal, indexed, number, term, vector
from polyproj.views.stage import blanks
from polyproj.views.stage.blanks import Blanks
from polyproj.views.stage.story import Story, unsuitable, weights_of
from polyproj.views.stage.words import (
    Block,
    block,
    lift_metric,
    of_row,
    shadow_formula,
    spans_the_lift,
)

RULE_HINTS = {
    "paper": f"the least {term('score')} dᵢ·z wins",
    "farthest": "the farthest violated half-space wins",
    "first": "the first violated row wins",
}


class Choice(NamedTuple):
    answer: int | str
    """A row, or the text of a button."""
    right: bool
    feedback: str


class Question(TypedDict):
    """With both blanks and choices, either way of answering will do."""

    prompt: str
    generators: list[int]
    """The rows whose generators it needs."""
    given: list[Block]
    choices: list[Choice]
    blanks: NotRequired[Blanks]


def questions(story: Story, k: int) -> list[Question]:
    """What to ask before step k is shown."""
    kind, asked = story.moves[k].kind, []
    if kind in (Kind.ENTER, Kind.OPTIMAL) and story.sketch.rule != OWN:
        asked.append(_which_enters(story, k))
    further = {Kind.TRIAL: _which_weights, Kind.DROP: _which_leaves, Kind.OPTIMAL: _which_point}
    if kind in further:
        asked.append(further[kind](story, k))
    return asked


def _tie(row: int, taken: int | None) -> str:
    if taken is None or row == taken:
        return ""
    return f" It ties with row {badge(taken)}, which the walk takes because it comes first."


def _which_enters(story: Story, k: int) -> Question:
    move, rule = story.moves[k], story.sketch.rule
    scores, violated = story.scores(move), story.cone.violations(move.z)
    best = story.cone.best(move.z)

    def feedback(row: int) -> str:
        score = f"{indexed('d', row)}·z = {number(scores[row])}"
        if row in story.moves[k - 1].active:
            return f"Row {badge(row)} is active already: {score}."
        if row not in violated:
            return f"The point x satisfies row {badge(row)}: {score} is not negative."
        if row in best:
            return f"Row {badge(row)} has {score}.{_tie(row, move.row)}"
        if rule == "farthest":
            own, most = (story.distance_to_row(i, violated[i], move) for i in (row, best[0]))
            better = f"it is {decimal(own)} away and another row is {decimal(most)} away"
        elif rule == "first":
            better = f"an earlier row is violated too, with {number(scores[best[0]])}"
        else:
            better = f"another row scores {number(scores[best[0]])}, which is less"
        return f"Row {badge(row)} is violated ({score}), but {better}."

    if best:
        none = f"The point x is not in X yet: a row scores {number(scores[best[0]])}."
    else:
        none = "No score is negative."
    choices = [Choice(row, row in best, feedback(row)) for row in range(len(scores))]
    return Question(
        prompt=f"Which row enters next, if {RULE_HINTS[rule]}?",
        generators=list(range(len(scores))),
        given=[block("The walk stands at", [f"z = {vector(move.z)}"])],
        choices=[*choices, Choice("None", not best, none)],
    )


def _which_weights(story: Story, k: int) -> Question:
    move, feedback = story.moves[k], blanks.trial_verdict(story, k)
    times, metric = "·M·" if story.objective else "·", lift_metric(story)
    products = [
        " + ".join(
            f"({indexed('d', j)}{times}{indexed('d', other)}){indexed('μ', other)}"
            for other in move.active
        )
        + f" = −{indexed('d', j)}·e"
        for j in move.active
    ]
    if spans_the_lift(move):
        terms = (indexed("μ", j) + indexed("d", j) for j in move.active)
        products, metric = [f"e + {' + '.join(terms)} = 0"], []
    return Question(
        prompt=f"What are the {term('weights')} of the {term('trial')}?",
        generators=list(move.active),
        given=[block(f"Solve, with e = {vector(story.moves[0].z)}", products + metric)],
        blanks=blanks.trial_weights(story, k),
        choices=[
            Choice("Suitable", not unsuitable(move), feedback),
            Choice("Not suitable", unsuitable(move), feedback),
        ],
    )


def _which_leaves(story: Story, k: int) -> Question:
    move = story.moves[k]
    assert move.ratios is not None
    old, new = weights_of(story.moves[k - 2]), weights_of(story.moves[k - 1])
    least = min(move.ratios.values())
    choices = []
    for row in old:
        ratio = move.ratios.get(row)
        text = f"The weight of row {badge(row)} goes from {number(old[row])} to {number(new[row])}"
        if ratio is None:
            text += ", so it never falls to 0."
        elif ratio == least:
            text += f" and reaches 0 first, at θ = {number(ratio)}.{_tie(row, move.row)}"
        else:
            text += f" and reaches 0 at θ = {number(ratio)}, but another does at {number(least)}."
        choices.append(Choice(row, ratio == least, text))
    slides = [
        of_row(row, f"{indexed('λ', row)} = {number(w)}, {indexed('μ', row)} = {number(new[row])}")
        for row, w in old.items()
    ]
    return Question(
        prompt="The weights slide from λ towards μ. At which share θ does one reach 0?",
        generators=[],
        given=[block("Weights", slides), block("If μ is not positive", ["θ = ⟪λ|λ − μ⟫"])],
        blanks=blanks.drop_share(story, k),
        choices=choices,
    )


def _which_point(story: Story, k: int) -> Question:
    ends = [f"z = {vector(story.moves[k].z)}", f"p = {vector(story.point)}"]
    shadow = f"x = {shadow_formula(story.sketch.dimension)}"
    return Question(
        prompt="No score is negative, so the walk ends. What is x*?",
        generators=[],
        given=[block("The walk ends at", ends), block(f"The {term('shadow')} of z", [shadow])],
        blanks=blanks.nearest_point(story, k),
        choices=[],
    )
