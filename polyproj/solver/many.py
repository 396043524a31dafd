"""The projections of many points onto one polyhedron."""

import warnings
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from polyproj.core.lazy import cached_property
from polyproj.core.problem import Problem
from polyproj.solver.certify.doubts import Doubt
from polyproj.solver.linalg.arrays import dense
from polyproj.solver.linalg.threads import chosen_threads
from polyproj.solver.methods.exact_map import ExactMap, TypedRows, suits_exact_maps
from polyproj.solver.methods.lockstep import lockstep
from polyproj.solver.methods.quick import likely_face, quick_guess
from polyproj.solver.model import inputs
from polyproj.solver.model.calls import as_problem, checked, disorder, labels, variable_labels
from polyproj.solver.model.dense_rows import from_rows
from polyproj.solver.model.result import Status
from polyproj.solver.model.rows import Rows
from polyproj.solver.model.stretched import ScaledRows, SkewedRows, stretched
from polyproj.solver.solving import Options, solve_rows

# Outside these sizes, points are projected no quicker in lockstep than by a quick guess each.
FEWEST_POINTS, MOST_VARIABLES, MOST_ROWS = 20, 100, 5000
MOSTLY_FAILED = 0.8
"""If lockstep leaves this share of a chunk, the rows do not suit it."""
CHUNK_ENTRIES = 250_000
"""A chunk's largest arrays have about so many entries, which keeps them near the cache."""


@dataclass(frozen=True, eq=False)
class Projections:
    """One entry for each point. For an empty set, x is NaN and the distance is infinite."""

    x: np.ndarray
    distance: np.ndarray
    status: np.ndarray


def project_many(
    A: Any,
    b: ArrayLike | None = None,
    points: Any = None,
    *,
    A_eq: Any = None,
    b_eq: ArrayLike | None = None,
    bounds: Any = None,
    weights: Any = None,
    tolerance: float | None = None,
) -> Projections:
    """`project` for each row of `points`. A whole `Problem` may take the place of A and b."""
    if isinstance(A, Problem) and points is None:
        b, points = None, b
    if (matrix := inputs.matrix("points", points)) is None:
        raise ValueError("points must be a matrix, one point a row")
    origin = np.zeros(matrix.shape[1])
    problem = as_problem(A, b, origin, weights, A_eq=A_eq, b_eq=b_eq, bounds=bounds)
    for M in (inputs.matrix("A", problem.A), inputs.equalities(problem.A_eq)):
        if M is not None and M.shape[1] != matrix.shape[1]:
            raise ValueError(f"points has {matrix.shape[1]} columns, but needs {M.shape[1]}")
    found, doubtful = project_all(checked(problem), dense(matrix), tolerance)
    doubts = [*disorder(labels("columns", points=points), variable_labels(problem))]
    for text in doubts + ([doubtful.sentence(for_python=True)] if doubtful else []):
        warnings.warn(text, stacklevel=2)
    return found


def project_all(
    rows: Rows,
    points: np.ndarray,
    tolerance: float | None,
    report: Callable[[int], object] = lambda done: None,
) -> tuple[Projections, Doubt | None]:
    """Also the first doubt. `report` hears how many points are done."""
    if not np.isfinite(points).all():
        inputs.row_lengths("points", points)  # names the entry
    options, plain, (count, n) = Options(tolerance=tolerance), stretched(rows), points.shape
    x, status, doubtful = np.full((count, n), np.nan), np.full(count, Status.OPTIMAL, "U10"), None
    guesser = None if tolerance else _Guesser(plain, count)
    if guesser and guesser.may_miss_emptiness():
        found, doubt = solve_rows(rows.seen_from(np.zeros(n)), options)
        if found.x is None:
            return _empty(count, n), doubt
    size = min(8192, max(64, CHUNK_ENTRIES // max(rows.m, n * min(n, rows.m), 1)))
    for start in range(0, count, size):
        chunk = slice(start, start + size)
        if guesser:
            x[chunk] = guesser.answers(points[chunk])
        for i in start + np.flatnonzero(np.isnan(x[chunk, 0])):
            found, doubt = solve_rows(rows.seen_from(points[i]), options)
            doubtful = doubtful or doubt
            if found.x is None:
                return _empty(count, n), doubt
            x[i], status[i] = found.x, found.status
            report(int(i) + 1)
        report(min(count, start + size))
    with np.errstate(all="ignore"):
        distance = np.sqrt(np.einsum("ij,ij->i", shifts := plain.from_own(x - points), shifts))
    odd = ~((distance > 1e-140) & (distance < 1e140))  # Their squares overflow or vanish.
    distance[odd] = np.hypot.reduce(shifts[odd], axis=1, initial=0)
    return Projections(x, distance, status), doubtful


def _empty(count: int, n: int) -> Projections:
    status = np.full(count, Status.EMPTY, "U10")
    return Projections(np.full((count, n), np.nan), np.full(count, np.inf), status)


class _Guesser:
    """The quick ways to many answers. A point that they do not answer gets NaN."""

    def __init__(self, rows: Rows, count: int):
        self.rows, self.dense = rows, from_rows(rows)
        self.is_skewed = isinstance(rows, SkewedRows)
        """Then a guess gives only the face, since it is not checked in the caller's variables."""
        self.maps: dict[bytes, ExactMap | None] = {}
        is_narrow = rows.n <= MOST_VARIABLES and rows.m <= MOST_ROWS
        self.in_lockstep = is_narrow and count >= FEWEST_POINTS and not self.is_skewed

    def may_miss_emptiness(self) -> bool:
        """The lockstep's check lets far points pass a narrow contradiction. A guess's does not."""
        if not self.in_lockstep or self.rows.sides.min(initial=0) >= 0:
            return False
        return not (self.dense and quick_guess(self.dense, np.zeros(self.rows.n)))

    def answers(self, given: np.ndarray) -> np.ndarray:
        points = self.rows.from_own(given)
        x = np.full(points.shape, np.nan)
        with chosen_threads(0):
            if self.in_lockstep:
                with np.errstate(all="ignore"):
                    x[:] = lockstep(self.rows, np.ascontiguousarray(points.T)).T
                self.in_lockstep = bool(np.isnan(x[:, 0]).mean() < MOSTLY_FAILED)
            if self.dense and not self.is_skewed:
                for i in np.flatnonzero(np.isnan(x[:, 0])):
                    if guess := quick_guess(self.dense, points[i]):
                        x[i] = guess.x
            if isinstance(self.rows, ScaledRows):
                x = self.rows.unscaled(x, given)
            if self.dense and suits_exact_maps(self.rows.own):
                for i in np.flatnonzero(np.isnan(x[:, 0])):
                    exact_map = self._exact_map(likely_face(self.dense, points[i]))
                    if exact_map and (found := exact_map.projection(given[i])) is not None:
                        x[i] = found
        return x

    @cached_property
    def _typed(self) -> TypedRows:
        return TypedRows(self.rows.own)

    def _exact_map(self, face: np.ndarray) -> ExactMap | None:
        """For a coordinate so near 0 that floats do not give its ten digits."""
        if (key := face.tobytes()) not in self.maps:
            self.maps[key] = self._typed.face_map(face)
        return self.maps[key]
