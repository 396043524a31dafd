"""Projected gradient steps on the dual, in single precision: cheap, rough and often enough."""

from collections import deque
from collections.abc import Iterator
from itertools import count
from typing import Any

import numpy as np

from polyproj.solver.methods.dense.dual import Dual, Estimate
from polyproj.solver.model.rows import Rows

# How many steps back to look for the value to beat, as in Birgin, Martínez and Raydan (2000).
MEMORY = 10
# As much as the sums of many steps in single precision can give.
ACCURACY = 64 * float(np.finfo(np.float32).eps)
# Products take this many times the rows that have weight or are violated, the nearest first.
SPARE = 1.25


def descend(dual: Dual, start: Estimate) -> Iterator[Estimate]:
    """Yield each step, until the weights are accurate or have cost a factorisation or two.

    Step lengths are Barzilai and Borwein's two in turn, so no bound on the curvature is needed.
    """
    rows = dual.rows.in_single_precision()
    parts = *start, dual.floor, dual.offsets
    weights, shift, excess, floor, offsets = (each.astype(np.float32) for each in parts)
    near = _Near(rows)
    values, length = deque([0.0], MEMORY), 1.0
    for step in count():
        move = np.maximum(length * excess, floor - weights)
        pull = near.combine(move)
        gain, curvature = float(move @ excess), float(pull @ pull)
        if not (gain > 0 and curvature > 1e-10 * (move @ move)):
            return  # Solved, or the moved rows cancel as in an empty set.
        relief = near.dot(pull)
        share = 1.0 if values[-1] - gain + curvature / 2 < max(values) else gain / curvature
        values.append(values[-1] - share * gain + share**2 * curvature / 2)
        weights, shift = weights + share * move, shift - share * pull
        excess = excess - share * relief
        estimate = Estimate(weights, shift, excess)
        if step % MEMORY == MEMORY // 2 or dual.error(estimate) <= ACCURACY:
            excess = near.review(estimate, floor, offsets)
        yield (estimate := Estimate(weights, shift, excess))
        if dual.error(estimate) <= ACCURACY:
            return

        moved = relief[move != 0]
        length = curvature / float(moved @ moved) if step % 2 else float(move @ move) / curvature
        # A step takes 4·m·n operations and a Gram matrix of k rows k²·n, at a higher speed.
        if step > MEMORY + min(int(np.count_nonzero(weights)), rows.n) ** 2 / (2 * rows.m):
            return


class _Near:
    """Products with only the rows that may yet get weight, once those are few enough to pay."""

    def __init__(self, rows: Rows):
        self.rows, self.chosen = rows, np.arange(rows.m)
        self.normals: Any = None

    def dot(self, x: np.ndarray) -> np.ndarray:
        if self.normals is None:
            return self.rows.dot(x)
        values = np.zeros(self.rows.m, x.dtype)
        values[self.chosen] = self.normals @ x
        return values

    def combine(self, weights: np.ndarray) -> np.ndarray:
        return (
            self.rows.combine(weights)
            if self.normals is None
            else weights[self.chosen] @ self.normals
        )

    def review(self, estimate: Estimate, floor: np.ndarray, offsets: np.ndarray) -> np.ndarray:
        """Choose anew if need be. Returns the excess, with that of the other rows made true."""
        weights, shift, excess = estimate
        stale = self.normals is None
        if not stale:
            outside = np.ones(len(excess), bool)
            outside[self.chosen] = False
            excess = np.where(outside, self.rows.dot(shift) - offsets, excess)
            stale = bool((excess[outside] > 0).any())
        scores = np.where(weights > floor, np.inf, excess)
        count = int(SPARE * np.count_nonzero(scores > 0)) + MEMORY
        if stale and count < 0.7 * len(scores) and len(self.rows.blocks) == 1:
            self.chosen = np.sort(np.argpartition(-scores, count)[:count])
            self.normals = self.rows.part(self.chosen)
        elif stale:
            self.normals = None
        return excess
