"""Explore's panel that opens a file."""

from dataclasses import replace

import streamlit as st

from polyproj.core.problem import Problem
from polyproj.editor import Editor, Version
from polyproj.files import as_rows
from polyproj.geometry.hull import dimension
from polyproj.geometry.sketch import Sketch, check_drawable
from polyproj.ui.refusal import refusals
from polyproj.ui.upload import load_problem, show_notes, show_warnings


def open_panel(editor: Editor) -> None:
    doubts, fresh = st.container(), load_problem("explore")
    if fresh is not None:
        st.session_state["opened"] = fresh
    problem: Problem | None = st.session_state.get("opened")
    if problem is None:
        return
    with refusals(problem):
        check_drawable(0, dimension(problem))
        rows = as_rows(problem)
        sketch = Sketch.from_problem(rows)
        if fresh is not None:
            editor.open(Version(sketch))
        if problem.point is None:
            rows = replace(rows, notes=(*rows.notes, "The file has no point, so p is the origin."))
        problem = rows
    with doubts:
        show_warnings(problem)
    show_notes(problem.notes)
