"""Notice a chain of rows that multiplies a tiny miss into a large error in x.

With x₁ ≥ 0 and xₖ₊₁ ≥ 10 xₖ, the point (−1e-16, −1e-15, …, −1) misses only the first row, and only
by 1e-16. Yet it is far from the set. The KKT test bounds misses, and cannot see that.
"""

from typing import Any

import numpy as np
import scipy.sparse as sp
from scipy.linalg import qr, solve_triangular

from polyproj.solver.linalg.arrays import norm
from polyproj.solver.model.rows import Rows
from polyproj.solver.model.stacking import taken
from polyproj.solver.tolerances import FAINT, KKT_TOLERANCE, MOST_FORCED_MOVE

MOST_LINKS = 2000
"""Each takes some array operations. So many are enough for a chain that grows by 1.2% a link."""
MOST_VISITS = 3
"""A chain passes each variable once. A cycle of rows would multiply their rounding for ever."""
WIDEST = 6
"""Entries in a link. Wider rows seldom pass a limit on, and would make dense problems slow."""


def tight_rows(rows: Rows, x: np.ndarray, excess: np.ndarray) -> np.ndarray:
    return np.flatnonzero(excess >= -KKT_TOLERANCE * max(norm(x), norm(rows.point)))


def is_graded(normals: np.ndarray) -> bool:
    """Whether these unit normals are nearly dependent, or dependent through faint coefficients.

    At an ordinary degenerate corner, each is a combination of a few others with plain
    coefficients. Along a chain the coefficients fade, and floats cannot tell where they end.
    """
    if len(normals) < 2:
        return False
    # Mixed units make coefficients faint too. Unlike a chain, they go when each column is scaled.
    scales = abs(normals).max(axis=0)
    normals = normals / np.where(scales, scales, 1)
    lengths = np.linalg.norm(normals, axis=1)
    R, _ = qr(
        normals.T / np.where(lengths, lengths, 1), mode="r", pivoting=True, check_finite=False
    )
    sines = abs(R.diagonal())
    rank = int(np.count_nonzero(sines > FAINT[0]))
    shares = solve_triangular(R[:rank, :rank], R[:rank, rank:], check_finite=False)
    sizes = np.r_[sines, abs(shares).ravel()]
    return bool(((sizes > FAINT[0]) & (sizes < FAINT[1])).any())


def forced_move(rows: Rows, x: np.ndarray, excess: np.ndarray) -> tuple[int, float] | None:
    """A variable that must move visibly for x to meet the tight rows, and by how much at least.

    This is bound propagation. A row bounds one of its variables once the others have bounds. All
    of them hold for the whole set, so one that x is far beyond shows that x is far from the set.
    """
    size = max(norm(x), norm(rows.point))
    # Along a chain, x or its distance from the point fades. That spares most answers the search.
    shares = abs(np.concatenate([x, x - rows.point]))
    if not ((shares > FAINT[0] * size) & (shares < MOST_FORCED_MOVE * size)).any():
        return None
    tight = tight_rows(rows, x, excess)
    given = rows.given_part(tight)
    counts = np.diff(given.indptr) if sp.issparse(given) else np.count_nonzero(given, axis=1)
    # Without a row on one variable no bound can start, and without one on more none is passed on.
    is_link, n = counts <= WIDEST, rows.n
    if not ((counts == 1).any() and (counts[is_link] > 1).any()):
        return None
    sizes, places = _padded(sp.csr_array(given[is_link]))
    sides, is_entry = rows.given_sides[tight[is_link]], sizes > 0
    reach, centre = MOST_FORCED_MOVE * size, np.r_[x, -x]
    lower, visits = np.full(2 * n, -np.inf), np.zeros(2 * n, int)
    # To subtract a term from the sum of all would leave its rounding, which the chain multiplies.
    all_others = 1 - np.eye(sizes.shape[1])
    owners = np.nonzero(is_entry)[0]
    users = sp.csr_array((sizes[is_entry], (places[is_entry], owners)), (2 * n, len(sides)))
    chosen = np.flatnonzero(counts[is_link] == 1)
    for _ in range(MOST_LINKS):
        entries, place, is_there = sizes[chosen], places[chosen], is_entry[chosen]
        is_known = is_there & (visits[place] > 0)
        is_bounded = is_there & ((is_there & ~is_known) @ all_others == 0)
        others = (entries * np.where(is_known, lower[place], 0)) @ all_others
        bounds = (others - sides[chosen, None])[is_bounded] / entries[is_bounded]
        bounded = (place[is_bounded] + n) % (2 * n)
        is_better = (bounds > lower[bounded]) & (visits[bounded] < MOST_VISITS)
        bounds, bounded = bounds[is_better], bounded[is_better]
        if not len(bounded):
            return None
        if (moves := bounds - centre[bounded]).max() > reach:
            return int(bounded[moves.argmax()] % n), reach
        np.maximum.at(lower, bounded, bounds)
        visits[bounded] += 1
        chosen = np.unique(users.indices[taken(users, bounded)[0]])
    return None


def _padded(G: Any) -> tuple[np.ndarray, np.ndarray]:
    """Each row as positive coefficients on (x, −x), and their places, filled up with zeros."""
    counts = np.diff(G.indptr)
    is_entry = np.arange(counts.max()) < counts[:, None]
    sizes, places = np.zeros(is_entry.shape), np.zeros(is_entry.shape, int)
    sizes[is_entry], places[is_entry] = abs(G.data), G.indices + G.shape[1] * (G.data < 0)
    return sizes, places
