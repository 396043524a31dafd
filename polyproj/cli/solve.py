"""`polyproj solve`."""

import logging
import signal
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from threading import Event

import numpy as np

from polyproj.cli import answer
from polyproj.cli.many import solve_many
from polyproj.cli.output import write_file
from polyproj.cli.source import load, load_weights, point_source
from polyproj.cli.terminal import Exit, progress_line, say, warn
from polyproj.geometry.hull import Hull
from polyproj.solver.hull import follow_hull
from polyproj.solver.model.result import Progress, Status
from polyproj.solver.model.rows import Rows
from polyproj.solver.running.limits import Callback, Limits
from polyproj.solver.solving import Options, solve_rows

EXITS = {Status.OPTIMAL: Exit.DONE, Status.EMPTY: Exit.EMPTY}


def solve(options: Namespace) -> int:
    if options.steps and options.method not in (None, "walk"):
        raise ValueError(f"--steps shows the walk, so it cannot go with --method {options.method}")
    if options.steps and options.tolerance:
        raise ValueError("--steps shows the exact walk, so it cannot go with --tolerance")
    if options.steps and options.weights:
        raise ValueError("--steps shows the paper's walk, which has no --weights")
    if options.verbose:
        logging.basicConfig(format="polyproj: %(message)s")
        logging.getLogger("polyproj").setLevel(logging.INFO)
    problem = load(options)
    weights, source = load_weights(options, problem), point_source(options, problem)
    if options.points:
        problem = problem.half_spaces() if isinstance(problem, Hull) else problem
        return solve_many(problem, weights, options)
    # JSON stands alone on standard output, but how the file was read is never kept quiet.
    (warn if options.json else say)(*problem.notes)
    # These options belong to methods that work on half-spaces, so they need a hull's facets.
    names = "method", "max_iterations", "time_limit", "tolerance", "weights"
    is_chosen = any(getattr(options, name) is not None for name in names)
    if isinstance(problem, Hull) and not options.steps and not is_chosen:
        with _watching() as callback:
            result = follow_hull(problem.polar(), callback)
    else:
        problem = problem.half_spaces() if isinstance(problem, Hull) else problem
        rows, method = Rows(problem), options.method or ("walk" if options.steps else "auto")
        with _watching() as callback:
            limits = Limits(options.max_iterations, options.time_limit, callback)
            result, doubtful = solve_rows(
                rows, Options(method, options.tolerance, limits=limits, weights=weights)
            )
        if doubtful:
            warn(f"warning: {doubtful.sentence()}")
            problem = replace(problem, warnings=(*problem.warnings, doubtful.sentence()))

    if options.output and result.x is not None:
        _write(options.output, result.x)
    elif options.output:
        warn(f"there is no x, so {options.output} was not written")
    if options.steps and result.status != Status.STOPPED:
        say("", *answer.steps(problem))
    if options.json:
        print(answer.as_json(problem, result, source))
    else:
        say("", *answer.summary(problem, result, source))
    return EXITS.get(result.status, Exit.NOT_FINISHED)


@contextmanager
def _watching() -> Iterator[Callback]:
    with progress_line() as show, _interruption() as interrupted:

        def callback(now: Progress) -> bool:
            show(
                f"{now.seconds:.1f} s, iteration {now.iteration}, {now.active} active, "
                f"distance {now.distance:.6g}, violation {now.violation:.2g}"
            )
            return interrupted.is_set()

        yield callback


@contextmanager
def _interruption() -> Iterator[Event]:
    """The first Ctrl-C asks the solver to stop with the point that it has. The second ends all."""
    asked = Event()

    def handle(*_: object) -> None:
        if asked.is_set():
            raise KeyboardInterrupt
        asked.set()

    before = signal.signal(signal.SIGINT, handle)
    try:
        yield asked
    finally:
        signal.signal(signal.SIGINT, before)


def _write(path: Path, x: np.ndarray) -> None:
    lines = (f"{value!r}\n" for value in (x + 0.0).tolist())
    write_file(path, x if path.suffix == ".npy" else "".join(lines))
