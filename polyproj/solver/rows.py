"""Every constraint of a problem as a half-space, behind one numbering."""

from collections.abc import Callable, Sequence
from copy import copy
from functools import reduce
from itertools import pairwise
from operator import add
from typing import Any

import numpy as np
import scipy.sparse as sp
from scipy.linalg.blas import dnrm2

from polyproj.solver import inputs
from polyproj.solver.problem import Problem

Indices = Sequence[int] | np.ndarray
Pulse = Callable[[], None]


def carry_on() -> None:
    """The pulse of a run that nobody follows."""


def norm(vector: np.ndarray) -> float:
    """The Euclidean length, without the overflow of summing squares."""
    return dnrm2(vector) if len(vector) else 0.0


class Rows:
    """The half-spaces gᵢ·x ≤ hᵢ: the rows of A, of A_eq, of −A_eq, upper bounds, lower bounds.

    The caller's dense A is neither copied nor changed, yet each method below acts as if every row
    had been divided by its length. So `sides`, `offsets` and `excess` are distances.
    """

    def __init__(self, problem: Problem):
        A, A_eq = inputs.matrix("A", problem.A), inputs.matrix("A_eq", problem.A_eq)
        self.n = n = _dimensions(A, A_eq, problem)
        A, A_eq = (np.empty((0, n)) if M is None else M for M in (A, A_eq))
        if A_eq.shape[1] != n:
            raise ValueError(f"A_eq has {A_eq.shape[1]} columns, but A has {n}")
        b = inputs.vector("b", problem.b, A.shape[0], "row of A", allow=np.inf)
        b_eq = inputs.vector("b_eq", problem.b_eq, A_eq.shape[0], "row of A_eq")
        lower, upper = inputs.bound_vectors(problem.bounds, n)
        point = np.zeros(n) if problem.point is None else problem.point
        point = inputs.vector("point", point, n, "variable")

        self._above, self._below = np.flatnonzero(upper < np.inf), np.flatnonzero(lower > -np.inf)
        self._ends = np.cumsum([len(b), len(b_eq), len(b_eq), len(self._above)])
        self.blocks = [A]
        if len(b_eq):
            stack = sp.vstack if sp.issparse(A_eq) else np.vstack
            self.blocks.append(stack([A_eq, -A_eq]))
        if bounded := len(self._above) + len(self._below):
            eye = sp.eye_array(n, format="csr")
            self.blocks.append(sp.vstack([eye[self._above], -eye[self._below]]))
        if len(self.blocks) > 1 and all(map(sp.issparse, self.blocks)):
            self.blocks = [sp.vstack(self.blocks)]
        self.entries = sum(block.size for block in self.blocks)
        """How many numbers the blocks store."""
        self._starts = np.cumsum([0] + [block.shape[0] for block in self.blocks])

        eq_lengths = inputs.row_lengths("A_eq", A_eq)
        lengths = np.r_[inputs.row_lengths("A", A), eq_lengths, eq_lengths, np.ones(bounded)]
        sides = np.r_[b, b_eq, -b_eq, upper[self._above], -lower[self._below]]
        self.m, self.given_sides = len(sides), sides
        self.absurd = np.flatnonzero((lengths == 0) & (sides < 0))
        """Rows that read 0 ≤ a negative number."""
        self.lengths = np.where(lengths > 0, lengths, 1.0)
        with np.errstate(over="ignore"):
            self.sides = sides / self.lengths
        self.point = point
        with np.errstate(over="ignore", invalid="ignore"):
            self.offsets = self.sides - self.dot(point) if point.any() else self.sides
            """The right sides as seen from the point."""
        if not (self.offsets > -1e280).all():
            raise ValueError("point is more than 1e280 from a half-space: too far for floats")
        self.pulse: Pulse = carry_on
        """Called inside long iterations, so that whoever follows the run can end it by raising."""

    def dot(self, x: np.ndarray) -> np.ndarray:
        return np.concatenate([block @ x for block in self.blocks]) / self.lengths

    def excess(self, shift: np.ndarray) -> np.ndarray:
        """How far point + shift lies outside each half-space."""
        return self.dot(shift) - self.offsets

    def combine(self, weights: np.ndarray) -> np.ndarray:
        """Σ weightᵢ·normalᵢ over all rows."""
        weights, ranges = weights / self.lengths, pairwise(self._starts)
        return reduce(
            add, (weights[i:j] @ M for M, (i, j) in zip(self.blocks, ranges, strict=True))
        )

    def in_single_precision(self) -> "Rows":
        """A copy whose `dot` and `combine` are rough, and twice as fast."""
        rough = copy(self)
        rough.blocks, rough.lengths = [], np.ones(self.m, np.float32)
        for M, scales in zip(
            self.blocks, np.split(1 / self.lengths, self._starts[1:-1]), strict=True
        ):
            if sp.issparse(M):
                rough.blocks.append((sp.diags_array(scales) @ M).astype(np.float32))
            else:
                rough.blocks.append(
                    np.multiply(M, scales[:, None], out=np.empty_like(M, np.float32))
                )
        return rough

    def normal(self, row: int) -> np.ndarray:
        k = self._starts.searchsorted(row, "right") - 1
        block, i = self.blocks[k], row - self._starts[k]
        if isinstance(block, np.ndarray):
            return block[i] / self.lengths[row]
        entries = slice(block.indptr[i], block.indptr[i + 1])
        return np.bincount(block.indices[entries], block.data[entries], self.n) / self.lengths[row]

    def normals(self, rows: Indices) -> np.ndarray:
        """The normals of some rows, as a new dense matrix."""
        rows = np.asarray(rows, int)
        if len(rows) * self.n > inputs.MAX_ENTRIES + self.entries:
            raise ValueError(
                f"{len(rows):,} constraints on {self.n:,} variables are in play at once, and their "
                f"dense factorisation is past the limit of {inputs.MAX_ENTRIES:,} entries"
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

    def lifted(self) -> np.ndarray:
        """The generators (normal, offset), one a row. A row that sets no limit gives zero."""
        lifted = np.column_stack([self.normals(range(self.m)), self.offsets])
        lifted[self.offsets == np.inf] = 0
        return lifted

    def opposite(self, rows: np.ndarray) -> np.ndarray:
        """For a half of an equality, its other half. Any other row is left as it is."""
        first, middle, last = self._ends[:3]
        if first == last:
            return rows
        turn = np.where(rows < middle, middle - first, first - middle)
        return rows + turn * ((first <= rows) & (rows < last))

    def split(self, weights: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Weights of all normals as the multipliers of A, of A_eq and of the bounds."""
        of_A, plus, minus, above, below = np.split(weights / self.lengths, self._ends)
        of_bounds = np.zeros(self.n)
        of_bounds[self._above] += above
        of_bounds[self._below] -= below
        return of_A, plus - minus, of_bounds

    def join(self, of_A: np.ndarray, of_eq: np.ndarray, of_bounds: np.ndarray) -> np.ndarray:
        """The inverse of `split`."""
        signed = np.r_[of_A, of_eq, -of_eq, of_bounds[self._above], -of_bounds[self._below]]
        return signed.clip(0) * self.lengths


def dense(M: Any) -> np.ndarray:
    return M.toarray() if sp.issparse(M) else M


def _dimensions(A: Any, A_eq: Any, problem: Problem) -> int:
    if A is not None or A_eq is not None:
        n = (A_eq if A is None else A).shape[1]
    elif problem.point is not None:
        n = inputs.floats("point", problem.point).size
    else:
        sides = problem.bounds if isinstance(problem.bounds, tuple | list | np.ndarray) else ()
        n = max((np.size(side) for side in sides if np.ndim(side)), default=0)
    if n == 0:
        raise ValueError("there are no variables: give A at least one column, or give a point")
    return n
