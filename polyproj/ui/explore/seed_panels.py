"""The panels that make a problem from a seed: shapes, and exercises."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import streamlit as st

from polyproj.editor import Editor, Version
from polyproj.geometry import link, shapes
from polyproj.geometry.sketch import MAX_ROWS, Sketch
from polyproj.teaching.exercises import DROPS, exercise
from polyproj.teaching.solution import Sheet, latex, markdown, question_sheet, worked_solution
from polyproj.ui.explore.refusal import refusals
from polyproj.ui.stage import show_link
from polyproj.views.stage.handout import handout_html

TASK = "Find the point of X nearest to p. Work each step by hand, and answer below."


def _seed(key: str) -> int:
    return st.number_input(
        "Seed", 0, 10**9, 1, key=key, help="The same seed gives the same problem"
    )


def generate_panel(editor: Editor) -> None:
    n = max(editor.sketch.dimension, 2)
    kinds = ("Hull of random points", "Regular shape", "The paper's generator")
    kind = st.radio(f"Generate in {n}D", kinds, key="generator")
    make: Callable[[int], Sketch]
    if kind == kinds[0]:
        make = partial(shapes.random_hull, n, st.number_input("Points", 1, 100, 4 * n))
    elif kind == kinds[1] and n == 2:
        make = partial(shapes.regular_polygon, st.number_input("Sides", 3, MAX_ROWS, 6))
    elif kind == kinds[1]:
        make = partial(shapes.solid, st.selectbox("Solid", shapes.SOLIDS, index=3))
    else:
        rows = st.number_input("Rows", 1, MAX_ROWS, 4 * n)
        r = st.slider("r", 0.01, 0.95, 0.3, help="The rows touch a ball of radius r‖x⁰‖ about x⁰")
        make = partial(shapes.paper_instance, n, rows, r)
    seed = _seed("shape-seed")
    if st.button("Generate it", type="primary"):
        with refusals():
            editor.open(Version(make(seed)))


def exercise_panel(editor: Editor) -> None:
    n = max(editor.sketch.dimension, 2)
    kind = st.selectbox(f"Exercise in {n}D", DROPS, index=1, key="exercise-kind")
    seed = _seed("exercise-seed")
    if st.button("Make the exercise", type="primary"):
        editor.open(Version(exercise(kind, n, seed), TASK, predicting=True))
    if editor.now.caption == TASK:
        sketch = replace(editor.sketch, rule="paper", picks=())
        st.caption("A link for students, which opens in predict mode")
        show_link(f"p={link.encode(sketch)}&predict=1", "exercise-link")
        handout_button(sketch, predicting=True)
        sheet_buttons(sketch)


def handout_button(sketch: Sketch, predicting: bool) -> None:
    opens = "opens in" if predicting else "has"
    st.caption(f"One HTML file that {opens} predict mode. It needs no Python and no network.")
    handout = partial(handout_html, sketch, predicting)
    st.download_button("Handout", handout, "walk.html", "text/html", on_click="ignore")


def sheet_buttons(sketch: Sketch) -> None:
    for caption, name, make in (
        ("The worked solution", "solution", worked_solution),
        ("The question alone", "question", question_sheet),
    ):
        st.caption(caption)
        with st.container(horizontal=True):
            for label, suffix, write in (("Markdown", "md", markdown), ("LaTeX", "tex", latex)):
                text = partial(_written, write, make, sketch)
                file = f"{name}.{suffix}"
                st.download_button(label, text, file, key=file, on_click="ignore")


def _written(write: Callable[[Sheet], str], make: Callable[[Sketch], Sheet], sketch: Sketch) -> str:
    return write(make(sketch))
