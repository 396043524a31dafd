"""The record of a large run, at a few numbers a step."""

from collections.abc import Iterator
from dataclasses import dataclass
from time import perf_counter

import numpy as np

from polyproj.core.problem import Problem
from polyproj.core.rules import Rule
from polyproj.core.steps import Kind, Step
from polyproj.solver.certify.doubts import Doubt
from polyproj.solver.hull import follow_hull
from polyproj.solver.linalg.arrays import norm
from polyproj.solver.linalg.factor import back_substitute
from polyproj.solver.methods.wolfe import Polar
from polyproj.solver.model.faces import Face, Iterate
from polyproj.solver.model.result import SOLVED, Progress, Projection, Status, count_active
from polyproj.solver.model.rows import Rows
from polyproj.solver.model.stretched import stretched
from polyproj.solver.running.limits import Callback, Limits
from polyproj.solver.solving import Options, solve_rows
from polyproj.solver.trace import unscaled
from polyproj.solver.walk_record import WalkRecord, WalkRecorder


@dataclass(frozen=True, eq=False)
class History:
    """A run's result, with arrays whose entry k is the state after k iterations.

    Rows are numbered through A, then A_eq, −A_eq, the finite upper bounds and the finite lower.
    """

    problem: Problem
    method: str
    projection: Projection
    seconds: float
    gaps: np.ndarray
    """|‖z_k‖ − ‖z*‖| in the paper's unscaled lift. They are NaN if the run has not found z*."""
    active_counts: np.ndarray
    """The last entry counts as the answer does: the rows whose multiplier is not 0."""
    violations: np.ndarray
    distances: np.ndarray
    """Infinite in the last entry if the set is empty."""
    steps: tuple[tuple[tuple[Kind, int | None], ...], ...]
    """For each iteration, the kind and row of the walk's steps in it."""
    tolerance: float | None = None
    doubt: Doubt | None = None
    rule: str = "paper"
    walk: WalkRecord | None = None
    """For the method "walk". The iterations after its last are rounds of the finish."""

    def walked_rows(self) -> Rows:
        """The half-spaces as the method saw them, in variables that need no weights."""
        return stretched(Rows(self.problem).loosened(self.tolerance or 0))

    def state(self, k: int) -> Step:
        """Rebuild the state after k iterations of a "walk", with one factorisation."""
        if self.walk is None:
            raise ValueError(f"only the method 'walk' can be replayed, not {self.method!r}")
        if not 0 <= k <= self.walk.iterations:
            raise ValueError(f"k must be from 0 to {self.walk.iterations}, not {k}")
        active: list[int] = []
        for kind, row in (step for steps in self.steps[: k + 1] for step in steps):
            if row is not None:
                (active.append if kind == Kind.ENTER else active.remove)(row)
        rows, kind = self.walked_rows(), self.steps[k][-1][0] if self.steps[k] else Kind.START
        return unscaled(rows, _face(rows, np.array(active, int), kind == Kind.EMPTY), kind)


