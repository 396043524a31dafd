"""Learn: short lessons, each beside a live stage, or else a lecturer's own sheet."""

import streamlit as st

from polyproj.ui.reload import keep_over_reloads
from polyproj.ui.sheet import sheet_view
from polyproj.ui.stage import lesson_editor, show_stage

if "sheet" in st.query_params:
    sheet_view()
    keep_over_reloads()
else:
    lesson_editor()
    with st.container(key="body"):
        show_stage("lesson-editor", "lesson")
