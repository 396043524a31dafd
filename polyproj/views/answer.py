"""An answer as two lists by name: its variables, and the constraints that have multipliers."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from polyproj.core.problem import Problem, objective_of, row_label
from polyproj.files.rows import variable_name
from polyproj.geometry.hull import Hull
from polyproj.solver.linalg.arrays import dense
from polyproj.solver.model.result import Projection
from polyproj.views.notation import inequality

WRITTEN_VARIABLES = 6
"""A row with more would not fit its line."""


@dataclass(frozen=True)
class Listing:
    """Columns of numbers. A line's name is made when it is needed, as there may be millions."""

    name: Callable[[int], str]
    columns: dict[str, np.ndarray]
    text: Callable[[int], str] | None = None
    """A row written out, where there are few enough variables."""

    def __len__(self) -> int:
        return len(next(iter(self.columns.values())))

    def lines(self, search: str = "", largest: str | None = None) -> np.ndarray:
        """Those whose names hold `search`, in falling size of the column `largest` if given."""
        lines = np.arange(len(self))
        if search := search.strip().casefold():
            lines = lines[[search in self.name(k).casefold() for k in range(len(self))]]
        if largest:
            lines = lines[np.argsort(-abs(self.columns[largest][lines]), kind="stable")]
        return lines


def as_written(problem: Problem, found: Projection) -> tuple[float, float | None] | None:
    """The value of the file's objective at x, and its multipliers over those of the answer."""
    objective = objective_of(problem)
    if objective is None or found.x is None:
        return None
    return objective.value(found.distance), objective.factor(found.distance)


def factor_remark(factor: float | None) -> str:
    """Empty if the objective has the same multipliers."""
    return "" if factor in (1, None) else f"its multipliers are {factor:.10g} times these"


def variables(problem: Problem, x: np.ndarray) -> Listing:
    p = np.zeros(len(x)) if problem.point is None else np.asarray(problem.point, float)
    return Listing(partial(variable_name, problem), {"p": p, "x": x, "move": x - p})


def constraints(problem: Problem, found: Projection) -> Listing:
    """For a hull, its points and rays with their weights. A conflict has its right sides too."""
    values = np.r_[found.multipliers, found.eq_multipliers, found.bound_multipliers]
    used, rows = np.flatnonzero(values), len(found.multipliers)
    first_bound = rows + len(found.eq_multipliers)

    def name(line: int) -> str:
        i = int(used[line])
        if isinstance(problem, Hull):
            points = len(problem.points)
            return f"point {i + 1}" if i < points else f"ray {i - points + 1}"
        if i < first_bound:
            return row_label(problem, i if i < rows else i - rows, is_equality=i >= rows)
        side = "upper" if values[i] > 0 else "lower"
        return f"{side} bound of {variable_name(problem, i - first_bound)}"

    def text(line: int) -> str:
        if (i := int(used[line])) >= first_bound:
            j, sign = i - first_bound, np.sign(values[i])
            return inequality(
                np.array([sign, sign * _limits(problem, found)[j]]), [variable_name(problem, j)]
            )
        M, sides, k = (
            (problem.A, problem.b, i) if i < rows else (problem.A_eq, problem.b_eq, i - rows)
        )
        assert sides is not None
        row = np.r_[dense(M[[k]])[0], sides[k]]
        said = inequality(row, [variable_name(problem, j) for j in range(len(row) - 1)])
        return said if i < rows else said.replace(" ≤ ", " = ")

    columns = {"weight" if isinstance(problem, Hull) else "multiplier": values[used]}
    if found.x is None and not isinstance(problem, Hull):
        # A lower bound counts as the row −x ≤ −lower, so its multiplier is positive too.
        signs = np.r_[np.ones(first_bound), np.sign(found.bound_multipliers)][used]
        b_eq = np.empty(0) if problem.b_eq is None else problem.b_eq
        sides = np.r_[problem.b, b_eq, _limits(problem, found)][used]
        columns = {"multiplier": signs * values[used], "right side": signs * sides}
    is_short = not isinstance(problem, Hull) and len(found.bound_multipliers) <= WRITTEN_VARIABLES
    return Listing(name, columns, text if is_short else None)


def _limits(problem: Problem, found: Projection) -> np.ndarray:
    """For each variable, the bound that its multiplier belongs to."""
    lower, upper = problem.bounds or (0, 0)
    return np.where(found.bound_multipliers > 0, upper, lower)
