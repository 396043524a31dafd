"""Move from face to face by whole blocks of rows, factorising each face afresh."""

from collections.abc import Generator

import numpy as np
from scipy.linalg.blas import ssyrk, strsv
from scipy.linalg.lapack import spotrf

from polyproj.solver.linalg.arrays import norm
from polyproj.solver.model.faces import CheckLimits, Face, Iterate, dual_feasible, nearest_on
from polyproj.solver.model.rows import Rows

# A violation this small beside the distance is for the walk to judge.
SLIGHT = 1e-12
# A count has made progress when it has changed by this factor, so the rounds are few.
PROGRESS = 4 / 3


def grow(
    rows: Rows, face: Face, least: int, check_limits: CheckLimits
) -> Generator[Iterate, None, tuple[Face, int]]:
    """Double the face with the farthest half-spaces, at `least` so many, and make it suitable.

    This goes on while the violated rows dwindle, or while the face grows though rows push each
    other out. Such rows are far from orthogonal, and gradient steps would be slow on them.
    Returns a suitable face, and the number of rows that its point violates.
    """
    violated, violation = _violated(rows, face)
    fewest, largest = len(violated), len(face.rows)
    while len(violated):
        yield Iterate(face, violation)
        chosen = np.r_[face.rows, violated[: max(least, len(face.rows))]]
        grown = dual_feasible(rows, chosen, check_limits)
        assert grown.shift is not None and face.shift is not None
        if norm(grown.shift) <= norm(face.shift):
            break
        face = grown
        violated, violation = _violated(rows, face)
        crowded = largest * PROGRESS <= len(face.rows) < len(chosen)
        if not (crowded or len(violated) * PROGRESS <= fewest):
            break
        fewest, largest = min(fewest, len(violated)), max(largest, len(face.rows))
    return face, len(violated)


def exchange(
    rows: Rows, chosen: np.ndarray, roughly: bool = False
) -> Generator[Iterate, None, tuple[Face, bool]]:
    """Swap all rows of negative weight for all violated rows, while that halves their number.

    Returns the last face, and whether there was nothing left to swap. Rows that gradient steps
    could settle are conditioned well enough to be factorised `roughly`.
    """
    allowed = rows.m
    while True:
        face = _in_single_precision(rows, chosen) if roughly and len(chosen) else None
        face = face or nearest_on(rows, chosen)
        violated, violation = _violated(rows, face)
        kept = face.rows[face.weights > 0]
        mistakes = len(violated) + len(face.rows) - len(kept)
        if not 0 < mistakes <= allowed or len(face.rows) < len(chosen):
            return face, not mistakes
        yield Iterate(face, violation)
        chosen, allowed = np.r_[kept, violated], mistakes // 2


def _in_single_precision(rows: Rows, chosen: np.ndarray) -> Face | None:
    """`nearest_on` with factors that take half the time. None unless refinement makes up for it."""
    normals, offsets = rows.normals(chosen), rows.offsets[chosen]
    gram = ssyrk(1, normals.astype(np.float32).T, trans=True)
    R, failed = spotrf(gram, clean=False, overwrite_a=True)
    if failed or R.diagonal().min() < 1e-2:
        return None
    weights, shift, excess = np.zeros(len(chosen)), np.zeros(rows.n), -offsets
    for _ in range(6):
        size = norm(excess) or 1
        half = strsv(R, (excess / size).astype(np.float32), trans=True)
        change = size * strsv(R, half).astype(float)
        weights, shift = weights + change, shift - (move := change @ normals)
        if norm(move) <= 1e-10 * norm(shift):
            return Face(chosen, weights, shift).turned(rows)
        excess = normals @ shift - offsets
    return None


def _violated(rows: Rows, face: Face) -> tuple[np.ndarray, float]:
    """The rows that the face's point violates, farthest first, and the worst violation."""
    assert face.shift is not None
    excess = rows.excess(face.shift) if len(face.rows) else -rows.offsets
    excess[face.rows] = 0
    violated = np.flatnonzero(excess > SLIGHT * norm(face.shift))
    return violated[np.argsort(-excess[violated])], float(excess.max())
