"""Plotly charts of large runs. They leave the background and the text colour to the theme."""

from collections.abc import Sequence
from html import escape
from typing import Any, NamedTuple

import numpy as np
import plotly.graph_objects as go

from polyproj.rivals.race import ARRIVED, RIVALS, Race
from polyproj.solver.history import History, fitted_line
from polyproj.solver.model.result import SOLVED

# Okabe and Ito's colours, each with its own dashes so that colour is never the only signal.
STYLES = (
    ("#0072b2", "solid"),
    ("#d55e00", "9px,4px"),
    ("#009e73", "12px,3px,3px,3px"),
    ("#cc79a7", "4px,3px"),
    ("#e69f00", "18px,5px"),
    ("#56b4e9", "12px,3px,3px,3px,3px,3px"),
)
# The stage's looks, in shades that suit both themes.
RIVAL_STYLES = {
    "walk": ("#6b7486", "solid"),
    "alternating": ("#b07d1e", "2px,4px"),
    "dykstra": ("#e0348f", "solid"),
    "admm": ("#12a39b", "7px,5px"),
    "interior": ("#8d6be6", "12px,4px,2px,4px"),
}
BLUE, RED, GREY = STYLES[0][0], STYLES[1][0], "#8a93a3"
GAP = "‖z<sub>k</sub>‖ − ‖z*‖"
LOG = {"type": "log", "exponentformat": "power"}
FEW = 40
"""A line of fewer points than this shows each of them."""


class Curve(NamedTuple):
    name: str
    style: int
    gaps: np.ndarray
    fitted: bool = True


def label(text: str) -> str:
    """Text that Plotly shows as it is: no tags, no entities, no templates and no TeX."""
    return escape(text, quote=False).replace("%", "&#37;").replace("$", "&#36;")


def has_rate(history: History) -> bool:
    """A rate means something only for the paper's walk, once it has found z*."""
    return history.method == "walk" and history.projection.status in SOLVED


def run_curve(name: str, style: int, history: History) -> Curve:
    return Curve(f"{name} · {history.seconds:.3g} s", style, history.gaps, has_rate(history))


def gap_chart(curves: Sequence[Curve]) -> go.Figure:
    """The paper's figure: how ‖z_k‖ falls to ‖z*‖, with each curve's fitted line."""
    figure = blank(axis("iteration k"), axis(GAP, **LOG))
    for curve in curves:
        fit = fitted_line(curve.gaps) if curve.fitted else None
        rate = f" · rate {fit[1]:.4f}" if fit else ""
        figure.add_trace(_line(curve, _positive(curve.gaps), name=label(curve.name) + rate))
        if fit:
            ends = np.array([0, len(curve.gaps) - 1])
            figure.add_scatter(
                x=ends.tolist(),
                y=(fit[0] * fit[1] ** ends).tolist(),
                mode="lines",
                line={"color": STYLES[curve.style % len(STYLES)][0], "width": 1, "dash": "2px,3px"},
                name="fit",
                legendgroup=str(curve.style),
                showlegend=False,
                hoverinfo="skip",
            )
    return figure


def history_chart(runs: Sequence[tuple[Curve, History]]) -> go.Figure:
    """The paper's figure, and beside it the active rows, the worst violation and the distance."""
    # Once the gap is down to rounding, it and the violation would only flatten the rest.
    real = [~(history.gaps <= 1e-14 / np.hypot(1, history.distances)) for _, history in runs]
    figure = gap_chart(
        [c._replace(gaps=c.gaps * kept) for (c, _), kept in zip(runs, real, strict=True)]
    )
    figure.update_layout(xaxis_domain=[0, 0.6], margin_t=24)
    _heading(figure, "The gap, as in the paper's figure", 0, 1)
    for i, title in enumerate(("Active rows", "Worst violation", "Distance")):
        x, y, top = f"x{i + 2}", f"y{i + 2}", 1 - 0.36 * i
        last = {"title": "iteration k"} if i == 2 else {"showticklabels": False}
        figure.layout[f"xaxis{i + 2}"] = axis(domain=[0.68, 1], anchor=y, matches="x", **last)
        scale: dict[str, Any] = {**LOG, "nticks": 3} if i == 1 else {"rangemode": "tozero"}
        figure.layout[f"yaxis{i + 2}"] = axis(domain=[top - 0.27, top], anchor=x, **scale)
        _heading(figure, title, 0.68, top)
        for (curve, history), kept in zip(runs, real, strict=True):
            violations = _positive(np.where(kept, history.violations, 0))
            values = (history.active_counts, violations, history.distances)[i]
            figure.add_trace(_line(curve, values, xaxis=x, yaxis=y, showlegend=False))
    return figure


