from html import unescape
from pathlib import Path

import nbformat
import numpy as np
import pytest
import scipy.sparse as sp
from nbclient import NotebookClient

import polyproj
from polyproj.geometry.sketch import Sketch
from polyproj.views.stage.handout import handout_html

ROOT = Path(__file__).parents[1]


def test_the_example_runs():
    notebook = nbformat.read(ROOT / "docs" / "example.ipynb", as_version=4)
    cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    assert not any(cell.outputs for cell in cells), "store the example without its outputs"
    solved = cells[2].source.replace("np.flatnonzero(scores < -1e-12)[0]", "scores.argmin()")
    notebook.cells += map(nbformat.v4.new_code_cell, (solved, cells[3].source))
    NotebookClient(notebook, timeout=120, resources={"metadata": {"path": ROOT}}).execute()
    (twin, widget), answer, _, check, large = (cell.outputs for cell in cells)
    assert twin.data["text/html"].startswith("<iframe")
    assert "application/vnd.jupyter.widget-view+json" in widget.data
    assert "[2, 0]" in answer[0].data["text/html"] and "[2, 0]" in answer[0].data["text/plain"]
    before, after = ("".join(o.text for o in each) for each in (check, notebook.cells[-1].outputs))
    assert "differs" in before and "agrees" in after and "differs" not in after
    assert "rate 0.98" in large[0].data["application/vnd.plotly.v1+json"]["data"][0]["name"]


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
