"""How much work a sparse factorisation may take, before any is begun."""

from typing import NamedTuple

import numpy as np
import scipy.sparse as sp
from scipy.sparse.csgraph import reverse_cuthill_mckee

from polyproj.solver.model.rows import Rows

# With fewer rows and variables in all, even factors that fill up take little time.
SMALL = 800
# Past either of these, one call to a library may take longer than a limit can wait.
LONG_WORK, LONG_ENTRIES = 3e8, 200_000


class FactorCost(NamedTuple):
    is_long: bool
    fill: float
    """The work, as a share of that of dense factors."""


def factor_cost(rows: Rows) -> FactorCost:
    numbers = np.arange(rows.first_bound)
    size = rows.n + np.count_nonzero(rows.opposite[numbers] >= numbers)
    effort = work(rows) if size > SMALL else 0
    return FactorCost(effort > LONG_WORK or rows.entries > LONG_ENTRIES, 3 * effort / size**3)


def work(rows: Rows) -> float:
    """The operations of one factorisation in a banded order. A good order takes no more."""
    numbers = np.arange(rows.first_bound)
    B = rows.part(numbers[rows.opposite[numbers] >= numbers])
    columns, size = B.tocsc(), sum(B.shape)
    starts = np.concatenate([columns.indptr, B.nnz + B.indptr[1:]])
    neighbours, degrees = np.concatenate([columns.indices + rows.n, B.indices]), np.diff(starts)
    # A row or column that meets most others goes last, where it widens the band by one.
    crowded, owners = degrees > 2 * size**0.5, np.repeat(np.arange(size), degrees)
    neighbours = np.where(crowded[neighbours] | crowded[owners], owners, neighbours)
    graph = sp.csr_array((np.ones(len(owners), bool), neighbours, starts), (size, size))
    place = np.empty(size, int)
    place[reverse_cuthill_mckee(graph, symmetric_mode=True)] = np.arange(size)
    first = place.copy()
    np.minimum.at(first, owners, place[neighbours])
    heights = np.cumsum(np.bincount(first, minlength=size) - 1) + float(crowded.sum())
    return float(heights @ heights)
