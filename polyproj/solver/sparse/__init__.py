"""The method "auto" on sparse rows: PIQP guesses the face, and the polish finishes on it."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import chain, islice

import numpy as np

from polyproj.solver.apart import apart
from polyproj.solver.faces import Face, Iterate, nearest_on, suitable
from polyproj.solver.fast import fast_walk
from polyproj.solver.fast.descent import descend
from polyproj.solver.fast.dual import Dual
from polyproj.solver.finish import finished
from polyproj.solver.inputs import MAX_ENTRIES
from polyproj.solver.lift import FloatSubcone, iterates
from polyproj.solver.polish import polish
from polyproj.solver.rows import Rows
from polyproj.solver.saddle import Singular, by_gradients, by_ldl
from polyproj.solver.sparse.fill import work
from polyproj.solver.sparse.interior import closer, interior
from polyproj.solver.sparse.proofs import by_simplex, proofs

# Rounds of the polish: from a warm face, PIQP's guess, each closer look, and that guess once more.
WARM_ROUNDS, FIRST_ROUNDS, CLOSER_ROUNDS, ROUNDS = 6, 15, 60, 200
ZOOMS = 1e-4, 1e-8
# Gradient steps go on while the error is below these after each so many.
STEPS, ERRORS = 40, (5e-3, 1e-3, 3e-4, 1e-4, 3e-5)
# With fewer rows and variables in all, even factors that fill up take little time.
SMALL = 800
# Factors fill up if they take these shares of the work of dense ones: in part, or nearly whole.
FILLING, FILLED = 0.02, 0.2
# Past either of these, one call to a library may take longer than a limit can wait.
LONG_WORK, LONG_ENTRIES = 3e8, 200_000


def sparse_walk(rows: Rows, warm: Face | None) -> Iterator[Iterate]:
    """A warm face need not be suitable."""
    numbers = np.arange(rows.first_bound)
    size = rows.n + np.count_nonzero(rows.opposite[numbers] >= numbers)
    effort = work(rows) if size > SMALL else 0
    long, share = effort > LONG_WORK or rows.entries > LONG_ENTRIES, 3 * effort / size**3
    yield Iterate(Face.whole_space(rows.n), float(-rows.offsets.min()))
    if long and share > FILLING:
        yield from _without_factors(rows)
    method = _dense if share > FILLED and _fits(rows) else _sparse
    yield from apart(method, rows, warm) if long else method(rows, warm)


def _without_factors(rows: Rows) -> Iterator[Iterate]:
    """Scattered entries make factors fill up, but also make rows nearly orthogonal."""
    dual = Dual(rows)
    best = dual.estimate(Face.whole_space(rows.n))
    steps = descend(dual, best)
    for allowed in ERRORS:
        best = min(chain([best], islice(steps, STEPS)), key=dual.error)
        if dual.error(best) > allowed:
            break
        yield dual.iterate(best)
    if dual.error(best) <= ERRORS[2]:
        with suppress(Singular):
            yield from polish(rows, dual.iterate(best).face, by_gradients, WARM_ROUNDS)


def _fits(rows: Rows) -> bool:
    """Whether any face can be factorised as a dense matrix."""
    return rows.n * min(rows.n, rows.m) <= 2 * MAX_ENTRIES


def _dense(rows: Rows, warm: Face | None) -> Iterator[Iterate]:
    return finished(rows, fast_walk(rows, warm and suitable(rows, nearest_on(rows, warm.rows))))


def _sparse(rows: Rows, warm: Face | None) -> Iterator[Iterate]:
    if warm:
        yield from _polished(rows, warm, WARM_ROUNDS)
    # A fit's set holds the origin, and has no equalities, which need some give if dependent.
    if like_a_fit := rows.sides.min() >= 0 and (rows.opposite == np.arange(rows.m)).all():
        yield from _from_guess(rows, interior(rows, patient=True), patient=True)
    yield from _from_guess(rows, guess := interior(rows), patient=False)
    if not like_a_fit:
        yield from proofs(rows, guess)
        if (late := interior(rows, patient=True)).shift is not None:
            yield from _polished(rows, late, FIRST_ROUNDS)
        yield from apart(by_simplex, rows, None)
    if _fits(rows):
        yield from apart(_walk, rows, guess)


def _walk(rows: Rows, guess: Face | None) -> Iterator[Iterate]:
    """It is slow here, but it copes with more."""
    assert guess
    chosen = guess.rows[np.argsort(-abs(guess.weights))[: MAX_ENTRIES // rows.n]]
    start = suitable(rows, nearest_on(rows, chosen))
    return finished(rows, iterates(FloatSubcone(rows, "farthest", start)))


def _from_guess(rows: Rows, guess: Face, patient: bool) -> Iterator[Iterate]:
    if guess.shift is None:
        return
    yield Iterate(guess.turned(rows), float(rows.excess(guess.shift).max(initial=0)))
    yield from _polished(rows, near := guess, FIRST_ROUNDS)
    for zoom in ZOOMS:
        yield from _polished(rows, near := closer(rows, near, patient, zoom), CLOSER_ROUNDS)
    yield from _polished(rows, guess, ROUNDS)


def _polished(rows: Rows, start: Face, rounds: int) -> Iterator[Iterate]:
    with suppress(Singular):
        yield from polish(rows, start, by_ldl, rounds)
