"""The row of controls above the stage."""

from collections.abc import Iterable

import streamlit as st

from polyproj.editor import Editor, Version
from polyproj.teaching.gallery import gallery
from polyproj.ui.keys import current_key, renew_key


def _key(name: str, value: object) -> str:
    """The key of a widget that shows `value`."""
    if st.session_state.get(current_key(name), ...) != value:
        st.session_state[renew_key(name)] = value
    return current_key(name)


def bar(editor: Editor, panels: Iterable[str]) -> None:
    """Show the choice of example, dimension and side panel."""
    state = st.session_state
    example = _key("example", editor.now.example)
    dimension = _key("dimension", editor.sketch.dimension if editor.sketch.dimension > 1 else None)

    # Streamlit still calls back for a widget that has been replaced.
    def choose_example() -> None:
        if example == current_key("example") and state[example]:
            editor.open(Version.of_example(state[example]))

    def choose_dimension() -> None:
        if dimension == current_key("dimension") and state[dimension]:
            editor.switch_dimension(state[dimension])

    def choose_panel() -> None:
        state["panel"] = state["chosen-panel"]

    with st.container(horizontal=True, vertical_alignment="center", key="bar"):
        st.selectbox(
            "Example",
            gallery(),
            format_func=lambda name: f"{gallery()[name].sketch.dimension}D · {name}",
            index=None,
            key=example,
            on_change=choose_example,
            placeholder="Choose an example",
            label_visibility="collapsed",
            width=250,
        )
        st.segmented_control(
            "Dimension",
            (2, 3),
            format_func="{}D".format,
            key=dimension,
            on_change=choose_dimension,
            label_visibility="collapsed",
        )
        st.menu_button("Problem", panels, key="chosen-panel", on_click=choose_panel)
