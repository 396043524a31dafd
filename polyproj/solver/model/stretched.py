"""The one change of variables by which every stage of the solver meets only a plain distance."""

from dataclasses import replace

import numpy as np

from polyproj.core.problem import Problem
from polyproj.core.sizes import MAX_ENTRIES
from polyproj.solver.linalg.arrays import dense, norm
from polyproj.solver.linalg.threads import chosen_threads
from polyproj.solver.model.metric import Diagonal, Full, Metric
from polyproj.solver.model.result import Projection
from polyproj.solver.model.rows import RowName, Rows


def stretched(own: Rows) -> Rows:
    """The same half-spaces, with the same numbers, in variables that need no weights."""
    if own.metric is None:
        return own
    if isinstance(own.metric, Diagonal):
        return ScaledRows(own, own.metric)
    return SkewedRows(own, own.metric)


class _StretchedRows(Rows):
    stretch: Metric

    def from_own(self, x: np.ndarray) -> np.ndarray:
        return self.stretch.stretched(x)

    def to_own(self, y: np.ndarray) -> np.ndarray:
        return self.stretch.unstretched(y)

    def own_answer(self, y: np.ndarray, found: Projection) -> np.ndarray:
        x = self.own.point + self.to_own(y - self.point)
        return self.own.box.holding(x, found.bound_multipliers)

    def restored(self, found: Projection, x: np.ndarray | None = None) -> Projection:
        own = self.own
        weights = own.weights_of(found)
        pull = own.combine(weights)
        if found.x is None:
            return own.measured(replace(found, stationarity=norm(pull) / weights.sum()))
        x = self.own_answer(found.x, found) if x is None else x
        return own.measured(replace(found, x=x, stationarity=norm(own.gradient(x) + pull)))


class ScaledRows(_StretchedRows):
    """Each variable is multiplied by its weight's root. Bounds stay bounds, and zeros zeros."""

    def __init__(self, own: Rows, metric: Diagonal):
        self._own, self.stretch, self.roots = own, metric, metric.roots
        problem, (lower, upper, _) = own.problem, own.box
        A, A_eq = map(metric.normals, (problem.A, problem.A_eq))
        bounds, point = (lower * self.roots, upper * self.roots), own.point * self.roots
        super().__init__(replace(problem, A=A, A_eq=A_eq, bounds=bounds, point=point, weights=None))
        # The own rows may have been moved since their problem was read.
        self.opposite, first = own.opposite, own.first_bound
        self._set_sides(np.concatenate([own.given_sides[:first], self.given_sides[first:]]))

    def own_lengths(self) -> np.ndarray:
        return np.r_[self.lengths[: self.first_bound], 1 / self.roots[self.bounded]]

    def unscaled(self, y: np.ndarray, points: np.ndarray) -> np.ndarray:
        """One answer, or one a row. What was on a bound, or had not moved, stays exactly so."""
        x = np.where(y == points * self.roots, points, y / self.roots)
        if self.first_bound == self.m:
            return x
        own = self.own.box
        x = np.where(y == self.box.lower, own.lower, x.clip(own.lower, own.upper))
        return np.where(y == self.box.upper, own.upper, x)

    def own_answer(self, y: np.ndarray, found: Projection) -> np.ndarray:
        return self.unscaled(y, self.own.point)

    def restored(self, found: Projection, x: np.ndarray | None = None) -> Projection:
        of_bounds = found.bound_multipliers * self.roots
        return super().restored(replace(found, bound_multipliers=of_bounds), x)


class SkewedRows(_StretchedRows):
    """A matrix mixes the variables, so every half-space becomes a dense row, even a bound."""

    def __init__(self, own: Rows, metric: Full):
        if own.m * own.n > MAX_ENTRIES + own.entries:
            raise ValueError(
                f"a full matrix of weights makes all {own.m:,} constraints on {own.n:,} variables "
                f"dense, which is past the limit of {MAX_ENTRIES:,} entries"
            )
        self._own, self.stretch, self.condition = own, metric, metric.condition
        if "skewed" not in own.shared:
            given = dense(own.blocks[0]) if len(own.blocks) == 1 else own.given()
            own.shared["skewed"] = metric.normals(given)
        G = own.shared["skewed"]
        with chosen_threads(G.size):
            super().__init__(Problem(G, own.given_sides, metric.stretched(own.point)))
        self.blocks, self.is_sparse, self.entries, self.opposite = [G], False, G.size, own.opposite

    def split(self, weights: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        return self.own.split(weights / self.lengths * self.own.lengths)

    def join(self, of_A: np.ndarray, of_eq: np.ndarray, of_bounds: np.ndarray) -> np.ndarray:
        return self.own.join(of_A, of_eq, of_bounds) / self.own.lengths * self.lengths

    def name_of(self, row: int) -> RowName:
        return self.own.name_of(row)

    def coordinate_sizes(self, y: np.ndarray) -> np.ndarray:
        """An error in y shows in each of the caller's coordinates, by a row of F⁻¹."""
        return abs(self.to_own(y)) / np.linalg.norm(self.to_own(np.eye(self.n)), axis=0)
