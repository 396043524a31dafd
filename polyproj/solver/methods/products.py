"""The walk's test from cached products, in place of one product with all of A.

point − x is Σ λⱼaⱼ, so since the last plain test row i's violation has fallen by Σ Δλⱼ·(aᵢ·aⱼ).
Those products are kept in single precision. They only rule rows out: the few that may be the best
are tested again as the plain test would, and if that leaves a doubt, the plain test is made.
"""

import numpy as np

from polyproj.solver.model.rows import Rows
from polyproj.solver.tolerances import EPSILON

LEAST_ENTRIES = 1_000_000
"""With fewer, a plain test takes no longer than the calls that would replace it."""
LEAST_FILL = 0.8
"""Of rows that store a smaller share of their entries, a dense copy leaves too little room."""
TALLEST = 4
"""With more rows for each variable, most of a batch never enters."""
FIRST_TESTS, LEAST_VIOLATED = 8, 100
"""Starting costs some 20 plain tests. A walk that has got so far, with so much left, repays it."""
ROWS_A_TEST = 8
"""In a batch, the products of about so many rows cost as much as one plain test."""
LARGEST_BATCH = 40
"""A larger one is no quicker for each row, and has more rows that never enter."""
MOST_CANDIDATES = 24
"""If the error leaves more rows in the running, a plain test sets it back to 0."""
PATIENCE = 40.0
"""Once it has lost the time of so many plain tests, as it does when rows keep leaving, it stops."""
SINGLE = float(np.finfo(np.float32).eps)


def will_pay(rows: Rows, tests: int, active: int, violated: int) -> bool:
    """Whether a walk that has made so many plain tests should now cache its products."""
    is_full = rows.entries >= max(LEAST_ENTRIES, LEAST_FILL * rows.m * rows.n)
    is_long = tests >= FIRST_TESTS + active / ROWS_A_TEST and violated >= LEAST_VIOLATED
    return is_full and is_long and rows.m <= TALLEST * rows.n


class Products:
    """The unit normals, and the products of some: together no more bytes than the rows have."""

    def __init__(self, rows: Rows, factors: np.ndarray):
        """A row's score is its violation times its factor."""
        self.rows, self.factors = rows, factors
        self.normals = rows.single_normals()
        self.products = np.empty(
            (min(2 * rows.entries // rows.m - rows.n, rows.m), rows.m), np.float32
        )
        self.cached = np.empty(0, int)
        """The row that each line of `products` belongs to."""
        self.is_cached = np.zeros(rows.m, bool)
        self.served = LARGEST_BATCH
        """The tests since the last batch."""
        self.credit = PATIENCE
        """The plain tests that it has spared, less the cost of its own work, counted in them."""

    def start_from(self, excess: np.ndarray, active: np.ndarray, weights: np.ndarray) -> None:
        """Take note of a plain test."""
        self.credit -= 1
        self.excess, self.weights = excess.copy(), np.bincount(active, weights, self.rows.m)
        self.latest = self.excess

    def best(
        self, shift: np.ndarray, active: np.ndarray, weights: np.ndarray
    ) -> tuple[int, float, float] | None:
        """The row with the best score, its violation, and the worst violation. None if in doubt.

        The last is only shown, so it may be that of a row which is all but the worst.
        """
        rows, factors = self.rows, self.factors
        # Its lines are half as wide as those of A.
        self.credit = min(self.credit + 1 - len(self.cached) / (2 * rows.n), PATIENCE)
        change = np.bincount(active, weights, rows.m) - self.weights
        if not self._cache(change != 0):
            return None
        change = change[self.cached]
        size = abs(change).sum() or 1.0
        fall = (change / size).astype(np.float32) @ self.products[: len(change)]
        self.latest = excess = self.excess - fall * np.float64(size)
        excess[active] = -np.inf

        # A sum of t rounded terms is off by at most t half-epsilons of their sizes. Unit normals
        # have products of size 1 at most, with n terms each, and each fall sums one for each line.
        terms = rows.n + len(change) + 4
        noise = terms * EPSILON * (weights.sum() + size)
        error = terms * SINGLE / 2 * size + 2 * noise
        scores = excess * factors
        row, worst = int(scores.argmax()), int(excess.argmax())
        if not excess[row] > error:
            return None
        may_be_best = scores + error * factors >= scores[row] - error * factors[row]
        candidates = may_be_best.nonzero()[0]
        if len(candidates) > MOST_CANDIDATES:
            return None
        if len(candidates) > 1:
            exact = rows.normals(candidates) @ shift - rows.offsets[candidates]
            k = (exact * factors[candidates]).argmax()
            row, least = int(candidates[k]), (exact[k] - noise) * factors[candidates[k]]
            if np.count_nonzero((exact + noise) * factors[candidates] >= least) > 1:
                return None
        violations = {i: float(rows.normal(i) @ shift - rows.offsets[i]) for i in {row, worst}}
        return row, violations[row], max(violations.values())

    def _cache(self, is_needed: np.ndarray) -> bool:
        """Have the products of these rows. Returns False if others had to go for them."""
        self.served += 1
        if not len(missing := (is_needed & ~self.is_cached).nonzero()[0]):
            return True
        if len(missing) > (room := len(self.products) - len(self.cached)):
            is_kept = is_needed[self.cached]
            for place, line in enumerate(np.flatnonzero(is_kept)):
                self.products[place] = self.products[line]
            self.is_cached[self.cached[~is_kept]] = False
            self.cached = self.cached[is_kept]
            return False
        # The rows with the best scores are likely to enter soon, the more so if the last ones did.
        scores = np.where(self.is_cached, -np.inf, self.latest * self.factors)
        scores[missing] = np.inf
        count = max(len(missing), min(2 * self.served, LARGEST_BATCH, room))
        batch, first = np.argpartition(-scores, count - 1)[:count], len(self.cached)
        batch = batch[~self.is_cached[batch]]
        np.matmul(
            self.normals[batch], self.normals.T, out=self.products[first : first + len(batch)]
        )
        self.credit -= 1 + len(batch) / ROWS_A_TEST
        self.cached, self.is_cached[batch], self.served = np.r_[self.cached, batch], True, 0
        return True
