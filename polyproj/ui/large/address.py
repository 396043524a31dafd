"""A generated problem's settings in the page's address, so that it can be shared."""

import math
from collections.abc import Mapping

import streamlit as st

from polyproj.core.rules import RULES
from polyproj.files.messages import quoted
from polyproj.solver.plans import METHODS
from polyproj.ui.large.runs import Recipe, Request
from polyproj.ui.large.script import written
from polyproj.ui.markdown import plain
from polyproj.uses import USES

CHOICES = {"kind": (*USES,), "method": (*METHODS,), "rule": RULES}
MOST_DIGITS = 15
"""A number field in the browser holds no longer whole number."""


def follow_address() -> None:
    """Set the panel, before it is drawn. Nothing runs until the user asks."""
    try:
        st.session_state.update(_settings(st.query_params.to_dict()))
    except ValueError as error:
        st.warning(plain(f"The address was not used: {error}."))


def show_in_address(request: Request) -> None:
    if (query := _query(request)) != st.query_params.to_dict():
        st.query_params.from_dict(query)


def _query(request: Request) -> dict[str, str]:
    """Empty unless it can hold all of the problem."""
    source = request.source
    settings = source._asdict() if isinstance(source, Recipe) else dict(source.settings)
    vectors = {"point": request.point, "weights": request.weights}
    typed = {name: written(values) for name, values in vectors.items() if values is not None}
    if not settings or None in typed.values():
        return {}
    chosen = {"method": request.method, "rule": request.rule}
    return {k: str(v) for k, v in (settings | typed | chosen).items() if v is not None}


def _settings(query: Mapping[str, str]) -> dict[str, object]:
    """The values of the panel's widgets, by their keys."""
    found: dict[str, object] = {}
    kind = query.get("kind")
    for name, text in query.items():
        if choices := CHOICES.get(name):
            if text not in choices:
                raise ValueError(f"{name} is one of {', '.join(choices)}, not {quoted(text)}")
            found[f"large_{name}"] = text
        elif name in ("point", "weights"):
            found[f"large_{name}"] = text
        elif name == "overlap":
            found["large_overlap"] = text == "True"
        elif name == "r":
            found["large_r"] = _radius(text)
        elif name == "seed":
            found["large_use_seed" if kind else "large_seed"] = _whole(name, text, 0)
        elif name in ("n", "m") or (name == "size" and kind):
            found[f"large_{kind if name == 'size' else name}"] = _whole(name, text, 1)
    return found


def _whole(name: str, text: str, least: int) -> int:
    if not (text.isdecimal() and len(text) <= MOST_DIGITS and int(text) >= least):
        raise ValueError(f"{name} must be a whole number from {least} on, not {quoted(text)}")
    return int(text)


def _radius(text: str) -> float:
    try:
        r = float(text)
    except ValueError:
        r = math.nan
    if not 0 < r < 1:
        raise ValueError(f"r must be between 0 and 1, not {quoted(text)}")
    return r
