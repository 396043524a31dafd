"""Guesses at a face, from the interior-point method of PIQP.

An equality is its first half, with a weight of either sign.
"""

from typing import Any

import numpy as np
import piqp
import scipy.sparse as sp

from polyproj.solver.faces import Face
from polyproj.solver.rows import Rows, norm

ACCURACY = 1e-10
# Half-spaces so many units away would only upset PIQP. If one matters, the polish lets it enter.
OUT_OF_REACH = 1e7
# The cost of a squared violation. It lifts the weights of a narrow contradiction above ACCURACY.
STIFFNESS = 1e6


def interior(rows: Rows) -> Face:
    """The face of the projection. It has no shift if the set seems empty."""
    status, weights, shift = _solved(rows, elastic=False)
    if status != piqp.PIQP_SOLVED and len(used := np.flatnonzero(weights)):
        # The weights show how far the set is at least.
        far = -weights[used] @ rows.offsets[used] > 2 * norm(rows.combine(weights)) * norm(shift)
        if far or status == piqp.PIQP_PRIMAL_INFEASIBLE:
            return Face(used, weights[used], None).turned(rows)
    used = _tight(rows, weights, shift)
    return Face(used, weights[used], shift)


def least_violation(rows: Rows) -> Face:
    """The rows that are still violated where the sum of squared violations is least.

    There the violations, as weights, make the normals cancel. This problem always has an answer,
    so PIQP converges on it where its own search for a contradiction stalls.
    """
    _, weights, shift = _solved(rows, elastic=True)
    used = _tight(rows, weights * (_unit(rows) / (abs(weights).max() or 1)), shift)
    return Face(used, weights[used], None).turned(rows)


def _unit(rows: Rows) -> float:
    """The distance of the farthest half-space, unless that would blow up the offsets' rounding."""
    return max(-rows.offsets.min(), 1e-8 * abs(rows.point).max())


def _tight(rows: Rows, weights: np.ndarray, shift: np.ndarray) -> np.ndarray:
    """The equalities, and the rows whose weight exceeds their slack."""
    equal = rows.opposite > np.arange(rows.m)
    return np.flatnonzero(equal | ((weights > 0) & (weights + rows.excess(shift) > 0)))


def _solved(rows: Rows, elastic: bool) -> tuple[Any, np.ndarray, np.ndarray]:
    """PIQP's status, weights and shift. It sees unit rows, the point at the origin, and `_unit`."""
    n, first, unit = rows.n, rows.first_bound, _unit(rows)
    half = np.sign(rows.opposite - np.arange(rows.m))
    with np.errstate(over="ignore"):
        offsets, lower, upper = (
            each / unit for each in (rows.offsets, *(side - rows.point for side in rows.box[:2]))
        )
    lower[lower < -OUT_OF_REACH], upper[upper > OUT_OF_REACH] = -np.inf, np.inf
    equal = np.flatnonzero(half[:first] > 0)
    unequal = np.flatnonzero((half[:first] == 0) & (offsets[:first] < OUT_OF_REACH))
    E, G = (rows.part(each, sp.csr_matrix).tocsc() for each in (equal, unequal))
    costs = np.ones(n)
    if elastic:  # Each row gets a variable for its violation, and only those have a cost.
        k = len(equal) + len(unequal)
        E = sp.hstack([E, -sp.eye(len(equal), k)], "csc")
        G = sp.hstack([G, -sp.eye(len(unequal), k, len(equal))], "csc")
        costs, free = np.repeat([0, STIFFNESS], [n, k]), np.full(k, np.inf)
        lower, upper = np.r_[lower, -free], np.r_[upper, free]
    P = sp.csc_matrix((costs, np.arange(len(costs)), np.arange(len(costs) + 1)))
    solver = piqp.SparseSolver()
    solver.settings.eps_abs = solver.settings.eps_duality_gap_abs = ACCURACY
    solver.settings.eps_rel = solver.settings.eps_duality_gap_rel = ACCURACY / 100
    solver.setup(
        P, np.zeros(len(costs)), E, offsets[equal], G, None, offsets[unequal], lower, upper
    )
    status, found = solver.solve(), solver.result

    weights, shift = np.zeros(rows.m), unit * found.x[:n]
    weights[equal], weights[unequal] = found.y, found.z_u
    # Under a tolerance an equality is a thin slab, and both of its sides get weight.
    weights[unequal] = rows.join(*rows.split(weights))[unequal]
    weights[first:] = rows.signs * (found.z_bu - found.z_bl)[rows.bounded]
    weights *= unit * ((half > 0) | ((half == 0) & (weights > 0)))
    if not np.isfinite(weights.sum() + shift.sum()):
        return status, np.zeros(rows.m), np.zeros(n)
    return status, weights, shift
