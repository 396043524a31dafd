"""A problem that is small enough for the stage."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from operator import attrgetter
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike

from polyproj.core.exact import rational, rationals
from polyproj.core.meant import MeantSubcone
from polyproj.core.problem import Problem, with_objective
from polyproj.core.rules import RULES, Rule
from polyproj.geometry.description import Integers
from polyproj.geometry.quadratic import Quadratic, square_root
from polyproj.geometry.region import Region, integer_row, region

MAX_ROWS, MAX_VARIABLES = 200, 6
"""Past these, a walk in fractions is too slow for an edit to be answered at once."""
DRAWN_VARIABLES = 3
"""With more, X has no picture, and the stage shows the unrolled walk in its place."""
MAX_NAME = 40
# Corners are quotients of products of three numbers, which must stay within the range of floats.
SMALLEST, LARGEST = 1e-40, 1e40
OWN = "own"
"""The entering rule under which the user picks each row."""

Point = tuple[float, ...]


class TooLarge(ValueError):
    """The problem is sound, but belongs on the High dimensions page."""


def is_drawable(rows: int, variables: int) -> bool:
    return variables <= MAX_VARIABLES and rows <= MAX_ROWS


def check_drawable(rows: int, variables: int) -> None:
    if not is_drawable(rows, variables):
        excess = f"{variables:,} variables" if variables > MAX_VARIABLES else f"{rows:,} rows"
        raise TooLarge(
            f"This problem has {excess}. "
            f"The stage takes up to {MAX_VARIABLES} variables and {MAX_ROWS} rows; "
            "use polyproj solve, or the app's High dimensions page."
        )


class Row(NamedTuple):
    a: Point
    b: float
    name: str = ""


def as_point(values: Iterable[float]) -> Point:
    return tuple(float(value) + 0.0 for value in values)  # Adding zero turns −0 into 0.


@dataclass(frozen=True)
class Sketch:
    """Rows a·x ≤ b and a point. Each float stands for the fraction that `rational` gives."""

    rows: tuple[Row, ...]
    point: Point
    rule: str = "paper"
    picks: tuple[int, ...] = ()
    """The rows that the user chose to enter, under the rule OWN."""
    spare: tuple[Point, ...] = ()
    """Points placed in 3D that are not corners yet. They stay, to be dragged in another view."""
    variables: tuple[str, ...] = ()
    """Their names, as they were typed or as a file gave them."""
    objective: Quadratic | None = None

    def __post_init__(self) -> None:
        check_drawable(len(self.rows), self.dimension)
        if self.rule not in (*RULES, OWN):
            raise ValueError(f"The entering rule must be one of {', '.join((*RULES, OWN))}.")
        if not self.point or any(len(row.a) != self.dimension for row in self.rows):
            raise ValueError("The point and the rows must have the same number of variables.")
        if len(self.variables) not in (0, self.dimension):
            raise ValueError("Each variable must have a name, or none.")
        if self.objective and len(self.objective.weights) != self.dimension:
            raise ValueError("The weights and the point must have the same number of variables.")
        for weights in self.objective.weights if self.objective else ():
            _check_numbers("The objective", weights)
        _check_numbers("The point", self.point)
        for number, row in enumerate(self.rows, 1):
            _check_numbers(f"Row {number}", (*row.a, row.b))

    @classmethod
    def of(cls, A: ArrayLike, b: ArrayLike, point: ArrayLike, names: Iterable[str] = ()) -> Self:
        """Rows whose right side is +∞ hold everywhere and are left out."""
        labels = dict(enumerate(names))
        rows = tuple(
            Row(as_point(a), float(side) + 0.0, labels.get(i, "")[:MAX_NAME])
            for i, (a, side) in enumerate(zip(np.asarray(A), np.asarray(b), strict=True))
            if side != np.inf
        )
        return cls(rows, as_point(np.asarray(point)))

    @classmethod
    def from_problem(cls, problem: Problem) -> Self:
        """The sketch of a problem that has dense rows only."""
        check_drawable(*problem.A.shape)
        point = np.zeros(problem.A.shape[1]) if problem.point is None else problem.point
        sketch = cls.of(problem.A, problem.b, point, problem.names or ())
        variables = tuple(name[:MAX_NAME] for name in problem.variables or ())
        return replace(sketch, variables=variables, objective=Quadratic.of_problem(problem))

    @property
    def is_seen_unbounded(self) -> bool:
        """With no rows it is too, but then there is no X to speak of."""
        return bool(self.rows and self.is_drawn and self.region.rays)

    def to_problem(self) -> Problem:
        names = tuple(row.name for row in self.rows)
        problem = Problem(self.A, self.b, np.array(self.point), names=names if any(names) else None)
        problem = replace(problem, variables=self.variables or None)
        if self.objective is None:
            return problem
        return with_objective(problem, self.objective.about(np.array(self.point)))

    def cone(self, rule: Rule = "paper", picks: Sequence[int] = ()) -> MeantSubcone:
        """The exact lift, ready for a walk."""
        weights = self.objective.weights if self.objective else None
        return MeantSubcone.of_floats(self.A, self.b, self.point, rule, picks, weights)

    def with_rows(self, rows: Iterable[Row]) -> Self:
        """Picks and spare points belong to the old rows, and go with them."""
        return replace(self, rows=tuple(rows), picks=(), spare=())

    def poses_same_problem(self, other: "Sketch") -> bool:
        """Whether the two differ at most in how they are walked."""
        posed = attrgetter("rows", "point", "variables", "objective")
        return posed(self) == posed(other)

    @property
    def dimension(self) -> int:
        return len(self.point)

    @property
    def is_drawn(self) -> bool:
        return self.dimension <= DRAWN_VARIABLES

    @cached_property
    def A(self) -> np.ndarray:
        return np.array([row.a for row in self.rows], float).reshape(-1, self.dimension)

    @cached_property
    def b(self) -> np.ndarray:
        return np.array([row.b for row in self.rows], float)

    @cached_property
    def stretch(self) -> np.ndarray:
        """√W. It takes the objective's level sets to spheres, so every view's lengths use it."""
        weights = self.objective.weights if self.objective else np.eye(self.dimension)
        return square_root(np.array(weights))

    @cached_property
    def stretched_normals(self) -> np.ndarray:
        """Those of the same rows after the stretch."""
        return np.linalg.solve(self.stretch, self.A.T).T

    @cached_property
    def integer_rows(self) -> tuple[Integers, ...]:
        return tuple(integer_row(row.a, row.b) for row in self.rows)

    @property
    def region(self) -> Region:
        """One that is not drawn has none to show, and may have millions of corners."""
        if not self.is_drawn:
            return Region((), (), (), has_corners=False)
        return region(self.integer_rows, self.dimension)

    @cached_property
    def fit_for_hand(self) -> bool:
        """Whether every number is a small fraction, so that exact results are worth showing."""
        point = rationals(self.point)
        has_simple_aim = _are_simple(point)
        if objective := self.objective:  # A simple f may have a centre such as (5/143, 9/143).
            has_simple_aim |= _are_simple(objective.W @ point)
            has_simple_aim &= _are_simple(objective.W.flat)
        return has_simple_aim and _are_simple(map(rational, (*self.A.flat, *self.b)))


def _are_simple(values: Iterable[Fraction]) -> bool:
    return all(abs(v.numerator) < 10_000 and v.denominator <= 100 for v in values)


def _check_numbers(owner: str, values: Point) -> None:
    for value in values:
        if value and not SMALLEST <= abs(value) <= LARGEST:
            raise ValueError(
                f"{owner} has the number {value:g}. The stage draws zero and numbers of size "
                f"{SMALLEST:g} to {LARGEST:g}."
            )
