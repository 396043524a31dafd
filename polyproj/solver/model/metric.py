"""The weights of a distance, checked, and as W = FᵀF. In y = F·x the distance is plain."""

from typing import Any

import numpy as np
import scipy.sparse as sp
from scipy.linalg import solve_triangular
from scipy.linalg.lapack import dlange, dpocon, dpotrf

from polyproj.core.sizes import MAX_CONDITION, check_full_weights
from polyproj.solver.linalg.threads import chosen_threads
from polyproj.solver.model import inputs
from polyproj.solver.tolerances import ASYMMETRY


class Diagonal:
    """One weight for each variable. F multiplies each by its root, so zeros stay zeros."""

    def __init__(self, weights: np.ndarray):
        if weights.min() <= 0:
            j = weights.argmin()
            raise ValueError(f"weights[{j}] is {weights[j]:g}, but every weight must be positive")
        self.weights = self.diagonal = weights
        self.roots = np.sqrt(weights)

    def stretched(self, x: np.ndarray) -> np.ndarray:
        """F·x for a vector, or for each row."""
        return x * self.roots

    def unstretched(self, y: np.ndarray) -> np.ndarray:
        return y / self.roots

    def normals(self, M: Any) -> Any:
        """M·F⁻¹, which says of y what M says of x."""
        if sp.issparse(M):
            return sp.csr_array((M.data / self.roots[M.indices], M.indices, M.indptr), M.shape)
        return M / self.roots


class Full:
    """A symmetric positive definite matrix. F is its Cholesky factor."""

    def __init__(self, given: np.ndarray):
        self.diagonal = given.diagonal().copy()
        roots = np.sqrt(self.diagonal)
        self.weights = _symmetric(given, roots)
        # With ones on its diagonal, the matrix's condition no longer depends on the units.
        unit = self.weights / roots
        unit /= roots[:, None]
        size = dlange("1", unit.T)
        with chosen_threads(_work(len(unit), len(unit))):
            self.factor, failed = dpotrf(unit.T, overwrite_a=True)
        if failed:
            raise ValueError(
                f"weights is not positive definite: in its first {failed:,} variables there is "
                "a direction in which the distance does not grow"
            )
        self.condition = 1 / max(dpocon(self.factor, size)[0], 1e-300)
        if self.condition > MAX_CONDITION:
            raise ValueError(
                f"weights is too ill-conditioned: with ones on its diagonal, its condition number "
                f"is about {self.condition:.0e}, and the limit is {MAX_CONDITION:.0e}. It is "
                "singular or nearly so; add a little to its diagonal"
            )
        self.factor *= roots

    def stretched(self, x: np.ndarray) -> np.ndarray:
        return x @ self.factor.T

    def unstretched(self, y: np.ndarray) -> np.ndarray:
        return solve_triangular(self.factor, y.T, check_finite=False).T

    def normals(self, M: np.ndarray) -> np.ndarray:
        with chosen_threads(_work(*M.shape)):
            return solve_triangular(self.factor, M.T, trans="T", check_finite=False).T


Metric = Diagonal | Full


def metric_of(weights: Any, n: int) -> Metric:
    """A matrix with nothing off its diagonal counts as that diagonal, and is never made dense."""
    if not (sp.issparse(weights) and weights.ndim == 2):
        weights = inputs.floats("weights", weights)
    if sum(length > 1 for length in weights.shape) < 2:
        return Diagonal(inputs.vector("weights", weights, n, "variable"))
    if weights.shape != (n, n):
        raise ValueError(
            f"weights has the shape {weights.shape}, but needs one number for each variable, "
            f"or to be a {n} × {n} matrix"
        )
    diagonal = inputs.floats("weights", weights.diagonal())
    entries = weights.count_nonzero() if sp.issparse(weights) else np.count_nonzero(weights)
    if (diagonal <= 0).any():
        j = int(np.nanargmin(diagonal))
        raise ValueError(f"weights is not positive definite: weights[{j}, {j}] is {diagonal[j]:g}")
    if entries == n:
        return Diagonal(inputs.vector("weights", diagonal, n, "variable"))
    check_full_weights(n)
    matrix = inputs.floats("weights", weights)
    inputs.row_lengths("weights", matrix)  # names an entry that is not finite
    return Full(matrix)


def _symmetric(W: np.ndarray, roots: np.ndarray) -> np.ndarray:
    if np.array_equal(W, W.T):
        return W
    differences = abs(W - W.T) / roots / roots[:, None]
    i, j = np.unravel_index(differences.argmax(), W.shape)
    if differences[i, j] > ASYMMETRY:
        raise ValueError(
            f"weights is not symmetric: weights[{i}, {j}] is {W[i, j]:.10g}, "
            f"but weights[{j}, {i}] is {W[j, i]:.10g}"
        )
    return W / 2 + W.T / 2


def _work(m: int, n: int) -> float:
    """One factorisation or solve with many rows lasts as long as a pass over so many entries."""
    return m * n * n / 50
