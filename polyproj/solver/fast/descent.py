"""Projected gradient steps on the dual, in single precision: cheap, rough and often enough."""

from collections import deque
from collections.abc import Iterator
from itertools import count

import numpy as np

from polyproj.solver.fast.dual import Dual, Estimate

# How many steps back to look for the value to beat, as in Birgin, Martínez and Raydan (2000).
MEMORY = 10
# As much as the sums of many steps in single precision can give.
ACCURACY = 64 * float(np.finfo(np.float32).eps)


def descend(dual: Dual, start: Estimate) -> Iterator[Estimate]:
    """Yield each step, until the weights are accurate or have cost a factorisation or two.

    Step lengths are Barzilai and Borwein's two in turn, so no bound on the curvature is needed.
    """
    rows = dual.rows.in_single_precision()
    weights, shift, excess, floor = (each.astype(np.float32) for each in (*start, dual.floor))
    values, length = deque([0.0], MEMORY), 1.0
    for step in count():
        move = np.maximum(length * excess, floor - weights)
        pull = rows.combine(move)
        gain, curvature = float(move @ excess), float(pull @ pull)
        if not (gain > 0 and curvature > 1e-10 * (move @ move)):
            return  # Solved, or the moved rows cancel as in an empty set.
        relief = rows.dot(pull)
        share = 1.0 if values[-1] - gain + curvature / 2 < max(values) else gain / curvature
        values.append(values[-1] - share * gain + share**2 * curvature / 2)
        weights, shift = weights + share * move, shift - share * pull
        excess = excess - share * relief
        yield (estimate := Estimate(weights, shift, excess))
        if dual.error(estimate) <= ACCURACY:
            return

        moved = relief[move != 0]
        length = curvature / float(moved @ moved) if step % 2 else float(move @ move) / curvature
        # A step takes 4·m·n operations and a Gram matrix of k rows k²·n, at a higher speed.
        if step > MEMORY + min(int(np.count_nonzero(weights)), rows.n) ** 2 / (2 * rows.m):
            return
