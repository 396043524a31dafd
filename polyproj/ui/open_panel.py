"""Explore's panel that opens a file."""

import streamlit as st

from polyproj.core.problem import Problem
from polyproj.editor import Editor
from polyproj.editor.opening import for_the_stage
from polyproj.ui.refusal import refusals
from polyproj.ui.upload import load_problem, loaded_report, show_notes, show_warnings


def open_panel(editor: Editor) -> None:
    doubts, fresh = st.container(), load_problem("explore")
    if fresh is not None:
        st.session_state["opened"] = fresh
    problem: Problem | None = st.session_state.get("opened")
    if problem is None:
        return
    with refusals(problem):
        sketch, problem = for_the_stage(problem)
        if fresh is not None and not editor.open_read(sketch, loaded_report("explore")):
            del st.session_state["opened"]  # The stage shows how it was read.
            return
    with doubts:
        show_warnings(problem)
    show_notes(problem.notes)
