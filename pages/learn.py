"""Learn: six lessons, each beside a live stage."""

import streamlit as st

from polyproj.editor import Editor, Version
from polyproj.teaching.gallery import gallery
from polyproj.teaching.lessons import LESSONS, large_walk, lesson_text
from polyproj.ui.stage import show_stage, show_text
from polyproj.ui.text_page import choose_part, text_and_pictures
from polyproj.views.charts import Curve, gap_chart

k = choose_part("Lesson", [lesson.title for lesson in LESSONS], "lesson")
sketch, key = gallery()[LESSONS[k].example].sketch, f"lesson-{k}"
if f"{key}-editor" not in st.session_state:
    st.session_state[f"{key}-editor"] = Editor(Version(sketch))
editor = st.session_state[f"{key}-editor"]


def edited() -> bool:
    return (editor.sketch.rows, editor.sketch.point) != (sketch.rows, sketch.point)


text, pictures = text_and_pictures()
with text:
    show_text(lesson_text(k), "lesson-text")
    if edited():
        st.caption("You have changed the problem. The numbers above are still the lesson's.")
        st.button("Back to the lesson's numbers", on_click=editor.open, args=(Version(sketch),))
    if LESSONS[k] is LESSONS[-1]:
        chart = gap_chart([Curve("The walk", 0, large_walk().gaps)])
        chart.update_layout(showlegend=False, yaxis_title="‖z‖ − ‖z*‖", xaxis_title="iteration")
        st.plotly_chart(chart, height=190, config={"displayModeBar": False})
with pictures:
    show_stage(f"{key}-editor", key, edited, in_text=True, proof_only=k == 0)
