"""The method "auto": guess the final face with block operations, and let the walk finish.

Nothing in this package has to be right. Any suitable face is a sound start, so a poor guess only
leaves the walk more to do.
"""

from collections.abc import Generator, Iterator

import numpy as np

from polyproj.solver.faces import Face, Iterate, nearest_on, suitable
from polyproj.solver.fast.descent import descend
from polyproj.solver.fast.dual import Dual
from polyproj.solver.fast.newton import newton
from polyproj.solver.lift import FloatSubcone, iterates
from polyproj.solver.rows import Rows, norm

# The walk enters this many rows in about the time that block operations take to set up.
FEW_ROWS = 32
# Weights this accurate leave few rows in doubt.
SETTLED = 1e-3
# A violation this small beside the distance is for the walk to judge.
SLIGHT = 1e-12


def fast_walk(rows: Rows, face: Face | None) -> Iterator[Iterate]:
    """Up to three attempts. The caller stops at the first final iterate that passes its check."""
    large = min(rows.m, rows.n) > FEW_ROWS
    if large and face is None:
        face = yield from _opening(rows)
    if large and face is not None and rows.offsets.min() < 0:
        face = yield from _guess(rows, face)
    yield from iterates(FloatSubcone(rows, "farthest", face))
    # Rounding has spoilt that walk. Another rule, from the very start, takes another way.
    yield from iterates(FloatSubcone(rows, "paper"))


def _opening(rows: Rows) -> Generator[Iterate, None, Face]:
    """Walk for as long as the end looks near: few rows are violated, or far fewer than before."""
    cone, allowed = FloatSubcone(rows, "farthest"), rows.m
    for iterate in iterates(cone):
        if cone.violated > allowed and not iterate.final:
            return iterate.face
        yield iterate
        allowed = max(FEW_ROWS, cone.violated * 3 // 4)
    return Face.whole_space(rows.n)


def _guess(rows: Rows, face: Face) -> Generator[Iterate, None, Face]:
    """Gradient steps; if they do not settle on the face, Newton's method."""
    if not len(violated := _violated(rows, face)[0]):
        return face
    dual = Dual(rows)
    estimate = dual.estimate(face)
    yield Iterate(face, float(estimate.excess[violated].max() * dual.unit))
    for estimate in descend(dual, estimate):  # noqa: B020 (each stage goes on from the last)
        yield dual.iterate(estimate)
    if dual.error(estimate) <= SETTLED:
        face, found = yield from _exchange(rows, np.flatnonzero(estimate.weights))
        if found:
            return face
    for estimate in newton(dual, estimate):  # noqa: B020
        yield dual.iterate(estimate)
    face, _ = yield from _exchange(rows, np.flatnonzero(estimate.weights))
    return suitable(rows, face)


def _exchange(rows: Rows, chosen: np.ndarray) -> Generator[Iterate, None, tuple[Face, bool]]:
    """Swap all rows of negative weight for all violated rows, while that halves their number.

    Returns the last face, and whether there was nothing left to swap.
    """
    allowed = rows.m
    while True:
        face = nearest_on(rows, chosen)
        violated, violation = _violated(rows, face)
        kept = face.rows[face.weights > 0]
        mistakes = len(violated) + len(face.rows) - len(kept)
        if not 0 < mistakes <= allowed or len(face.rows) < len(chosen):
            return face, not mistakes
        yield Iterate(face, violation)
        chosen, allowed = np.r_[kept, violated], mistakes // 2


def _violated(rows: Rows, face: Face) -> tuple[np.ndarray, float]:
    """The rows that the face's point violates, and the worst violation."""
    assert face.shift is not None
    excess = rows.excess(face.shift) if len(face.rows) else -rows.offsets
    excess[face.rows] = 0
    return np.flatnonzero(excess > SLIGHT * norm(face.shift)), float(excess.max())
