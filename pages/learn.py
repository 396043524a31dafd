"""Learn: short lessons, each beside a live stage."""

import streamlit as st

from polyproj.ui.stage import lesson_editor, show_stage

lesson_editor()
with st.container(key="body"):
    show_stage("lesson-editor", "lesson")
