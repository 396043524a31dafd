"""A finished run: its status and figures, its plots and its downloads."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np
import plotly.graph_objects as go
import streamlit as st

from polyproj.core.problem import Problem
from polyproj.files.messages import listed
from polyproj.geometry.hull import Hull
from polyproj.paper.experiment import INFERRED_R, PAPER_RATES
from polyproj.solver.history import fitted_rate
from polyproj.solver.model.result import MEANINGS, SOLVED, Status, count_active
from polyproj.ui.large.runs import MOST_BYTES, MOST_RUNS, Recipe, Request, Run, Workspace
from polyproj.ui.large.script import script
from polyproj.ui.large.tables import column_text, history_csv, multipliers_csv, x_csv
from polyproj.ui.markdown import plain
from polyproj.ui.upload import save_problem
from polyproj.views.answer import as_written
from polyproj.views.charts import Curve, has_rate, history_chart, run_curve

COLOURS = {Status.OPTIMAL: "green", Status.EMPTY: "blue"}
FEWEST_FOR_A_RATE = 10
"""A line through fewer iterations says nothing of how a walk closes in."""
MOST_SHOWN = 6
"""So many coordinates fit the line of the summary. Of a longer x with no names, half show."""


def chart(figure: go.Figure, key: str, height: int, alt: str) -> None:
    config = {
        "displaylogo": False,
        "showSendToCloud": False,
        "modeBarButtonsToRemove": ["select2d", "lasso2d"],
        "toImageButtonOptions": {"filename": key, "scale": 2},
    }
    st.plotly_chart(figure, key=key, height=height, config=config, alt=alt)


def download(label: str, make: Callable[[], bytes | str], name: str) -> None:
    """A button whose file is made when it is clicked."""
    mime = "text/html" if name.endswith(".html") else "text/csv"
    st.download_button(label, make, name, mime, on_click="ignore", icon=":material/download:")


class Chosen(NamedTuple):
    run: Run
    """The latest, until another is chosen."""
    plotted: Sequence[Run]
    beside: Run | None
    """A second walk to step through."""


def choose_run(space: Workspace) -> Chosen:
    kept = space.runs
    runs = {run.name: run for run in kept}
    # A new run makes a new widget, which starts at that run.
    key = f"large_shown_{kept[0].number}_{kept[-1].number}"

    def forget() -> None:
        space.runs = (runs[st.session_state[key]],)

    with st.container(horizontal=True, vertical_alignment="center"):
        name = st.selectbox(
            "Run to show",
            list(reversed(runs)),
            key=key,
            label_visibility="collapsed",
            persist_state="session",
        )
        run = runs[name]
        view, overlay, beside = st.session_state.get("large_view"), False, None
        if view == "Convergence":
            overlay = st.toggle(
                "Overlay all runs", True, key="large_overlay", persist_state="session"
            )
        elif view == "Step through" and run.history.walk:
            beside = _choose_beside(
                [each for each in kept if each is not run and each.history.walk]
            )
        st.button(
            "Forget the others",
            disabled=len(runs) == 1,
            on_click=forget,
            help=f"Your last {MOST_RUNS} runs are kept, or fewer if their matrices pass "
            f"{MOST_BYTES // 10**6} MB.",
        )
    return Chosen(run, kept if overlay else [run], beside)


def _choose_beside(others: Sequence[Run]) -> Run | None:
    by_number = {run.number: run for run in others}
    if not by_number:
        return None
    number = st.selectbox(
        "A second run, side by side",
        by_number,
        None,
        format_func=lambda number: by_number[number].name,
        key="large_beside",
        placeholder="Set another run beside it",
        label_visibility="collapsed",
        persist_state="session",
    )
    return None if number is None else by_number.get(number)


def choose_view(latest: Run) -> None:
    """A new run stays in the open tab, unless it is another use.

    The answer to random rows says little, so they open on their plots.
    """
    state, kind = st.session_state, latest.request.kind
    number, earlier_kind = state.get("large_latest", (0, ""))
    state["large_latest"] = latest.number, kind
    view, is_new = state.get("large_view"), number != latest.number
    if is_new and number:  # The run beside the last one may have nothing to do with this one.
        state["large_beside"] = None
    if view is None or (is_new and kind not in ("", earlier_kind)):
        is_random = isinstance(latest.request.source, Recipe)
        state["large_view"] = "Convergence" if is_random else "The answer"


def summary(run: Run) -> None:
    history, found = run.history, run.history.projection
    colour = COLOURS.get(found.status, "orange")
    figures = {"Iterations": f"{found.iterations:,}", "Time": f"{history.seconds:.3g} s"}
    if found.x is not None:
        title = "Distance" if history.problem.weights is None else "Weighted distance"
        figures[title + " so far" * run.is_cancelled] = f"{found.distance:.8g}"
    if written := as_written(history.problem, found):
        figures["Objective" + " so far" * run.is_cancelled] = f"{written[0]:.8g}"
    figures["Rows in conflict" if found.x is None else "Active rows"] = f"{count_active(found):,}"
    if (
        has_rate(history)
        and found.iterations >= FEWEST_FOR_A_RATE
        and (rate := fitted_rate(history.gaps))
    ):
        figures["Fitted rate"] = f"{rate:.4f}"
        if paper := _paper_rate(run.request):
            figures["The paper's rate"] = f"{paper:.4f}"
    with st.container(key="large_summary", border=True, gap="xsmall"):
        with st.container(horizontal=True, gap="medium"):
            st.markdown(f":small[Status]  \n:{colour}-badge[**{found.status}**]", width="content")
            for name, value in figures.items():
                st.markdown(f":small[{name}]  \n**{value}**", width="content")
        st.markdown(
            f":small[Here {MEANINGS[found.status]}{_brief(found.x, history.problem)}. Residuals: "
            f"violation {found.violation:.2g}, stationarity {found.stationarity:.2g}, "
            f"complementarity {found.complementarity:.2g}.]"
        )
    if history.tolerance and found.status == Status.OPTIMAL:
        _explain_tolerance(history.tolerance, found.distance, history.distances[-1])
    if history.projection.message:
        st.info(plain(history.projection.message))
    if history.doubt:
        st.warning(plain(history.doubt.sentence()), icon=":material/warning:")


def _explain_tolerance(tolerance: float, answer: float, walked: float) -> None:
    words = f"The run moved each row outwards by {tolerance:g}, so x may miss a row by that much."
    if f"{answer:.8g}" != f"{walked:.8g}":
        words += (
            f" It ended at the distance {walked:.8g}, as the plots show. For the answer, at "
            f"{answer:.8g}, the active rows then went back to their places."
        )
    st.caption(words)


def _brief(x: np.ndarray | None, problem: Problem) -> str:
    if x is None:
        return ""
    count = MOST_SHOWN if problem.variables or len(x) <= MOST_SHOWN else MOST_SHOWN // 2
    shown = [f"{value + 0:.6g}" for value in x[:count]]
    if problem.variables:
        shown = [f"{plain(name)} = {v}" for name, v in zip(problem.variables, shown, strict=False)]
    return f": ({', '.join(shown)}{', …' * (len(x) > len(shown))})"


def plots(run: Run, shown: Sequence[Run]) -> None:
    found = run.history.projection
    if found.status == Status.OPTIMAL and found.distance == 0:
        st.info("The point is already in the polyhedron, so it is its own projection.")
    elif len(run.history.steps) < 2:
        st.info("This run was solved in one piece, so it has no curve.")
    if curves := [(_curve(each), each.history) for each in shown if len(each.history.steps) > 1]:
        alt = "The gap, the active rows, the worst violation and the distance, by iteration"
        chart(history_chart(curves), "convergence", 480, alt)
    if unsolved := [each.number for each in shown if each.history.projection.status not in SOLVED]:
        st.caption(
            f"No gap is drawn for a run that has not found z\\*: here run {listed(unsolved)}."
        )


def _curve(run: Run) -> Curve:
    return run_curve(run.name, run.number - 1, run.history)


def downloads(run: Run) -> None:
    history, x = run.history, run.history.projection.x
    is_solved = history.projection.status in SOLVED
    what = "**The answer**" if is_solved else "**Where the run stopped**, which is not the answer"
    st.markdown(f"{what}, as CSV. Rows are counted from 1.")
    with st.container(horizontal=True, gap="xsmall"):
        if x is not None:
            download("Download x", partial(x_csv, x, history.problem.variables), "x.csv")
        proof = "the proof of emptiness" if x is None else "the multipliers"
        download(f"Download {proof}", partial(multipliers_csv, history), "multipliers.csv")
        if history.steps:
            download("Download the history", partial(history_csv, history), "history.csv")
    if not isinstance(history.problem, Hull):
        st.markdown("**The problem.** The smallest file is .npz.")
        save_problem(history.problem, "large_save")
    program, files = script(run.request)
    st.markdown("**The same run in Python**")
    st.code(program, wrap_lines=True)
    for name, values in files.items():
        download(f"Download {name}", partial(column_text, values), name)


def _paper_rate(request: Request) -> float | None:
    source = request.source
    is_plain = request.point is None and request.weights is None and request.rule is None
    if isinstance(source, Recipe) and source.r == INFERRED_R and is_plain:
        return PAPER_RATES.get((source.n, source.m))
    return None
