"""The point and the weights that arrays give, as ½xᵀPx + qᵀx + r."""

from typing import Any

import numpy as np

from polyproj.core.exact import rational, rationals
from polyproj.core.objective import Objective
from polyproj.core.sizes import check_full_weights
from polyproj.files.objective import MOST_EXACT, NotConvex, completed
from polyproj.files.report import Report
from polyproj.files.rows import dense
from polyproj.files.sparse import is_sparse


def quadratic(P: Any, q: np.ndarray, r: float, is_maximised: bool, report: Report) -> Objective:
    """P is square, and dense or sparse."""
    H = P.diagonal()
    if (P.count_nonzero() if is_sparse(P) else np.count_nonzero(P)) > np.count_nonzero(H):
        check_full_weights(len(q))
        H = _symmetric(dense(P), report)
    try:
        if len(q) <= MOST_EXACT:
            return completed(rationals(H), rationals(q), rational(r), is_maximised)
        return completed(H, q, r, is_maximised)
    except NotConvex as reason:
        raise ValueError(f"the objective is {reason}, and so is no distance") from None


def _symmetric(P: np.ndarray, report: Report) -> np.ndarray:
    """xᵀPx is the same for the mean of P and its transpose."""
    if np.tril(P, -1).any() and np.triu(P, 1).any():
        return P / 2 + P.T / 2
    taken = "read as half of a symmetric one, as in OSQP"
    report.doubt("the objective's triangular matrix", taken, "whole", "Give both of its halves")
    return P + P.T - np.diag(P.diagonal())
