"""The stages that guess the final face of dense rows with block operations.

Any dual feasible face is a sound start, so a poor guess only leaves the walk more to do.
"""

from collections.abc import Iterator

import numpy as np

from polyproj.solver.methods.dense.blocks import exchange, grow
from polyproj.solver.methods.dense.certificates import certificate_candidates
from polyproj.solver.methods.dense.descent import descend
from polyproj.solver.methods.dense.newton import newton
from polyproj.solver.methods.job import Job
from polyproj.solver.model.faces import Iterate

# The walk enters this many rows in about the time that gradient steps take to set up and settle.
FEW_ROWS = 32
# Weights this accurate leave few rows in doubt.
SETTLED = 1e-3
# On rows that fill less of a square, the walk's test is nearly free, and a Newton round is not.
NEWTON_FILL = 0.1


def is_worth_a_guess(job: Job) -> bool:
    return min(job.rows.m, job.rows.n) > FEW_ROWS and job.rows.offsets.min() < 0


def grown_in_blocks(job: Job) -> Iterator[Iterate]:
    growth = grow(job.rows, job.starting_face(), FEW_ROWS, job.check_limits)
    job.start, violated = yield from growth
    job.needs_estimate = violated > FEW_ROWS


def needs_estimate(job: Job) -> bool:
    return job.needs_estimate


def gradient_steps(job: Job) -> Iterator[Iterate]:
    dual = job.dual
    estimate = dual.estimate(job.starting_face())
    for step in descend(dual, estimate):
        yield dual.iterate(estimate := step)
    job.estimate = estimate
    if dual.error(estimate) <= SETTLED:
        guess, found = yield from exchange(job.rows, np.flatnonzero(estimate.weights), roughly=True)
        if found:
            job.start, job.needs_estimate = guess, False


def has_unsettled_estimate(job: Job) -> bool:
    return job.needs_estimate and job.estimate is not None


def certificate_from_estimate(job: Job) -> Iterator[Iterate]:
    assert job.estimate
    return certificate_candidates(job.rows, job.dual.iterate(job.estimate).face)


def is_worth_newton(job: Job) -> bool:
    rows = job.rows
    return job.needs_estimate and rows.entries >= NEWTON_FILL * min(rows.m, rows.n) ** 2


def newton_rounds(job: Job) -> Iterator[Iterate]:
    estimate = job.estimate or job.dual.estimate(job.starting_face())
    for step in newton(job.dual, estimate):
        yield job.dual.iterate(estimate := step)
    job.estimate = estimate
    yield from certificate_from_estimate(job)
    face, _ = yield from exchange(job.rows, np.flatnonzero(estimate.weights))
    positive = face.weights > 0
    job.start = face if positive.all() else job.dual_feasible(face.rows[positive])
