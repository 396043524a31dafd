"""Find numbers such as 1e-13 or 0.3 - 0.1 - 0.2, which arithmetic left where 0 was meant."""

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
import scipy.sparse as sp

from polyproj.solver.model.rows import Rows
from polyproj.solver.tolerances import RESIDUE_GAP, RESIDUE_SHARE, RESIDUE_SIZE


class Residues(NamedTuple):
    chosen: np.ndarray
    """The rows that have them."""
    size: float
    meant: Rows
    """The rows without them."""
    stand_out: bool
    """Whether no other number is nearly as small. If some are, these may be in a fine unit."""


def in_sides(rows: Rows) -> Residues | None:
    """Those among the right sides and the bounds."""
    if rows.finest >= RESIDUE_SIZE:
        return None
    sides = np.where(rows.sides < np.inf, abs(rows.sides), 0)
    limit = RESIDUE_SHARE * max(sides.max(initial=0), abs(rows.point).max())
    small = (
        (sides > 0) & (sides < min(limit, RESIDUE_SIZE)) & (abs(rows.given_sides) < RESIDUE_SIZE)
    )
    if not len(chosen := np.flatnonzero(small)):
        return None
    meant = rows.with_zero_sides(chosen)
    stand_out = meant.finest > RESIDUE_GAP * sides[chosen].max()
    return Residues(chosen, abs(rows.given_sides[chosen]).max(), meant, stand_out)


def everywhere(rows: Rows) -> Residues | None:
    """Also those among the coefficients, which takes a copy of the matrices."""
    problem, found = rows.problem, in_sides(rows)
    (A, of_A, size), (A_eq, of_eq, eq_size) = map(_without_residues, (problem.A, problem.A_eq))
    if not (size or eq_size):
        return found
    meant = Rows(replace(problem, A=A, A_eq=A_eq, point=rows.point))
    chosen, size = np.r_[of_A, len(problem.b) + of_eq], max(size, eq_size)
    if found is None:
        return Residues(chosen, size, meant, stand_out=False)
    chosen, meant = np.union1d(chosen, found.chosen), meant.with_zero_sides(found.chosen)
    return Residues(chosen, max(size, found.size), meant, found.stand_out)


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
