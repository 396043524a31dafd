"""The tab in which other solvers, and the textbook methods, get a run's problem."""

import streamlit as st

from polyproj.geometry.hull import Hull
from polyproj.solver.model.result import SOLVED
from polyproj.ui.large.comparison import comparison
from polyproj.ui.large.rivals import rivals
from polyproj.ui.large.runs import Run, Workspace


def other_solvers(run: Run, space: Workspace, job_key: str, running: bool) -> None:
    history = run.history
    if isinstance(history.problem, Hull):
        st.info("The other solvers need inequalities, and this problem is a hull of points.")
    elif history.projection.status not in SOLVED:
        st.info("The other solvers are judged by this run's answer, so it must be a finished one.")
    elif history.tolerance or history.problem.weights is not None:
        st.info("The other solvers are timed with no tolerance or weights, so compare a plain run.")
    else:
        comparison(run, job_key, running)
        st.markdown("**The textbook methods**, in a race with the walk")
        rivals(run, space, job_key, running)
