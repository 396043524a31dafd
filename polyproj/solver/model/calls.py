"""From the arguments of a public function to a problem, with a warning where they are in doubt."""

import warnings
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from polyproj.core.problem import Problem
from polyproj.solver.model.rows import Rows

Labels = list[tuple[str, list[Any]]]
"""The names of some arguments, each with its pandas labels."""


def as_problem(A: Any, b: Any, point: Any, weights: Any = None, **parts: Any) -> Problem:
    """A may be a whole problem. A point or weights beside it take the place of its own."""
    if not isinstance(A, Problem):
        return Problem(A, b, point, weights=weights, **parts)
    for name, value in {"b": b, **parts}.items():
        if value is not None:
            hint = "; give a point by name, as point=" * (name == "b")
            raise ValueError(f"{name} cannot be given beside a Problem, which has its own{hint}")
    problem = A if point is None else replace(A, point=point)
    return problem if weights is None else replace(problem, weights=weights)


def checked(problem: Problem) -> Rows:
    """The problem's rows. Warnings point to the line that called the caller."""
    p, rows = problem, Rows(problem)
    doubts = [
        rows.box.warning,
        *disorder(variable_labels(p)),
        *disorder(labels("index", A=p.A, b=p.b)),
        *disorder(labels("index", A_eq=p.A_eq, b_eq=p.b_eq)),
    ]
    for doubt in filter(None, doubts):
        warnings.warn(doubt, stacklevel=3)
    return rows


def labels(axis: str, **objects: Any) -> Labels:
    """Those of the pandas objects among these, along their "index" or their "columns"."""
    return [
        (name, list(getattr(value, axis)))
        for name, value in objects.items()
        if hasattr(value, "iloc") and hasattr(value, axis)
    ]


def variable_labels(problem: Problem) -> Labels:
    p = problem
    lower, upper = p.bounds if isinstance(p.bounds, list | tuple) and len(p.bounds) == 2 else (0, 0)
    vectors = {"point": p.point, "lower": lower, "upper": upper}
    either = {"A_eq": p.A_eq, "bounds": p.bounds, "weights": p.weights}
    return labels("columns", A=p.A, **either) + labels("index", **vectors, **either)


def disorder(labelled: Labels, models: Labels | None = None) -> Iterator[str]:
    """Say where the same labels are in another order than in a model or an earlier object."""
    orders = {frozenset(order): (name, order) for name, order in reversed(models or [])}
    for name, given in labelled:
        model, order = orders.setdefault(frozenset(given), (name, given))
        if given != order:
            yield (
                f"The labels of {name} are in another order than those of {model}. Values "
                "are matched by position; to match them by label, use reindex."
            )
