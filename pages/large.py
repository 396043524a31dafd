"""High dimensions: solve a large problem and look at how the run went."""

from functools import partial

import streamlit as st

from polyproj.ui import jobs
from polyproj.ui.large import results
from polyproj.ui.large.comparison import comparison
from polyproj.ui.large.controls import controls
from polyproj.ui.large.runs import Workspace
from polyproj.ui.large.scrub import scrub
from polyproj.ui.large.welcome import suggestions, welcome

JOB = "large_job"
VIEWS = ["Convergence", "Step through", "Other solvers", "Downloads", "Things to try"]

space = st.session_state.setdefault("large_space", Workspace())
running = jobs.busy(JOB)
page = st.container(horizontal=True, gap="medium")
side, main = page.container(width=300), page.container()

with side:
    request = controls(space, running)
    requests = [request] if request else []

with main:
    progress = st.container()
    if space.runs:
        run, shown = results.choose_run(space)
        results.summary(run)
        convergence, steps, peers, files, ideas = st.tabs(
            VIEWS, key="large_view", on_change="rerun"
        )
        if convergence.open:
            with convergence:
                results.plots(run, shown)
        if steps.open:
            with steps:
                scrub(run)
        if peers.open:
            with peers:
                comparison(run, JOB, running)
        if files.open:
            with files:
                results.downloads(run)
        if ideas.open:
            with ideas:
                requests += suggestions(running)
    elif not running:
        requests += welcome()

if requests:
    jobs.start(JOB, partial(space.solve, requests))
    st.rerun()
with progress:
    jobs.watch(JOB, running)
