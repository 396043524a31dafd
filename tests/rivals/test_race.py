"""Each rival does what the product says of it."""

import json
import sys
from itertools import islice

import numpy as np
import pytest
from numpy.testing import assert_allclose

from polyproj import Problem, project, random_polyhedron
from polyproj.geometry.edits import set_rows
from polyproj.rivals import large
from polyproj.rivals.large import LargeSystem
from polyproj.rivals.methods import dykstra
from polyproj.rivals.race import RIVALS, race
from polyproj.teaching.facts import Facts
from polyproj.teaching.gallery import gallery
from polyproj.uses import monotone, table
from polyproj.views.stage.rivals import system_of
from polyproj.views.stage.scene import scene
from polyproj.views.stage.story import Story
from tests.views.sketches import awkward_sketch


def raced(key, problem, most=20_000):
    return race(key, LargeSystem(problem), project(problem).x, lambda now: now.iterations >= most)


@pytest.mark.parametrize("key", ["walk", "dykstra", "admm", "interior"])
@pytest.mark.parametrize(
    "problem", [random_polyhedron(20, 50, 0.1, seed=0), monotone(60, 0), table(5, 0)], ids="dse"
)
def test_each_reaches_the_nearest_point(key, problem):
    samples = raced(key, problem).samples
    assert samples[0].error == pytest.approx(project(problem).distance)
    assert samples[-1].error <= 1e-6 * samples[0].error
    assert (np.diff([sample.passes for sample in samples]) > 0).all()


def test_alternating_projections_reach_another_point():
    found = raced("alternating", gallery()["One drop"].sketch.to_problem())
    assert found.outcome == "stops at another point of X"
    assert_allclose(found.points[:3], [[0, 0], [2, -1], [3, -1]])


def test_dykstra_stays_where_it_is_said_to_have_arrived():
    for example in gallery().values():
        found = raced("dykstra", problem := example.sketch.to_problem(), 200)
        if found.outcome == "reaches x*":
            answer, later = project(problem), found.samples[-1].iterations
            for k, x in islice(dykstra(LargeSystem(problem)), 1000):
                if k >= later and k % 1 == 0:
                    assert np.linalg.norm(x - answer.x) <= 1e-5 * answer.distance


def test_a_narrower_wedge_slows_dykstra_and_not_the_walk():
    sketch = gallery()["Thin wedge"].sketch
    wedges = [set_rows(sketch, Facts(sketch).wedge(slope)["rows"])[0] for slope in (1, 5, 40)]
    runs = [{r["key"]: r for r in scene(each, rivals=True)["rivals"]["runners"]} for each in wedges]
    wide, usual, thin = (run["dykstra"]["samples"][-1][0] for run in runs)
    assert wide < 5 < usual < 100 and thin > 5000 and runs[-1]["dykstra"]["outcome"] == "reaches x*"
    assert [run["walk"]["samples"][-1][::2] for run in runs] == [(2, 0)] * 3


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("key", RIVALS)
def test_an_empty_set(key):
    found = raced(key, gallery()["Empty"].sketch.to_problem(), 300)
    assert found.outcome == RIVALS[key].if_empty and np.isfinite(found.points).all()
    assert min(sample.error for sample in found.samples) > 0.5


def test_a_budget_ends_a_run_and_a_costly_factorisation_never_begins(monkeypatch):
    problem = random_polyhedron(20, 50, 0.01, seed=0)
    found = raced("dykstra", problem, 3)
    assert (found.samples[-1].iterations, found.outcome) == (3, "not there yet")
    monkeypatch.setattr(large, "MOST_DENSE_WORK", 100)
    assert raced("admm", problem).outcome == "its factors are too large"


def test_without_qdldl_sparse_rows_get_dense_factors_or_advice(monkeypatch):
    problem = monotone(60, 0)
    contest = "admm", LargeSystem(problem), project(problem).x, lambda now: now.iterations > 9999
    monkeypatch.setitem(sys.modules, "qdldl", None)
    assert race(*contest).outcome == "reaches x*"
    monkeypatch.setattr(large, "MOST_DENSE_WORK", 100)
    assert race(*contest).outcome == "needs qdldl installed"


@pytest.mark.parametrize("name", ["One drop", "Thin wedge", "Dodecahedron", "Empty"])
@pytest.mark.parametrize("key", [key for key in RIVALS if key != "primal"])
def test_a_sketch_races_as_it_does_on_high_dimensions(key, name):
    sketch = gallery()[name].sketch
    system = system_of(Story(sketch))
    small = race(key, system, system.answer, lambda now: now.iterations >= 5)
    usual = raced(key, sketch.to_problem(), 5)
    assert small.outcome == usual.outcome
    assert [s[:2] for s in small.samples] == [s[:2] for s in usual.samples]
    assert_allclose(small.points, usual.points, atol=1e-6)


def test_a_sweep_is_one_pass_and_a_little():
    found = raced("alternating", Problem(np.eye(4), [-1, 9, 9, 9]))
    assert [sample.passes for sample in found.samples] == [0, 1.25, 2.25]


def test_awkward_sketches_give_plain_numbers():
    for seed in range(60):
        json.dumps(scene(awkward_sketch(seed), rivals=True)["rivals"], allow_nan=False)


@pytest.mark.filterwarnings("error")
def test_the_primal_method_starts_in_x_stays_there_and_ends_at_the_answer():
    sketches = [each.sketch for each in gallery().values()] + [*map(awkward_sketch, range(200))]
    ended = 0
    for sketch in sketches:
        system = system_of(Story(sketch))
        found = race("primal", system, system.answer, lambda now: now.iterations >= 200)
        if system.answer is None or not sketch.region.points:
            assert found.outcome in ("p is in X", "has nowhere to start")
        elif found.outcome != "p is in X":
            size, ended = abs(np.array([*found.points, system.p])).max(), ended + 1
            assert found.outcome == "ends at x* exactly"
            assert found.points[0].tolist() in (sketch.region.array @ sketch.stretch).tolist()
            assert (np.array(found.points) @ system.G.T - system.h).max() <= 1e-9 * size
            assert_allclose(found.points[-1], system.answer, atol=1e-9 * size)
    assert ended > 100
