import numpy as np
import pytest

from polyproj import random_polyhedron
from polyproj.solver.history import record
from polyproj.views.charts import Curve, gap_chart, history_chart, run_curve, standalone

PROBLEM = random_polyhedron(40, 200, 0.001, 0)


def test_a_stopped_run_has_no_gap_to_draw_but_keeps_its_other_curves():
    history = record(PROBLEM, "walk", lambda now: now.iteration == 20)
    gap, *others = history_chart([(run_curve("cancelled", 0, history), history)]).data
    assert set(gap.y) == {None} and "rate" not in gap.name
    assert [sum(y is not None for y in trace.y) for trace in others] == [21] * 3


def test_the_fitted_line_recovers_a_known_rate():
    curve, fit = gap_chart([Curve("run", 0, 3 * 0.9 ** np.arange(50))]).data
    assert curve.name == "run · rate 0.9000"
    assert fit.y == pytest.approx([3, 3 * 0.9**49])


def test_overlaid_runs_differ_in_more_than_colour():
    history = record(PROBLEM, "walk")
    figure = history_chart([(Curve("", i, history.gaps, False), history) for i in range(6)])
    assert len({trace.line.dash for trace in figure.data}) == 6
    distances = [trace.y for trace in figure.data if trace.yaxis == "y4"]
    assert distances == [tuple(history.distances)] * 6


def test_names_are_plain_text_in_charts():
    name = "<a href='x'>$a$</a> %{y}"
    text = str(gap_chart([Curve(name, 0, np.ones(3))]).to_dict())
    assert "&lt;a href" in text
    assert not any(part in text for part in ("<a href", "$a$", "%{y}"))


def test_a_saved_figure_carries_its_own_script():
    page = standalone(gap_chart([Curve("our run", 0, np.ones(3))]))
    assert "our run" in page and "Plotly.newPlot" in page and "<script src" not in page
