"""The paper's experiment (section 4): how many iterations the walk takes on random polyhedra."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import astuple, dataclass, fields
from itertools import zip_longest
from statistics import fmean, stdev

import numpy as np

from polyproj.paper.generator import random_polyhedron
from polyproj.solver.history import fitted_rate, record
from polyproj.solver.model.result import Status

Size = tuple[int, int]


@dataclass(frozen=True)
class Counts:
    """The iteration counts of the solved runs of one size. With too few runs, a figure is None."""

    min: int | None
    max: int | None
    mean: float | None
    std: float | None
    runs: int
    failures: int


PAPER_TABLE: dict[Size, Counts] = {
    (1000, 1500): Counts(470, 490, 476.7143, 7.0170, 7, 0),
    (1000, 1600): Counts(478, 521, 500.3000, 14.5911, 10, 0),
    (1000, 1700): Counts(502, 541, 523.1000, 11.3964, 10, 0),
    (1000, 1800): Counts(516, 558, 537.3000, 14.8702, 10, 0),
    (1000, 1900): Counts(549, 581, 567.5556, 11.7698, 9, 0),
    (1000, 2000): Counts(568, 596, 581.2857, 10.7659, 7, 0),
    (1500, 1800): Counts(535, 567, 554.0000, 12.9228, 5, 0),
    (1500, 1900): Counts(567, 595, 576.7500, 12.7639, 4, 0),
    (1500, 2000): Counts(574, 616, 596.7500, 17.6517, 4, 0),
    (1500, 2100): Counts(595, 631, 617.6667, 19.7315, 3, 0),
}
PAPER_RATES: dict[Size, float] = {(1000, 1500): 0.9818, (1000, 2000): 0.9868}
# The paper does not give r. This value reproduces its table.
INFERRED_R = 0.01


@dataclass(frozen=True, eq=False)
class Run:
    n: int
    m: int
    r: float
    seed: int
    status: Status
    iterations: int
    seconds: float
    gaps: np.ndarray
    """‖z_k‖ − ‖z*‖ for each iteration k."""


@dataclass(frozen=True)
class Plan:
    """Which runs to make: `len` counts them, and iterating makes them one at a time."""

    sizes: Sequence[Size] = tuple(PAPER_TABLE)
    seeds: Sequence[int] = range(10)
    r: float = INFERRED_R

    def __len__(self) -> int:
        return len(self.sizes) * len(self.seeds)

    def __iter__(self) -> Iterator[Run]:
        # Seed by seed, so that a run that is cancelled early has still seen every size.
        for seed in self.seeds:
            for n, m in self.sizes:
                history = record(random_polyhedron(n, m, self.r, seed), "walk")
                status, iterations = history.projection.status, history.projection.iterations
                yield Run(n, m, self.r, seed, status, iterations, history.seconds, history.gaps)


FULL = Plan()
QUICK = Plan(seeds=range(1))


@dataclass(frozen=True)
class Summary:
    """Our runs of one size and r, beside the paper's if it has that size."""

    n: int
    m: int
    r: float
    ours: Counts
    paper: Counts | None
    rate: float | None
    """The mean of the runs' fitted rates."""
    paper_rate: float | None

    @property
    def deviation(self) -> float | None:
        """How far our mean is from the paper's, as a share of it."""
        if self.ours.mean is None or self.paper is None or self.paper.mean is None:
            return None
        return self.ours.mean / self.paper.mean - 1


def summarise(runs: Iterable[Run]) -> list[Summary]:
    groups: dict[tuple[int, int, float], list[Run]] = {}
    for run in runs:
        groups.setdefault((run.n, run.m, run.r), []).append(run)
    return [_summary(*key, groups[key]) for key in sorted(groups)]


def table_csv(summaries: Iterable[Summary]) -> str:
    names = [field.name for field in fields(Counts)]
    lines: list[Sequence[object]] = [
        ["n", "m", "r", *names, "rate", *(f"paper_{name}" for name in names), "paper_rate"]
    ]
    for each in summaries:
        paper = astuple(each.paper) if each.paper else [None] * len(names)
        ours = astuple(each.ours)
        lines.append([each.n, each.m, each.r, *ours, each.rate, *paper, each.paper_rate])
    return _csv(lines)


def figure_runs(runs: Iterable[Run]) -> list[Run]:
    """The first solved run of each size that the paper's figure shows."""
    solved = [run for run in runs if run.status == Status.OPTIMAL]
    firsts = (next((run for run in solved if (run.n, run.m) == size), None) for size in PAPER_RATES)
    return [run for run in firsts if run]


def figure_csv(runs: Iterable[Run]) -> str:
    """The curves of the paper's figure, one column each."""
    shown = figure_runs(runs)
    header = ["iteration", *(f"gap_n{run.n}_m{run.m}" for run in shown)]
    gaps = zip_longest(*(run.gaps.tolist() for run in shown))
    return _csv([header, *([k, *row] for k, row in enumerate(gaps))])


def _summary(n: int, m: int, r: float, runs: list[Run]) -> Summary:
    solved = [run for run in runs if run.status == Status.OPTIMAL]
    counts = [run.iterations for run in solved]
    ours = Counts(
        min(counts, default=None),
        max(counts, default=None),
        fmean(counts) if counts else None,
        stdev(counts) if len(counts) > 1 else None,
        len(solved),
        len(runs) - len(solved),
    )
    rates = [rate for run in solved if (rate := fitted_rate(run.gaps))]
    rate = fmean(rates) if rates else None
    return Summary(n, m, r, ours, PAPER_TABLE.get((n, m)), rate, PAPER_RATES.get((n, m)))


def _csv(lines: Iterable[Sequence[object]]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(lines)
    return text.getvalue()
