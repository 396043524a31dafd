"""Stepping through a walk: a small one in fractions, and a large one by its iterations."""

import streamlit as st

from polyproj.core.sizes import MAX_DIMENSIONS
from polyproj.ui.large.runs import Run
from polyproj.ui.stage import show_large, show_walks

ONLY_WALK = (
    "Only a run of the method **walk** can be stepped through. That takes inequalities in up to "
    f"{MAX_DIMENSIONS:,} variables."
)


def step_through(run: Run, beside: Run | None) -> None:
    if run.walks and not beside:
        show_walks(run.walks, "large_stage", run.number)
    elif run.history.walk:
        shown = [run, beside] if beside else [run]
        with st.spinner("Unrolling the walk…"):
            walks = [each.large_walk for each in shown]
        show_large(walks, "large_viewer", " ".join(each.identity for each in shown))
    else:
        st.info(ONLY_WALK)
