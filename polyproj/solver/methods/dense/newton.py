"""Newton's method on the augmented Lagrangian, for faces that gradient steps cannot find.

Each outer iteration starts from the last weights, and with the dual regularisation δ minimises

    ½‖shift‖² + ½·δ·‖max(0, weights + excess / δ)‖².

That has one minimiser even when the active rows are dependent or outnumber the dimensions.
"""

from bisect import bisect
from collections.abc import Iterator

import numpy as np

from polyproj.solver.linalg.arrays import norm
from polyproj.solver.linalg.factor import cholesky_solve
from polyproj.solver.methods.dense.dual import Dual, Estimate

# δ falls by this factor. A larger one makes for fewer outer iterations, and more rounds in each.
SHRINKING = 4
# Below this, δ is lost in the rounding of a Gram matrix.
LEAST_DELTA = 1e-11
# With more rounds than these, a row or two change at a time, which the walk does for less.
MOST_ROUNDS = 20


def newton(dual: Dual, start: Estimate) -> Iterator[Estimate]:
    """Yield each round, until two outer iterations end on the same rows or one does not end."""
    rows, floor = dual.rows, dual.floor
    centre, delta = start.weights.astype(float), max(min(1, dual.error(start) ** 0.5), 1e-3)
    shift, excess = np.zeros(rows.n), -dual.offsets
    while delta > LEAST_DELTA:
        for k in range(MOST_ROUNDS):
            # Each opens with a full step on the rows that the last one ended with.
            multipliers = centre + excess / delta if k else centre
            active = np.flatnonzero(multipliers > floor)
            try:
                goal = _regularised_solution(
                    rows.normals(active), dual.offsets[active] - delta * centre[active], delta
                )
            except np.linalg.LinAlgError:
                return  # Among very many dependent rows, rounding swallows δ sooner.
            move = goal - shift
            change = rows.dot(move)
            share = _best_share(shift, move, multipliers, change, delta, floor) if k else 1
            shift, excess = shift + share * move, excess + share * change
            weights = np.maximum(centre + excess / delta, floor)
            pulled = -rows.combine(weights)
            yield Estimate(weights, pulled, rows.dot(pulled) - dual.offsets)
            # Rockafellar's test: this one is solved well enough for the step that it has made.
            if norm(shift - pulled) <= SHRINKING * delta**0.5 * norm(weights - centre):
                break
        else:
            return
        if np.array_equal(weights != 0, centre != 0):
            return
        centre, delta = weights, delta / SHRINKING


def _regularised_solution(normals: np.ndarray, sides: np.ndarray, delta: float) -> np.ndarray:
    """Minimise δ·‖x‖² + ‖normals·x − sides‖², through the smaller of the two Gram matrices."""
    wide = len(normals) <= normals.shape[1]
    gram = normals @ normals.T if wide else normals.T @ normals
    gram[np.diag_indices_from(gram)] += delta
    R = np.linalg.cholesky(gram.T).T
    return cholesky_solve(R, sides) @ normals if wide else cholesky_solve(R, sides @ normals)


def _best_share(
    shift: np.ndarray,
    move: np.ndarray,
    multipliers: np.ndarray,
    change: np.ndarray,
    delta: float,
    floor: np.ndarray,
) -> float:
    """How much of a move to make. The slope along it bends where a row turns active or inactive."""

    def slope(share: float) -> float:
        clipped = np.maximum(multipliers + share / delta * change, floor)
        return (shift + share * move) @ move + clipped @ change

    if slope(1) <= 0 or slope(0) >= 0:
        return 1.0
    turning = (multipliers > floor) != (multipliers + change / delta > floor)
    bends = np.r_[0, np.sort(-delta * multipliers[turning] / change[turning]), 1]
    k = bisect(bends, 0.0, key=slope)
    ends = bends[k - 1 : k + 1]
    return float(np.interp(0, [slope(end) for end in ends], ends))
