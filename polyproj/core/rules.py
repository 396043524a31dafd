"""The rule for the row that enters: one of ours by its name, or the caller's own function."""

from collections.abc import Callable
from numbers import Integral

import numpy as np

RULES = ("paper", "farthest", "first")
RuleFunction = Callable[[np.ndarray, np.ndarray], int]
"""It gets the generators, one a row, and z, as floats in the paper's lift."""
Rule = str | RuleFunction


def picked(
    rule: RuleFunction, D: np.ndarray, z: np.ndarray, is_violated: Callable[[int], bool]
) -> int:
    """The row that a function picks. It is asked only while some row is violated."""
    D, z = D.view(), z.view()
    D.flags.writeable = z.flags.writeable = False
    row = rule(D, z)
    if not isinstance(row, Integral) or isinstance(row, bool) or not 0 <= int(row) < len(D):
        raise ValueError(f"the rule must return a row from 0 to {len(D) - 1}, not {row!r}")
    if not is_violated(int(row)):
        score = D[row] @ z
        # Only a tight row has a negative score and yet counts as satisfied.
        advice = ", which is only rounding; compare with −1e-9" if score < 0 else ""
        raise ValueError(
            f"the rule picked row {row} (counted from 0), but that is not violated: "
            f"its score D[{row}] @ z is {score:.4g}{advice}"
        )
    return int(row)
