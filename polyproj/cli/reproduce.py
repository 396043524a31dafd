"""`polyproj reproduce`."""

from argparse import Namespace
from dataclasses import replace

from polyproj.cli.output import write_file
from polyproj.cli.terminal import Exit, progress_line, say, table
from polyproj.paper import experiment
from polyproj.paper.experiment import INFERRED_R, Counts, Run, Summary

COLUMNS = ("min", "max", "mean", "std", "runs", "failed")


def reproduce(options: Namespace) -> int:
    plan = replace(experiment.QUICK if options.quick else experiment.FULL, r=options.r)
    runs: list[Run] = []
    try:
        with progress_line() as show:
            for run in plan:
                runs.append(run)
                show(f"{len(runs)} of {len(plan)} runs done; Ctrl-C stops and shows them")
    except KeyboardInterrupt:
        say(f"Stopped after {len(runs)} of {len(plan)} runs.")
    if not runs:
        return Exit.NOT_FINISHED
    summaries = experiment.summarise(runs)
    say(f"Iterations of the walk with r = {plan.r:g}: ours, then the paper's in brackets.", "")
    say(*table([("n", "m", *COLUMNS, "mean off by"), *map(_line, summaries)], ">"), "")
    for each in summaries:
        if each.paper_rate and each.rate:
            rates = f"{each.rate:.4f} ({each.paper_rate:.4f})"
            say(f"Fitted rate of ‖z_k‖ − ‖z*‖ for n = {each.n}, m = {each.m}: {rates}")
    say(f"The paper does not give r. The value {INFERRED_R:g} is inferred from its table.")
    if options.table:
        write_file(options.table, experiment.table_csv(summaries))
    if options.figure:
        write_file(options.figure, experiment.figure_csv(runs))
    solved = sum(each.ours.runs for each in summaries)
    return Exit.DONE if solved == len(plan) else Exit.NOT_FINISHED


def _line(summary: Summary) -> list[str]:
    cells = _cells(summary.ours)
    if summary.paper:
        cells = [f"{a} ({b})" for a, b in zip(cells, _cells(summary.paper), strict=True)]
    deviation = "-" if summary.deviation is None else f"{summary.deviation:+.1%}"
    return [str(summary.n), str(summary.m), *cells, deviation]


def _cells(counts: Counts) -> list[str]:
    values = counts.min, counts.max, counts.mean, counts.std, counts.runs, counts.failures
    return ["-" if v is None else f"{v:.1f}" if isinstance(v, float) else str(v) for v in values]
