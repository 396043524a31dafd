"""The stages for sparse rows: PIQP guesses the active set, and the polish finishes on it."""

from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from importlib.util import find_spec
from itertools import chain, islice

import numpy as np

from polyproj.core.sizes import MAX_ENTRIES
from polyproj.solver.certify.polish import polish
from polyproj.solver.linalg.arrays import norm
from polyproj.solver.linalg.saddle import Factorise, Singular, by_gradients, by_ldl
from polyproj.solver.methods.dense.descent import descend
from polyproj.solver.methods.job import Job
from polyproj.solver.methods.sparse.interior import closer, interior
from polyproj.solver.methods.walks import walk_by_farthest
from polyproj.solver.model.faces import Face, Iterate
from polyproj.solver.tolerances import ROUNDING

# Rounds of the polish: from a warm face, PIQP's guess, each closer look, and that guess once more.
WARM_ROUNDS, FIRST_ROUNDS, CLOSER_ROUNDS, LONG_ROUNDS = 6, 15, 60, 200
CONFIRMING_ROUNDS = 2
"""Harmless residues hardly change the active set. Others keep any number of rounds from passing."""
ZOOMS = 1e-4, 1e-8
"""The units of the closer looks. Each gains the digits that PIQP's answer is good to."""
# Gradient steps go on while the error is below these after each so many.
STEPS, ERRORS = 40, (5e-3, 1e-3, 3e-4, 1e-4, 3e-5)
# Factors fill up if they take these shares of the work of dense ones: in part, or nearly whole.
FILLING, FILLED = 0.02, 0.2
QUICK_WALK = 500
"""On more variables the walk takes seconds, too long to spend on an answer's last digits."""
LIBRARIES = ("piqp", "qdldl")


@cache
def has_libraries() -> bool:
    return all(map(find_spec, LIBRARIES))


def is_long(job: Job) -> bool:
    return job.rows.is_sparse and job.factor_cost.is_long


def fits_dense(job: Job) -> bool:
    """Whether any face can be factorised as a dense matrix."""
    return job.rows.n * min(job.rows.n, job.rows.m) <= 2 * MAX_ENTRIES


def is_better_dense(job: Job) -> bool:
    return job.factor_cost.fill > FILLED and fits_dense(job)


def has_costly_factors(job: Job) -> bool:
    return not has_libraries() or (is_long(job) and job.factor_cost.fill > FILLING)


def without_factors(job: Job) -> Iterator[Iterate]:
    """Scattered entries make factors fill up, but also make rows nearly orthogonal."""
    dual = job.dual
    best = dual.estimate(Face.whole_space(job.rows.n))
    steps = descend(dual, best)
    for allowed in ERRORS:
        best = min(chain([best], islice(steps, STEPS)), key=dual.error)
        if dual.error(best) > allowed:
            break
        yield dual.iterate(best)
    if dual.error(best) <= ERRORS[2]:
        yield from _polished(job, dual.iterate(best).face, WARM_ROUNDS, by_gradients)


def ask_for_libraries(job: Job) -> Iterator[Iterate]:
    raise ValueError(
        f"sparse rows on {job.rows.n:,} variables need PIQP and qdldl; install them with: "
        "pip install piqp qdldl (which needs a C++ compiler where they have no wheels)"
    )


def is_warm(job: Job) -> bool:
    return job.warm is not None


def from_warm_start(job: Job) -> Iterator[Iterate]:
    assert job.warm
    return _polished(job, job.warm, WARM_ROUNDS)


def confirmation(job: Job) -> Iterator[Iterate]:
    assert job.warm
    return _polished(job, job.warm, CONFIRMING_ROUNDS)


def is_like_a_fit(job: Job) -> bool:
    """A fit's set holds the origin, and has no equalities, which need regularisation."""
    rows = job.rows
    return bool(rows.sides.min() >= 0 and (rows.opposite == np.arange(rows.m)).all())


def may_be_empty(job: Job) -> bool:
    is_open = not (job.nearly_feasible or is_like_a_fit(job))
    return job.rows.is_sparse and has_libraries() and is_open


def seems_empty(job: Job) -> bool:
    return may_be_empty(job) and True in job.guesses and job.guesses[True].shift is None


def regularised_guess(job: Job) -> Iterator[Iterate]:
    return _guess(job, regularised=True)


def unregularised_guess(job: Job) -> Iterator[Iterate]:
    return _guess(job, regularised=False)


def lacks_unregularised_guess(job: Job) -> bool:
    return False not in job.guesses


def _guess(job: Job, regularised: bool) -> Iterator[Iterate]:
    rows = job.rows
    guess = job.guesses[regularised] = interior(rows, regularised)
    if guess.shift is not None:
        yield Iterate(guess.turned(rows), float(rows.excess(guess.shift).max(initial=0)))
        yield from _polished(job, guess, FIRST_ROUNDS)


def _latest(job: Job) -> tuple[bool, Face]:
    return [*job.guesses.items()][-1]


def has_guess(job: Job) -> bool:
    return bool(job.guesses) and _latest(job)[1].shift is not None


def closer_looks(job: Job) -> Iterator[Iterate]:
    regularised, guess = _latest(job)
    for zoom in ZOOMS:
        guess = closer(job.rows, guess, regularised, zoom)
        yield from _polished(job, guess, CLOSER_ROUNDS)


def long_polish(job: Job) -> Iterator[Iterate]:
    return _polished(job, _latest(job)[1], LONG_ROUNDS)


def is_worth_a_walk(job: Job) -> bool:
    return fits_dense(job) and not (job.nearly_feasible and job.rows.n > QUICK_WALK)


def walk_from_guess(job: Job) -> Iterator[Iterate]:
    if guess := job.guesses.get(True):
        heaviest = guess.rows[np.argsort(-abs(guess.weights))[: MAX_ENTRIES // job.rows.n]]
        job.start = job.dual_feasible(heaviest)
    yield from walk_by_farthest(job)


def _polished(job: Job, start: Face, rounds: int, by: Factorise = by_ldl) -> Iterator[Iterate]:
    with suppress(Singular):
        for iterate in polish(job.rows, start, by, rounds, job.check_limits):
            if iterate.final and iterate.face.x is not None:
                job.nearly_feasible |= iterate.violation <= ROUNDING * norm(iterate.face.x)
            yield iterate
