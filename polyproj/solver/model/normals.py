"""Products with the normals of all half-spaces, and parts of them."""

from bisect import bisect
from collections.abc import Sequence
from copy import copy
from functools import reduce
from itertools import pairwise
from operator import add, matmul
from typing import Any, Self

import numpy as np
import scipy.sparse as sp

from polyproj.core.lazy import cached_property
from polyproj.core.sizes import MAX_ENTRIES
from polyproj.solver.linalg.arrays import dense
from polyproj.solver.model.stacking import taken

Indices = Sequence[int] | np.ndarray


class Normals:
    """Dense or sparse blocks of rows, one below the other.

    They are neither copied nor changed, yet each row acts as if it were divided by its length.
    """

    def __init__(self, blocks: list[Any], lengths: np.ndarray):
        self.blocks, self.lengths = blocks, lengths
        self.m, self.n = len(lengths), blocks[0].shape[1]
        self.entries = sum(block.size for block in blocks)
        """How many numbers the blocks store."""
        self._starts = np.cumsum([0] + [block.shape[0] for block in blocks])
        self._tested: tuple[np.ndarray, ...] = ()

    def __getstate__(self) -> dict[str, Any]:
        """A copy fills its own caches."""
        caches = "_transposes", "_sizes", "_column_sizes"
        state = {k: v for k, v in vars(self).items() if k not in caches}
        return state | {"_tested": ()}

    def given(self) -> np.ndarray:
        """All normals as the caller gave them, in a new dense matrix."""
        return np.vstack([dense(block) for block in self.blocks])

    def dot(self, x: np.ndarray) -> np.ndarray:
        return np.concatenate([block @ x for block in self.blocks]) / self.lengths

    def values(self, x: np.ndarray) -> np.ndarray:
        """`dot` with a memory: a stage of a run often begins with the test that ended the last."""
        if not (self._tested and np.array_equal(x, self._tested[0])):
            self._tested = x.copy(), self.dot(x)
        return self._tested[1]

    def combine(self, weights: np.ndarray) -> np.ndarray:
        """Σ weightᵢ·normalᵢ over all rows."""
        return reduce(add, map(matmul, self._transposes, self._shares(weights)))

    def _shares(self, weights: np.ndarray) -> list[np.ndarray]:
        """The weights of the caller's own rows, block by block."""
        weights = weights / self.lengths
        return [weights[i:j] for i, j in pairwise(self._starts)]

    @cached_property
    def _transposes(self) -> list[Any]:
        return [block.T for block in self.blocks]

    @cached_property
    def _sizes(self) -> list[Any]:
        """The absolute values of each sparse block."""
        return [
            sp.issparse(M) and type(M)((abs(M.data), M.indices, M.indptr), M.shape)
            for M in self.blocks
        ]

    @cached_property
    def _column_sizes(self) -> list[Any]:
        """Their transposes, which take SciPy longer to make than to multiply by."""
        return [sp.issparse(sizes) and sizes.T for sizes in self._sizes]

    def left_terms(self, x: np.ndarray, rows: np.ndarray) -> np.ndarray:
        """Σⱼ|gᵢⱼ·xⱼ| for some rows."""
        terms = np.empty(len(rows))
        for block, sizes, start in zip(self.blocks, self._sizes, self._starts, strict=False):
            here = np.flatnonzero((start <= rows) & (rows < start + block.shape[0]))
            if sp.issparse(block):
                terms[here] = (sizes @ abs(x))[rows[here] - start]
            else:
                for some in _chunks(here, self.n):
                    terms[some] = abs(block[rows[some] - start]) @ abs(x)
        return terms / self.lengths[rows]

    def column_terms(self, weights: np.ndarray, columns: np.ndarray) -> np.ndarray:
        """Σᵢ|weightᵢ·gᵢⱼ| for some columns."""
        terms = np.zeros(len(columns))
        parts = self._shares(weights)
        for block, sizes, part in zip(self.blocks, self._column_sizes, parts, strict=True):
            if sp.issparse(block):
                terms += (sizes @ abs(part))[columns]
            else:
                for some in _chunks(np.flatnonzero(part), len(columns)):
                    terms += abs(part[some]) @ abs(block[np.ix_(some, columns)])
        return terms

    def in_single_precision(self) -> Self:
        """A copy whose `dot` and `combine` are rough, and twice as fast."""
        rough = copy(self)
        if self.lengths.min() > 1e-15 and self.lengths.max() < 1e15:
            blocks, rough.lengths = self.blocks, self.lengths.astype(np.float32)
        else:
            scales = map(sp.diags_array, self._shares(np.ones(self.m)))
            blocks, rough.lengths = [*map(matmul, scales, self.blocks)], np.ones(self.m, np.float32)
        rough.blocks = [block.astype(np.float32) for block in blocks]
        return rough

    def single_normals(self) -> np.ndarray:
        """All unit normals of dense rows, as one matrix in single precision."""
        normals = np.empty((self.m, self.n), np.float32)
        for block, (start, end) in zip(self.blocks, pairwise(self._starts), strict=True):
            lengths = self.lengths[start:end, None]
            np.divide(dense(block), lengths, out=normals[start:end], casting="same_kind")
        return normals

    def normal(self, row: int) -> np.ndarray:
        k = bisect(self._starts, row) - 1
        block, i = self.blocks[k], row - self._starts[k]
        if isinstance(block, np.ndarray):
            return block[i] / self.lengths[row]
        entries = slice(block.indptr[i], block.indptr[i + 1])
        return np.bincount(block.indices[entries], block.data[entries], self.n) / self.lengths[row]

    def normals(self, rows: Indices) -> np.ndarray:
        """The normals of some rows, as a new dense matrix."""
        rows = np.asarray(rows, int)
        if len(rows) * self.n > MAX_ENTRIES + self.entries:
            raise ValueError(
                f"{len(rows):,} constraints on {self.n:,} variables are in play at once, and their "
                f"dense factorisation is past the limit of {MAX_ENTRIES:,} entries"
            )
        if len(self.blocks) == 1:
            normals = dense(self.blocks[0][rows])
        else:
            normals = np.empty((len(rows), self.n))
            for block, start in zip(self.blocks, self._starts, strict=False):
                here = (start <= rows) & (rows < start + block.shape[0])
                normals[here] = dense(block[rows[here] - start])
        normals /= self.lengths[rows, None]
        return normals

    def part(self, rows: np.ndarray, kind: Any = sp.csr_array) -> Any:
        """The same, but sparse if all the rows are."""
        if len(self.blocks) > 1 or not sp.issparse(self.blocks[0]):
            return self.normals(rows)
        places, starts = taken(M := self.blocks[0], rows)
        data = M.data[places] / np.repeat(self.lengths[rows], np.diff(starts))
        return kind((data, M.indices[places], starts), (len(rows), self.n))

    def given_part(self, rows: np.ndarray) -> Any:
        """The same rows at their own lengths, and so free of the division's rounding."""
        given = copy(self)
        given.lengths = np.ones(self.m)
        return given.part(rows)


def _chunks(rows: np.ndarray, width: int) -> list[np.ndarray]:
    """So that no copy of a large matrix is made at once."""
    return np.array_split(rows, 1 + len(rows) * width // 2**20)
