"""Every constraint of a problem as a half-space, behind one numbering."""

from collections.abc import Callable, Sequence
from copy import copy
from fractions import Fraction
from functools import reduce
from itertools import pairwise
from operator import add
from typing import Any

import numpy as np
import scipy.sparse as sp
from scipy.linalg.blas import dnrm2

from polyproj.solver import inputs
from polyproj.solver.bounds import read_bounds, variables_in
from polyproj.solver.problem import Problem
from polyproj.solver.result import Projection

Indices = Sequence[int] | np.ndarray
Pulse = Callable[[], None]
as_fractions = np.vectorize(Fraction, otypes=[object])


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
        A, A_eq = inputs.matrix("A", problem.A), inputs.equalities(problem.A_eq)
        self.n = n = _dimensions(A, A_eq, problem)
        A, A_eq = (np.empty((0, n)) if M is None else M for M in (A, A_eq))
        if A_eq.shape[1] != n:
            raise ValueError(f"A_eq has {A_eq.shape[1]} columns, but A has {n}")
        b = inputs.vector("b", problem.b, A.shape[0], "row of A", allow=np.inf)
        b_eq = inputs.vector("b_eq", problem.b_eq, A_eq.shape[0], "row of A_eq")
        self.box = read_bounds(problem.bounds, n)
        lower, upper, _ = self.box
        point = np.zeros(n) if problem.point is None else problem.point
        point = inputs.vector("point", point, n, "variable")

        self._above, self._below = np.flatnonzero(upper < np.inf), np.flatnonzero(lower > -np.inf)
        self._ends = np.cumsum([len(b), len(b_eq), len(b_eq), len(self._above)])
        self.first_bound = int(self._ends[2])
        self.bounded = np.concatenate([self._above, self._below])
        """The variable of each row from `first_bound` on."""
        self._paired = len(b_eq) > 0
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
        self.m, self.point, self._zero = len(lengths), point, lengths == 0
        self.lengths = np.where(self._zero, 1.0, lengths)
        self._set_sides(np.concatenate([b, b_eq, -b_eq, upper[self._above], -lower[self._below]]))
        self.pulse: Pulse = carry_on
        """Called inside long iterations, so that whoever follows the run can end it by raising."""

    def _set_sides(self, sides: np.ndarray) -> None:
        self.given_sides = sides
        self.absurd = np.flatnonzero(self._zero & (sides < 0))
        """Rows that read 0 ≤ a negative number."""
        with np.errstate(over="ignore", invalid="ignore"):
            self.sides = sides / self.lengths
            self.offsets = self.sides - self.dot(self.point) if self.point.any() else self.sides
            """The right sides as seen from the point."""
        if not (self.offsets > -1e280).all():
            raise ValueError("point is more than 1e280 from a half-space: too far for floats")

    def loosened(self, distances: float | np.ndarray) -> "Rows":
        """A copy in which each row but the bounds has moved outwards, so equalities are slabs."""
        loose, moves = copy(self), distances * self.lengths
        moves[self.first_bound :] = 0
        loose._paired = False
        loose._set_sides(self.given_sides + moves)
        return loose

    def given(self) -> np.ndarray:
        """All normals as the caller gave them, in a new dense matrix."""
        return np.vstack([dense(block) for block in self.blocks])

    def fractions(self) -> np.ndarray:
        """The same, exactly."""
        return as_fractions(self.given())

    def order(self) -> np.ndarray:
        """The rows as people list them: an equality's halves together, and bounds by variable."""
        halves = np.arange(self._ends[0], self.first_bound).reshape(2, -1).T.ravel()
        bounds = np.argsort(np.r_[2 * self._above + 1, 2 * self._below]) + self.first_bound
        return np.r_[np.arange(self._ends[0]), halves, bounds]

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

    def row_terms(self, x: np.ndarray, rows: np.ndarray) -> np.ndarray:
        """Σⱼ|gᵢⱼ·xⱼ| + |hᵢ| for some rows: the scale in which each is met or missed."""
        terms = np.empty(len(rows))
        for block, start in zip(self.blocks, self._starts, strict=False):
            here = np.flatnonzero((start <= rows) & (rows < start + block.shape[0]))
            if sp.issparse(block):
                terms[here] = (abs(block) @ abs(x))[rows[here] - start]
            else:
                for some in _chunks(here, self.n):
                    terms[some] = abs(block[rows[some] - start]) @ abs(x)
        return terms / self.lengths[rows] + abs(self.sides[rows])

    def column_terms(self, weights: np.ndarray, columns: np.ndarray) -> np.ndarray:
        """Σᵢ|weightᵢ·gᵢⱼ| for some columns."""
        terms, parts = np.zeros(len(columns)), np.split(weights / self.lengths, self._starts[1:-1])
        for block, part in zip(self.blocks, parts, strict=True):
            if sp.issparse(block):
                terms += (abs(part) @ abs(block))[columns]
            else:
                for some in _chunks(np.flatnonzero(part), len(columns)):
                    terms += abs(part[some]) @ abs(block[np.ix_(some, columns)])
        return terms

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

    def part(self, rows: np.ndarray) -> Any:
        """The same, but sparse if all the rows are."""
        if len(self.blocks) > 1 or not sp.issparse(self.blocks[0]):
            return self.normals(rows)
        part = self.blocks[0][rows]
        part.data /= np.repeat(self.lengths[rows], np.diff(part.indptr))
        return part

    def lifted(self) -> np.ndarray:
        """The generators (normal, offset), one a row. A row that sets no limit gives zero."""
        lifted = np.column_stack([self.normals(range(self.m)), self.offsets])
        lifted[self.offsets == np.inf] = 0
        return lifted

    def opposite(self, rows: np.ndarray) -> np.ndarray:
        """For a half of an equality, its other half. Any other row is left as it is."""
        first, middle, last = self._ends[:3]
        if not self._paired:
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

    def weights_of(self, found: Projection) -> np.ndarray:
        return self.join(found.multipliers, found.eq_multipliers, found.bound_multipliers)

    def join(self, of_A: np.ndarray, of_eq: np.ndarray, of_bounds: np.ndarray) -> np.ndarray:
        """The inverse of `split`."""
        signed = np.r_[of_A, of_eq, -of_eq, of_bounds[self._above], -of_bounds[self._below]]
        return signed.clip(0) * self.lengths


def dense(M: Any) -> np.ndarray:
    return M.toarray() if sp.issparse(M) else M


def _chunks(rows: np.ndarray, width: int) -> list[np.ndarray]:
    """So that no copy of a large matrix is made at once."""
    return np.array_split(rows, 1 + len(rows) * width // 2**20)


def _dimensions(A: Any, A_eq: Any, problem: Problem) -> int:
    if A is not None or A_eq is not None:
        n = (A_eq if A is None else A).shape[1]
    elif problem.point is not None:
        n = inputs.floats("point", problem.point).size
    else:
        n = variables_in(problem.bounds)
    if n == 0:
        raise ValueError("there are no variables: give A at least one column, or give a point")
    return n
