"""`polyproj solve`."""

import logging
from argparse import Namespace
from dataclasses import replace
from pathlib import Path

import numpy as np

from polyproj.cli import answer
from polyproj.cli.many import solve_many
from polyproj.cli.output import write_file
from polyproj.cli.source import load, point_source, with_weights
from polyproj.cli.terminal import Exit, say, warn
from polyproj.cli.watching import watching
from polyproj.geometry.hull import Hull
from polyproj.solver.hull import follow_hull
from polyproj.solver.model.result import Status
from polyproj.solver.model.rows import Rows
from polyproj.solver.running.limits import Limits
from polyproj.solver.solving import Options, chosen_method, solve_rows

EXITS = {Status.OPTIMAL: Exit.DONE, Status.EMPTY: Exit.EMPTY}


def solve(options: Namespace) -> int:
    if options.steps and options.method not in (None, "walk"):
        raise ValueError(f"--steps shows the walk, so it cannot go with --method {options.method}")
    if options.steps and options.tolerance:
        raise ValueError("--steps shows the exact walk, so it cannot go with --tolerance")
    if options.verbose:
        logging.basicConfig(format="polyproj: %(message)s")
        logging.getLogger("polyproj").setLevel(logging.INFO)
    problem = with_weights(options, load(options))
    source = point_source(options, problem)
    if options.points:
        problem = problem.half_spaces() if isinstance(problem, Hull) else problem
        return solve_many(problem, options)
    # JSON stands alone on standard output, but how the file was read is never kept quiet.
    (warn if options.json else say)(*problem.notes)
    # These options belong to methods that work on half-spaces, so they need a hull's facets.
    names = "method", "rule", "max_iterations", "time_limit", "tolerance", "weights"
    is_chosen = any(getattr(options, name) is not None for name in names)
    if isinstance(problem, Hull) and not options.steps and not is_chosen:
        with watching() as callback:
            result = follow_hull(problem.polar(), callback)
    else:
        problem = problem.half_spaces() if isinstance(problem, Hull) else problem
        method = "walk" if options.steps else chosen_method(options.method, options.rule)
        with watching() as callback:
            limits = Limits(options.max_iterations, options.time_limit, callback)
            chosen = Options(method, options.tolerance, limits=limits, rule=options.rule)
            result, doubtful = solve_rows(Rows(problem), chosen)
        if doubtful:
            warn(f"warning: {doubtful.sentence()}")
            problem = replace(problem, warnings=(*problem.warnings, doubtful.sentence()))

    if options.output and result.x is not None:
        _write(options.output, result.x)
    elif options.output:
        warn(f"there is no x, so {options.output} was not written")
    if options.steps and result.status != Status.STOPPED:
        say("", *answer.steps(problem, options.rule or "paper"))
    if options.json:
        print(answer.as_json(problem, result, source))
    else:
        say("", *answer.summary(problem, result, source))
    return EXITS.get(result.status, Exit.NOT_FINISHED)


def _write(path: Path, x: np.ndarray) -> None:
    lines = (f"{value!r}\n" for value in (x + 0.0).tolist())
    write_file(path, x if path.suffix == ".npy" else "".join(lines))
