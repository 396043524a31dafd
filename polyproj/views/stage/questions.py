"""Predict mode: the question that comes before a step, with feedback on every choice."""

from typing import NamedTuple

from polyproj.geometry.sketch import OWN
from polyproj.solver.steps import Kind
from polyproj.views.notation import badge, decimal, indexed, number
from polyproj.views.stage.story import Story, unsuitable, weights_of

RULE_HINTS = {
    "paper": "the least score dᵢ·z wins",
    "farthest": "the farthest violated half-space wins",
    "first": "the first violated row wins",
}


class Choice(NamedTuple):
    answer: int | str
    """A row, or the text of a button."""
    right: bool
    feedback: str


class Question(NamedTuple):
    prompt: str
    choices: list[Choice]


def question(story: Story, k: int) -> Question | None:
    """What to ask before step k is shown."""
    kind = story.moves[k].kind
    if kind in (Kind.ENTER, Kind.OPTIMAL) and story.sketch.rule != OWN:
        return _which_enters(story, k)
    if kind == Kind.TRIAL:
        return _whether_suitable(story, k)
    return _which_leaves(story, k) if kind == Kind.DROP else None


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
        f"Which row enters next, if {RULE_HINTS[rule]}?", [*choices, Choice("None", not best, none)]
    )


def _whether_suitable(story: Story, k: int) -> Question:
    weights, suitable = weights_of(story.moves[k]), not unsuitable(story.moves[k])
    listed = ", ".join(f"{indexed('μ', row)} = {number(w)}" for row, w in weights.items())
    feedback = (
        f"The trial gives {listed}: {'every' if suitable else 'not every'} weight is positive."
    )
    return Question(
        "Is the subcone suitable: will every weight of the trial be positive?",
        [Choice("Suitable", suitable, feedback), Choice("Not suitable", not suitable, feedback)],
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
    listed = ", ".join(f"{indexed('λ', row)} = {number(w)}" for row, w in old.items())
    return Question(f"The weights slide from {listed} towards μ. Which row leaves?", choices)
