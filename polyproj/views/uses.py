"""The answer to each use in its own terms, at any iteration of a run."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import plotly.graph_objects as go

from polyproj.core.problem import Problem
from polyproj.files.messages import counted
from polyproj.uses import CLASSES
from polyproj.views.charts import BLUE, GREY, RED, axis, blank

MOST_POINTS, MOST_CELLS = 3000, 150
"""Of more points, or more cells along a table's side, evenly spaced ones are drawn."""
Drawn = tuple[list[go.Figure], str]
"""Figures to stand side by side, and a sentence on them."""


def drawn(kind: str, problem: Problem, x: np.ndarray | None, active: Sequence[int]) -> Drawn:
    """`active` may hold the numbers of other half-spaces than the rows of A."""
    held = np.isin(np.arange(len(problem.b)), active)
    if kind == "margin":
        return _street(problem, x, held)
    assert x is not None and problem.point is not None
    if kind == "table":
        return _tables(problem, problem.point, x)
    return _fit(kind, problem.point, x, held, problem.A @ x)


def _some(places: np.ndarray, most: int = MOST_POINTS) -> np.ndarray:
    return places[:: -(-len(places) // most) or 1]


def _dots(figure: go.Figure, points: np.ndarray, name: str, **marker: Any) -> None:
    x, y = points.T.tolist()
    figure.add_scatter(x=x, y=y, name=name, mode="markers", marker=marker)


def _fit(kind: str, y: np.ndarray, x: np.ndarray, held: np.ndarray, excess: np.ndarray) -> Drawn:
    figure, k = blank(axis("reading"), axis("value")), _some(np.arange(len(y)))
    _dots(figure, np.c_[k + 1, y[k]], "readings", color=GREY, size=6 if len(k) < 300 else 3)
    line = {"color": BLUE, "width": 2, "shape": "hvh" if kind == "monotone" else "linear"}
    figure.add_scatter(x=(k + 1).tolist(), y=x[k].tolist(), name="fit", mode="lines", line=line)
    noise = 1e-9 * abs(y).max()
    wrong = int((excess > noise).sum())
    if kind == "monotone":
        edges = np.diff(np.r_[0, held, 0])
        starts, ends = (_some(np.flatnonzero(edges == side)) for side in (1, -1))
        figure.add_scatter(
            x=[v for i, j in zip(starts, ends, strict=True) for v in (i + 0.6, j + 1.4, None)],
            y=[v for i in starts for v in (x[i], x[i], None)],
            name="merged blocks",
            mode="lines",
            line={"color": RED, "width": 5},
        )
        blocks = counted(len(y) - int(held.sum()), "block")
        words = f"The fit has {blocks}, as each active row merges two neighbours."
        return [figure], words + (f" It still falls in {counted(wrong, 'place')}." * bool(wrong))
    kinks = np.flatnonzero(excess < -noise) + 1
    _dots(figure, _some(np.c_[kinks + 1, x[kinks]]), "kinks", color=RED, size=9, symbol="diamond")
    words = f"Each active row keeps the fit straight. It has {counted(len(kinks), 'kink')}"
    words += f", and still bends down in {counted(wrong, 'place')}" * bool(wrong)
    return [figure], words + "."


def _street(problem: Problem, w: np.ndarray | None, held: np.ndarray) -> Drawn:
    y = np.where(np.array(problem.names) == CLASSES[0], 1, -1)
    points = -y[:, None] * problem.A
    reach = 1.1 * abs(points).max(axis=0)
    figure = blank(
        axis(range=[-reach[0], reach[0]], constrain="domain"),
        axis(range=[-reach[1], reach[1]], scaleanchor="x"),
    )
    words = "With w = 0 there is no street yet."
    if w is None:
        words = (
            "No street parts the ringed points, so the classes overlap: the polyhedron is empty."
        )
    elif length := np.linalg.norm(w):
        side, along = w / length**2, 20 * reach.max() * np.array([-w[1], w[0]]) / length
        corners = np.array([side - along, side + along, along - side, -along - side, side - along])
        look = {"fill": "toself", "fillcolor": "rgba(138,147,163,0.25)", "line_color": GREY}
        figure.add_scatter(x=corners[:, 0], y=corners[:, 1], name="street", mode="lines", **look)
        wrong = int((problem.A @ w > -1 + 1e-9).sum())
        words = f"The street is {2 / length:.4g} wide. The active rows are its support vectors"
        words += f", but it has {counted(wrong, 'point')} in it or beyond it" * bool(wrong) + "."
    for sign, name, colour, symbol in zip(
        (1, -1), CLASSES, (BLUE, RED), ("circle", "square"), strict=True
    ):
        _dots(
            figure,
            _some(points[y == sign]),
            name,
            color=colour,
            size=8,
            symbol=symbol,
        )
    ring = {"symbol": "circle-open", "size": 19, "color": "#009e73", "line_width": 3}
    _dots(figure, points[held], "in conflict" if w is None else "support vectors", **ring)
    return [figure], words


def _tables(problem: Problem, estimates: np.ndarray, x: np.ndarray) -> Drawn:
    top = float(estimates.max()) or 1
    before, after = (abs(problem.A_eq @ v - problem.b_eq).max().round(6) for v in (estimates, x))
    words = "The edges show each sum, and after a slash the total that it should be. "
    words += f"The estimates miss by up to {before:.3g}; "
    words += f"this table by {after:.3g}." if after else "this table meets them all."
    if below := int((x < -1e-9 * top).sum()):
        words += f" It has {counted(below, 'cell')} below zero, in red."
    tables = {"Estimates": estimates, "Adjusted": x}.items()
    return [_heat_map(problem, title, values, top) for title, values in tables], words


def _heat_map(problem: Problem, title: str, values: np.ndarray, top: float) -> go.Figure:
    n, pairs = problem.A_eq.indptr[1], np.c_[problem.A_eq @ values, problem.b_eq].tolist()
    rows, columns = (_some(np.arange(count), MOST_CELLS) for count in (len(values) // n, n))
    totals = np.array([f"{a:.0f}" + f"/{b:.0f}" * (abs(a - b) >= 0.5) for a, b in pairs])
    figure = blank(
        _totals(totals[-n:][columns], title), _totals(totals[rows], "", autorange="reversed")
    )
    return figure.add_heatmap(
        z=(values.reshape(-1, n)[np.ix_(rows, columns)].round(9) + 0.0).tolist(),
        colorscale=[[0, RED], [1 / 11, "#f7f7f7"], [1, BLUE]],
        zmin=-top / 10,
        zmax=top,
        showscale=False,
        texttemplate="%{z:.0f}" if n <= 15 else None,
        hovertemplate="%{z:.4g}<extra></extra>",
    )


def _totals(texts: np.ndarray, title: str, **more: Any) -> dict[str, Any]:
    places = _some(np.arange(len(texts)), 15)
    ticks = {"tickvals": places.tolist(), "ticktext": texts[places].tolist(), "tickfont_size": 11}
    return axis(title, showgrid=False, zeroline=False, **ticks, **more)
