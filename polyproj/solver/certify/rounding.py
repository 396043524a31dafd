"""Notice when an answer hangs on the last digits of rows that were rounded."""

from typing import Any

import numpy as np
import scipy.sparse as sp
from scipy.sparse.linalg import lsqr

from polyproj.solver.certify.doubts import Doubt, Kind, round_tolerance
from polyproj.solver.linalg.arrays import dense, norm
from polyproj.solver.model.result import Projection, Status
from polyproj.solver.model.rows import Rows
from polyproj.solver.tolerances import EPSILON, SUSPECT_GROWTH

# A number with fewer digits is taken to be exact, and no longer one to be surer than this.
LEAST_DIGITS, SUREST = 5, 1e-11
MOST_ROWS = 64
"""Of the rows with the greatest weights, so many are searched for such a dependence."""


def doubt(rows: Rows, found: Projection) -> Doubt | None:
    # The multipliers grow with the weights of the distance.
    scale = float(np.median(rows.metric.diagonal)) if rows.metric else 1.0
    weights, distance = rows.weights_of(found), found.distance * scale**0.5
    general = weights[: rows.first_bound]
    if found.status == Status.STOPPED or not general.any():
        return None
    heavy = np.flatnonzero(general >= 1e-3 * general.max())
    if found.x is None:
        # The weights of a Farkas certificate are scaled to a margin of 1.
        x, w = abs(_meeting(rows, np.flatnonzero(weights), np.zeros(rows.n))), weights[heavy]
        wide = w @ rows.row_terms(x, heavy) < 10 ** (LEAST_DIGITS - 1)
        if wide or 2 * w @ _displacements(rows, heavy, x) < 1:
            return None
    elif general.max() <= SUSPECT_GROWTH * distance:
        return None
    else:
        heavy = heavy[np.argsort(-general[heavy])[:MOST_ROWS]]
        heavy = _dependent(rows, heavy, general[heavy] / distance)
        if not len(heavy):
            return None
        x = abs(rows.point)
    x = np.maximum(x, abs(_meeting(rows, heavy, rows.point)))
    reach = max(_displacements(rows, heavy, x).sum(), found.violation, SUREST * norm(x)) or SUREST
    kind: Kind = "empty" if found.x is None else "answer"
    return Doubt.about(kind, rows, heavy, round_tolerance(reach))


def _meeting(rows: Rows, chosen: np.ndarray, start: np.ndarray) -> np.ndarray:
    """Roughly where the rows were meant to meet. A few steps do not find a far crossing."""
    normals = rows.part(chosen)
    return start + lsqr(normals, rows.sides[chosen] - normals @ start, conlim=1e4, iter_lim=5)[0]


def _displacements(rows: Rows, chosen: np.ndarray, sizes: np.ndarray) -> np.ndarray:
    """How far each row may be from its true place, at a point with coordinates of these sizes."""
    sides = abs(rows.sides[chosen]) * _uncertainty(rows.given_sides[chosen])
    return _errors(rows, chosen) @ sizes + sides


def _dependent(rows: Rows, chosen: np.ndarray, weights: np.ndarray) -> np.ndarray:
    """Those whose normals are independent only by their last digits, in each column's own scale."""
    normals = rows.part(chosen)
    sizes = abs(normals).sum(axis=0)
    scales = np.divide(1, sizes, out=np.zeros(rows.n), where=sizes > 1e-300)
    normals = normals * scales
    shares = np.linalg.eigh(dense(normals @ normals.T))[1][:, 0]
    left = max(norm(shares @ normals), EPSILON)
    # Rows that are truly dependent share their weights, but nothing pulls them apart.
    if left > 10.0 ** (1 - LEAST_DIGITS) or left * abs(shares @ weights) < 1e-6:
        return chosen[:0]
    explained = left <= 2 * norm(abs(shares) @ _errors(rows, chosen) * scales)
    return chosen[(abs(shares) > 1e-3) & explained]


def _errors(rows: Rows, chosen: np.ndarray) -> Any:
    """How far each entry of these unit normals may be from what was meant."""
    errors = abs(sp.coo_array(rows.part(chosen)))
    errors.data *= _uncertainty(errors.data * rows.lengths[chosen][errors.row])
    return errors.tocsr()


def _uncertainty(numbers: np.ndarray) -> np.ndarray:
    """Half the last decimal digit of each number, as a share of it."""
    with np.errstate(all="ignore"):
        shares = np.where(abs(numbers.astype(np.float32) / numbers - 1) < 1e-15, 2.0**-24, SUREST)
        leading = abs(numbers) / 10 ** np.floor(np.log10(abs(numbers)))
        for digits in range(10, LEAST_DIGITS - 2, -1):
            whole = leading * 10 ** (digits - 1)
            ends = abs(whole - whole.round()) <= 1e-14 * whole
            shares[ends] = 0.5 / whole[ends] if digits >= LEAST_DIGITS else 0
    return shares
