"""A system of any size, dense or sparse. Its walk is the solver's own, in floating point."""

from collections.abc import Iterator
from functools import partial
from importlib.util import find_spec

import numpy as np
import scipy.sparse as sp
from scipy.linalg import cho_factor, cho_solve

from polyproj.core.problem import Problem
from polyproj.core.steps import Kind
from polyproj.rivals.system import Factors, Iteration, System, TooCostly
from polyproj.solver.methods.lift import FloatSubcone, iterates
from polyproj.solver.methods.sparse.fill import work
from polyproj.solver.model.rows import Rows

# One factorisation must take no more than a second or two, as it cannot be cancelled.
MOST_SPARSE_WORK, MOST_DENSE_WORK = 3e9, 5e10


class LargeSystem(System):
    def __init__(self, problem: Problem):
        self._rows = rows = Rows(problem)
        limited = np.flatnonzero(rows.sides < np.inf)
        super().__init__(rows.part(limited), rows.sides[limited], rows.point)
        self._is_sparse = sp.issparse(self.G)

    def walk(self) -> Iterator[Iteration]:
        for iterate in iterates(FloatSubcone(self._rows, "paper")):
            trials, face = sum(kind == Kind.TRIAL for kind, _ in iterate.steps), iterate.face
            x = None if face.shift is None else self.p + face.shift
            yield Iteration(trials, len(face.rows), x)

    def _row(self, i: int) -> tuple[slice | np.ndarray, np.ndarray]:
        if not self._is_sparse:
            return slice(None), self.G[i]
        entries = slice(self.G.indptr[i], self.G.indptr[i + 1])
        return self.G.indices[entries], self.G.data[entries]

    def _factors(self, d: np.ndarray) -> Factors:
        stays_sparse = self._is_sparse and work(self._rows) < MOST_SPARSE_WORK
        if stays_sparse and find_spec("qdldl"):
            return self._sparse_factors(d)
        if self._cholesky_work >= MOST_DENSE_WORK:
            reason = "needs qdldl installed" if stays_sparse else "its factors are too large"
            raise TooCostly(reason)
        solve = partial(cho_solve, cho_factor(self._normal_matrix(d)), check_finite=False)
        return Factors(solve, self._cholesky_work, self.n**2)

    def _sparse_factors(self, d: np.ndarray) -> Factors:
        """LDLᵀ of the KKT matrix, which stays sparse where the normal matrix would fill up."""
        import qdldl  # It has no wheel for some Pythons.

        blocks = [[sp.eye_array(self.n), self.G.T], [None, sp.diags_array(-1 / d)]]
        factors = qdldl.Solver(sp.csc_matrix(sp.block_array(blocks)), upper=True)
        heights = np.diff(factors.factors()[0].indptr).astype(float)

        def solve(r: np.ndarray) -> np.ndarray:
            return factors.solve(np.append(r, np.zeros(self.m)))[: self.n]

        return Factors(solve, heights @ heights / 2, 2 * heights.sum())
