"""What the pictures of a large walk need, noted as it runs."""

from dataclasses import dataclass

import numpy as np

from polyproj.core.steps import Kind
from polyproj.core.triangles import MoveRows, Triangle, triangles
from polyproj.solver.linalg.arrays import norm
from polyproj.solver.model.faces import Iterate
from polyproj.solver.model.rows import Rows
from polyproj.solver.tolerances import ROUNDING

MOST_SHIFTS = 1200
"""The iterations whose x is kept. A chart has no more pixels across."""
MOST_NUMBERS = 2**21
"""In all the x that are kept, and in one product with the rows: 16 MB each."""
BATCH = 64
"""One product with so many x takes a fraction of the time of as many products with one."""
TIGHT = 1e-11
"""Of the distance from p. Rows that follow from the active ones miss by less, through rounding."""


@dataclass(frozen=True, eq=False)
class WalkRecord:
    moves: list[Triangle]
    violated: list[int]
    """How many rows are violated after each iteration."""
    shifts: dict[int, np.ndarray]
    """x − p after every `stride`-th iteration, and after the last."""
    stride: int

    @property
    def iterations(self) -> int:
        """Those of the walk itself, without the finish."""
        return len(self.violated) - 1

    @property
    def entered(self) -> list[int]:
        """The rows in the order of their first entries."""
        return list(dict.fromkeys(move.rows.enters for move in self.moves))


def is_violated(excess: np.ndarray, shifts: np.ndarray, point: np.ndarray) -> np.ndarray:
    """Where the excess, with a row for each half-space and a column for each shift, is real."""
    return excess > TIGHT * np.array([*map(norm, shifts)]) + ROUNDING * norm(point)


class WalkRecorder:
    """It notes the walk's iterates, and measures them a batch at a time."""

    def __init__(self, rows: Rows):
        self._rows, self._stride = rows, 1
        self._batch = max(1, min(BATCH, MOST_NUMBERS // max(rows.m, rows.n)))
        self._room = min(MOST_SHIFTS, MOST_NUMBERS // rows.n + 2)
        self._triangles: list[Triangle] = []
        self._violated: list[int] = []
        self._kept: dict[int, np.ndarray] = {}
        self._active, self._iterations, self._is_solved = 0, -1, False
        # These wait to be measured: the moves, the places between them, and the iterations' ends.
        self._moves: list[MoveRows] = []
        self._path = [np.zeros(rows.n)]
        self._ends: list[np.ndarray] = []

    def note(self, iterate: Iterate) -> None:
        if self._iterations >= 0:
            if not iterate.steps:
                return  # The finish is no part of the walk.
            self._note_moves(iterate)
        self._iterations += 1
        self._is_solved = iterate.final and iterate.face.shift is not None
        self._ends.append(self._path[-1])
        if self._iterations % self._stride == 0:
            self._kept[self._iterations] = self._path[-1]
        if len(self._kept) > self._room:
            self._stride *= 2
            self._kept = {k: shift for k, shift in self._kept.items() if k % self._stride == 0}
        if max(len(self._ends), len(self._moves)) >= self._batch:
            self._measure()

    def record(self) -> WalkRecord:
        self._measure()
        # The walk's own test is finer than the count, and says whether any row is violated.
        violated = [max(count, 1) for count in self._violated]
        if self._is_solved:
            violated[-1] = 0
        shifts = self._kept | {self._iterations: self._path[-1]}
        return WalkRecord(self._triangles, violated, shifts, self._stride)

    def _note_moves(self, iterate: Iterate) -> None:
        enters, *dropped = (row for _, row in iterate.steps if row is not None)
        assert iterate.steps[0] == (Kind.ENTER, enters)
        ends = *iterate.drops, iterate.face.shift
        for leaves, shift in zip([*dropped, None], ends, strict=True):
            self._moves.append(MoveRows(enters, leaves, self._active))
            self._path.append(self._path[-1] if shift is None else shift)
            self._active += 1 if leaves is None else -1

    def _measure(self) -> None:
        rows = self._rows
        if self._moves:
            entering = [move.enters for move in self._moves]
            sides = rows.normals(entering), rows.offsets[entering]
            self._triangles += triangles(self._moves, np.array(self._path), *sides)
        if self._ends:
            ends = np.array(self._ends)
            excess = np.concatenate([block @ ends.T for block in rows.blocks])
            excess /= rows.lengths[:, None]
            excess -= rows.offsets[:, None]
            self._violated += is_violated(excess, ends, rows.point).sum(axis=0).tolist()
        self._moves, self._path, self._ends = [], self._path[-1:], []
