"""The stages that every plan shares: the evident cases, the walk, and the finish."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import islice

import numpy as np

from polyproj.core.rules import Rule
from polyproj.solver.certify.fractions import (
    exact_face,
    has_fractions_in_reserve,
    is_evident,
    is_small,
)
from polyproj.solver.certify.kkt import holds_point
from polyproj.solver.certify.polish import polish
from polyproj.solver.linalg.arrays import norm
from polyproj.solver.linalg.saddle import by_damped_qr, by_qr
from polyproj.solver.methods.job import Job
from polyproj.solver.methods.lift import FloatSubcone, iterates
from polyproj.solver.model.faces import Face, Iterate, zero_row_certificate
from polyproj.solver.tolerances import KKT_TOLERANCE

POLISH_ROUNDS = 12
"""A walk's last face is nearly right, so more rounds only chase noise."""
POLISHED_ANSWERS = 3
"""Once its active set has settled, the polish improves an answer for so many rounds."""


def has_infeasible_zero_row(job: Job) -> bool:
    return len(job.rows.infeasible_zero_rows) > 0


def zero_row(job: Job) -> Iterator[Iterate]:
    yield zero_row_certificate(job.rows)


def is_point_inside(job: Job) -> bool:
    rows = job.rows
    return rows.offsets.min(initial=0) == 0 or (not is_small(rows) and holds_point(rows))


def point_itself(job: Job) -> Iterator[Iterate]:
    return to_be_finished(job, iter([Iterate(Face.whole_space(job.rows.n), 0, True)]))


def walk_by_farthest(job: Job) -> Iterator[Iterate]:
    return _walk(job, "farthest", job.starting_face())


def walk_by_rule(job: Job) -> Iterator[Iterate]:
    return _walk(job, job.rule, job.starting_face())


def walk_afresh(job: Job) -> Iterator[Iterate]:
    """Another rule, from the very start, takes another way."""
    return _walk(job, "paper", None)


def _walk(job: Job, rule: Rule, start: Face | None) -> Iterator[Iterate]:
    return to_be_finished(job, iterates(FloatSubcone(job.rows, rule, start), job.check_limits))


def to_be_finished(job: Job, run: Iterator[Iterate]) -> Iterator[Iterate]:
    """Keep the final iterate for the finish. A small problem's is an answer only if evident."""
    rows = job.rows
    for iterate in run:
        if iterate.face.shift is not None:
            job.last_point = iterate.face
        if iterate.final:
            job.unfinished = iterate
            if rows.m and is_small(rows) and not is_evident(rows, iterate.face):
                continue
            job.unfinished = replace(iterate, steps=(), drops=())  # They are reported only once.
        yield iterate


def needs_fractions(job: Job) -> bool:
    return job.unfinished is not None and is_small(job.rows)


def affords_fractions(job: Job) -> bool:
    return has_fractions_in_reserve(job.rows)


def in_fractions(job: Job) -> Iterator[Iterate]:
    last, job.unfinished = job.unfinished, None
    guess = job.last_point or Face.whole_space(job.rows.n)
    with suppress(OverflowError):  # The answer is too large for a float.
        face = exact_face(job.rows, guess.rows, job.check_limits)
        exact = Iterate(face, np.inf if face.shift is None else 0.0, True, finish="exact")
        if last and _is_same(face, last.face):  # It stands in for an iterate that was held back.
            exact = replace(exact, steps=last.steps, drops=last.drops)
        yield exact


def _is_same(face: Face, other: Face) -> bool:
    """Whether they end alike. At a degenerate corner, or in a proof, the rows may yet differ."""
    if face.shift is None or other.shift is None:
        return face.shift is None and other.shift is None
    return norm(face.shift - other.shift) <= KKT_TOLERANCE * norm(face.shift)


def needs_polish(job: Job) -> bool:
    return job.unfinished is not None and not is_small(job.rows)


def polished(job: Job) -> Iterator[Iterate]:
    job.unfinished, start = None, job.last_point or Face.whole_space(job.rows.n)
    for factorise in by_damped_qr, by_qr:
        rounds = polish(job.rows, start, factorise, POLISH_ROUNDS, job.check_limits)
        yield from islice((each for each in rounds if each.final), POLISHED_ANSWERS)
