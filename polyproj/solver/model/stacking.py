"""The normals of all half-spaces in as few matrices as will do, without copying a large dense A."""

from typing import Any

import numpy as np
import scipy.sparse as sp

# Normals are worth a sparse factorisation if they fill no more than this share of a square matrix.
SPARSE = 0.1
# Up to so many entries, any matrix that the caller keeps sparse is worth one.
FEW_ENTRIES = 4000


def stacked(A: Any, A_eq: Any, above: np.ndarray, below: np.ndarray) -> tuple[list[Any], bool]:
    """Blocks of A, A_eq, −A_eq and the bounds, and whether they are one that counts as sparse."""
    n, bounded = A.shape[1], len(above) + len(below)
    given = [M for M in (A, A_eq) if M.shape[0]]
    kept_sparse = all(map(sp.issparse, given))
    side = min(n, A.shape[0] + A_eq.shape[0] + bounded)
    room = SPARSE * n * side + FEW_ENTRIES * kept_sparse - bounded
    sparse = sum(map(_entries, given)) <= room and side > 0
    signs = np.repeat([1.0, -1.0], [len(above), len(below)])
    bounds = signs, np.concatenate([above, below]), np.ones(bounded, int)
    if sparse or kept_sparse:
        data, columns, counts = of_eq = _parts(A_eq)
        return [_joined([_parts(A), of_eq, (-data, columns, counts), bounds], n)], sparse
    blocks = [A]
    if A_eq.shape[0]:
        blocks.append((sp.vstack if sp.issparse(A_eq) else np.vstack)([A_eq, -A_eq]))
    if bounded:
        blocks.append(_joined([bounds], n))
    return blocks, False


def _entries(M: Any) -> float:
    """Of a dense matrix, a sample of its rows tells enough."""
    if sp.issparse(M):
        return M.nnz
    sample = M[:: 1 + len(M) // 16]
    return np.count_nonzero(sample) * len(M) / len(sample)


def _parts(M: Any) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The entries, their columns, and how many each row has."""
    if sp.issparse(M):
        return M.data, M.indices, np.diff(M.indptr)
    rows, columns = np.nonzero(M)
    return M[rows, columns], columns, np.bincount(rows, minlength=len(M))


def _joined(parts: list[tuple[np.ndarray, ...]], n: int) -> Any:
    """SciPy's own stacking would take longer than many a whole solve."""
    data, columns, counts = map(np.concatenate, zip(*parts, strict=True))
    starts = np.concatenate([[0], counts]).cumsum(dtype=np.int32 if len(data) < 2**31 else int)
    return sp.csr_array((data, columns.astype(starts.dtype), starts), (len(counts), n))


def taken(M: Any, rows: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Where the entries of some rows of a CSR matrix are, and where each row starts among them."""
    first = M.indptr[rows]
    counts = M.indptr[rows + 1] - first
    starts = np.concatenate([[0], counts]).cumsum(dtype=first.dtype)
    return np.arange(starts[-1], dtype=first.dtype) + np.repeat(first - starts[:-1], counts), starts