def record(
    problem: Problem,
    method: str = "auto",
    callback: Callback | None = None,
    tolerance: float | None = None,
    rule: Rule | None = None,
) -> History:
    """Solve a problem as `project` does, and keep its history."""
    limits, rows = Limits(callback=callback), Rows(problem)
    numbers: list[tuple[int, float, float, float]] = []
    steps: list[tuple[tuple[Kind, int | None], ...]] = []
    recorder: WalkRecorder | None = None

    def noted(rows: Rows, run: Iterator[Iterate]) -> Iterator[Iterate]:
        nonlocal recorder
        last, recorder = Face.whole_space(rows.n), WalkRecorder(rows) if method == "walk" else None
        numbers.clear()
        steps.clear()
        for iterate in run:
            face = iterate.face
            distance = np.inf if face.shift is None else norm(face.shift)
            rise = _rise(rows, last, iterate) if recorder else 0
            numbers.append((len(face.rows), iterate.violation, distance, rise))
            steps.append(iterate.steps)
            if recorder:
                recorder.note(iterate)
            last = face
            yield iterate

    projection, doubtful = solve_rows(
        rows, Options(method, tolerance, None, limits, noted, rule=rule)
    )
    walk = recorder.record() if recorder and numbers else None
    seconds = perf_counter() - limits.started
    if not numbers:  # It was stopped before it had begun.
        numbers, steps = [(0, projection.violation, 0, 0)], [((Kind.START, None),)]
    counts, violations, distances, rises = map(np.array, zip(*numbers, strict=True))
    counts[-1] = count_active(projection)
    slants = np.hypot(1, distances)  # ‖z‖ = 1 / slant
    if projection.status not in SOLVED:
        gaps = np.full(len(slants), np.nan)
    elif projection.status == Status.EMPTY or distances[-1] == np.inf:
        gaps = 1 / slants
    else:
        # The root of d*² − d_k². For a walk it is a sum of positive terms.
        if method == "walk":
            left = np.append(np.hypot.accumulate(rises[:0:-1])[::-1], 0)
        else:
            left = np.sqrt(abs(distances[-1] - distances)) * np.sqrt(distances[-1] + distances)
        gaps = (left / slants[-1]) * (left / (slants + slants[-1])) / slants
    curves = gaps, counts, violations, distances, tuple(steps)
    settings = tolerance, doubtful, "of your own" if callable(rule) else rule or "paper"
    return History(problem, method, projection, seconds, *curves, *settings, walk)


def record_hull(problem: Problem, rows: Polar, callback: Callback) -> History:
    """The same for the hull that a problem stands for. Its gap is that of the distance."""
    seen: dict[int, Progress] = {}

    def note(now: Progress) -> object:
        seen.setdefault(now.iteration, now)
        return callback(now)

    started, found = perf_counter(), follow_hull(rows, note)
    counts, violations, distances = (
        np.array([getattr(now, name) for now in seen.values()])
        for name in ("active", "violation", "distance")
    )
    distances[-1:] = found.distance
    gaps = abs(distances - (found.distance if found.status in SOLVED else np.nan))
    curves = gaps, counts, violations, distances, ((),) * len(seen)
    return History(problem, "Wolfe", found, perf_counter() - started, *curves)


def fitted_line(gaps: np.ndarray) -> tuple[float, float] | None:
    """(c, q) of the fit gap_k ≈ c·qᵏ over the middle 80% of a run, or None if it is too short."""
    margin = len(gaps) // 10
    k = np.arange(margin, len(gaps) - margin)
    k = k[gaps[k] > 0]
    if len(k) < 3:
        return None
    slope, intercept = np.polyfit(k, np.log(gaps[k]), 1)
    return float(np.exp(intercept)), float(np.exp(slope))


def fitted_rate(gaps: np.ndarray) -> float | None:
    """The factor by which the gap shrinks in an iteration: the q of `fitted_line`."""
    line = fitted_line(gaps)
    return line[1] if line else None


def _rise(rows: Rows, old: Face, iterate: Iterate) -> float:
    """The root of the growth of ‖x − point‖² in an iteration, with no difference of squares."""
    new = iterate.face
    if old.shift is None or new.shift is None:
        return np.inf
    rise = norm(new.shift - old.shift)
    for row in {row for kind, row in iterate.steps if kind == Kind.DROP and row is not None}:
        slack = max(0, rows.offsets[row] - rows.normal(row) @ new.shift)
        rise = np.hypot(rise, np.sqrt(2 * old.weights[old.rows == row].sum()) * np.sqrt(slack))
    return rise


def _face(rows: Rows, active: np.ndarray, empty: bool) -> Face:
    normals = rows.normals(active)
    Q, R = np.linalg.qr((normals[:-1] if empty else normals).T)
    R = np.asfortranarray(R)
    if empty:
        return Face(active, np.append(-back_substitute(R, normals[-1] @ Q), 1).clip(0), None)
    along = back_substitute(R, -rows.offsets[active], transposed=True)
    return Face(active, back_substitute(R, along), -Q @ along)
