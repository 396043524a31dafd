"""The side panel: which polyhedron to project onto. settings.py has the rest."""

from typing import Any

import streamlit as st

from polyproj.core.sizes import MAX_DIMENSIONS, MAX_ENTRIES, MAX_ROWS
from polyproj.ui.large.runs import Loaded, Recipe, Request, Workspace
from polyproj.ui.large.settings import choice, request_for, request_for_use
from polyproj.ui.markdown import plain
from polyproj.ui.stage import show_marked
from polyproj.ui.upload import (
    forget_reading,
    has_failed,
    load_problem,
    loaded_call,
    loaded_name,
    loaded_report,
    show_notes,
    show_warnings,
)
from polyproj.uses import USES

GENERATE, UPLOAD = "Generate", "Upload or paste"
LONGEST_MARKED = 100_000
"""Characters. A longer text is not shown with its marks; the warning quotes what was not read."""


def controls(space: Workspace, running: bool) -> Request | None:
    """Draw the panel. If Run was just pressed, and all is well, return what to solve."""
    if handed := st.session_state.pop("handed_over", None):
        space.loaded = Loaded(*handed)
        st.session_state.update(large_source=UPLOAD, large_point="", large_weights="")
    if choice("Polyhedron", (GENERATE, UPLOAD), "large_source") == UPLOAD:
        return _uploaded(space, running)
    titles = {"paper": "The paper's random rows"} | {k: use.title for k, use in USES.items()}
    kind = st.selectbox(
        "Kind", titles, format_func=titles.__getitem__, key="large_kind", persist_state="session"
    )
    return request_for(_recipe(), running) if kind == "paper" else request_for_use(kind, running)


def _uploaded(space: Workspace, running: bool) -> Request | None:
    description = st.container()  # First, so that a warning is never below the fold.
    with st.container(border=True):
        if problem := load_problem("large_upload", is_large=True):
            name, call = loaded_name("large_upload"), loaded_call("large_upload")
            marked = loaded_report("large_upload").marked
            is_shown = marked and len(marked.text) <= LONGEST_MARKED and marked.has("unread")
            space.loaded = Loaded(name, problem, call=call, marked=marked if is_shown else None)
    if has_failed("large_upload"):  # Run must not pass the earlier problem off as the new one.
        if space.loaded:
            label = f"Go back to {plain(space.loaded.name)}"
            st.button(label, on_click=forget_reading, args=("large_upload",), wrap=True)
        return None
    with description:
        _describe(space.loaded)
    return request_for(space.loaded, running) if space.loaded else None


def _recipe() -> Recipe:
    for name, usual in Recipe()._asdict().items():
        st.session_state.setdefault(f"large_{name}", usual)
    limit = (
        f"n may reach {MAX_DIMENSIONS:,}, m may reach {MAX_ROWS:,}, "
        f"and n × m may reach {MAX_ENTRIES:,}."
    )
    radius = "The rows touch a ball of radius r‖x⁰‖ about a random x⁰. A smaller r, a longer walk."
    fields: dict[str, dict[str, Any]] = {
        "n": {"label": "Variables n", "step": 100, "help": limit},
        "m": {"label": "Rows m", "step": 100, "help": limit},
        "r": {"label": "Radius r", "step": 0.005, "format": "%g", "help": radius},
        "seed": {"label": "Seed", "step": 1},
    }
    values = {
        name: column.number_input(key=f"large_{name}", persist_state="session", **options)
        for column, (name, options) in zip(
            [*st.columns(2), *st.columns(2)], fields.items(), strict=True
        )
    }
    return Recipe(**values)


def _describe(loaded: Loaded | None) -> None:
    if loaded:
        st.markdown(f"**{plain(loaded.name)}**")
        if loaded.marked:
            show_marked(loaded.marked, "large_marked")
        show_warnings(loaded.problem)
        summary, *details = loaded.problem.notes or ("How it was read",)
        with st.expander(plain(summary)):
            show_notes(details)
    else:
        st.caption("Give a table, typed inequalities, or a NumPy, MATLAB, cdd, MPS or JSON file.")
