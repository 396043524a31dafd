"""The panels that open and save files."""

from dataclasses import replace

import streamlit as st

from polyproj.core.problem import Problem
from polyproj.editor import Editor, Version
from polyproj.files import as_rows
from polyproj.geometry.hull import dimension
from polyproj.geometry.sketch import Sketch, check_drawable
from polyproj.ui.explore.refusal import refusals
from polyproj.ui.explore.seed_panels import handout_button, sheet_buttons
from polyproj.ui.upload import load_problem, save_problem, show_notes, show_warnings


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


def save_panel(editor: Editor) -> None:
    sketch = editor.sketch
    handout_button(sketch, editor.now.predicting)
    sheet_buttons(sketch)
    st.caption("The problem")
    save_problem(sketch.to_problem(), "explore")
