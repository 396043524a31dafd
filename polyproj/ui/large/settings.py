"""The rest of the side panel: the point, method and weights, and Run with what it will use."""

import numpy as np
import streamlit as st

from polyproj.core.rules import RULES
from polyproj.core.sizes import MAX_DIMENSIONS, check_size
from polyproj.files.messages import at
from polyproj.files.point import parse_point
from polyproj.files.vectors import parse_weights, read_weights
from polyproj.geometry.hull import Hull, dimension
from polyproj.paper.generator import random_polyhedron
from polyproj.solver.model.metric import metric_of
from polyproj.ui import memory
from polyproj.ui.large.runs import Loaded, Recipe, Request
from polyproj.ui.large.uses import use_controls
from polyproj.ui.markdown import plain

METHODS = (
    "**walk** is the paper's: one row enters in each iteration. **auto** is the fastest: it "
    "guesses the final face, and finishes on it. **bisection** is the paper's slower route, "
    "through the exact penalty."
)
ENTERING = (
    "Which violated row enters: that with the least score, as in the **paper**; the **farthest** "
    "half-space; or the **first** in the list."
)
MOST_QUOTED = 4
"""So many numbers of a point or of the weights fit beside Run."""


def choice(label: str, options: tuple[str, ...], key: str, help: str | None = None) -> str:
    st.session_state.setdefault(key, options[0])
    chosen = st.segmented_control(
        label, options, required=True, key=key, help=help, persist_state="session", width="stretch"
    )
    return chosen or options[0]


def request_for_use(kind: str, running: bool) -> Request | None:
    """If Run was just pressed, and all is well, what to solve."""
    make, (method, rule) = use_controls(kind), _method()
    with st.container(key="large_launch", gap="xsmall"):
        refusal = st.empty()
        try:
            loaded = make() if _run_button(running) else None
        except ValueError as error:
            refusal.error(_refusal(error))
            return None
    if loaded and dimension(loaded.problem) > MAX_DIMENSIONS:
        method, rule = "auto", None
    return loaded and Request(loaded, method, rule=rule)


def request_for(source: Recipe | Loaded, running: bool) -> Request | None:
    """The same, for a polyhedron that takes a point, weights and a tolerance."""
    problem = source.problem if isinstance(source, Loaded) else None
    usual = "the origin" if problem is None or problem.point is None else "the problem's own point"
    text = st.text_input(
        "Point to project",
        key="large_point",
        placeholder=usual,
        help="n numbers with commas or spaces between them, or one number for every coordinate. "
        "Between semicolons, a comma is a decimal sign.",
        persist_state="session",
    )
    method, rule, tolerance, is_hull = "walk", None, None, isinstance(problem, Hull)
    if is_hull:
        st.caption("A hull of points is solved by Wolfe's method.")
    elif problem and dimension(problem) > MAX_DIMENSIONS:
        method = "auto"
        st.caption(f"With over {MAX_DIMENSIONS:,} variables, the method is auto.")
    else:
        method, rule = _method()
    if not is_hull:
        tolerance = _tolerance() if problem else None
        _weight_fields(has_own=problem is not None and problem.weights is not None)
    with st.container(key="large_launch", gap="xsmall"):
        try:
            n = _checked_dimension(source)
            with at("the point"):
                point = parse_point(text, n) if text.strip("()[] ") else None
            with at("the weights"):
                weights, origin = (None, "") if is_hull else _weights(source, n)
        except ValueError as error:
            st.error(_refusal(error))
            _run_button(running)  # It stays live, since a click on it may bring the correction.
            return None
        request = Request(source, method, point, tolerance, weights, rule)
        st.caption(plain(_intention(request, usual, origin)))
        return request if _run_button(running) else None


def _intention(request: Request, usual_point: str, weights_file: str) -> str:
    """All that a run will use, since some of it may be folded away or out of sight."""
    point = usual_point if request.point is None else _quoted(request.point)
    parts = [f"Projects {point} onto {Request(request.source).name}"]
    if not (isinstance(request.source, Loaded) and isinstance(request.source.problem, Hull)):
        is_walk = request.method == "walk"
        parts.append(f"by {request.method}" + f" (rule {request.rule or 'paper'})" * is_walk)
    if request.weights is not None:
        parts.append(f"with the weights {_quoted(request.weights)}")
        parts[-1] += f" of {weights_file}" if weights_file else ""
    elif isinstance(request.source, Loaded) and request.source.problem.weights is not None:
        parts.append("with the problem's own weights")
    if request.tolerance is not None:
        parts.append(f"with the tolerance {request.tolerance:g}")
    return ", ".join(parts) + "."


def _quoted(values: np.ndarray) -> str:
    if values.ndim == 2:
        return f"(a {len(values)} × {len(values)} matrix)"
    shown = [f"{value:g}" for value in values[:MOST_QUOTED]]
    return f"({', '.join(shown)}{', …' * (len(values) > MOST_QUOTED)})"


def _method() -> tuple[str, str | None]:
    """With the walk's rule, if that is not the paper's."""
    method = choice("Method", ("walk", "auto", "bisection"), "large_method", METHODS)
    rule = choice("Rule", RULES, "large_rule", ENTERING) if method == "walk" else RULES[0]
    return method, None if rule == RULES[0] else rule


def _tolerance() -> float | None:
    return st.number_input(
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


def _weight_fields(has_own: bool) -> None:
    state = st.session_state
    with st.expander(
        "Weights", bool(state.get("large_weights") or state.get("large_weights_file"))
    ):
        st.text_input(
            "One for each variable, or a matrix",
            key="large_weights",
            placeholder="the problem's own" if has_own else "all 1",
            help="Positive numbers wⱼ, to minimise Σ wⱼ(xⱼ − pⱼ)². Or a positive definite W, "
            "row by row as in 4 −2; −2 4, to minimise (x − p)ᵀW(x − p).",
            persist_state="session",
        )
        st.file_uploader("Or a file of them", key="large_weights_file")


def _weights(source: Recipe | Loaded, n: int) -> tuple[np.ndarray | None, str]:
    """With the name of their file, if they come from one."""
    state = st.session_state
    text, file = state["large_weights"].strip(), state.get("large_weights_file")
    if not file:
        return metric_of(parse_weights(text, n), n).weights if text else None, ""
    if text:
        raise ValueError(f"both typed and in {file.name}; remove one of the two")
    if file.getvalue() == memory.REFUSED:
        raise memory.no_room()
    names = source.problem.variables if isinstance(source, Loaded) else None
    # The panel is drawn again at each click, and a long file takes seconds to read.
    asked = file.file_id, n, names
    if state.get("large_weights_read", (None,))[0] != asked:
        weights, doubts = read_weights(file.getvalue(), file.name, n, names)
        state["large_weights_read"] = asked, metric_of(weights, n).weights, doubts
    _, weights, doubts = state["large_weights_read"]
    for doubt in doubts:
        st.warning(f":small[{plain(f'{file.name}: {doubt}')}]", icon=":material/warning:")
    return weights, file.name


def _checked_dimension(source: Recipe | Loaded) -> int:
    if isinstance(source, Recipe):
        check_size(source.n, source.m)
        random_polyhedron(1, 1, source.r, source.seed)  # only to have r and the seed checked
        return source.n
    return dimension(source.problem)


def _run_button(running: bool) -> bool:
    return st.button("Run", key="large_run", type="primary", width="stretch", disabled=running)


def _refusal(error: ValueError) -> str:
    return plain(f"Cannot run: {error}.")
