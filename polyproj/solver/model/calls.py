"""From the arguments of a public function to a problem, with a warning where they are in doubt."""

import warnings
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from polyproj.core.problem import Problem
from polyproj.solver.model.rows import Rows


def as_problem(A: Any, b: Any, point: Any, **parts: Any) -> Problem:
    """A may be a whole problem. A point beside it takes the place of its own."""
    if not isinstance(A, Problem):
        return Problem(A, b, point, **parts)
    for name, value in {"b": b, **parts}.items():
        if value is not None:
            hint = "; give a point by name, as point=" * (name == "b")
            raise ValueError(f"{name} cannot be given beside a Problem, which has its own{hint}")
    return A if point is None else replace(A, point=point)


def checked(problem: Problem, weights: Any = None) -> Rows:
    """The problem's rows. Warnings point to the line that called the caller."""
    rows, p = Rows(problem), problem
    lower, upper = p.bounds if isinstance(p.bounds, list | tuple) and len(p.bounds) == 2 else (0, 0)
    doubts = [
        rows.box.warning,
        *disorder(
            {"A": p.A, "A_eq": p.A_eq, "bounds": p.bounds},
            {"point": p.point, "weights": weights, "bounds": p.bounds}
            | {"lower": lower, "upper": upper, "A_eq": p.A_eq},
        ),
        *disorder({}, {"A": p.A, "b": p.b}),
        *disorder({}, {"A_eq": p.A_eq, "b_eq": p.b_eq}),
    ]
    for doubt in filter(None, doubts):
        warnings.warn(doubt, stacklevel=3)
    return rows


def disorder(by_columns: Mapping[str, Any], by_index: Mapping[str, Any]) -> Iterator[str]:
    """Say where pandas objects have the same labels in different orders."""
    orders: dict[frozenset[Any], tuple[str, list[Any]]] = {}
    for axis, objects in (("columns", by_columns), ("index", by_index)):
        for name, value in objects.items():
            if hasattr(value, "iloc") and hasattr(value, axis):
                labels = list(getattr(value, axis))
                model, order = orders.setdefault(frozenset(labels), (name, labels))
                if labels != order:
                    yield (
                        f"The labels of {name} are in another order than those of {model}. Values "
                        "are matched by position; to match them by label, use reindex."
                    )
