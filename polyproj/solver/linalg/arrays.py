"""Helpers for vectors and matrices."""

from typing import Any

import numpy as np
import scipy.sparse as sp
from scipy.linalg.blas import dnrm2


def norm(vector: np.ndarray) -> float:
    """The Euclidean length, without the overflow of summing squares."""
    return dnrm2(vector) if len(vector) else 0.0


def least(vector: np.ndarray) -> float:
    """The same as `vector.min()`, NaN included, in a quarter of its time on a short one."""
    return vector.item(vector.argmin())


def least_singular_value(M: np.ndarray) -> float:
    return np.linalg.svd(M, compute_uv=False)[-1]


def dense(M: Any) -> np.ndarray:
    return M.toarray() if sp.issparse(M) else M
