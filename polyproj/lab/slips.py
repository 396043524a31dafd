"""What is wrong with a move, in the student's terms and in the stage's notation."""

from fractions import Fraction

import numpy as np

from polyproj.core.legal import Referee, RightMove, Slip, is_near
from polyproj.lab.running import Yield
from polyproj.views.notation import number, rows_named, vector

SMALL = 0.02
"""A violation or a weight below this may have been lost to a coarse tolerance."""
TOLERANCE = " If you use a tolerance, make it about 1e-9."


def explained(slip: Slip, referee: Referee, move: Yield) -> str:
    new, x = sorted(move.rows - referee.weights.keys()), referee.x_of(referee.z)
    if x is None:
        return "the set has been proved empty, so the walk should have ended."
    slacks = referee.slacks
    if slip == Slip.PAST_THE_END:
        return f"x = {vector(x)} violates no row, so the walk should have ended."
    if slip == Slip.NO_ENTRY:
        return (
            f"no row has entered, though x = {vector(x)} violates {rows_named(slacks)}. Yield only "
            "after a drop or a suitable trial, and count the entering row among the active ones. "
            "If a row entered and was dropped at once, it was not violated: check your rule's sign."
        )
    if slip == Slip.SEVERAL_ENTRIES:
        return f"{rows_named(new)} entered at once, but only one may. Yield after each move."
    if slip == Slip.NOT_VIOLATED:
        return _not_violated(referee, new[0], x)
    right = next_move(referee, move)
    assert right is not None
    if slip == Slip.EARLY_ENTRY:
        return (
            f"you let {rows_named(new)} enter, but {rows_named([right.row])} is not yet tight. "
            "After a drop, make a new trial at once, with no test between."
        )
    if slip == Slip.WRONG_X:
        return _wrong_x(referee, right, move)
    return _wrong_rows(right, sorted(right.before.keys() - move.rows), referee.z[-1])


def circumstances(referee: Referee) -> str:
    """For a mishap, which is no move and so shows nothing of where the walk stood."""
    if referee.entering is not None:
        return (
            f"A drop had just been made, so a new trial of {rows_named(referee.weights)} was due, "
            "with no test before it."
        )
    return f"The last trial was of {rows_named(referee.weights)}." if referee.weights else ""


def unfinished(referee: Referee) -> str:
    """Of a walk that has ended too soon."""
    right, x = next_move(referee, None), referee.x_of(referee.z)
    assert right is not None and x is not None
    violation = -referee.slacks[right.row]
    words = f"your walk ended, but x = {vector(x)} violates {rows_named([right.row])} by "
    words += f"{number(violation)}."
    if not right.z.any():
        return f"{words} The next trial is z = 0, so yield the rows and None before you return."
    if referee.entering is not None:
        return f"{words} After a drop, make a new trial at once."
    return words + TOLERANCE * (violation * referee.z[-1] < SMALL)


def next_move(referee: Referee, move: Yield | None) -> RightMove | None:
    """With the row that they have let enter if that may, and otherwise with the paper's."""
    if referee.entering is not None:
        return referee.right_move(referee.entering)
    if not (slacks := referee.slacks):
        return None
    chosen = [row for row in slacks if move and row in move.rows]
    return referee.right_move(min(chosen or slacks, key=slacks.__getitem__))


def _not_violated(referee: Referee, row: int, x: np.ndarray) -> str:
    slack = referee.cone.generators[row] @ referee.z / referee.z[-1]
    words = f"you let {rows_named([row])} enter, but x = {vector(x)} satisfies it, with a slack of "
    words += f"{number(slack)}. A row may enter only if its score, and so its slack, is negative"
    words += "." if slack else ": compare with −1e-9, since rounding may leave a little below 0."
    if slacks := referee.slacks:
        return f"{words} Here that is {rows_named(slacks)}."
    return f"{words} None is, so the walk should have ended."


def _wrong_rows(right: RightMove, gone: list[int], height: Fraction) -> str:
    wrongly = [row for row in gone if right.after[row] or row == right.row]
    did = f"you dropped {rows_named(wrongly or gone)}" if gone else "you dropped no row"
    if not right.ratios:
        weight = right.trial[wrongly[0]]
        words = f"{did}, but no weight of the trial is negative, so it is suitable. That of "
        return f"{words}{rows_named(wrongly[:1])} is {number(weight)}." + TOLERANCE * (
            weight < SMALL
        )
    row = right.blocking[0]
    # What the entering row's multiplier gains.
    tau = right.after[right.row] / right.z[-1] - right.before[right.row] / height
    at = f"at θ = {number(right.share)} (in the textbook's method, at τ = {number(tau)})"
    if not wrongly:
        words = f"{did}, but the trial gives {rows_named([row])} the weight "
        words += f"{number(right.trial[row])}. On the way there it reaches 0, {at}, and must leave."
        return words + TOLERANCE * (-right.trial[row] < SMALL)
    if row in gone:
        return f"{did} too, but only the weight of {rows_named(right.blocking)} is 0 {at}."
    return f"{did}, but the weight of {rows_named([row])} reaches 0 first, {at}."


def _wrong_x(referee: Referee, right: RightMove, move: Yield) -> str:
    x, p = referee.x_of(right.z), referee.cone.point
    if x is None:
        return "the trial is z = 0 with no negative weight, so the set is empty: yield None for x."
    if move.x is None:
        why = "a trial at z = 0 proves that only if no weight is negative"
        if right.trial_z.any():
            why = f"the last coordinate of z is {number(right.z[-1])}, and not 0"
        return f"you yielded None for an empty set, but {why}. Here x should be {vector(x)}."
    where = f"the nearest point to p on the boundary of {rows_named(right.after)}"
    if right.ratios:
        where = f"where the weight of {rows_named(right.blocking)} reaches 0, at θ = "
        where += number(right.share)
    theirs = vector(move.x)
    words = f"your rows are right, but x should be {vector(x)}, {where}. Yours is {theirs}."
    usual = [
        ("That is where x was before the move.", referee.x_of(referee.z)),
        ("That is x − p.", x - p),
        ("That has the wrong sign: x = p − z[:-1] / z[-1].", 2 * p - x),
        ("Divide by the last coordinate: x = p − z[:-1] / z[-1].", p - right.z[:-1]),
    ]
    if right.ratios:
        usual.append(
            ("That is the trial's, but z goes only part of the way.", referee.x_of(right.trial_z))
        )
        usual.append(
            ("That is the next trial's. Yield after the drop too.", _next_trial(referee, move))
        )
    hints = [hint for hint, point in usual if is_near(move.x, point)]
    if right.ratios and referee.entering is not None:
        hints.append("A second slide starts from the weights that the first has reached.")
    return " ".join([words, *hints[:1]])


def _next_trial(referee: Referee, move: Yield) -> np.ndarray | None:
    referee.cone.active = sorted(move.rows)
    return referee.x_of(referee.cone.trial()[1])
