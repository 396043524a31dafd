"""From checked rows to an answer: the method's plan, with the caller's weights and tolerance."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from numbers import Real
from typing import Any

import numpy as np

from polyproj.solver.certify import residues
from polyproj.solver.certify.doubts import Doubt, round_tolerance
from polyproj.solver.certify.fractions import is_small
from polyproj.solver.certify.rounding import doubt
from polyproj.solver.certify.shortfall import shortfall
from polyproj.solver.certify.verify import at_point, verified_empty
from polyproj.solver.linalg.arrays import norm
from polyproj.solver.methods.job import Job
from polyproj.solver.model.faces import CheckLimits, Face, Iterate
from polyproj.solver.model.inputs import check_choice
from polyproj.solver.model.metric import Metric
from polyproj.solver.model.result import Projection, Status
from polyproj.solver.model.rows import Rows
from polyproj.solver.plans import CONFIRMATION, METHODS, WITHOUT_FACTORS, Plan, plan_for
from polyproj.solver.runner import run_plan
from polyproj.solver.running.follow import run_until_verified
from polyproj.solver.running.limits import Limits
from polyproj.solver.tolerances import RESIDUE_SIZE

Outcome = tuple[Projection, Doubt | None]
Recorder = Callable[[Rows, Iterator[Iterate]], Iterator[Iterate]]
"""It passes a run's iterates on, and may keep what it likes of them."""


@dataclass(frozen=True)
class Options:
    """Those of `project`."""

    method: str = "auto"
    tolerance: float | None = None
    warm_start: Projection | None = None
    limits: Limits = field(default_factory=Limits)
    recorder: Recorder | None = None
    weights: Any = None
    for_python: bool = False
    """Whether a message counts rows from 0."""

    def __post_init__(self) -> None:
        check_choice("method", self.method, METHODS)
        tolerance = self.tolerance
        is_number = isinstance(tolerance, Real) and not isinstance(tolerance, bool)
        if tolerance is not None and not (is_number and 0 <= float(tolerance) < np.inf):
            raise ValueError(f"tolerance must be a distance, 0 or more, not {tolerance!r}")
        if not isinstance(self.warm_start, Projection | None):
            kind = type(self.warm_start).__name__
            raise ValueError(f"warm_start must be an earlier Projection, not {kind}")


def solve_rows(rows: Rows, options: Options) -> Outcome:
    """Whoever gives a tolerance, even 0, has said how exact the rows are, and gets no doubt."""
    metric = None if options.weights is None else Metric(rows, options.weights)
    scaled, doubtful = metric.scaled if metric else rows, None
    if options.tolerance:
        # A tolerance is a plain distance, whatever the weights.
        found = _solve_loosened(scaled, options.tolerance * rows.lengths / scaled.lengths, options)
    elif options.tolerance == 0:
        found = _solve_as_given(scaled, options)
    else:
        found, doubtful = _solve_as_meant(scaled, options)
    if found.status in (Status.STOPPED, Status.INACCURATE):
        found = replace(found, message=shortfall(scaled, found, options.for_python))
    found = metric.restored(found) if metric else found
    if options.tolerance is None and doubtful is None:
        doubtful = doubt(rows, found, float(np.median(metric.weights)) if metric else 1.0)
    return found, doubtful


def _solve_as_meant(rows: Rows, options: Options) -> Outcome:
    """Residues are taken as 0 only if they stand in the way of an answer."""
    found = residues.in_sides(rows)
    if found and found.stand_out and rows.is_sparse and not is_small(rows):
        # With them every stage might fail, slowly. So the answer without them comes first, and
        # is then offered to the rows as given.
        meant = _solve_as_given(found.meant, options)
        if meant.status == Status.OPTIMAL:
            again = Options(warm_start=meant, limits=options.limits.after(meant))
            given = _solve_as_given(rows, again, CONFIRMATION)
            if given.status == Status.OPTIMAL:
                return replace(given, iterations=meant.iterations), None
            return _in_place_of(rows, meant, found)
    given = _solve_as_given(rows, options)
    if given.status in (Status.OPTIMAL, Status.STOPPED):
        return given, None
    is_narrow = given.x is not None or given.violation < RESIDUE_SIZE * max(1, norm(rows.point))
    if not (is_narrow and (found := residues.everywhere(rows))):
        return given, None
    meant = _solve_as_given(found.meant, replace(options, recorder=None))
    if meant.status != Status.OPTIMAL:
        return given, None
    if given.status == Status.EMPTY and not found.stand_out:
        return given, Doubt.about("empty", rows, found.chosen, round_tolerance(given.violation))
    return _in_place_of(rows, meant, found)


def _in_place_of(rows: Rows, meant: Projection, found: residues.Residues) -> Outcome:
    return _measured_on(rows, meant), Doubt.about("residues", rows, found.chosen, found.size)


def _solve_as_given(rows: Rows, options: Options, plan: Plan | None = None) -> Projection:
    warm = None if options.warm_start is None else _warm_face(rows, options.warm_start)

    def iterates(check_limits: CheckLimits) -> Iterator[Iterate]:
        job = Job(rows, warm, check_limits, options.limits.can_interrupt)
        stages = plan or plan_for(options.method, job)
        if stages[0] is WITHOUT_FACTORS:  # The sparse stages have no iterate at their start.
            yield Iterate(Face.whole_space(rows.n), float(-rows.offsets.min()))
        yield from run_plan(stages, job)

    def recorded(check_limits: CheckLimits) -> Iterator[Iterate]:
        run = iterates(check_limits)
        return options.recorder(rows, run) if options.recorder else run

    return run_until_verified(rows, recorded, options.limits)


def _solve_loosened(rows: Rows, tolerance: np.ndarray, options: Options) -> Projection:
    """The run is on rows that have all moved outwards by the tolerance."""
    loose = rows.loosened(tolerance)
    found = _solve_as_given(loose, options)
    if found.status == Status.OPTIMAL:
        # The active rows go back to their places, if the others then stay within reach.
        tight = rows.loosened(np.where(rows.weights_of(found) > 0, 0, np.inf))
        again = _solve_as_given(
            tight, Options(warm_start=found, limits=options.limits.after(found))
        )
        if again.x is not None and again.status == Status.OPTIMAL:
            within = (loose.dot(again.x) <= loose.sides)[: rows.first_bound].all()
            found = replace(again, iterations=found.iterations) if within else found
    return _measured_on(rows, found)


def _measured_on(rows: Rows, found: Projection) -> Projection:
    """An answer for rows that were moved, with the residuals of the caller's own."""
    weights = rows.weights_of(found)
    used = np.flatnonzero(weights)
    if found.x is None:
        face = Face(used, weights[used], None)
        return verified_empty(rows, face, found.iterations, is_exact=True) or found
    face = Face(used, weights[used], found.x - rows.point, found.x)
    return at_point(rows, face, found.iterations, found.status)


def _warm_face(rows: Rows, earlier: Projection) -> Face:
    parts = earlier.multipliers, earlier.eq_multipliers, earlier.bound_multipliers
    found, needed = (tuple(map(len, each)) for each in (parts, rows.split(np.zeros(rows.m))))
    if found != needed:
        raise ValueError(
            f"warm_start has (inequalities, equalities, variables) = {found}, "
            f"but this problem has {needed}"
        )
    weights = rows.weights_of(earlier)
    used = np.flatnonzero((weights > 0) & (rows.offsets < np.inf))
    return Face(used, weights[used], np.zeros(rows.n))
