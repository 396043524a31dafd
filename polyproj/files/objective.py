"""Completes the square: ½xᵀHx + cᵀx + r is ½(x − p)ᵀH(x − p) plus a constant, for p = −H⁻¹c."""

from fractions import Fraction
from typing import Any

import numpy as np

from polyproj.core.exact import inverted, is_definite
from polyproj.core.objective import Objective, times
from polyproj.files.numbers import rounded

MOST_EXACT = 16
"""Variables, in a matrix that is solved in fractions. A point such as (1/3, 0) then stays so."""


class NotConvex(ValueError):
    """Its text is the reason, as a clause."""


def completed(H: np.ndarray, c: np.ndarray, r: Any, is_maximised: bool) -> Objective:
    """H is symmetric, or is a diagonal alone. The numbers are all fractions, or all floats."""
    sign: Any = -1 if is_maximised else 1
    W = sign * H
    if W.ndim == 2 and np.count_nonzero(W) == np.count_nonzero(W.diagonal()):
        W = W.diagonal()
    if W.ndim == 2 and len(W) > MOST_EXACT:
        W, c, r = _floats(W), _floats(c), rounded(Fraction(r))
    if not is_definite(W):
        shape = "concave (its negative is not strictly convex)" if is_maximised else "convex"
        raise NotConvex(f"not strictly {shape}")
    if W.ndim == 1 or W.dtype == object:
        point = -sign * times(inverted(W), c)
    else:
        point = -sign * np.linalg.solve(W, c)
    at_point, is_plain = r + c @ point / 2, W.ndim == 1 and (W[0] == W).all()
    weights, scale = (None, sign * W[0]) if is_plain else (_floats(W), sign)
    if not np.isfinite(np.r_[_floats(point), rounded(at_point)]).all():
        raise ValueError("the objective's centre is too far away for floats")
    return Objective(_floats(point), weights, rounded(scale), rounded(at_point))


def _floats(array: np.ndarray) -> np.ndarray:
    return (np.vectorize(rounded, otypes=[float])(array) if array.dtype == object else array) + 0.0
