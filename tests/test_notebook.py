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
    NotebookClient(notebook, timeout=120, resources={"metadata": {"path": ROOT}}).execute()
    small, stage, steps, large = (cell.outputs for cell in cells)
    assert "[2.8, 0.6]" in small[0].data["text/html"]
    assert "[2.8, 0.6]" in small[0].data["text/plain"]
    assert stage[0].data["text/html"].startswith("<iframe")
    assert "optimal (2, 1) [4. 0.]" in "".join(output.text for output in steps)
    assert "optimal" in large[0].data["text/plain"]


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
        ((np.eye(4), np.ones(4)), "up to 3 variables"),
    ],
)
def test_show_names_what_it_cannot_draw(arguments, message):
    with pytest.raises(ValueError, match=message):
        polyproj.show(*arguments)