def race_chart(races: Sequence[Race], seconds: float | None, empty: bool) -> go.Figure:
    """Each method's error against its work and its time. `seconds` marks the end of "auto"."""
    error = "worst violation" if empty else "distance from x*"
    figure = blank(axis("passes over A", domain=[0, 0.48], dtick=1, **LOG), axis(error, **LOG))
    figure.layout["xaxis2"] = axis("seconds", domain=[0.52, 1], anchor="y", dtick=1, **LOG)
    for each in races:
        name, (colour, dash) = RIVALS[each.key].name, RIVAL_STYLES[each.key]
        _, passes, times, errors = np.array(each.samples).T
        # A log scale has no place for an exact end, nor for a start that has cost nothing.
        errors = errors.clip(errors[0] * ARRIVED / 100)
        for x, values in (("x", passes), ("x2", times)):
            values[0] = values[1] / 2 if len(values) > 1 else np.nan
            more = {"x": values.tolist(), "xaxis": x, "name": name, "showlegend": x == "x"}
            line = _line(Curve(name, 0, errors), errors, **more)
            line.update(line_color=colour, line_dash=dash, legendgroup=name)
            figure.add_trace(line.update(hovertemplate=f"{name}: %{{y:.3g}}<extra></extra>"))
    if seconds and races:
        star = {"symbol": "star", "size": 14, "color": STYLES[-1][0]}
        height = races[0].samples[0].error * (1 if empty else ARRIVED / 100)
        figure.add_scatter(
            x=[seconds], y=[height], xaxis="x2", mode="markers", marker=star, name="auto ends"
        )
    return figure


def radius_chart(radii: Sequence[float], counts: Sequence[float], paper: float) -> go.Figure:
    """Iterations against the generator's r, with the paper's mean count as a level line."""
    figure = blank(
        axis("r, on a log scale", type="log", tickvals=list(radii)),
        axis("iterations", rangemode="tozero"),
    )
    figure.add_scatter(
        x=list(radii),
        y=list(counts),
        text=[f"{count:.0f}" for count in counts],
        textposition="top right",
        mode="lines+markers+text",
        line_color=BLUE,
        name="our runs",
        cliponaxis=False,
    )
    figure.add_hline(
        paper,
        line={"color": RED, "dash": "dash", "width": 2},
        name=f"the paper's mean, {paper:.1f}",
        showlegend=True,
    )
    return figure


def standalone(figure: go.Figure) -> str:
    """A chart as a web page that needs no network."""
    page = go.Figure(figure).update_layout(template="plotly_white")
    return page.to_html(config={"displaylogo": False, "showSendToCloud": False})


def blank(xaxis: dict[str, Any], yaxis: dict[str, Any]) -> go.Figure:
    legend = {"orientation": "h", "yref": "container", "y": 0, "yanchor": "bottom", "x": 0}
    return go.Figure(
        layout={
            "xaxis": xaxis,
            "yaxis": yaxis,
            "showlegend": True,
            "legend": legend | {"itemwidth": 40, "font_size": 13, "tracegroupgap": 0},
            "margin": {"l": 10, "r": 10, "t": 10, "b": 10},
        }
    )


def axis(title: str = "", **more: Any) -> dict[str, Any]:
    return {"title": {"text": title, "standoff": 10}, "automargin": True, "showgrid": True, **more}


def _heading(figure: go.Figure, text: str, x: float, y: float) -> None:
    place = {"xref": "paper", "yref": "paper", "xanchor": "left", "yanchor": "bottom"}
    figure.add_annotation(text=text, x=x, y=y, showarrow=False, font_size=14, **place)


def _line(curve: Curve, values: np.ndarray, **more: Any) -> go.Scatter:
    colour, dash = STYLES[curve.style % len(STYLES)]
    return go.Scatter(
        y=[value if np.isfinite(value) else None for value in values.tolist()],
        mode="lines+markers" if len(values) < FEW else "lines",
        line={"color": colour, "dash": dash, "width": 2},
        marker_size=5,
        legendgroup=str(curve.style),
        hovertemplate=f"{label(curve.name)}<br>k = %{{x}}: %{{y:.6g}}<extra></extra>",
        **more,
    )


def _positive(values: np.ndarray) -> np.ndarray:
    """A log scale has no place for zero."""
    return np.where(values > 0, values, np.nan)
