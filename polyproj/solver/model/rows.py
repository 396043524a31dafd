"""Every constraint of a problem as a half-space, behind one numbering."""

from copy import copy
from dataclasses import replace
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from polyproj.core.exact import rationals
from polyproj.core.meant import any_rounded
from polyproj.core.objective import times
from polyproj.core.problem import Problem, row_remark
from polyproj.solver.model import inputs
from polyproj.solver.model.bounds import Box, read_bounds, variables_in
from polyproj.solver.model.metric import Metric, metric_of
from polyproj.solver.model.normals import Normals
from polyproj.solver.model.result import Projection
from polyproj.solver.model.stacking import stacked
from polyproj.solver.tolerances import RESIDUE_SHARE, RESIDUE_SIZE


class RowName(NamedTuple):
    part: str
    """One of "A", "A_eq" and "bounds"."""
    number: int
    """That of the row within its part, or of the bound's variable, from 0."""
    given: str

    def spelt(self, for_python: bool) -> str:
        """Python counts from 0, and the app and the command line from 1."""
        if self.part == "bounds":
            variable = f"x[{self.number}]" if for_python else f"variable {self.number + 1}"
            return f"a bound of {repr(self.given) if self.given else variable}"
        kind = "row" if self.part == "A" else "equality"
        place = f"{self.part}[{self.number}]" if for_python else f"{kind} {self.number + 1}"
        return f"{place} ({self.given!r})" if self.given else place


