"""The rows G x ≤ h as the rivals use them, with a count of the work that they do."""

from collections.abc import Callable

import numpy as np
import qdldl
import scipy.sparse as sp
from scipy.linalg import cho_factor, cho_solve

from polyproj.solver.methods.sparse.fill import work
from polyproj.solver.model.rows import Rows

# One factorisation must take no more than a second or two, as it cannot be cancelled.
MOST_SPARSE_WORK, MOST_DENSE_WORK = 3e9, 5e10


class TooCostly(Exception):
    """A factorisation would take too long."""


class System:
    def __init__(self, rows: Rows):
        limited = np.flatnonzero(rows.sides < np.inf)
        self.rows, self.p, self.m = rows, rows.point, len(limited)
        self.G, self.h = rows.part(limited), rows.sides[limited]
        self.sparse = sp.issparse(self.G)
        self.entries = max(self.G.size, 1)
        self.unit = float(-rows.offsets.min(initial=0)) or 1.0
        """A length that suits the problem: that to the farthest half-space."""
        self.operations = 0.0
        """Multiplications so far."""

    @property
    def passes(self) -> float:
        """The work so far, in products with the whole matrix."""
        return self.operations / self.entries

    def times(self, x: np.ndarray) -> np.ndarray:
        self.operations += self.entries
        return self.G @ x

    def transposed(self, y: np.ndarray) -> np.ndarray:
        self.operations += self.entries
        return y @ self.G

    def excess(self, i: int, x: np.ndarray) -> float:
        columns, values = self._row(i)
        return float(values @ x[columns] - self.h[i])

    def move(self, i: int, x: np.ndarray, length: float) -> None:
        columns, values = self._row(i)
        x[columns] += length * values

    def _row(self, i: int) -> tuple[slice | np.ndarray, np.ndarray]:
        if self.sparse:
            entries = slice(self.G.indptr[i], self.G.indptr[i + 1])
            columns, values = self.G.indices[entries], self.G.data[entries]
        else:
            columns, values = slice(None), self.G[i]
        self.operations += len(values)
        return columns, values

    def factorised(self, d: np.ndarray) -> Callable[[np.ndarray], np.ndarray]:
        """What solves (I + Gᵀ·diag(d)·G) x = r."""
        n, G = self.rows.n, self.G
        if self.sparse and work(self.rows) < MOST_SPARSE_WORK:
            blocks = [[sp.eye_array(n), G.T], [None, sp.diags_array(-1 / d)]]
            factors = qdldl.Solver(sp.csc_matrix(sp.block_array(blocks)), upper=True)
            heights = np.diff(factors.factors()[0].indptr).astype(float)
            made, each = heights @ heights / 2, 2 * heights.sum()

            def solved(r: np.ndarray) -> np.ndarray:
                return factors.solve(np.append(r, np.zeros(self.m)))[:n]
        elif (made := self.entries**2 / self.m / 2 + n**3 / 6) < MOST_DENSE_WORK:
            scaled = G * np.sqrt(d)[:, None]
            factor, each = cho_factor(np.eye(n) + scaled.T @ scaled), n**2

            def solved(r: np.ndarray) -> np.ndarray:
                return cho_solve(factor, r, check_finite=False)
        else:
            raise TooCostly

        def solve(r: np.ndarray) -> np.ndarray:
            self.operations += each
            return solved(r)

        self.operations += made
        return solve
