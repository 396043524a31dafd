"""A guess at the face, from the interior-point method of PIQP."""

import numpy as np
import piqp
import scipy.sparse as sp

from polyproj.solver.faces import Face
from polyproj.solver.rows import Rows, norm

ACCURACY = 1e-10
# Half-spaces so many units away would only upset PIQP. If one matters, the polish lets it enter.
OUT_OF_REACH = 1e7


def interior(rows: Rows) -> Face:
    """It has no shift if the set seems empty. An equality is its first half, with either sign.

    PIQP sees unit rows, the point at the origin, and the farthest half-space at distance 1.
    """
    n, first = rows.n, rows.first_bound
    # A still smaller unit would blow up the rounding of the offsets.
    unit = max(-rows.offsets.min(), 1e-8 * abs(rows.point).max())
    half = np.sign(rows.opposite - np.arange(rows.m))
    with np.errstate(over="ignore"):
        offsets, lower, upper = (
            each / unit for each in (rows.offsets, *(side - rows.point for side in rows.box[:2]))
        )
    lower[lower < -OUT_OF_REACH], upper[upper > OUT_OF_REACH] = -np.inf, np.inf
    equal = np.flatnonzero(half[:first] > 0)
    unequal = np.flatnonzero((half[:first] == 0) & (offsets[:first] < OUT_OF_REACH))
    solver = piqp.SparseSolver()
    solver.settings.eps_abs = solver.settings.eps_duality_gap_abs = ACCURACY
    solver.settings.eps_rel = solver.settings.eps_duality_gap_rel = ACCURACY / 100
    eye = sp.csc_matrix((np.ones(n), np.arange(n), np.arange(n + 1)), (n, n))
    E, G = (rows.part(each, sp.csr_matrix).tocsc() for each in (equal, unequal))
    solver.setup(eye, np.zeros(n), E, offsets[equal], G, None, offsets[unequal], lower, upper)
    status, found = solver.solve(), solver.result

    weights, shift = np.zeros(rows.m), unit * found.x
    weights[equal], weights[unequal] = found.y, found.z_u
    # Under a tolerance an equality is a thin slab, and both of its sides get weight.
    weights[unequal] = rows.join(*rows.split(weights))[unequal]
    weights[first:] = rows.signs * (found.z_bu - found.z_bl)[rows.bounded]
    weights *= unit * ((half > 0) | ((half == 0) & (weights > 0)))
    if not np.isfinite(weights.sum() + shift.sum()):
        return Face.whole_space(n)
    if status != piqp.PIQP_SOLVED:
        used = np.flatnonzero(weights)
        # The weights show how far the set is at least.
        far = -weights[used] @ offsets[used] > 2 * norm(rows.combine(weights)) * norm(found.x)
        if len(used) and (far or status == piqp.PIQP_PRIMAL_INFEASIBLE):
            return Face(used, weights[used], None).turned(rows)
    used = np.flatnonzero((half > 0) | ((weights > 0) & (weights + rows.excess(shift) > 0)))
    return Face(used, weights[used], shift)
