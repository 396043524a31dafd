from html import unescape

import numpy as np
import pytest
import scipy.sparse as sp

import polyproj
from polyproj.geometry.sketch import Sketch
from polyproj.views.stage.handout import handout_html


def test_a_result_and_a_convergence_figure_show_themselves():
    assert "[0]" in polyproj.show([[1]], [-1]).result._repr_html_()
    figure = polyproj.plot_convergence(polyproj.random_polyhedron(1000, 1500, seed=0))
    assert "rate 0.98" in figure.data[0].name


@pytest.mark.parametrize("extra", [True, False])
def test_a_problem_can_be_assigned_and_a_bad_one_changes_nothing(extra, monkeypatch):
    monkeypatch.setattr("polyproj.notebook.find_spec", lambda name: extra)
    stage = polyproj.show()
    assert hasattr(stage, "observe") == extra and np.allclose(stage.result.x, [2, 1])
    stage.problem = box = polyproj.Problem(None, None, [5, 5], bounds=(0, 1))
    page = stage._repr_html_()
    for bad in ("text", *[polyproj.random_polyhedron(7, 7)] * extra):
        with pytest.raises(ValueError, match=r"must be a polyproj.Problem|up to 6 variables"):
            stage.problem = bad
    assert stage.problem is box and stage.result.x.tolist() == [1, 1]
    assert stage._repr_html_() == page == polyproj.show(box)._repr_html_()


def test_a_large_problem_is_shown_unrolled_under_its_rule():
    problem = polyproj.random_polyhedron(40, 60, seed=0)
    shown = polyproj.show(problem, rule="first")
    assert shown.result.iterations == polyproj.project(problem, rule="first").iterations
    assert "startLargeHandout" in shown._repr_html_() and "rule first" in shown._repr_html_()


@pytest.mark.parametrize("matrix", [list, sp.csr_array])
def test_show_frames_the_exported_stage(matrix):
    A, b = [[1, 2], [0, 1]], [-4, np.inf]
    page = polyproj.show(matrix(A), b)._repr_html_().split('srcdoc="')[1].split('"')[0]
    assert unescape(page) == handout_html(Sketch.of(A, b, [0, 0]))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (([[1, np.nan]], [1]), r"A\[0, 1\] is NaN"),
        (([[1, 2]], [1], [0]), "point has length 1"),
    ],
)
def test_show_names_what_it_cannot_draw(arguments, message):
    with pytest.raises(ValueError, match=message):
        polyproj.show(*arguments)
