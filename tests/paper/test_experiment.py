"""The paper's generator, and the bookkeeping of its table and figure."""

import csv

import numpy as np
import pytest
from numpy.linalg import norm
from numpy.testing import assert_allclose, assert_array_equal

from polyproj import Status, random_polyhedron
from polyproj.paper.experiment import FULL, Counts, Plan, Run, figure_csv, summarise, table_csv


def test_rows_touch_a_ball_and_the_first_cuts_off_the_origin():
    problem = random_polyhedron(5, 20, r=0.3, seed=1)
    A, b, lengths = problem.A, problem.b, norm(problem.A, axis=1)
    *centre, radius = np.linalg.lstsq(np.column_stack([A, lengths])[1:], b[1:])[0]
    assert_allclose((b - A @ centre)[1:], radius * lengths[1:])
    assert radius == pytest.approx(0.3 * norm(centre))
    assert_allclose([lengths[0], A[0] @ centre, b[0]], [radius, -(radius**2), -0.15 * radius**2])


def test_a_seed_fixes_the_polyhedron():
    first, again, other = (random_polyhedron(3, 5, seed=seed) for seed in (1, 1, 2))
    assert_array_equal(first.A, again.A)
    assert not np.array_equal(first.A, other.A)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((0, 5), "n must be a whole number"),
        ((2, 2.5), "m must be a whole number"),
        ((10_000, 1_000_000), "past the limit"),
        ((2, 5, 1), "r must be between 0 and 1"),
        ((2, 5, 0.1, -1), "seed must be"),
    ],
)
def test_bad_sizes(arguments, message):
    with pytest.raises(ValueError, match=message):
        random_polyhedron(*arguments)


def test_one_run_of_the_first_size_is_like_the_papers():
    assert len(FULL) == 100
    [summary] = summarise(Plan(sizes=[(1000, 1500)], seeds=[0]))
    assert abs(summary.deviation) < 0.05 and summary.ours.failures == 0
    assert summary.rate == pytest.approx(summary.paper_rate, abs=0.005)


def run(m, iterations, status=Status.OPTIMAL):
    return Run(1000, m, 0.01, 0, status, iterations, 0.0, 0.5 ** np.arange(iterations + 1))


def test_the_table_counts_failures_apart():
    summaries = summarise([run(1500, 10), run(1500, 14), run(1500, 99, Status.STOPPED), run(7, 5)])
    assert summaries[1].ours == Counts(10, 14, 12, pytest.approx(8**0.5), 2, 1)
    unknown, known = csv.DictReader(table_csv(summaries).splitlines())
    assert (unknown["std"], unknown["paper_mean"]) == ("", "")
    assert (known["mean"], known["paper_mean"]) == ("12.0", "476.7143")
    assert float(known["rate"]) == pytest.approx(0.5)


def test_the_figure_has_a_column_for_each_of_the_papers_curves():
    assert figure_csv([run(2000, 1), run(1600, 9), run(1500, 2)]).splitlines() == [
        "iteration,gap_n1000_m1500,gap_n1000_m2000",
        "0,1.0,1.0",
        "1,0.5,0.5",
        "2,0.25,",
    ]
