"""Find numbers such as 1e-13 or 0.3 - 0.1 - 0.2, which arithmetic left where 0 was meant.

What counts as one depends on the set alone, and not on the point or the weights.
"""

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
import scipy.sparse as sp
from scipy.sparse.csgraph import connected_components

from polyproj.solver.certify.fractions import is_small
from polyproj.solver.linalg.arrays import norm
from polyproj.solver.model.result import Projection, Status
from polyproj.solver.model.rows import Rows
from polyproj.solver.tolerances import LAST_BIT, RESIDUE_GAP, RESIDUE_SHARE, RESIDUE_SIZE


class Residues(NamedTuple):
    chosen: np.ndarray
    """The rows that have them."""
    size: float
    meant: Rows
    """The rows without them."""
    are_sure: bool
    """If not, they may be meant, in a fine unit."""

    def vanish_beside(self, found: Projection) -> bool:
        return found.x is not None and self.size < RESIDUE_SIZE * norm(found.x)


def plain_residues(rows: Rows) -> Residues | None:
    """Those that subtractions have left in the right sides of large sparse rows."""
    if rows.finest >= RESIDUE_SIZE or not rows.is_sparse or is_small(rows):
        return None
    found = _in_sides(rows, linked=0)
    return found if found and found.are_sure else None


def possible_residues(rows: Rows, failed: Projection) -> Residues | None:
    """Those that may be to blame for an answer, among the right sides and the coefficients."""
    is_narrowly_empty = failed.status == Status.EMPTY and failed.violation < RESIDUE_SIZE
    if not (is_narrowly_empty or failed.status == Status.INACCURATE):
        return None
    problem, found = rows.problem, _in_sides(rows, _largest_linked(rows))
    (A, of_A, size), (A_eq, of_eq, eq_size) = map(_without_residues, (problem.A, problem.A_eq))
    if not (size or eq_size):
        return found
    meant = Rows(replace(problem, A=A, A_eq=A_eq, point=rows.point))
    chosen, size = np.r_[of_A, len(problem.b) + of_eq], max(size, eq_size)
    if found is None:
        return Residues(chosen, size, meant, are_sure=False)
    chosen, meant = np.union1d(chosen, found.chosen), meant.with_zero_sides(found.chosen)
    return Residues(chosen, max(size, found.size), meant, found.are_sure)


def _in_sides(rows: Rows, linked: Any) -> Residues | None:
    """They are sure if no other side is nearly as small, and each looks like a residue.

    Either it has lost its last bits, as a difference does, or it is tiny beside a `linked` side.
    """
    sides, given = rows.side_sizes(), abs(rows.given_sides)
    limit = min(RESIDUE_SHARE * sides.max(initial=1), RESIDUE_SIZE)
    is_residue = (sides > 0) & (sides < limit) & (given < RESIDUE_SIZE)
    if not len(chosen := np.flatnonzero(is_residue)):
        return None
    has_lost_bits = given[chosen] % LAST_BIT == 0
    is_tiny = (sides < RESIDUE_SHARE * linked)[chosen]
    next_least = sides.min(where=(sides > 0) & ~is_residue, initial=np.inf)
    are_sure = (has_lost_bits | is_tiny).all() and next_least > RESIDUE_GAP * sides[chosen].max()
    return Residues(chosen, given[chosen].max(), rows.with_zero_sides(chosen), are_sure)


def _largest_linked(rows: Rows) -> np.ndarray:
    """For each row, the largest side of those that are linked to it through shared variables."""
    entries = sp.vstack([sp.csr_array(block != 0) for block in rows.blocks])
    count, groups = connected_components(sp.block_array([[None, entries], [entries.T, None]]))
    largest = np.zeros(count)
    np.maximum.at(largest, groups[: rows.m], rows.side_sizes())
    return largest[groups[: rows.m]]


def _without_residues(M: Any) -> tuple[Any, np.ndarray, float]:
    """A residue is small beside both its row and its column, which no choice of units explains."""
    entries = sp.coo_array(M, copy=True)
    sizes, (i, j) = abs(entries.data), entries.coords
    of_rows, of_columns = np.zeros(M.shape[0]), np.zeros(M.shape[1])
    np.maximum.at(of_rows, i, sizes)
    np.maximum.at(of_columns, j, sizes)
    limits = (RESIDUE_SHARE * np.minimum(of_rows[i], of_columns[j])).clip(max=RESIDUE_SIZE)
    small = (sizes > 0) & (sizes < limits)
    entries.data[small] = 0
    entries.eliminate_zeros()
    meant = entries.tocsr() if sp.issparse(M) else entries.toarray()
    return meant, np.unique(i[small]), float(sizes[small].max(initial=0))
