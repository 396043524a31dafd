"""What the page shows before the first run."""

import numpy as np
import streamlit as st

from polyproj.paper.experiment import PAPER_RATES
from polyproj.ui.large.controls import GENERATE
from polyproj.ui.large.results import chart
from polyproj.ui.large.runs import Recipe, Request
from polyproj.ui.large.uses import example
from polyproj.ui.refusal import refusals
from polyproj.uses import USES
from polyproj.views.charts import Curve, gap_chart

TWO_RULES = "Compare two rules"
IDEAS = {
    "Redraw the paper's figure": (
        "Two walks in 1000 variables, over 1500 and 2000 rows. In the middle of each, the gap "
        "falls by about the same factor in every iteration.",
        [Request(Recipe(m=2000)), Request(Recipe())],
    ),
    TWO_RULES: (
        "One polyhedron is walked twice, side by side. A careless choice of the entering row takes "
        "almost four times as many iterations.",
        [Request(Recipe(500, 750), rule="first"), Request(Recipe(500, 750))],
    ),
    "Race the two methods": (
        "The paper's walk enters one row at a time. The method auto guesses the final face, and "
        "reaches the same point sooner.",
        [Request(Recipe(), "auto"), Request(Recipe())],
    ),
    "Make the walk struggle": (
        "With 20,000 rows round a tiny ball in 200 variables, many rows enter only to be dropped "
        "again.",
        [Request(Recipe(200, 20_000, 0.001))],
    ),
}


def welcome() -> list[Request]:
    """Introduce the page. Return the runs of a suggestion, if one was just chosen."""
    st.subheader("The same walk, in a thousand dimensions", anchor=False)
    st.markdown(
        "A polyhedron this large cannot be drawn, but a walk to it can. Press **Run** to find the "
        "point nearest to the origin in a random polyhedron from the paper's experiment, or bring "
        "your own. Then play the walk, see how fast it closes in, and compare it with other "
        "solvers."
    )
    chosen = _suggestions()
    words, picture = st.columns([1, 2], gap="medium", vertical_alignment="center")
    words.markdown(
        "**How to read the plot.** The walk looks for the shortest vector z\\* of a cone, and its "
        "iteration k ends at a vector zₖ. The paper plots the gap ‖zₖ‖&nbsp;−&nbsp;‖z\\*‖ on a "
        "log scale, where a straight line means a constant rate: the factor by which one "
        "iteration shrinks the gap.\n\nThese lines show the two rates that the paper reports."
    )
    lines = [
        Curve(f"The paper: {n} × {m}, rate {rate}", style, rate ** np.arange(500), fitted=False)
        for style, ((n, m), rate) in enumerate(PAPER_RATES.items())
    ]
    with picture:
        figure = gap_chart(lines).update_yaxes(title_text="share of the gap left", dtick=1)
        chart(figure, "rates", 360, "The paper's two rates, as straight lines on a log scale")
    return chosen


def _fill_in(request: Request) -> None:
    """So that the panel shows what has been run, and the user can go on from there."""
    assert isinstance(request.source, Recipe)
    chosen = {
        "source": GENERATE,
        "kind": "paper",
        "method": request.method,
        "rule": request.rule or "paper",
    }
    for name, value in (request.source._asdict() | chosen).items():
        st.session_state[f"large_{name}"] = value


def _suggestions() -> list[Request]:
    chosen: list[Request] = []
    for column, (title, (text, requests)) in zip(
        st.columns(len(IDEAS), border=True), IDEAS.items(), strict=True
    ):
        if column.button(
            title, wrap=True, width="stretch", on_click=_fill_in, args=(requests[-1],)
        ):
            chosen = requests
            if title == TWO_RULES:  # A page with no runs numbers the next one 1.
                st.session_state.update(large_view="Step through", large_beside=1)
        column.markdown(text)
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        st.markdown("**Who needs this?**", width="content")
        for kind, use in USES.items():
            shown = {"large_source": GENERATE, "large_kind": kind}
            if st.button(
                use.title,
                help=use.why,
                on_click=st.session_state.update,
                args=(shown,),
            ):
                with refusals():
                    chosen = [Request(example(kind))]
    return chosen
