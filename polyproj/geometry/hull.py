"""A polyhedron given by points and rays."""

from dataclasses import dataclass, field
from fractions import Fraction
from typing import TYPE_CHECKING, Any

import numpy as np

from polyproj.core.exact import rational
from polyproj.core.lazy import cached_property
from polyproj.core.problem import Problem
from polyproj.geometry.description import facets

if TYPE_CHECKING:
    from polyproj.solver.methods.wolfe import Polar

MAX_FACETS = 5_000
Vectors = tuple[tuple[Fraction | float, ...], ...]


@dataclass(frozen=True, eq=False, kw_only=True)
class Hull(Problem):
    """The convex hull of `points` plus the cone of `rays`.

    A few points can have very many facets, so A and b are found only when they are asked for.
    """

    A: Any = field(init=False, repr=False)
    b: np.ndarray = field(init=False, repr=False)
    points: Vectors
    rays: Vectors = ()

    def __getattr__(self, name: str) -> np.ndarray:
        if name not in ("A", "b"):
            raise AttributeError(name)
        return self._facets[:, :-1] if name == "A" else self._facets[:, -1]

    def polar(self) -> "Polar":
        """What Wolfe's method walks on. It needs no facets."""
        from polyproj.solver.methods.wolfe import Polar  # The stage needs only the facets.

        return Polar(self.points, self.point, self.rays or None)

    def half_spaces(self) -> Problem:
        said = {name: getattr(self, name) for name in ("notes", "variables", "warnings", "weights")}
        return Problem(self.A, self.b, self.point, **said)

    @cached_property
    def _facets(self) -> np.ndarray:
        try:
            rows = facets(_exact(self.points), _exact(self.rays), limit=MAX_FACETS)
        except ValueError:
            raise ValueError(
                f"listing the facets of this hull passes the limit of {MAX_FACETS:,}; "
                "`polyproj solve` and `project_hull` project onto it without them"
            ) from None
        return np.array([_floats(row) for row in rows]).reshape(-1, len(self.points[0]) + 1)


def _exact(vectors: Vectors) -> list[tuple[Fraction, ...]]:
    return [tuple(v if isinstance(v, Fraction) else rational(v) for v in each) for each in vectors]


def _floats(row: tuple[int, ...]) -> list[float]:
    """Coprime integers can outgrow a float, so a large row is divided by a power of two."""
    scale = 2 ** max(0, max(map(abs, row[:-1])).bit_length() - 53)
    return [value / scale for value in row]


def dimension(problem: Problem) -> int:
    """The number of variables, found without listing any facets."""
    return len(problem.points[0]) if isinstance(problem, Hull) else np.shape(problem.A)[1]
