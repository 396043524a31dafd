"""From checked rows to an answer.

Each function here calls the next: for residues or a tolerance, for a close call between `optimal`
and `empty`, for a matrix of weights, and last for the method's plan.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from numbers import Real

import numpy as np

from polyproj.core.rules import Rule
from polyproj.solver.certify.doubts import Doubt, round_tolerance
from polyproj.solver.certify.emptiness import holding, is_close_call, may_hide_a_contradiction
from polyproj.solver.certify.kkt import meets_kkt
from polyproj.solver.certify.residues import Residues, plain_residues, possible_residues
from polyproj.solver.certify.rounding import doubt
from polyproj.solver.certify.shortfall import shortfall
from polyproj.solver.linalg.arrays import norm
from polyproj.solver.linalg.threads import chosen_threads
from polyproj.solver.methods.job import Job
from polyproj.solver.model.faces import CheckLimits, Face, Iterate
from polyproj.solver.model.inputs import check_choice, check_rule
from polyproj.solver.model.metric import Diagonal, Full
from polyproj.solver.model.result import Projection, Status
from polyproj.solver.model.rows import Rows
from polyproj.solver.model.stretched import stretched
from polyproj.solver.plans import CONFIRMATION, METHODS, WITHOUT_FACTORS, Plan, plan_for
from polyproj.solver.runner import run_plan
from polyproj.solver.running.follow import run_until_verified
from polyproj.solver.running.limits import Limits
from polyproj.solver.tolerances import KKT_TOLERANCE, STRICT_KKT_TOLERANCE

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
    for_python: bool = False
    """Whether a message counts rows from 0."""
    rule: Rule | None = None

    def __post_init__(self) -> None:
        check_choice("method", self.method, METHODS)
        if self.rule is not None:
            check_rule(self.rule)
            if self.method != "walk":
                raise ValueError(
                    f"a rule picks the row that enters the walk, so the rule {self.rule!r} "
                    f"cannot go with the method {self.method!r}"
                )
        tolerance = self.tolerance
        is_number = isinstance(tolerance, Real) and not isinstance(tolerance, bool)
        if tolerance is not None and not (is_number and 0 <= float(tolerance) < np.inf):
            raise ValueError(f"tolerance must be a distance, 0 or more, not {tolerance!r}")
        if not isinstance(self.warm_start, Projection | None):
            kind = type(self.warm_start).__name__
            raise ValueError(f"warm_start must be an earlier Projection, not {kind}")

    def after(self, found: Projection) -> "Options":
        """For a run that starts from an answer, and only improves it."""
        return Options(warm_start=found, limits=self.limits.after(found))


def chosen_method(method: str | None, rule: str | None) -> str:
    """With no method, a rule asks for the walk."""
    if method is None:
        return "auto" if rule is None else "walk"
    return method


def solve_rows(rows: Rows, options: Options) -> Outcome:
    """Whoever gives a tolerance, even 0, has said how exact the rows are, and gets no doubt."""
    if options.tolerance:
        return _solve_loosened(rows, options.tolerance, options), None
    if options.tolerance == 0:
        return _solve_settled(rows, options), None
    found, doubtful = _solve_despite_residues(rows, options)
    return found, doubtful or doubt(rows, found)


def _solve_despite_residues(rows: Rows, options: Options) -> Outcome:
    """Residues are taken as 0 only if they stand in the way of an answer."""

    def in_place(meant: Projection, residues: Residues) -> Outcome:
        return rows.measured(meant), Doubt.about("residues", rows, residues.chosen, residues.size)

    if residues := plain_residues(rows):
        # With them every stage might fail, slowly. So the answer without them comes first, and
        # is then offered to the rows as given.
        meant = _solve_settled(residues.meant, options)
        if meant.status == Status.OPTIMAL and residues.vanish_beside(meant):
            given = _solve(rows, options.after(meant), CONFIRMATION)
            if given.status == Status.OPTIMAL:
                return replace(given, iterations=meant.iterations), None
            return in_place(meant, residues)
    given = _solve_settled(rows, options)
    if residues := possible_residues(rows, given):
        meant = _solve_settled(residues.meant, replace(options, recorder=None))
        if meant.status == Status.OPTIMAL:
            if given.status == Status.INACCURATE or residues.are_sure:
                return in_place(meant, residues)
            tolerance = round_tolerance(given.violation)
            return given, Doubt.about("empty", rows, residues.chosen, tolerance)
    return given, None


def _solve_loosened(rows: Rows, tolerance: float, options: Options) -> Projection:
    """The run is on rows that have all moved outwards by the tolerance."""
    loose = rows.loosened(tolerance)
    found = _solve_settled(loose, options)
    if found.status == Status.OPTIMAL:
        # The active rows go back to their places, if the others then stay within reach.
        tight = rows.loosened(np.where(rows.weights_of(found) > 0, 0, np.inf))
        again = _solve(tight, options.after(found))
        if again.x is not None and again.status == Status.OPTIMAL:
            within = (loose.dot(again.x) <= loose.sides)[: rows.first_bound].all()
            found = replace(again, iterations=found.iterations) if within else found
    return rows.measured(found)


def _solve_settled(rows: Rows, options: Options) -> Projection:
    """In a close call, a run from the origin without weights says whether the set is empty."""
    found = _solve(rows, options)
    if not is_close_call(rows, found):
        return found
    plain = rows.seen_from(np.zeros(rows.n)).weighted_by(None)
    verdict = _solve(plain, Options(limits=options.limits.after(found)))
    if verdict.status == Status.EMPTY and found.status == Status.OPTIMAL:
        return replace(verdict, iterations=found.iterations)
    if verdict.status == Status.OPTIMAL and found.status == Status.EMPTY:
        return rows.measured(_solve(holding(rows, verdict), options))
    is_unproved = verdict.status == Status.INACCURATE and found.status == Status.OPTIMAL
    if is_unproved and may_hide_a_contradiction(rows, found):
        message = f"x misses a row by {found.violation:.2g}, and the set may be empty."
        return replace(found, status=Status.INACCURATE, message=message)
    return found


def _solve(own: Rows, options: Options, plan: Plan | None = None) -> Projection:
    found = _run(stretched(own), options, plan)
    if isinstance(own.metric, Full) and found.status != Status.STOPPED:
        with chosen_threads(own.entries):
            found = _checked_in_own_variables(own, own.metric, found, options)
    if found.status in (Status.STOPPED, Status.INACCURATE):
        message = shortfall(own, found, options.for_python, options.limits.is_limited)
        found = replace(found, message=message)
    return found


def _checked_in_own_variables(
    own: Rows, metric: Full, found: Projection, options: Options
) -> Projection:
    """A matrix mixes the variables, so that rounding in a large one may spoil a small one.

    One projected gradient step mends that, and proves an empty set on the caller's rows. Its
    weights are the matrix's diagonal, which mixes nothing. The answer is a fixed point of it.
    """
    is_optimal = found.status == Status.OPTIMAL
    if is_optimal and meets_kkt(own, found, KKT_TOLERANCE):
        return found
    start = own.point if found.x is None else found.x
    diagonal = own.weighted_by(Diagonal(metric.diagonal))
    step = diagonal.seen_from(start - own.gradient(start) / metric.diagonal)
    mended = _run(stretched(step), options.after(found))
    mended = replace(mended, iterations=found.iterations)
    if (x := mended.x) is None:
        return mended
    tolerance = KKT_TOLERANCE if is_optimal else STRICT_KKT_TOLERANCE
    if mended.status == Status.OPTIMAL and not meets_kkt(own, mended, tolerance):
        mended = replace(mended, status=Status.INACCURATE)
    rest = own.gradient(x) + own.combine(own.weights_of(mended))
    distance = found.distance if is_optimal else norm(metric.stretched(x - own.point))
    return replace(mended, distance=distance, stationarity=norm(rest))


def _run(rows: Rows, options: Options, plan: Plan | None = None) -> Projection:
    warm = None if options.warm_start is None else _warm_face(rows, options.warm_start)

    def iterates(check_limits: CheckLimits) -> Iterator[Iterate]:
        job = Job(rows, warm, check_limits, options.limits.can_interrupt, options.rule or "paper")
        stages = plan or plan_for(options.method, job)
        if stages[0] is WITHOUT_FACTORS:  # The sparse stages have no iterate at their start.
            yield Iterate(Face.whole_space(rows.n), float(-rows.offsets.min()))
        yield from run_plan(stages, job)

    def recorded(check_limits: CheckLimits) -> Iterator[Iterate]:
        run = iterates(check_limits)
        return options.recorder(rows, run) if options.recorder else run

    return run_until_verified(rows, recorded, options.limits)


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
