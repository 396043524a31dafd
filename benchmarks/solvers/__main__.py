"""Time polyproj beside the installed peers, check every answer, and print Markdown tables."""

import argparse
import multiprocessing
import os
import subprocess
import sys
from collections.abc import Callable, Sequence
from functools import partial
from itertools import product
from pathlib import Path
from statistics import geometric_mean
from typing import Any

from benchmarks.solvers import measure
from benchmarks.solvers.instances import SUITES, Maker, from_mps, paper
from benchmarks.solvers.measure import Timing
from polyproj import Status
from polyproj.peers import PEERS, installed

METHODS = ("auto", "walk")


class Worker:
    """A process that makes calls, and is replaced when one of them takes too long."""

    def __init__(self, limit: float):
        # A child of the fork server does not inherit this process's peak memory.
        self._start = partial(multiprocessing.get_context("forkserver").Pool, 1)
        self._limit, self._pool = limit, self._start()

    def call(self, function: Callable[..., Any], *arguments: Any) -> Any:
        """The function's result, or None if time ran out."""
        try:
            return self._pool.apply_async(function, arguments).get(self._limit)
        except multiprocessing.TimeoutError:
            self.renew()
            return None

    def time(self, function: Callable[..., Timing], *arguments: Any) -> Timing:
        return self.call(function, *arguments) or Timing(self._limit, f"over {self._limit:g} s")

    def renew(self) -> None:
        self._pool.terminate()
        self._pool = self._start()


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def header(title: str, *cells: str) -> None:
    print(f"\n### {title}\n")
    row(*cells)
    row(*["---"] * len(cells))


def figure(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"


def milliseconds(timing: Timing) -> str:
    return figure(1000 * timing.seconds) if timing.outcome == "right" else timing.outcome


def compare(
    worker: Worker, title: str, makers: dict[str, Maker], peers: list[str], methods: Sequence[str]
) -> bool:
    """Print one table. Returns whether all of our answers were right."""
    ratios: dict[str, list[float]] = {"fastest peer ÷ auto": [], "DAQP ÷ walk": []}
    header(f"{title} (ms)", "problem", "floor", *methods, *peers, *ratios, "error")
    right = dict.fromkeys([*methods, *peers], 0)
    for name, make in makers.items():
        problem = make()
        reference = worker.call(measure.answer, problem)
        if reference is None or reference.status not in (Status.OPTIMAL, Status.EMPTY):
            row(name, "", reference.status if reference else "out of time")
            continue
        floor = worker.time(measure.floor, problem, reference)
        times = {each: worker.time(measure.ours, each, problem, reference) for each in methods}
        times |= {each: worker.time(measure.peer, each, problem, reference) for each in peers}
        seconds = {each: found.seconds for each, found in times.items() if found.outcome == "right"}
        for each in seconds:
            right[each] += 1
        cells = []
        for found, method, rivals in zip(ratios.values(), METHODS, (peers, ["DAQP"]), strict=True):
            best = min((seconds[each] for each in rivals if each in seconds), default=None)
            if best and method in seconds:
                found.append(best / seconds[method])
            cells.append(f"{found[-1]:.3g}×" if best and method in seconds else "")
        errors = [error for each in peers if (error := times[each].error) is not None]
        error_cell = f"{min(errors):.0e}" if errors else ""
        row(name, *map(milliseconds, [floor, *times.values()]), *cells, error_cell)
    means = [f"{geometric_mean(found):.3g}×" if found else "" for found in ratios.values()]
    row("right answers; geometric means", "", *right.values(), *means, "")
    return all(right[method] == len(makers) for method in methods)


def memory(worker: Worker) -> bool:
    header("memory", "problem", "status", "seconds", "extra memory / size of A")
    statuses = []
    for r in (0.01, 0.001):
        worker.renew()
        found = worker.call(measure.memory, 5000, 10_000, r)
        status, *figures = found or ("out of time",)
        row(f"5000 × 10,000, r = {r}", status, *map(figure, figures))
        statuses.append(status)
    return set(statuses) == {Status.OPTIMAL}


def growth(worker: Worker) -> bool:
    header("growth", "problem", "n", "seconds", "peak MB", "MB in the solve", "error")
    errors = []
    for kind, n in product(("monotone", "simplex"), (100_000, 1_000_000)):
        worker.renew()
        *figures, error = worker.call(measure.growth, kind, n) or (float("inf"),)
        row(kind, f"{n:,}", *map(figure, figures), f"{error:.0e}")
        errors.append(error)
    return max(errors) <= 1e-9


def busy(worker: Worker) -> bool:
    """Each core gets a process that only spins."""
    header("busy, 1000 × 1500 (ms)", "method", "idle", "busy", "ratio")
    problem = paper(1000, 1500)()
    idle = [worker.call(measure.typical, method, problem) for method in METHODS]
    spin = [sys.executable, "-c", "while True: pass"]
    others = [subprocess.Popen(spin) for _ in range(os.cpu_count() or 1)]
    try:
        for method, before in zip(METHODS, idle, strict=True):
            after = worker.call(measure.typical, method, problem)
            row(method, figure(1000 * before), figure(1000 * after), f"{after / before:.2g}×")
    finally:
        for process in others:
            process.kill()
    return True


def main() -> int:
    special = {"memory": memory, "growth": growth, "busy": busy}
    names = [*SUITES, *special]
    parser = argparse.ArgumentParser(prog="python -m benchmarks.solvers", description=__doc__)
    parser.add_argument("--suite", nargs="+", choices=names, help="default: all, unless --mps")
    parser.add_argument(
        "--mps", type=Path, metavar="FOLDER", help="a folder of .mps, .mps.gz or .mat"
    )
    parser.add_argument("--peers", nargs="*", choices=installed(), default=installed())
    parser.add_argument("--no-walk", action="store_true", help="time only the method auto")
    parser.add_argument("--limit", type=float, default=60, help="seconds for one measurement")
    options = parser.parse_args()
    files = sorted(options.mps.glob("*.[mM][pPaA][sStT]*")) if options.mps else []
    if options.mps and not files:
        parser.error(f"there is no MPS file in {options.mps}")
    if missing := [name for name in PEERS if name not in installed()]:
        print(f'Not installed: {", ".join(missing)}. Add them with: pip install ".[peers]"')

    worker, sound = Worker(options.limit), []
    table = partial(compare, worker, peers=options.peers, methods=METHODS[: 2 - options.no_walk])
    for name in options.suite or ([] if files else names):
        sound.append(special[name](worker) if name in special else table(name, SUITES[name]))
    if files:
        makers: dict[str, Maker] = {
            path.name.split(".")[0]: partial(from_mps, path) for path in files
        }
        sound.append(table(options.mps.name, makers))
    return int(not all(sound))


if __name__ == "__main__":
    raise SystemExit(main())
