"""Newton's method on the augmented Lagrangian, for faces that gradient steps cannot find.

Each stage softens the rows into springs about the last weights, and minimises

    ½‖shift‖² + ½·give·‖max(0, weights + excess / give)‖².

That has one minimiser even when the rows in play are dependent or outnumber the dimensions.
"""

from bisect import bisect
from collections.abc import Iterator

import numpy as np

from polyproj.solver.factor import cholesky_solve
from polyproj.solver.fast.dual import Dual, Estimate
from polyproj.solver.rows import norm

# Stiffer springs make for fewer stages, and for more rounds in each.
STIFFENING = 4
# Below this the give is lost in the rounding of a Gram matrix.
LEAST_GIVE = 1e-11
# A stage that takes more rounds is changing a row or two at a time, which the walk does for less.
ROUNDS_A_STAGE = 20


def newton(dual: Dual, start: Estimate) -> Iterator[Estimate]:
    """Yield each round, until two stages end on the same rows or one does not end."""
    rows, floor = dual.rows, dual.floor
    centre, give = start.weights.astype(float), max(min(1, dual.error(start) ** 0.5), 1e-3)
    shift, excess = np.zeros(rows.n), -dual.offsets
    while give > LEAST_GIVE:
        for k in range(ROUNDS_A_STAGE):
            # A stage opens with a full step on the rows that the last one ended with.
            forces = centre + excess / give if k else centre
            taut = np.flatnonzero(forces > floor)
            try:
                goal = _balance(rows.normals(taut), dual.offsets[taut] - give * centre[taut], give)
            except np.linalg.LinAlgError:
                return  # Among very many dependent rows, rounding swallows the give sooner.
            move = goal - shift
            change = rows.dot(move)
            share = _best_share(shift, move, forces, change, give, floor) if k else 1
            shift, excess = shift + share * move, excess + share * change
            weights = np.maximum(centre + excess / give, floor)
            pulled = -rows.combine(weights)
            yield Estimate(weights, pulled, rows.dot(pulled) - dual.offsets)
            # Rockafellar's test: the stage is solved well enough for the step that it has made.
            if norm(shift - pulled) <= STIFFENING * give**0.5 * norm(weights - centre):
                break
        else:
            return
        if np.array_equal(weights != 0, centre != 0):
            return
        centre, give = weights, give / STIFFENING


def _balance(normals: np.ndarray, sides: np.ndarray, give: float) -> np.ndarray:
    """Minimise give·‖x‖² + ‖normals·x − sides‖², through the smaller of the two Gram matrices."""
    wide = len(normals) <= normals.shape[1]
    gram = normals @ normals.T if wide else normals.T @ normals
    gram[np.diag_indices_from(gram)] += give
    R = np.linalg.cholesky(gram.T).T
    return cholesky_solve(R, sides) @ normals if wide else cholesky_solve(R, sides @ normals)


def _best_share(
    shift: np.ndarray,
    move: np.ndarray,
    forces: np.ndarray,
    change: np.ndarray,
    give: float,
    floor: np.ndarray,
) -> float:
    """How much of a move to make. The slope along it bends where a spring goes taut or slack."""

    def slope(share: float) -> float:
        springs = np.maximum(forces + share / give * change, floor)
        return (shift + share * move) @ move + springs @ change

    if slope(1) <= 0 or slope(0) >= 0:
        return 1.0
    turning = (forces > floor) != (forces + change / give > floor)
    bends = np.r_[0, np.sort(-give * forces[turning] / change[turning]), 1]
    k = bisect(bends, 0.0, key=slope)
    ends = bends[k - 1 : k + 1]
    return float(np.interp(0, [slope(end) for end in ends], ends))
