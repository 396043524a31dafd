"""The method "auto": guess the final face with block operations, and let the walk finish.

Nothing in this package has to be right. Any suitable face is a sound start, so a poor guess only
leaves the walk more to do.
"""

from collections.abc import Generator, Iterator

import numpy as np

from polyproj.solver.faces import Face, Iterate, suitable
from polyproj.solver.fast.blocks import exchange, grow
from polyproj.solver.fast.cancel import cancelled
from polyproj.solver.fast.descent import descend
from polyproj.solver.fast.dual import Dual
from polyproj.solver.fast.newton import newton
from polyproj.solver.lift import FloatSubcone, iterates
from polyproj.solver.rows import Rows

# The walk enters this many rows in about the time that gradient steps take to set up and settle.
FEW_ROWS = 32
# Weights this accurate leave few rows in doubt.
SETTLED = 1e-3


def fast_walk(rows: Rows, face: Face | None) -> Iterator[Iterate]:
    """Two attempts. The caller stops at the first final iterate that passes its check."""
    if min(rows.m, rows.n) > FEW_ROWS and rows.offsets.min() < 0:
        face, violated = yield from grow(rows, face or Face.whole_space(rows.n), FEW_ROWS)
        if violated > FEW_ROWS:
            face = yield from _from_weights(rows, face)
    yield from iterates(FloatSubcone(rows, "farthest", face))
    # Rounding has spoilt that walk. Another rule, from the very start, takes another way.
    yield from iterates(FloatSubcone(rows, "paper"))


def _from_weights(rows: Rows, face: Face) -> Generator[Iterate, None, Face]:
    """Estimate the weights of all rows by gradient steps, and if need be by Newton's method."""
    dual = Dual(rows)
    estimate = dual.estimate(face)
    for step in descend(dual, estimate):
        yield dual.iterate(estimate := step)
    if dual.error(estimate) <= SETTLED:
        guess, found = yield from exchange(rows, np.flatnonzero(estimate.weights), roughly=True)
        if found:
            return guess
    yield from cancelled(rows, dual.iterate(estimate).face)
    if rows.entries < min(rows.m, rows.n) ** 2 / 10:
        return face  # The walk's test is nearly free on so few entries, and a Newton round is not.
    for step in newton(dual, estimate):
        yield dual.iterate(estimate := step)
    yield from cancelled(rows, dual.iterate(estimate).face)
    face, _ = yield from exchange(rows, np.flatnonzero(estimate.weights))
    return suitable(rows, face)
