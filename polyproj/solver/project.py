"""The projection onto a polyhedron: choose a method, run it within its limits, check its answer."""

import warnings
from typing import Any

from numpy.typing import ArrayLike

from polyproj.core.problem import Problem
from polyproj.core.rules import RULES
from polyproj.solver.model.calls import as_problem, checked
from polyproj.solver.model.inputs import check_choice
from polyproj.solver.model.result import Projection
from polyproj.solver.model.rows import Rows
from polyproj.solver.running.limits import Callback, Limits
from polyproj.solver.shortcut import quick_projection
from polyproj.solver.solving import Options, chosen_method, solve_rows


def project(
    A: Any,
    b: ArrayLike | None = None,
    point: ArrayLike | None = None,
    *,
    A_eq: Any = None,
    b_eq: ArrayLike | None = None,
    bounds: Any = None,
    weights: Any = None,
    tolerance: float | None = None,
    method: str | None = None,
    rule: str | None = None,
    warm_start: Projection | None = None,
    max_iterations: int | None = None,
    time_limit: float | None = None,
    callback: Callback | None = None,
) -> Projection:
    """Minimise ‖x − point‖ subject to A x ≤ b, A_eq x = b_eq and lower ≤ x ≤ upper.

    Matrices are array-likes or SciPy sparse, and are never changed. `point` defaults to the origin.
    `bounds` is (lower, upper), a pair for each variable, or SciPy's `Bounds`; there and in `b`, an
    infinity means no limit. A whole `Problem` may take the place of A and the rest.

    With `weights`, one for each variable and all positive, it minimises Σ weightⱼ·(xⱼ − pointⱼ)².
    They may also be a symmetric positive definite matrix W, for (x − point)ᵀW(x − point). They take
    the place of a problem's own.

    `tolerance` is a distance by which a row, but no bound, may be violated. Without it, an answer
    that hangs on the last digits of the rows comes with a warning.

    `method` is "auto" (the fastest), "walk" (the paper's section 3) or "bisection" (its section 2).
    `rule` picks the row that enters the walk, as in `trace`: "paper", "farthest" or "first". The
    method is "auto" unless a rule is given, which goes with "walk" alone.

    `warm_start` is an earlier result for a problem of the same shape. `callback` receives a
    `Progress` at the start, after each iteration, and now and then inside a long one. The status is
    `stopped` if it returns True, or once `max_iterations` or `time_limit` (seconds) is reached.
    """
    limits = Limits(max_iterations, time_limit, callback)
    if rule is not None:
        check_choice("rule", rule, RULES)
    method = chosen_method(method, rule)
    options = Options(method, tolerance, warm_start, limits, for_python=True, rule=rule)
    problem = as_problem(A, b, point, weights, A_eq=A_eq, b_eq=b_eq, bounds=bounds)
    if found := quick_projection(problem, options):
        return found
    found, doubt = solve_rows(checked(problem), options)
    if doubt:
        warnings.warn(doubt.sentence(for_python=True), stacklevel=2)
    return found


def solve(problem: Problem, method: str = "auto") -> Projection:
    """`project` with the numbers as they stand, and so with no warnings."""
    return solve_rows(Rows(problem), Options(method, tolerance=0))[0]
