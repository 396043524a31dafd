"""The paper page's graphs. Their ranges depend on the sketch alone, never on a slider."""

import numpy as np
import plotly.graph_objects as go
from numpy.typing import ArrayLike

from polyproj.views.charts import BLUE, GREY, RED, axis, blank
from polyproj.views.paper.derivation import Derivation

PHI = "φ<sub>γ</sub>"


def penalty_chart(derivation: Derivation, k: int) -> go.Figure:
    distances = np.linalg.norm(derivation.minimisers - derivation.point, axis=1)
    figure = _chart("γ", derivation.gammas, [*distances, *derivation.violations])
    _curve(figure, derivation.gammas, distances, "the minimiser's distance from p")
    _curve(figure, derivation.gammas, derivation.violations, "its worst violation", second=True)
    _now(figure, [derivation.gammas[k]] * 2, [distances[k], derivation.violations[k]])
    if 0 < derivation.threshold < np.inf:
        _upright(figure, derivation.threshold, "Γ")
    return figure


def slide_chart(derivation: Derivation, k: int) -> go.Figure:
    values = [each.phi - each.u for each in derivation.slide]
    figure = _chart("u", derivation.shifts, values)
    _curve(figure, derivation.shifts, values, f"{PHI}(u) − u")
    _now(figure, [derivation.shifts[k]], [values[k]])
    _upright(figure, derivation.best.u, "u*")
    return figure


def bisection_chart(derivation: Derivation, k: int) -> go.Figure:
    slopes, probe = [each.slope for each in derivation.graph], derivation.probes[k]
    figure = _chart("u", derivation.us, [0, 2])
    _curve(figure, derivation.us, slopes, f"{PHI}′(u)")
    _curve(figure, derivation.us[[0, -1]], [1, 1], "the slope that is sought", second=True)
    ends = probe.low, min(probe.high, derivation.us[-1])
    figure.add_vrect(*ends, fillcolor=GREY, opacity=0.2, line_width=0, annotation_text="bracket")
    seen = [each.nearest for each in derivation.probes[: k + 1]]
    figure.add_scatter(
        x=[each.u for each in seen],
        y=[each.slope for each in seen],
        text=list(range(1, k + 2)),
        mode="markers+text",
        textposition="top left",
        marker={"color": BLUE, "size": 8},
        showlegend=False,
    )
    _now(figure, [probe.nearest.u], [probe.nearest.slope])
    return figure


def parabola_chart(derivation: Derivation, k: int) -> go.Figure:
    us, gamma = derivation.us, derivation.gammas[k]
    figure = _chart(
        "u", us, [0, max(3 * derivation.parabola(us[-1]), 1.5 * derivation.graph[-1].phi)]
    )
    _curve(figure, us, [each.phi for each in derivation.sweep(gamma, us)], f"{PHI}(u)")
    _curve(figure, us, derivation.parabola(us), "the cone's parabola ½·t·u²", second=True)
    reach = min(derivation.parabola.reach(gamma), us[-1])
    figure.add_vrect(0, reach, fillcolor=GREY, opacity=0.2, line_width=0)
    if reach > us[-1] / 8:
        figure.add_annotation(text="equal", x=reach / 2, y=0.95, yref="paper", showarrow=False)
    if derivation.answer is not None:
        _upright(figure, derivation.best.u, "u*")
    return figure


def _chart(name: str, xs: np.ndarray, ys: ArrayLike) -> go.Figure:
    low, high = np.min(ys), np.max(ys)
    margin = 0.07 * (high - low or 1)
    figure = blank(axis(name, range=[0, xs[-1]]), axis(range=[low - margin, high + margin]))
    return figure.update_layout(font_size=14)


def _curve(figure: go.Figure, x: ArrayLike, y: ArrayLike, name: str, second: bool = False) -> None:
    line = {"color": RED, "dash": "dash"} if second else {"color": BLUE}
    figure.add_scatter(x=x, y=y, name=name, mode="lines", line=line | {"width": 3})


def _now(figure: go.Figure, x: ArrayLike, y: ArrayLike) -> None:
    marker = {"color": "white", "size": 13, "line": {"color": BLUE, "width": 3}}
    figure.add_scatter(x=x, y=y, mode="markers", marker=marker, showlegend=False, cliponaxis=False)


def _upright(figure: go.Figure, x: float, name: str) -> None:
    figure.add_vline(
        x, line={"color": GREY, "dash": "dot"}, annotation_text=name, annotation_font_size=16
    )
