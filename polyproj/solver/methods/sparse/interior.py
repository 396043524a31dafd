"""Guesses at a face, from the interior-point method of PIQP.

An equality is its first half, with a weight of either sign.
"""

import numpy as np
import scipy.sparse as sp

from polyproj.solver.linalg.arrays import norm
from polyproj.solver.model.faces import Face
from polyproj.solver.model.rows import Rows

ACCURACY = 1e-10
# Half-spaces so many units away would only upset PIQP. If one matters, the polish lets it enter.
OUT_OF_REACH = 1e7
# The cost of a squared violation. It lifts the weights of a narrow contradiction above ACCURACY.
STIFFNESS = 1e6
# A closer look or an unregularised run often cannot reach ACCURACY, but has found the face by then.
ITERATIONS = 100
# PIQP regularises the dual, and calls a set empty once its multipliers nearly cancel. A long chain
# of rows, as in a smooth fit, defeats both. These settings switch them off.
UNREGULARISED = dict.fromkeys(
    ("delta_init", "reg_lower_limit", "reg_finetune_lower_limit", "eps_primal_inf"), 1e-20
)


def interior(rows: Rows, regularised: bool) -> Face:
    """The face of the projection. It has no shift if the set seems empty."""
    status, weights, x = _solved(rows, rows.point, regularised)
    if status != "PIQP_SOLVED" and len(used := np.flatnonzero(weights)):
        # The weights show how far the set is at least.
        reach = 2 * norm(rows.combine(weights)) * norm(x - rows.point)
        if -weights[used] @ rows.offsets[used] > reach or status == "PIQP_PRIMAL_INFEASIBLE":
            return Face(used, weights[used], None).turned(rows)
    used = _tight(rows, weights, x)
    return Face(used, weights[used], x - rows.point, x)


def closer(rows: Rows, guess: Face, regularised: bool, zoom: float) -> Face:
    """The same problem around a guess, with x in `zoom` times the unit.

    This tells apart faces that are tiny beside the distance: those of a set that is far away, or
    the two sides of an equality under a tolerance.
    """
    assert guess.x is not None
    _, weights, x = _solved(rows, guess.x, regularised, zoom)
    used = _tight(rows, zoom * weights, x)
    return Face(used, weights[used], x - rows.point, x)


def least_violation(rows: Rows) -> Face:
    """The rows that are still violated where the sum of squared violations is least.

    There the violations, as weights, make the normals cancel. This problem always has an answer,
    so PIQP converges on it where its own search for a contradiction stalls.
    """
    _, weights, x = _solved(rows, rows.point, elastic=True)
    used = _tight(rows, weights * (_unit(rows) / (abs(weights).max() or 1)), x)
    return Face(used, weights[used], None).turned(rows)


def _unit(rows: Rows, regularised: bool = True) -> float:
    """The distance of the farthest half-space, unless that would blow up the offsets' rounding."""
    near = max(-rows.offsets.min(), 1e-8 * abs(rows.point).max())
    if regularised:
        return near
    # Along a chain the violations add up, though seldom to much more than the point's spread.
    return max(near, min(-rows.offsets.clip(max=0).sum(), 100 * np.ptp(rows.point)))


def _tight(rows: Rows, weights: np.ndarray, x: np.ndarray) -> np.ndarray:
    """The equalities, and the rows whose weight exceeds their slack."""
    equal = rows.opposite > np.arange(rows.m)
    return np.flatnonzero(equal | ((weights > 0) & (weights > rows.sides - rows.dot(x))))


def _solved(
    rows: Rows, origin: np.ndarray, regularised: bool = True, zoom: float = 1, elastic: bool = False
) -> tuple[str, np.ndarray, np.ndarray]:
    """PIQP's status, weights and x. It sees weights in the unit, and x in `zoom` times that."""
    import piqp  # It has no wheel for some Pythons.

    n, first, unit = rows.n, rows.first_bound, _unit(rows, regularised)
    half = np.sign(rows.opposite - np.arange(rows.m))
    with np.errstate(over="ignore"):
        gaps = rows.sides - rows.dot(origin), rows.box.lower - origin, rows.box.upper - origin
        offsets, lower, upper = (each / unit / zoom for each in gaps)
    lower[lower < -OUT_OF_REACH], upper[upper > OUT_OF_REACH] = -np.inf, np.inf
    equal = np.flatnonzero(half[:first] > 0)
    unequal = np.flatnonzero((half[:first] == 0) & (offsets[:first] < OUT_OF_REACH))
    E, G = (rows.part(each, sp.csr_matrix).tocsc() for each in (equal, unequal))
    squares, slopes = np.full(n, float(zoom)), (origin - rows.point) / unit
    if elastic:  # Each row gets a variable for its violation, and only those have a cost.
        k = len(equal) + len(unequal)
        E = sp.hstack([E, -sp.eye(len(equal), k)], "csc")
        G = sp.hstack([G, -sp.eye(len(unequal), k, len(equal))], "csc")
        squares, slopes = np.repeat([0, STIFFNESS], [n, k]), np.zeros(n + k)
        lower, upper = np.r_[lower, np.full(k, -np.inf)], np.r_[upper, np.full(k, np.inf)]
    P = sp.csc_matrix((squares, np.arange(len(squares)), np.arange(len(squares) + 1)))
    solver = piqp.SparseSolver()
    solver.settings.eps_abs = solver.settings.eps_duality_gap_abs = ACCURACY
    solver.settings.eps_rel = solver.settings.eps_duality_gap_rel = ACCURACY / 100
    if not regularised or zoom < 1:
        solver.settings.max_iter = ITERATIONS
    if not regularised:
        for name, value in UNREGULARISED.items():
            setattr(solver.settings, name, value)
    solver.setup(P, slopes, E, offsets[equal], G, None, offsets[unequal], lower, upper)
    status, found = solver.solve().name, solver.result

    weights, x = np.zeros(rows.m), origin + unit * zoom * found.x[:n]
    weights[equal], weights[unequal] = found.y, found.z_u
    # Under a tolerance an equality is a thin slab, and both of its sides get weight.
    weights[unequal] = rows.join(*rows.split(weights))[unequal]
    weights[first:] = rows.signs * (found.z_bu - found.z_bl)[rows.bounded]
    weights = np.where((half > 0) | ((half == 0) & (weights > 0)), unit * weights, 0)
    if not np.isfinite(weights.sum() + x.sum()):
        return status, np.zeros(rows.m), origin
    return status, weights, x
