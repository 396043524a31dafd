"""Explore: draw or write a polyhedron, and step through its walk."""

import streamlit as st

from polyproj.ui.open_panel import open_panel
from polyproj.ui.stage import own_editor, show_stage

editor = own_editor()
body = st.container(horizontal=True, wrap=False, key="body")
# The stage keeps its place as the panel comes and goes, or it would flicker and lose the focus.
main = body.container()
# The panel runs first, so that the stage shows what it opened.
if st.session_state.get("panel"):
    with body.container(width=300, key="side-panel"):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.markdown("**Open**", width="stretch")
            st.button("Close", type="tertiary", on_click=st.session_state.pop, args=("panel", None))
        open_panel(editor)
with main:
    show_stage("editor", "stage")
