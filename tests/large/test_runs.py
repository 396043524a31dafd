import csv
import gc
import io
from dataclasses import replace
from functools import partial

import numpy as np
import pytest

from polyproj import Problem, project, random_polyhedron
from polyproj.geometry.hull import Hull
from polyproj.solver.history import record, record_hull
from polyproj.ui import memory
from polyproj.ui.jobs import Job
from polyproj.ui.large import runs, timing
from polyproj.ui.large.rivals import run_rivals
from polyproj.ui.large.runs import Recipe, Request, Workspace
from polyproj.ui.large.tables import history_csv, multipliers_csv
from polyproj.uses import convex
from polyproj.views.large_walk import large_walk
from tests.solver.test_plans import planted

WEDGE = Problem(np.array([[-1.0, -1], [-1, 1], [1, 0]]), np.array([-3.0, -1, 6]))


def solved(*requests):
    space = Workspace()
    job = Job(lambda job: space.solve(requests, job))
    assert job.finished.wait(60) and job.error is None
    return space.runs


def table(data):
    return list(csv.DictReader(io.StringIO(data.decode("utf-8-sig"))))


def test_only_the_latest_runs_are_kept():
    kept = solved(*(Request(Recipe(5, 8, 0.1, seed)) for seed in range(runs.MOST_RUNS + 2)))
    assert [run.number for run in kept] == list(range(3, runs.MOST_RUNS + 3))


def test_memory_is_bounded_and_a_shared_matrix_counts_once(monkeypatch):
    monkeypatch.setattr(runs, "MOST_BYTES", 1.5 * 8 * 20 * 30)
    one, other, huge = Recipe(20, 30), Recipe(20, 30, seed=1), Recipe(40, 60)
    assert len(solved(Request(one), Request(one, "auto"), Request(one, "bisection"))) == 3
    assert [run.request.source for run in solved(Request(one), Request(other))] == [other]
    assert [run.request.source for run in solved(Request(one), Request(huge))] == [huge]


def test_a_point_does_not_leak_into_the_next_run_of_a_recipe():
    recipe, point = Recipe(6, 9, 0.1), np.arange(6.0)
    problem = random_polyhedron(*recipe)
    for run, at in zip(
        solved(Request(recipe, point=point), Request(recipe)), (point, None), strict=True
    ):
        assert run.history.projection.x == pytest.approx(project(problem.A, problem.b, at).x)


def test_the_names_of_equalities_and_bounds_follow_the_history():
    bounds = np.array([-np.inf, -np.inf, 3, -np.inf]), np.array([9, np.inf, np.inf, -1])
    problem = Problem(
        np.eye(1, 4), np.array([-4.0]), A_eq=np.eye(1, 4, 1), b_eq=np.array([2.0]), bounds=bounds
    )
    assert [line["entered"] for line in table(history_csv(record(problem, "walk")))] == [
        "",
        "row 1",
        "lower bound of x3",
        "equality 1 as ≥",
        "upper bound of x4",
    ]


def test_multipliers_keep_names_from_running_in_a_spreadsheet():
    history = record(replace(WEDGE, names=("=1+1", "plain", "idle")), "walk")
    lines = table(multipliers_csv(history))
    assert [(line["number"], line["name"]) for line in lines] == [("1", "'=1+1"), ("2", "plain")]
    assert [float(line["multiplier"]) for line in lines] == pytest.approx([1.5, 0.5])


@pytest.mark.parametrize("name", ["SciPy nnls", "polyproj auto"])
def test_a_solver_is_judged_in_its_own_process(name):
    right, wrong = project(WEDGE.A, WEDGE.b), project(WEDGE.A, WEDGE.b - 1)
    assert timing.timed(name, WEDGE, right, lambda: False).outcome == "right"
    assert timing.timed(name, WEDGE, wrong, lambda: False).outcome == "wrong point"


def test_a_solver_can_be_cancelled_or_run_out_of_time(monkeypatch):
    question = "SciPy nnls", WEDGE, project(WEDGE.A, WEDGE.b)
    assert timing.timed(*question, lambda: True) is None
    monkeypatch.setattr(timing, "PATIENCE", 0)
    assert timing.timed(*question, lambda: False).outcome == "no answer in 0 s"


def test_a_hull_has_curves_and_can_be_cancelled():
    points = np.random.default_rng(0).standard_normal((40, 20)) + 1
    hull = Hull(points=tuple(map(tuple, points)))
    whole = record_hull(hull, hull.polar(), lambda now: False)
    assert whole.projection.status == "optimal" and len(whole.gaps) > 3
    assert (np.diff(whole.distances) < 1e-12).all() and whole.gaps[-1] == 0
    part = record_hull(hull, hull.polar(), lambda now: now.iteration == 2).projection
    assert part.status == "stopped" and np.isclose(part.distance, whole.distances[2])
    assert np.allclose(part.multipliers @ points, part.x) and np.isclose(part.multipliers.sum(), 1)


def test_runs_of_all_users_share_one_bound(monkeypatch):
    gc.collect()
    monkeypatch.setattr(memory, "_held", {})
    monkeypatch.setenv(memory.SETTING, "3")

    def solve(space, seed):  # 0.8 MB
        request = runs.Request(runs.Recipe(100, 1000, 0.3, seed), "auto")
        job = Job(partial(space.solve, [request]))
        assert job.finished.wait(60)
        return job.error

    first, second = runs.Workspace(), runs.Workspace()
    assert [solve(first, seed) for seed in range(4)] == [None] * 4 and len(first.runs) == 3
    assert "no room" in solve(second, 0) and len(first.runs) == 3
    del first
    assert solve(second, 0) is None


def test_a_race_can_be_cancelled():
    run = runs.Run(1, runs.Request(runs.Recipe()), record(convex(300, 0)))
    job = Job(partial(run_rivals, run, 600))
    while len(run.races) < 1 and not job.finished.wait(0.01):
        pass
    job.cancel()
    assert job.finished.wait(60) and job.error is None
    assert run.races[0].outcome == "ends at x* exactly" and len(run.races) < 4


def nearly_parallel():
    """The polar of a cyclic polytope, which is finished in fractions."""
    curve = np.vander(np.arange(1, 26), 11, increasing=True)[:, 1:]
    return Problem(25 * curve - curve.sum(axis=0), np.full(25, 25), np.arange(10) % 5 - 2)


def dependent_in_mixed_units():
    """It is finished by the polish."""
    return planted("dependent", 0)


@pytest.mark.parametrize("make", [nearly_parallel, dependent_in_mixed_units])
def test_the_finish_is_no_iteration_in_which_rows_enter(make):
    problem = make()
    history = record(problem, "walk")
    lines, finish = table(history_csv(history)), large_walk(history)["finish"]
    assert history.projection.status == "optimal" and finish > 0
    assert [line["remark"] for line in lines[-finish - 1 :]] == [""] + ["the finish"] * finish
    assert {line["entered"] for line in lines[-finish:]} == {""}
    assert not any(" and " in line["entered"] for line in lines)
    assert int(lines[-1]["active"]) == len(table(multipliers_csv(history)))


def test_the_active_rows_of_an_empty_set_are_those_of_its_proof():
    A = np.vstack([-np.eye(20), np.eye(1, 20)])
    history = record(Problem(A, np.r_[np.full(20, -5.0) + np.arange(20) / 10, 4.5]), "walk")
    assert history.active_counts[-2] == 20
    assert history.active_counts[-1] == len(table(multipliers_csv(history))) == 2
