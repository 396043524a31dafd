"""Loading and saving a problem, the same way on every page."""

import re
from functools import partial

import streamlit as st

from polyproj.files import SUFFIXES, read_bytes, write_bytes
from polyproj.solver.problem import Problem

SAVED_AS = {".json": "JSON", ".csv": "CSV", ".ine": ".ine", ".npz": ".npz"}
EXAMPLE = "x + 2y <= 4\n0 <= y <= 1\n\nor rows a1, …, an, b"


def plain(text: str) -> str:
    """Markdown that shows the text as it is, on one line."""
    # Links, emoji and >= are replaced even in escaped text. An invisible joiner breaks them up.
    text = re.sub(r"(?i)([:@]|www|[<>](?==))(?=\S)", "\\1\u2060", " ".join(text.split()))
    return re.sub(r"[!-/:-@\[-`{-~]", r"\\\g<0>", text)


def load_problem(key: str) -> Problem | None:
    """An uploader and a paste box. The problem is returned once, on the rerun that brings it."""
    state = st.session_state

    def given(source: str) -> None:
        state[f"{key}_given"] = source

    file = st.file_uploader(
        "Upload a file",
        key=f"{key}_file",
        help=f"Any of {', '.join(SUFFIXES)}. In a table, a row a1, …, an, b means a·x ≤ b.",
        on_change=given,
        args=("file",),
    )
    outcome = st.empty()
    with st.form(f"{key}_form", border=False):
        text = st.text_area(
            "Or paste it", key=f"{key}_text", placeholder=EXAMPLE, persist_state="session"
        )
        st.form_submit_button("Read the text", on_click=given, args=("text",))

    source, problem = state.pop(f"{key}_given", None), None
    if source:
        state.pop(f"{key}_error", None)
    if source == "text" or (source and file):
        data, name = (file.getvalue(), file.name) if file and source == "file" else (None, "")
        try:
            problem = read_bytes(text.encode(errors="replace") if data is None else data, name)
            state[f"{key}_name"] = name or "Pasted text"
        except ValueError as error:
            state[f"{key}_error"] = f"Could not read {name or 'the text'}: {error}"
    if message := state.get(f"{key}_error"):
        outcome.error(plain(message))
    return problem


def loaded_name(key: str) -> str:
    """The name of the file that `load_problem` last read. It is not escaped."""
    return st.session_state[f"{key}_name"]


def show_notes(problem: Problem) -> None:
    """Say how the problem's file was understood."""
    if problem.notes:
        st.info("\n".join(f"- :small[{plain(note)}]" for note in problem.notes))


def save_problem(problem: Problem, key: str) -> None:
    """A download button for each format. A file is written only when its button is clicked."""
    with st.container(horizontal=True, gap="xsmall"):
        for suffix, label in SAVED_AS.items():
            st.download_button(
                label,
                partial(write_bytes, problem, suffix),
                f"problem{suffix}",
                "application/octet-stream",
                key=f"{key}{suffix}",
                on_click="ignore",
            )
