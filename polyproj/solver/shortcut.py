"""`project` by the quick guess, for the small problems on which it answers."""

import logging

import numpy as np

from polyproj.core.problem import Problem
from polyproj.solver.linalg.arrays import norm
from polyproj.solver.methods.quick import quick_guess, settle_coordinates
from polyproj.solver.model.dense_rows import PlainProblem
from polyproj.solver.model.metric import Diagonal, metric_of
from polyproj.solver.model.result import Projection, Status
from polyproj.solver.solving import Options

log = logging.getLogger("polyproj")


def quick_projection(problem: Problem, options: Options) -> Projection | None:
    limits = options.limits
    is_watched = limits.callback is not None or limits.time_limit == 0
    if options.method != "auto" or options.tolerance or is_watched:
        return None
    try:
        plain = PlainProblem(problem)
        point = plain.point
        roots = None
        if problem.weights is not None:
            metric = metric_of(problem.weights, len(point))
            if not isinstance(metric, Diagonal) or hasattr(problem.weights, "iloc"):
                return None
            roots = metric.roots
        rows, lengths = plain.unit_rows(roots)
    except ValueError:
        return None
    log.info("Trying quick guess, for small problems whose answer has a clear margin")
    guess = quick_guess(rows, point if roots is None else point * roots)
    if guess is None:
        return None
    multipliers = np.zeros(len(lengths))
    multipliers[guess.active] = guess.weights / lengths[guess.active]
    parts = plain.split(multipliers)
    iterations = _entered(parts, options.warm_start) if options.warm_start else len(guess.active)
    if iterations is None or (
        limits.max_iterations is not None and iterations > limits.max_iterations
    ):
        return None

    x, slacks, shares = guess.x, guess.slacks, guess.weights
    if roots is None:
        shift = x - point
        distance, stationarity = norm(shift), norm(shift + shares.dot(guess.normals))
    else:
        N, sides = plain.G[guess.active], plain.h[guess.active]
        x = np.where(N.any(axis=0), x / roots, point)
        settle_coordinates(N, sides, x)
        shift, plain_lengths = (x - point) * roots, np.sqrt(np.vecdot(N, N))
        distance, stationarity = norm(shift), norm(shift * roots + multipliers.dot(plain.G))
        slacks, shares = (
            (sides - N.dot(x)) / plain_lengths,
            multipliers[guess.active] * plain_lengths,
        )
    violation = max(0.0, -min(slacks.tolist(), default=0))
    complementarity = float(abs(slacks).dot(shares)) / (sum(shares.tolist()) or 1)
    active = tuple(i for i in guess.active.tolist() if i < plain.inequalities)
    residuals = violation, stationarity, complementarity
    return Projection(Status.OPTIMAL, x, distance, active, iterations, *parts, *residuals)


def _entered(multipliers: tuple[np.ndarray, ...], earlier: Projection) -> int | None:
    """How many rows are active that were not. None if the earlier problem had another shape."""
    before = earlier.multipliers, earlier.eq_multipliers, earlier.bound_multipliers
    pairs = list(zip(multipliers, before, strict=True))
    if any(now.shape != old.shape for now, old in pairs):
        return None
    return sum(int(np.count_nonzero(now[old == 0])) for now, old in pairs)
