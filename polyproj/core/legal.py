"""Whether a move of someone else's walk is legal, decided in fractions.

A move is a drop or a suitable trial, and is given as the active rows and x after it. Any violated
row may enter. That fixes where x goes, and the only other freedom is in the rows whose weight is
then exactly 0: each may stay or go, but one that has cut the move short must go.
"""

from collections.abc import Set
from enum import Enum, auto
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from polyproj.core.meant import MeantSubcone
from polyproj.core.steps import Kind, Move, shift_of

Weights = dict[int, Fraction]
NEAR = 1e-6
"""Of the size of x. It leaves ten digits to rounding, and no slip in a formula comes so near."""
OVERLOOKED = 1e-8
"""Of a row's terms. A walk may end with such a violation, as one with a tolerance of 1e-9 does."""


class Slip(Enum):
    NO_ENTRY = auto()
    SEVERAL_ENTRIES = auto()
    EARLY_ENTRY = auto()
    """Before the iteration of another row has ended."""
    NOT_VIOLATED = auto()
    NO_DROP = auto()
    WRONG_DROP = auto()
    WRONG_X = auto()
    PAST_THE_END = auto()


class RightMove(NamedTuple):
    """The move that follows, once it is known which row is entering."""

    row: int
    before: Weights
    trial: Weights
    trial_z: np.ndarray
    ratios: Weights
    """For each weight that is negative in the trial, the share of the way at which it is 0."""
    share: Fraction
    after: Weights
    z: np.ndarray

    @property
    def blocking(self) -> list[int]:
        return [row for row, ratio in self.ratios.items() if ratio == self.share]


class Referee:
    """It follows a walk for as long as that is legal, and keeps its steps as `walk` yields them."""

    def __init__(self, cone: MeantSubcone):
        self.cone = cone
        self.weights: Weights = {}
        self.z = cone.start()[1]
        self.entering: int | None = None
        """The row whose iteration has not ended."""
        self.moves = [_move(Kind.START, None, {}, self.z)]
        self._has_dropped = False

    def x_of(self, z: np.ndarray) -> np.ndarray | None:
        return None if (shift := shift_of(z)) is None else self.cone.point + shift

    @property
    def slacks(self) -> Weights:
        """Of the rows that x violates."""
        self.cone.active = list(self.weights)
        return {row: score / self.z[-1] for row, score in self.cone.violations(self.z).items()}

    def right_move(self, row: int) -> RightMove:
        before = self.weights | {row: self.weights.get(row, Fraction(0))}
        self.cone.active = list(before)
        trial_weights, trial_z = self.cone.trial()
        trial = dict(zip(before, trial_weights, strict=True))
        ratios = {j: old / (old - trial[j]) for j, old in before.items() if trial[j] < 0}
        share = min(ratios.values(), default=Fraction(1))
        after = {j: old + share * (trial[j] - old) for j, old in before.items()}
        z = self.z + share * (trial_z - self.z)
        return RightMove(row, before, trial, trial_z, ratios, share, after, z)

    def play(self, rows: Set[int], x: np.ndarray | None) -> Slip | None:
        """Make a move, or say why it is not legal and change nothing."""
        new = rows - self.weights.keys()
        if self.entering is not None:
            return Slip.EARLY_ENTRY if new else self._go_on(self.right_move(self.entering), rows, x)
        if not new and self._stand_still(rows, x):
            return None
        if not self.slacks and not (new and self.z[-1]):
            return Slip.PAST_THE_END
        if len(new) != 1:
            return Slip.SEVERAL_ENTRIES if new else Slip.NO_ENTRY
        [row] = new
        return (
            self._go_on(self.right_move(row), rows, x) if row in self.slacks else Slip.NOT_VIOLATED
        )

    def end(self) -> bool:
        """End the walk here, if it may end."""
        if self.entering is not None:
            return False
        if (shift := shift_of(self.z)) is not None:
            terms = abs(self.cone.generators) @ np.append(abs(shift), 1)
            if any(-slack > OVERLOOKED * (1 + terms[row]) for row, slack in self.slacks.items()):
                return False
        used = {row: weight for row, weight in self.weights.items() if weight}
        self.moves.append(_move(Kind.EMPTY if shift is None else Kind.OPTIMAL, None, used, self.z))
        return True

    def _go_on(self, right: RightMove, rows: Set[int], x: np.ndarray | None) -> Slip | None:
        gone = right.before.keys() - rows
        if right.row in gone or any(right.after[row] for row in gone):
            slip = Slip.WRONG_DROP
        elif right.ratios and gone.isdisjoint(right.blocking):
            slip = Slip.NO_DROP
        elif not is_near(x, self.x_of(right.z)):
            slip = Slip.WRONG_X
        else:
            self._make(right, gone)
            return None
        return None if self._drop_idle(right, gone, x) else slip

    def _make(self, right: RightMove, gone: Set[int]) -> None:
        self._enter(right.row, right.before)
        self.weights = {row: weight for row, weight in right.after.items() if row not in gone}
        self.z, self._has_dropped = right.z, bool(gone)
        if not right.ratios:
            self.moves.append(_move(Kind.TRIAL, None, self.weights, self.z, is_taken=True))
            self.entering = None
            return
        row = min(gone & {*right.blocking})
        self.moves.append(_move(Kind.TRIAL, None, right.trial, right.trial_z))
        self.moves.append(_move(Kind.DROP, row, self.weights, self.z, right.ratios))

    def _enter(self, row: int, weights: Weights) -> None:
        if self.entering is None:
            self.moves.append(_move(Kind.ENTER, row, weights, self.z))
        self.entering = row

    def _drop_idle(self, right: RightMove, gone: Set[int], x: np.ndarray | None) -> bool:
        """Rows whose weight is 0 may go at once. If it stays 0, its ratio is 0/0: any will do."""
        if not gone or right.row in gone or any(right.before[row] for row in gone):
            return False
        start, end = self.x_of(self.z), self.x_of(right.z)
        has_any_ratio = not any(right.trial[row] for row in gone)
        if not is_near(x, _nearest_between(x, start, end) if has_any_ratio else start):
            return False
        self.weights = {row: weight for row, weight in right.before.items() if row not in gone}
        self._enter(right.row, self.weights)
        return True

    def _stand_still(self, rows: Set[int], x: np.ndarray | None) -> bool:
        """A row whose weight a trial has made 0 is dropped, or that trial follows again."""
        gone = self.weights.keys() - rows
        if any(self.weights[row] for row in gone) or not is_near(x, self.x_of(self.z)):
            return False
        if not gone and not self._has_dropped:
            return False
        self.weights = {row: weight for row, weight in self.weights.items() if row not in gone}
        self._has_dropped = bool(gone)
        return True


def is_near(x: np.ndarray | None, exact: np.ndarray | None) -> bool:
    if x is None or exact is None:
        return x is None and exact is None
    right = exact.astype(float)
    return bool(abs(x - right).max() <= NEAR * (1 + abs(right).max()))


def _nearest_between(
    x: np.ndarray | None, start: np.ndarray | None, end: np.ndarray | None
) -> np.ndarray | None:
    if x is None or start is None or end is None or not (end - start).any():
        return start
    way = (end - start).astype(float)
    return start + np.clip((x - start.astype(float)) @ way / (way @ way), 0, 1) * way


def _move(
    kind: Kind,
    row: int | None,
    weights: Weights,
    z: np.ndarray,
    ratios: dict | None = None,
    is_taken: bool = False,
) -> Move:
    return Move(
        kind, row, tuple(weights), np.array([*weights.values()], object), z, ratios, is_taken
    )
