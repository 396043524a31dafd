"""A polyhedron that is prepared once, for a loop that projects onto it again and again."""

import warnings
from collections.abc import Callable
from copy import deepcopy
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from polyproj.solver.methods.affine import FaceMap
from polyproj.solver.methods.exact_map import ExactMap, TypedRows, suits_exact_maps
from polyproj.solver.methods.quick import Guess, likely_face, load_nnls, quick_guess
from polyproj.solver.model import dense_rows, inputs
from polyproj.solver.model.calls import (
    Labels,
    as_problem,
    checked,
    disorder,
    labels,
    variable_labels,
)
from polyproj.solver.model.result import Projection, Status
from polyproj.solver.model.rows import Rows
from polyproj.solver.model.stretched import ScaledRows, SkewedRows, stretched
from polyproj.solver.solving import Options, solve_rows

_FLOAT = np.dtype(float)


def projector(
    A: Any,
    b: ArrayLike | None = None,
    *,
    A_eq: Any = None,
    b_eq: ArrayLike | None = None,
    bounds: Any = None,
    weights: Any = None,
) -> Callable[[ArrayLike], np.ndarray]:
    """A function from a point to its projection x, checked as by `project`.

    The arguments are those of `project`, and are copied. The function remembers the last active
    set, so it is quickest for a point that drifts. Threads may share it. It raises a ValueError if
    the set is empty, or if no answer passes the check.
    """
    problem = as_problem(A, b, None, weights, A_eq=A_eq, b_eq=b_eq, bounds=bounds)
    # Of a problem's point only the size counts, which nothing else may give.
    origin = None if problem.point is None else np.zeros(np.size(problem.point))
    problem = deepcopy(replace(problem, point=origin))
    return _Projector(checked(problem), variable_labels(problem)).project


class _Memory(NamedTuple):
    """It is only ever replaced whole, and whatever it offers is checked. So it needs no lock."""

    face_map: FaceMap | None = None
    active: list[int] | None = None
    found: Projection | None = None
    exact_map: ExactMap | None = None


class _Projector:
    def __init__(self, rows: Rows, known: Labels):
        self.rows, self.labels, self.shape = rows, known, (rows.n,)
        self.plain = plain = stretched(rows)
        self.scaled = plain if isinstance(plain, ScaledRows) else None
        self.is_skewed = isinstance(plain, SkewedRows)
        """Then a guess gives only the face, since it is not checked in the caller's variables."""
        self.dense, self.memory = dense_rows.from_rows(plain), _Memory()
        if self.dense:
            load_nnls()  # Otherwise the import would hold up a call in the loop.
        self.typed: TypedRows | None = None
        if self.dense and suits_exact_maps(rows):
            self.typed = TypedRows(rows)
        self.hits = 0
        """The answers that the present maps have given."""

    def project(self, point: Any) -> np.ndarray:
        if not (type(point) is np.ndarray and point.dtype is _FLOAT and point.shape == self.shape):
            for doubt in disorder(labels("index", point=point), self.labels):
                warnings.warn(doubt, stacklevel=2)
            point = inputs.vector("point", point, self.rows.n, "variable")
        scaled, memory = self.scaled, self.memory
        vector = self.plain.from_own(point)
        if memory.face_map and (x := memory.face_map.projection(vector)) is not None:
            self.hits += 1
        elif memory.exact_map and (x := memory.exact_map.projection(point)) is not None:
            self.hits += 1
            return x
        elif self.dense and not self.is_skewed and (guess := quick_guess(self.dense, vector)):
            x, self.memory = guess.x, self._remembering(self.dense, guess, memory)
            self.hits = 0
        elif (x := self._by_exact_map(point, vector, memory)) is not None:
            return x
        else:
            return self._by_plan(inputs.vector("point", point, self.rows.n, "variable"), memory)
        return x if scaled is None else scaled.unscaled(x, point)

    def _remembering(self, dense: dense_rows.DenseRows, guess: Guess, memory: _Memory) -> _Memory:
        active = guess.active.tolist()
        if active != memory.active:
            # A map costs about two guesses, so points that jump from face to face get none.
            return _Memory(FaceMap(dense, guess) if self.hits > 1 else None, active)
        if memory.face_map is None:
            return memory._replace(face_map=FaceMap(dense, guess))
        # The map has refused a point of its own face. With weights, it tends to go on doing so.
        if self.scaled and self.typed and memory.exact_map is None:
            return memory._replace(exact_map=self.typed.face_map(guess.active))
        return memory

    def _by_exact_map(
        self, point: np.ndarray, vector: np.ndarray, memory: _Memory
    ) -> np.ndarray | None:
        if not (self.dense and self.typed):
            return None
        face = likely_face(self.dense, vector)
        active, exact_map = face.tolist(), self.typed.face_map(face)
        if exact_map is None or (x := exact_map.projection(point)) is None:
            return None
        face_map = memory.face_map if active == memory.active else None
        self.memory = _Memory(face_map, active, memory.found, exact_map)
        return x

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
