"""High dimensions: solve a large problem and look at how the run went."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from polyproj.ui import jobs
from polyproj.ui.large import results
from polyproj.ui.large.address import follow_address, show_in_address
from polyproj.ui.large.answer import answer
from polyproj.ui.large.comparison import comparison
from polyproj.ui.large.controls import controls
from polyproj.ui.large.reload import keep_over_reloads
from polyproj.ui.large.reveal import reveal
from polyproj.ui.large.rivals import rivals
from polyproj.ui.large.runs import Workspace
from polyproj.ui.large.scrub import scrub
from polyproj.ui.large.welcome import suggestions, welcome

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
        run, shown = results.choose_run(space)
        show_in_address(run.request)
        results.summary(run)
        views: dict[str, Callable[[], object]] = {
            "The answer": partial(answer, run),
            "Convergence": partial(results.plots, run, shown),
            "Step through": partial(scrub, run),
            "Rivals": partial(rivals, run, space, JOB, running),
            "Other solvers": partial(comparison, run, JOB, running),
            "Downloads": partial(results.downloads, run),
            "Things to try": lambda: requests.extend(suggestions(running)),
        }
        results.choose_view(space.runs[-1])
        tabs = st.tabs(list(views), key="large_view", on_change="rerun")
        for name, tab in zip(views, tabs, strict=True):
            if tab.open:
                with tab:
                    views[name]()
    elif not running:
        requests += welcome()

keep_over_reloads(space)
if space.runs:
    reveal(space.runs[-1])
if requests:
    jobs.start(JOB, partial(space.solve, requests))
    st.rerun()
with progress:
    jobs.watch(JOB, running)
