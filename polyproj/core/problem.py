"""A projection problem as plain data."""

from dataclasses import KW_ONLY, dataclass
from typing import Any

import numpy as np


@dataclass(frozen=True, eq=False)
class Problem:
    """The set {x : A x ≤ b, A_eq x = b_eq, lower ≤ x ≤ upper}, and a point to project onto it.

    Matrices are NumPy arrays or SciPy sparse arrays. A part that is absent is None.
    """

    A: Any
    b: np.ndarray
    point: np.ndarray | None = None
    _: KW_ONLY
    A_eq: Any = None
    b_eq: np.ndarray | None = None
    bounds: tuple[np.ndarray, np.ndarray] | None = None
    names: tuple[str, ...] | None = None
    """The names of the rows of A, if its file gave any."""
    notes: tuple[str, ...] = ()
    """Sentences that say how its file was understood."""
    variables: tuple[str, ...] | None = None
    """The names of the variables, if its file gave any."""
    warnings: tuple[str, ...] = ()
    """Sentences that say what in its file could be meant otherwise."""
