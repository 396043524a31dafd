"""The layout of a page that has a column of text beside live pictures."""

from collections.abc import Sequence

import streamlit as st
from streamlit.delta_generator import DeltaGenerator


def choose_part(label: str, titles: Sequence[str], key: str) -> int:
    """A row of numbered parts. The address and the session both keep the choice."""
    with st.container(horizontal=True, vertical_alignment="center", key="bar"):
        options = [f"{k} {title}" for k, title in enumerate(titles, 1)]
        chosen = st.segmented_control(
            label,
            options,
            default=options[0],
            required=True,
            key=key,
            label_visibility="collapsed",
            bind="query-params",
            persist_state="session",
        )
    return options.index(chosen)


def text_and_pictures() -> tuple[DeltaGenerator, DeltaGenerator]:
    body = st.container(horizontal=True, wrap=False, key="body")
    return body.container(width=350, key="side-panel"), body.container()
