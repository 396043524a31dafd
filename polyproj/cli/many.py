"""`polyproj solve --points`."""

import json
import sys
from argparse import Namespace
from collections import Counter
from pathlib import Path

from polyproj.cli.answer import plain
from polyproj.cli.output import write_file
from polyproj.cli.source import protect
from polyproj.cli.terminal import Exit, progress_line, say, warn
from polyproj.core.problem import Problem
from polyproj.files.messages import at, counted
from polyproj.files.pair import File
from polyproj.files.point import read_points
from polyproj.files.rows import variable_name
from polyproj.files.tables.delimited import csv_bytes, inert
from polyproj.solver.many import project_all
from polyproj.solver.model.result import Status
from polyproj.solver.model.rows import Rows

SINGLE = ("point", "steps", "method", "rule", "max_iterations", "time_limit")


def solve_many(problem: Problem, options: Namespace) -> int:
    for name in SINGLE:
        if getattr(options, name) is not None and getattr(options, name) is not False:
            raise ValueError(f"--points cannot go with --{name.replace('_', '-')}")
    rows, path, output = Rows(problem), Path(options.points), options.output
    if output and output.suffix == ".json":
        raise ValueError("-o writes CSV or .npy; for JSON, use --json")
    protect(options.points, output)
    with at(str(path)):
        points, doubts = read_points(*File.at(path), rows.n, problem.variables)
    warn(*problem.notes, *(f"warning: {path}: {doubt}" for doubt in doubts))
    with progress_line() as show:
        found, doubtful = project_all(
            rows,
            points,
            options.tolerance,
            lambda k: show(f"{k:,} of {len(points):,} points"),
        )
    if doubtful:
        warn(f"warning: {doubtful.sentence()}")

    names = [inert(variable_name(problem, j)) for j in range(rows.n)]
    counts = Counter(found.status.tolist())
    if output and output.suffix == ".npy":
        write_file(output, found.x)
    elif output:
        write_file(output, csv_bytes([names, *(found.x + 0.0).tolist()]))
    if options.json:
        print(json.dumps({name: plain(value) for name, value in vars(found).items()}))
    elif not output:
        columns = (found.x + 0.0).tolist(), found.distance.tolist(), found.status
        lines = ([*x, distance, status] for x, distance, status in zip(*columns, strict=True))
        table = csv_bytes([[*names, "distance", "status"], *lines])
        sys.stdout.write(table.decode("utf-8-sig"))
    tally = ", ".join(f"{count:,} {status}" for status, count in counts.items())
    (say if output and not options.json else warn)(f"{counted(len(points), 'point')}: {tally}.")
    if Status.EMPTY in counts:
        return Exit.EMPTY
    return Exit.DONE if counts.keys() <= {Status.OPTIMAL} else Exit.NOT_FINISHED
