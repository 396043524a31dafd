"""The last resort for a small problem that floats cannot resolve: walk it in fractions."""

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction

import numpy as np

from polyproj.solver.exact import ExactSubcone
from polyproj.solver.faces import Face, Iterate
from polyproj.solver.rows import Rows, dense
from polyproj.solver.walk import walk

# Fractions grow with the dimension. Within these sizes a walk takes seconds at most.
MOST_VARIABLES, MOST_ENTRIES = 16, 20_000

_fractions = np.vectorize(Fraction, otypes=[object])


def rescue(rows: Rows) -> Iterator[Iterate]:
    """The true answer for the caller's own numbers, rounded, if the problem is small enough."""
    if rows.n <= MOST_VARIABLES and rows.n * rows.m <= MOST_ENTRIES:
        with suppress(OverflowError):  # The answer may be too large for a float.
            yield _walked(rows)


def _walked(rows: Rows) -> Iterate:
    limited = np.flatnonzero(rows.given_sides < np.inf)
    normals = _fractions(np.vstack([dense(block) for block in rows.blocks])[limited])
    offsets = _fractions(rows.given_sides[limited]) - normals @ _fractions(rows.point)
    steps = []
    for last in walk(ExactSubcone(np.c_[normals, offsets], "farthest", rounded=False)):
        rows.pulse()
        steps.append((last.kind, None if last.row is None else int(limited[last.row])))
    active, height = limited[list(last.active)], last.z[-1]
    weights = last.weights * _fractions(rows.lengths[active])
    shift = (-last.z[:-1] / height).astype(float) if height else None
    face = Face(active, (weights / (height or weights.sum())).astype(float), shift)
    return Iterate(face, 0.0 if height else np.inf, True, tuple(steps), exact=True)
