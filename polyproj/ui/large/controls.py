"""The side panel: which problem to solve, from which point, by which method."""

from collections.abc import Callable
from typing import Any

import numpy as np
import streamlit as st

from polyproj.core.sizes import MAX_DIMENSIONS, MAX_ENTRIES, MAX_ROWS, check_size
from polyproj.files.messages import at
from polyproj.files.point import parse_point
from polyproj.files.vectors import read_vector
from polyproj.geometry.hull import Hull, dimension
from polyproj.paper.generator import random_polyhedron
from polyproj.solver.model.metric import checked_weights
from polyproj.ui import memory
from polyproj.ui.large.runs import Loaded, Recipe, Request, Workspace
from polyproj.ui.large.uses import use_controls
from polyproj.ui.markdown import plain
from polyproj.ui.stage import show_marked
from polyproj.ui.upload import (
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
METHODS = {
    "walk": "The paper's walk: one row enters in each iteration.",
    "auto": "The fastest: guess the final face, then finish on it.",
    "bisection": "The paper's slower route, through the exact penalty.",
}


def controls(space: Workspace, running: bool) -> Request | None:
    """Draw the panel. If Run was just pressed, and all is well, return what to solve."""
    if handed := st.session_state.pop("handed_over", None):
        space.loaded = Loaded(*handed)
        st.session_state.update(large_source=UPLOAD, large_point="", large_weights="")
    choice = _choice("Polyhedron", (GENERATE, UPLOAD), "large_source")
    if choice == UPLOAD:
        # The long part comes last, so that Run stays in view.
        chosen, rest = st.container(), st.container()
        with st.container(border=True):
            if problem := load_problem("large_upload", offer_rhs=True):
                name, call = loaded_name("large_upload"), loaded_call("large_upload")
                marked = loaded_report("large_upload").marked
                is_shown = marked and len(marked.text) <= LONGEST_MARKED and marked.has("unread")
                space.loaded = Loaded(name, problem, call=call, marked=marked if is_shown else None)
        with chosen:
            if has_failed("large_upload") and space.loaded:
                st.warning("The new input could not be read; see below. This is the earlier one:")
            _describe(space.loaded)
        if space.loaded is None:
            return None
        with rest:
            return _request(space.loaded, running)
    titles = {"paper": "The paper's random rows"} | {k: use.title for k, use in USES.items()}
    kind = st.selectbox(
        "Kind", titles, format_func=titles.__getitem__, key="large_kind", persist_state="session"
    )
    return _request(_recipe(), running) if kind == "paper" else _use_request(kind, running)


def _use_request(kind: str, running: bool) -> Request | None:
    make, refusal = use_controls(kind), st.empty()
    method = _method()
    try:
        loaded = make() if _run_button(running) else None
    except ValueError as error:
        with refusal:
            _refuse(error)
        return None
    if loaded and dimension(loaded.problem) > MAX_DIMENSIONS:
        method = "auto"
    return loaded and Request(loaded, method)


def _method() -> str:
    method = _choice("Method", tuple(METHODS), "large_method")
    st.caption(METHODS[method])
    return method


def _run_button(running: bool) -> bool:
    return st.button("Run", key="large_run", type="primary", width="stretch", disabled=running)


def _refuse(error: ValueError) -> None:
    st.error(plain(f"Cannot run: {error}."))


def _choice(label: str, options: tuple[str, ...], key: str) -> str:
    st.session_state.setdefault(key, options[0])
    chosen = st.segmented_control(
        label, options, required=True, key=key, persist_state="session", width="stretch"
    )
    return chosen or options[0]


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


def _request(source: Recipe | Loaded, running: bool) -> Request | None:
    own = isinstance(source, Loaded) and source.problem.point is not None
    text = st.text_input(
        "Point to project",
        key="large_point",
        placeholder="the problem's own point" if own else "the origin",
        help="n numbers with commas or spaces between them, or one number for every coordinate.",
        persist_state="session",
    )
    method, tolerance = "walk", None
    if isinstance(source, Loaded) and isinstance(source.problem, Hull):
        st.caption("A hull of points is solved by Wolfe's method.")
    elif isinstance(source, Loaded) and dimension(source.problem) > MAX_DIMENSIONS:
        method = "auto"
        st.caption(f"With over {MAX_DIMENSIONS:,} variables, the method is auto.")
    else:
        method = _method()
    if isinstance(source, Loaded) and not isinstance(source.problem, Hull):
        tolerance = st.number_input(
            "Tolerance",
            min_value=0.0,
            value=None,
            step=1e-6,
            format="%g",
            key="large_tolerance",
            placeholder="none: the numbers are exact",
            help="For rounded data: a distance by which a row may be violated.",
            persist_state="session",
        )
    is_hull = isinstance(source, Loaded) and isinstance(source.problem, Hull)
    read_weights = None if is_hull else _weights(source)
    refusal, pressed = st.empty(), _run_button(running)
    try:
        n = _checked_dimension(source)
        with at("the point"):
            point = parse_point(text, n) if text.strip("()[] ") else None
        with at("the weights"):
            weights = read_weights(n) if read_weights and pressed else None
    except ValueError as error:
        with refusal:
            _refuse(error)
        return None
    return Request(source, method, point, tolerance, weights) if pressed else None


def _weights(source: Recipe | Loaded) -> Callable[[int], np.ndarray | None]:
    """Returns what reads them for n variables, or raises a ValueError."""
    with st.expander("Weights", bool(st.session_state.get("large_weights"))):
        text = st.text_input(
            "One for each variable",
            key="large_weights",
            placeholder="all 1",
            help="Positive numbers wⱼ. The run then minimises Σ wⱼ(xⱼ − pⱼ)².",
            persist_state="session",
        )
        file = st.file_uploader("Or a file of them", key="large_weights_file")

    def read(n: int) -> np.ndarray | None:
        if not file:
            return checked_weights(parse_point(text, n), n) if text.strip() else None
        if file.getvalue() == memory.REFUSED:
            raise memory.no_room()
        names = source.problem.variables if isinstance(source, Loaded) else None
        weights, doubts = read_vector(file.getvalue(), file.name, n, names)
        for doubt in doubts:
            st.toast(plain(f"{file.name}: {doubt}"), icon=":material/warning:", duration="infinite")
        return checked_weights(weights, n)

    return read


def _checked_dimension(source: Recipe | Loaded) -> int:
    if isinstance(source, Recipe):
        check_size(source.n, source.m)
        random_polyhedron(1, 1, source.r, source.seed)  # only to have r and the seed checked
        return source.n
    return dimension(source.problem)
