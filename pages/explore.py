"""Explore: draw or write a polyhedron, and step through its walk."""

import streamlit as st

from polyproj.ui.explore.bar import bar
from polyproj.ui.explore.file_panels import open_panel, save_panel
from polyproj.ui.explore.seed_panels import exercise_panel, generate_panel
from polyproj.ui.stage import own_editor, show_stage

PANELS = {
    "Generate": generate_panel,
    "Exercise": exercise_panel,
    "Open": open_panel,
    "Handout & save": save_panel,
}

editor = own_editor()
top = st.container()
body = st.container(horizontal=True, wrap=False, key="body")
# The stage keeps its place as panels come and go, or it would flicker and lose the focus.
main = body.container()
# The panel runs first, so that the bar and the stage show what it changed.
if panel := st.session_state.get("panel"):
    with body.container(width=300, key="side-panel"):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.markdown(f"**{panel}**", width="stretch")
            st.button("Close", type="tertiary", on_click=st.session_state.pop, args=("panel", None))
        PANELS[panel](editor)
with top:
    bar(editor, PANELS)
with main:
    show_stage(
        "editor",
        "stage",
        lambda: (editor.now.example, editor.sketch.dimension, panel and editor.revision),
    )
