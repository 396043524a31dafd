"""Learn: short lessons, each beside a live stage."""

from math import atan, degrees

import streamlit as st

from polyproj.editor import Editor, Version
from polyproj.teaching.gallery import gallery
from polyproj.teaching.lessons import LESSONS, large_walk, lesson_text, narrowed
from polyproj.ui.stage import show_stage, show_text
from polyproj.ui.text_page import choose_part, text_and_pictures
from polyproj.views.charts import Curve, gap_chart

k = choose_part("Lesson", [lesson.title for lesson in LESSONS], "lesson")
sketch, key = gallery()[LESSONS[k].example].sketch, f"lesson-{k}"
title = LESSONS[k].title
if f"{key}-editor" not in st.session_state:
    st.session_state[f"{key}-editor"] = Editor(Version(sketch), comparing=title == "Rivals")
editor = st.session_state[f"{key}-editor"]


def edited() -> bool:
    return (editor.sketch.rows, editor.sketch.point) != (sketch.rows, sketch.point)


def go_back() -> None:
    editor.open(Version(sketch))
    st.session_state.pop("slope", None)


text, pictures = text_and_pictures()
with text:
    show_text(lesson_text(k), "lesson-text")
    if title == "Rivals":
        st.select_slider(
            "The wedge's angle",
            (1, 2, 5, 10, 20, 40),
            5,
            lambda slope: f"{degrees(2 * atan(1 / slope)):.0f}°",
            key="slope",
            on_change=lambda: editor.change(narrowed(sketch, st.session_state["slope"])),
            persist_state="session",
        )
    if edited():
        st.caption("You have changed the problem. The numbers above are still the lesson's.")
        st.button("Back to the lesson's numbers", on_click=go_back)
    if title == "High dimensions":
        chart = gap_chart([Curve("The walk", 0, large_walk().gaps)])
        chart.update_layout(showlegend=False, yaxis_title="‖z‖ − ‖z*‖", xaxis_title="iteration")
        st.plotly_chart(chart, height=190, config={"displayModeBar": False})
with pictures:
    show_stage(f"{key}-editor", key, edited, in_text=True, proof_only=k == 0)
