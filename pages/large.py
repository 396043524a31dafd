"""High dimensions: solve a large problem and look at how the run went."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from polyproj.ui import jobs
from polyproj.ui.large import results
from polyproj.ui.large.address import follow_address, show_in_address
from polyproj.ui.large.answer import answer
from polyproj.ui.large.controls import controls
from polyproj.ui.large.others import other_solvers
from polyproj.ui.large.reveal import reveal
from polyproj.ui.large.runs import Workspace
from polyproj.ui.large.stepping import step_through
from polyproj.ui.large.welcome import welcome
from polyproj.ui.reload import keep_over_reloads

JOB = "large_job"

if "large_space" not in st.session_state:
    follow_address()
space = st.session_state.setdefault("large_space", Workspace())
running = jobs.busy(JOB)
page = st.container(horizontal=True, gap="medium")
side, main = page.container(width=300, key="settings"), page.container()

with side:
    request = controls(space, running)
    requests = [request] if request else []

with main:
    progress = st.container()
    if space.runs:
        results.choose_view(space.runs[-1])
        run, plotted, beside = results.choose_run(space)
        show_in_address(run.request)
        results.summary(run)
        views: dict[str, Callable[[], object]] = {
            "The answer": partial(answer, run),
            "Convergence": partial(results.plots, run, plotted),
            "Step through": partial(step_through, run, beside),
            "Other solvers": partial(other_solvers, run, space, JOB, running),
            "Downloads": partial(results.downloads, run),
        }
        tabs = st.tabs(list(views), key="large_view", on_change="rerun")
        for name, tab in zip(views, tabs, strict=True):
            if tab.open:
                with tab:
                    views[name]()
    elif not running:
        requests += welcome()

keep_over_reloads()
if space.runs:
    reveal(space.runs[-1])
if requests:
    jobs.start(JOB, partial(space.solve, requests))
    st.rerun()
with progress:
    jobs.watch(JOB, running)
