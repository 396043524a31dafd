"""A polyhedron that is prepared once, for a loop that projects onto it again and again."""

import warnings
from collections.abc import Callable
from copy import deepcopy
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from polyproj.solver.methods.affine import FaceMap
from polyproj.solver.methods.quick import quick_guess
from polyproj.solver.model import dense_rows, inputs
from polyproj.solver.model.calls import as_problem, checked
from polyproj.solver.model.metric import Metric
from polyproj.solver.model.result import Projection, Status
from polyproj.solver.model.rows import Rows
from polyproj.solver.solving import Options, solve_rows

_FLOAT = np.dtype(float)


def projector(
    A: Any,
    b: ArrayLike | None = None,
    *,
    A_eq: Any = None,
    b_eq: ArrayLike | None = None,
    bounds: Any = None,
    weights: ArrayLike | None = None,
) -> Callable[[ArrayLike], np.ndarray]:
    """A function from a point to its projection x, checked as by `project`.

    The arguments are those of `project`, and are copied. The function remembers the last active
    set, so it is quickest for a point that drifts. Threads may share it. It raises a ValueError if
    the set is empty, or if no answer passes the check.
    """
    problem = as_problem(A, b, None, A_eq=A_eq, b_eq=b_eq, bounds=bounds)
    rows = checked(deepcopy(replace(problem, point=None)), weights)
    if weights is None:
        return _Projector(rows).project
    metric = Metric(rows, np.array(inputs.floats("weights", weights)))
    scaled = _Projector(metric.scaled)

    def weighted(point: ArrayLike) -> np.ndarray:
        vector = scaled.as_vector(point)
        return metric.unscaled(scaled.project(vector * metric.roots), vector)

    return weighted


class _Memory(NamedTuple):
    """It is only ever replaced whole, and whatever it offers is checked. So it needs no lock."""

    face_map: FaceMap | None = None
    active: list[int] | None = None
    found: Projection | None = None


class _Projector:
    def __init__(self, rows: Rows):
        self.rows, self.dense, self.shape = rows, dense_rows.from_rows(rows), (rows.n,)
        self.memory = _Memory()
        self.hits = 0
        """The answers that the present map has given."""

    def as_vector(self, point: Any) -> np.ndarray:
        if type(point) is np.ndarray and point.dtype is _FLOAT and point.shape == self.shape:
            return point
        return inputs.vector("point", point, self.rows.n, "variable")

    def project(self, point: ArrayLike) -> np.ndarray:
        vector, memory = self.as_vector(point), self.memory
        if memory.face_map and (x := memory.face_map.projection(vector)) is not None:
            self.hits += 1
            return x
        if self.dense and (guess := quick_guess(self.dense, vector)):
            # A map costs about two guesses, so points that jump from face to face get none.
            active = guess.active.tolist()
            is_drifting = self.hits > 1 or active == memory.active
            self.memory = _Memory(FaceMap(self.dense, guess) if is_drifting else None, active)
            self.hits = 0
            return guess.x
        return self._by_plan(inputs.vector("point", vector, self.rows.n, "variable"), memory)

    def _by_plan(self, point: np.ndarray, memory: _Memory) -> np.ndarray:
        options = Options(warm_start=memory.found, for_python=True)
        found, doubt = solve_rows(self.rows.seen_from(point), options)
        if doubt:
            warnings.warn(doubt.sentence(for_python=True), stacklevel=3)
        if found.x is None:
            raise ValueError("the set is empty, so no point is nearest; `project` gives the proof")
        if found.status != Status.OPTIMAL:
            raise ValueError(f"no answer passed the check: {found.message}")
        self.memory = memory._replace(found=found)
        return found.x.copy()
