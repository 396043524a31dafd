"""The exact walk on rows whose numbers may have been rounded, as those of unit rows are.

Rows that were meant to be dependent then cross at an angle of 1e-16. Taken at their word, they cut
off half of the set or all of it, or give an empty set a point 1e16 away. One rule prevents that:
a sum is 0 if the rounding of its terms explains it. Numbers that are short enough to have been
typed have no rounding, and for them the walk is plainly exact.
"""

from collections.abc import Sequence
from fractions import Fraction
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from polyproj.core.exact import (
    ExactSubcone,
    as_fractions,
    inverted,
    rational,
    rationals,
    solve_whole,
)
from polyproj.core.objective import times
from polyproj.core.rules import Rule

DIGITS = 14
"""Spreadsheets and R write 15, so a longer number than this is trusted only to so many."""
UNCERTAINTY = Fraction(1, 10**DIGITS)
SIMPLE = 10**12
"""Of numerator times denominator. Hardly one float in 10,000 is such a fraction by chance."""
MOST_FORGIVEN = 1000 * UNCERTAINTY
"""As a share of x. Active rows that nearly coincide would otherwise explain any violation."""


def any_rounded(numbers: ArrayLike) -> bool:
    """Whether one of these finite floats is neither a short decimal nor a simple fraction."""

    def is_rounded(value: float) -> bool:
        if float(f"{value:.{DIGITS}g}") == value:
            return False
        return abs(rational(value).numerator) * rational(value).denominator > SIMPLE

    return any(map(is_rounded, np.unique(numbers).tolist()))


class MeantSubcone(ExactSubcone):
    """The lift of the rows (aᵢ, bᵢ) from a point, all in fractions: dᵢ = (aᵢ, bᵢ − aᵢ·point)."""

    def __init__(
        self,
        rows: np.ndarray,
        point: np.ndarray,
        is_rounded: bool,
        rule: Rule = "paper",
        picks: Sequence[int] = (),
        inverse: np.ndarray | None = None,
    ):
        normals, sides = rows[:, :-1], rows[:, -1]
        super().__init__(np.c_[normals, sides - normals @ point], rule, picks, inverse)
        self.point, self._sizes = point, abs(rows.astype(float)) if is_rounded else None

    @classmethod
    def of_floats(
        cls,
        A: ArrayLike,
        b: ArrayLike,
        point: ArrayLike,
        rule: Rule = "paper",
        picks: Sequence[int] = (),
        weights: ArrayLike | None = None,
    ) -> Self:
        rows = np.column_stack([A, b])
        inverse = None if weights is None else inverted(rationals(weights))
        return cls(rationals(rows), rationals(point), any_rounded(rows), rule, picks, inverse)

    def _counted(self, z: np.ndarray, scores: dict[int, Fraction]) -> dict[int, Fraction]:
        """A violation must pass the rounding of its row, and what that inherits from the active."""
        if self._sizes is None or not scores:
            return scores
        # Like the scores, these are multiplied by the height of z. For a threshold, floats will do.
        exact = abs(np.append(z[-1] * self.point - z[:-1], z[-1]))
        sizes, scale = self._sizes, exact.max()
        x = (exact / scale).astype(float)
        roundings = float(UNCERTAINTY) * (sizes @ x)
        most = float(MOST_FORGIVEN) * x[:-1].max() * sizes[:, :-1].max(axis=1)

        def is_rounding(row: int, violation: float) -> bool:
            if violation > most[row]:
                return False
            unexplained = violation - roundings[row]
            return unexplained < 0 or (
                unexplained < abs(self._combination(row)) @ as_fractions(roundings[self.active])
            )

        return {row: s for row, s in scores.items() if not is_rounding(row, float(-s / scale))}

    def _combination(self, row: int) -> np.ndarray:
        """The coefficients with which the active normals come nearest to this row's."""
        normals = self._whole[self.active, :-1]
        pulls = times(self._inverse, normals)
        tops, bottom = solve_whole(pulls @ normals.T, pulls @ self._whole[row, :-1])
        return tops * self._scales[self.active] * Fraction(1, bottom * self._scales[row])

    def _solved(self) -> tuple[np.ndarray, np.ndarray]:
        """Where the normals cancel but for rounding, z is 0 and not a point absurdly far away."""
        weights, z = super()._solved()
        if self._sizes is None or not z[-1] or not (weights > 0).all():
            return weights, z
        terms = weights[:, None] * self.generators[self.active, :-1]
        # A row that is merely carried along has a small weight, which nothing need cancel.
        while (left := abs(terms.sum(axis=0)) > UNCERTAINTY * abs(terms).sum(axis=0)).any():
            terms = np.delete(terms, abs(terms[:, left]).argmax(axis=0), axis=0)
        return weights, 0 * z if len(terms) else z
