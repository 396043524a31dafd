"""What a session asks to have solved, and the runs that it keeps."""

from collections import ChainMap
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple
from uuid import uuid4

import numpy as np

from polyproj.core.problem import Problem
from polyproj.editor.opening import for_the_stage
from polyproj.files.marked import MarkedText
from polyproj.geometry.hull import Hull
from polyproj.geometry.sketch import check_drawable
from polyproj.paper.generator import random_polyhedron
from polyproj.peers import PeerRun
from polyproj.rivals.race import Race
from polyproj.solver.history import History, record, record_hull
from polyproj.solver.model.calls import as_problem
from polyproj.solver.model.result import Progress, Status
from polyproj.ui import memory
from polyproj.ui.jobs import Job
from polyproj.views.large_walk import LargeWalk, large_walk
from polyproj.views.stage.handout import all_walks
from polyproj.views.stage.scene import Scene

MOST_RUNS = 6
MOST_BYTES = 200 * 10**6
"""For the matrices of a session's runs. The latest run is kept whatever its size."""
ITERATION_BYTES, MOVE_BYTES = 500, 1500
"""About what Python's objects take: for a history, and for a walk's record with its pictures."""


class Recipe(NamedTuple):
    """The arguments of the paper's generator."""

    n: int = 1000
    m: int = 1500
    r: float = 0.01
    seed: int = 0


class Loaded(NamedTuple):
    name: str
    problem: Problem
    kind: str = ""
    """Which of the uses it is, if any."""
    call: str = ""
    """The Python that reads it, if it came from a file."""
    settings: tuple[tuple[str, object], ...] = ()
    """What generates it, if it is a use with made-up numbers."""
    marked: MarkedText | None = None
    """Its text, if that has unread words."""


@dataclass(frozen=True, eq=False)
class Request:
    source: Recipe | Loaded
    method: str = "walk"
    point: np.ndarray | None = None
    """In place of the problem's own point."""
    tolerance: float | None = None
    weights: np.ndarray | None = None
    """In place of the problem's own too."""
    rule: str | None = None
    """For the method "walk", if it is not the paper's."""

    @property
    def kind(self) -> str:
        return self.source.kind if isinstance(self.source, Loaded) else ""

    @property
    def name(self) -> str:
        if isinstance(self.source, Recipe):
            name = "{} × {}, r = {:g}, seed {}".format(*self.source)
        else:
            name = self.source.name[:39] + "…" * (len(self.source.name) > 39)
        name += "" if self.point is None else ", typed point"
        name += "" if self.weights is None else ", weighted"
        return name + (f", tolerance {self.tolerance:g}" if self.tolerance else "")


@dataclass(eq=False)
class Run:
    number: int
    request: Request
    history: History
    peers: dict[str, PeerRun] = field(default_factory=dict)
    races: tuple[Race, ...] = ()
    identity: str = field(default_factory=lambda: uuid4().hex)
    """Unlike its number, this is not used again by a later session of the tab."""

    @property
    def name(self) -> str:
        rule = f", rule {self.request.rule}" if self.request.rule else ""
        return f"{self._heading}: {self.request.name}, {self.history.method}{rule}"

    @property
    def is_cancelled(self) -> bool:
        """The page sets no limits, so nothing else stops a run."""
        return self.history.projection.status == Status.STOPPED

    @property
    def _heading(self) -> str:
        return f"Run {self.number}" + " (cancelled)" * self.is_cancelled

    @cached_property
    def large_walk(self) -> LargeWalk:
        title = f"{self._heading}, rule {self.history.rule}: {self.request.name}"
        return large_walk(self.history, title)

    @cached_property
    def walks(self) -> tuple[dict[str, Scene], str] | None:
        """Those of the stage, for a problem that it takes and that has no tolerance."""
        history, problem = self.history, self.history.problem
        if isinstance(problem, Hull) or history.tolerance:
            return None
        try:
            check_drawable(*np.shape(problem.A))  # Before many sparse rows are made dense.
            sketch, _ = for_the_stage(problem)
        except ValueError:
            return None
        return all_walks(replace(sketch, rule=history.rule))


@dataclass
class Workspace:
    """A session's runs, oldest first. A job's thread replaces the tuple and never changes it."""

    runs: tuple[Run, ...] = ()
    loaded: Loaded | None = None
    count: int = 0

    def __bool__(self) -> bool:
        return bool(self.runs or self.loaded)

    def solve(self, requests: Sequence[Request], job: Job) -> None:
        for request in requests:
            with job.turn():
                job.message = f"Working on {request.name}…"
                history = _history(self._problem(request), request, job)
                self._hold(history, _history_bytes(history))
            self.count += 1
            self.keep(Run(self.count, request, history))

    def keep(self, run: Run) -> None:
        runs = (*self.runs, run)[-MOST_RUNS:]
        while len(runs) > 1 and _bytes(runs) > MOST_BYTES:
            runs = runs[1:]
        self.runs = runs

    def _hold(self, owner: object, size: int) -> None:
        self._make_room(size)
        memory.hold(owner, size)

    def _make_room(self, size: int) -> None:
        """This user's oldest runs give way, but never the last, and only if that is enough."""
        if memory.has_room(size):
            return
        if memory.has_room(size - _bytes(self.runs) + _bytes(self.runs[-1:])):
            while len(self.runs) > 1 and not memory.has_room(size):
                self.runs = self.runs[1:]
        if not memory.has_room(size):
            raise memory.no_room()

    def _generated(self, recipe: Recipe) -> Problem:
        self._make_room(8 * recipe.n * recipe.m)
        problem = random_polyhedron(*recipe)
        self._hold(problem.A, problem.A.nbytes)
        return problem

    def _problem(self, request: Request) -> Problem:
        source = request.source
        if isinstance(source, Loaded):
            problem = source.problem
        else:
            # Runs of one recipe share a matrix.
            made = (run.history.problem for run in self.runs if run.request.source == source)
            problem = replace(next(made, None) or self._generated(source), point=None, weights=None)
        return as_problem(problem, None, request.point, request.weights)


def _history(problem: Problem, request: Request, job: Job) -> History:
    def report(now: Progress) -> bool:
        job.message = (
            f"Iteration {now.iteration:,} · {now.active:,} active rows · distance "
            f"{now.distance:.6g} · worst violation {now.violation:.1e} · {now.seconds:.1f} s"
        )
        return job.should_stop()

    if not isinstance(problem, Hull):
        return record(problem, request.method, report, request.tolerance, request.rule)
    # A hull can have far too many facets to walk over, and Wolfe's method needs none.
    return record_hull(problem, problem.polar(), report)


def _history_bytes(history: History) -> int:
    found, walk = history.projection, history.walk
    size = found.multipliers.nbytes + found.eq_multipliers.nbytes
    size += 2 * found.bound_multipliers.nbytes + ITERATION_BYTES * len(history.steps)
    if walk:
        size += MOVE_BYTES * len(walk.moves) + sum(x.nbytes for x in walk.shifts.values())
    return size


def _bytes(runs: Sequence[Run]) -> int:
    """The memory of the runs' matrices, counting a shared one once."""
    sizes = ChainMap(*(memory.sizes(run.history.problem) for run in runs))
    return sum(sizes.values())