class Rows(Normals):
    """The half-spaces gᵢ·x ≤ hᵢ: the rows of A, of A_eq, of −A_eq, upper bounds, lower bounds.

    The normals count as unit vectors, so `sides`, `offsets` and `excess` are distances.

    With weights, the stages work on the subclasses of stretched.py, which lead back to these.
    """

    _own: "Rows | None" = None
    condition = 1.0
    """By so much the change from the caller's variables may have multiplied rounding errors."""

    def __init__(self, problem: Problem):
        A, A_eq = inputs.matrix("A", problem.A), inputs.equalities(problem.A_eq)
        n = _dimensions(A, A_eq, problem)
        A, A_eq = (np.empty((0, n)) if M is None else M for M in (A, A_eq))
        if A_eq.shape[1] != n:
            raise ValueError(f"A_eq has {A_eq.shape[1]} columns, but A has {n}")
        b = inputs.vector("b", problem.b, A.shape[0], "row of A", allow=np.inf)
        b_eq = inputs.vector("b_eq", problem.b_eq, A_eq.shape[0], "row of A_eq")
        self.box = read_bounds(problem.bounds, n)
        lower, upper, _ = self.box
        point = np.zeros(n) if problem.point is None else problem.point
        point = inputs.vector("point", point, n, "variable")

        self.metric = None if problem.weights is None else metric_of(problem.weights, n)
        self.shared: dict[str, np.ndarray] = {}
        """What is costly, and the same for all copies with another point or other right sides."""

        self.problem = replace(problem, A=A, b=b, A_eq=A_eq, b_eq=b_eq, bounds=(lower, upper))
        """With its parts as checked arrays."""
        self._above, self._below = np.flatnonzero(upper < np.inf), np.flatnonzero(lower > -np.inf)
        self._ends = np.cumsum([len(b), len(b_eq), len(b_eq), len(self._above)])
        self.first_bound = int(self._ends[2])
        self.bounded = np.concatenate([self._above, self._below])
        """The variable of each row from `first_bound` on."""
        self.signs = np.repeat([1.0, -1.0], [len(self._above), len(self._below)])
        """The one entry of each of those rows."""
        blocks, self.is_sparse = stacked(A, A_eq, self._above, self._below)

        eq_lengths = inputs.row_lengths("A_eq", A_eq)
        lengths = np.concatenate(
            [inputs.row_lengths("A", A), eq_lengths, eq_lengths, np.ones(len(self.bounded))]
        )
        self.point, self._zero = point, lengths == 0
        super().__init__(blocks, np.where(self._zero, 1.0, lengths))
        self._set_sides(np.concatenate([b, b_eq, -b_eq, upper[self._above], -lower[self._below]]))
        self._pair(equalities=True)

    def _set_sides(self, sides: np.ndarray) -> None:
        self.given_sides = sides
        self.infeasible_zero_rows = np.flatnonzero(self._zero & (sides < 0))
        """Rows that read 0 ≤ a negative number."""
        with np.errstate(over="ignore", invalid="ignore"):
            self.sides = sides / self.lengths
            self.offsets = self.sides - self.dot(self.point) if self.point.any() else self.sides
            """The right sides as seen from the point."""
        sizes = abs(self.point)
        largest = max(sizes.max(), self.side_sizes().max(initial=0))
        residue = min(RESIDUE_SHARE * largest, RESIDUE_SIZE)
        sizes = np.concatenate([abs(self.sides), sizes[sizes > residue]])
        self.finest = float(sizes.min(where=sizes > 0, initial=np.inf))
        """The least of the sides and the point's coordinates that is not 0, or a residue of 0."""
        if not (self.offsets > -1e280).all():
            raise ValueError("point is more than 1e280 from a half-space: too far for floats")

    def seen_from(self, point: np.ndarray) -> "Rows":
        """A copy with another point."""
        other = copy(self)
        other.point = point
        other._set_sides(self.given_sides)
        return other

    def weighted_by(self, metric: Metric | None) -> "Rows":
        """A copy with other weights."""
        other = copy(self)
        other.metric, other.shared = metric, {}
        return other

    def gradient(self, x: np.ndarray) -> np.ndarray:
        """W(x − point), which is that of half the squared distance."""
        return times(self.metric.weights if self.metric else None, x - self.point)

    @property
    def own(self) -> "Rows":
        """The same half-spaces in the caller's variables."""
        return self._own or self

    def from_own(self, x: np.ndarray) -> np.ndarray:
        return x

    def to_own(self, y: np.ndarray) -> np.ndarray:
        return y

    def own_lengths(self) -> np.ndarray:
        """Those that the caller's own rows have in these variables."""
        return self.lengths

    def coordinate_sizes(self, y: np.ndarray) -> np.ndarray:
        """How far y must move for each of the caller's coordinates to become 0."""
        return abs(y)

    def restored(self, found: Projection, x: np.ndarray | None = None) -> Projection:
        """An answer for these rows in the caller's variables, where its x may be known already."""
        return found

    def with_zero_sides(self, chosen: np.ndarray) -> "Rows":
        """A copy in which the chosen rows, which may be bounds, pass through the origin."""
        other, sides = copy(self), self.given_sides.copy()
        sides[chosen] = 0
        lower, upper = self.box.lower.copy(), self.box.upper.copy()
        above, below = np.split(sides[self.first_bound :], [len(self._above)])
        upper[self._above], lower[self._below] = above, 0 - below
        other.box = Box(lower, upper)
        other._pair(equalities=True)
        other._set_sides(sides)
        return other

    def name_of(self, row: int) -> "RowName":
        inequalities, equalities = self._ends[0], self._ends[1] - self._ends[0]
        if row < inequalities:
            return RowName("A", row, row_remark(self.problem, row))
        if row < self.first_bound:
            number = int((row - inequalities) % equalities)
            return RowName("A_eq", number, row_remark(self.problem, number, is_equality=True))
        j = int(self.bounded[row - self.first_bound])
        return RowName("bounds", j, self.problem.variables[j] if self.problem.variables else "")

    def loosened(self, distances: float | np.ndarray) -> "Rows":
        """A copy in which each row but the bounds has moved outwards, so equalities are slabs."""
        loose, moves = copy(self), distances * self.lengths
        moves[self.first_bound :] = 0
        loose._pair(equalities=False)
        loose._set_sides(self.given_sides + moves)
        return loose

    def order(self) -> np.ndarray:
        """The rows as people list them: an equality's halves together, and bounds by variable."""
        halves = np.arange(self._ends[0], self.first_bound).reshape(2, -1).T.ravel()
        bounds = np.argsort(np.r_[2 * self._above + 1, 2 * self._below]) + self.first_bound
        return np.r_[np.arange(self._ends[0]), halves, bounds]

    def excess(self, shift: np.ndarray) -> np.ndarray:
        """How far point + shift lies outside each half-space."""
        return self.values(shift) - self.offsets

    def row_terms(self, x: np.ndarray, rows: np.ndarray) -> np.ndarray:
        """Σⱼ|gᵢⱼ·xⱼ| + |hᵢ| for some rows: the scale in which each is met or missed."""
        return self.left_terms(x, rows) + abs(self.sides[rows])

    def side_sizes(self) -> np.ndarray:
        """Each hyperplane's distance from the origin, or 0 for a row that sets no limit."""
        return np.where(self.sides < np.inf, abs(self.sides), 0)

    def fractions(self, chosen: np.ndarray) -> np.ndarray:
        """Some rows of a small problem as the stage reads them, each with its right side last."""
        return rationals(np.c_[self.given()[chosen], self.given_sides[chosen]])

    def are_rounded(self) -> bool:
        """Whether a small problem's rows hold a number that has been rounded."""
        return any_rounded(np.c_[self.given(), self.given_sides][self.given_sides < np.inf])

    def lifted(self) -> np.ndarray:
        """The generators (normal, offset), one a row. A row that sets no limit gives zero."""
        lifted = np.column_stack([self.normals(range(self.m)), self.offsets])
        lifted[self.offsets == np.inf] = 0
        return lifted

    def _pair(self, equalities: bool) -> None:
        self.opposite = opposite = np.arange(self.m)
        """For a half of an equality or of a fixed variable, the other half. Else the row itself."""
        first, middle, last, lows = self._ends
        if equalities:
            opposite[first:middle] += middle - first
            opposite[middle:last] -= middle - first
        fixed = self.box.lower == self.box.upper
        above, below = np.flatnonzero(fixed[self._above]), np.flatnonzero(fixed[self._below])
        opposite[last + above], opposite[lows + below] = lows + below, last + above

    def split(self, weights: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Weights of all normals as the multipliers of A, of A_eq and of the bounds."""
        weights, ranges = weights / self.lengths, pairwise([0, *self._ends, self.m])
        of_A, plus, minus, above, below = (weights[i:j] for i, j in ranges)
        of_bounds = np.zeros(self.n)
        of_bounds[self._above] += above
        of_bounds[self._below] -= below
        return of_A, plus - minus, of_bounds

    def weights_of(self, found: Projection) -> np.ndarray:
        return self.join(found.multipliers, found.eq_multipliers, found.bound_multipliers)

    def measured(self, found: Projection) -> Projection:
        """An answer for other right sides or variables, with its distances from these rows."""
        weights = self.weights_of(found)
        used = np.flatnonzero(weights)
        shares = weights[used] / weights.sum()
        if found.x is None:
            margin = -float(shares @ self.sides[used])
            scale = 1 / (margin * weights.sum())
            names = "multipliers", "eq_multipliers", "bound_multipliers"
            scaled = {name: scale * getattr(found, name) for name in names}
            return replace(found, violation=margin, **scaled)
        excess = self.dot(found.x) - self.sides
        violation, slack = float(excess.max(initial=0)), float(abs(excess[used]) @ shares)
        return replace(found, violation=violation, complementarity=slack)

    def join(self, of_A: np.ndarray, of_eq: np.ndarray, of_bounds: np.ndarray) -> np.ndarray:
        """The inverse of `split`."""
        signed = of_A, of_eq, -of_eq, of_bounds[self._above], -of_bounds[self._below]
        return np.maximum(np.concatenate(signed), 0) * self.lengths


def _dimensions(A: Any, A_eq: Any, problem: Problem) -> int:
    if A is not None or A_eq is not None:
        n = (A_eq if A is None else A).shape[1]
    elif problem.point is not None:
        n = inputs.floats("point", problem.point).size
    elif problem.weights is not None:
        n = max(np.shape(problem.weights), default=1)
    else:
        n = variables_in(problem.bounds)
    if n == 0:
        raise ValueError(
            "there are no variables: give A a column, or give bounds for each variable"
        )
    return n
