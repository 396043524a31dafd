"""The stage and single pictures, as Streamlit elements."""

from collections.abc import Callable, Mapping
from typing import Any
from uuid import uuid4

import streamlit as st

from polyproj.editor import Editor
from polyproj.views.marks import Picture
from polyproj.views.stage.bundle import script, styles


def _mount(key: str, data: dict[str, Any], **callbacks: Any) -> None:
    component = st.components.v2.component(
        "polyproj_stage", js=script("app.js"), css=styles(), isolate_styles=False
    )
    component(key=key, data=data, **callbacks)


def keep_session() -> None:
    """When the server has forgotten this tab, take its editors back from the browser."""
    state = st.session_state

    def restore() -> None:
        for name, memento in state["keeper"]["kept"]["mementos"].items():
            mine = state.get(name)
            if name.endswith("editor") and (not mine or mine.identity != memento["identity"]):
                state[name] = Editor.restored(memento)
                if name == "editor":
                    state.setdefault("panel", state["keeper"]["kept"].get("panel"))

    data = {"session": state.setdefault("session", uuid4().hex), "panel": state.get("panel")}
    _mount("keeper", data, on_kept_change=restore)


def own_editor() -> Editor:
    """The problem of Explore, which a session takes from its address."""
    if "editor" not in st.session_state:
        st.session_state["editor"] = Editor.of_address(st.query_params.to_dict())
    return st.session_state["editor"]


@st.fragment
def show_stage(
    name: str,
    key: str,
    outside: Callable[[], object],
    in_text: bool = False,
    proof_only: bool = False,
) -> None:
    """An edit reruns the stage alone, unless it changes what `outside` says the page shows.

    `name` is where the session keeps the editor. A stage `in_text` is part of a page that scrolls,
    and leaves the address alone.
    """
    editor: Editor = st.session_state[name]
    options = {"editable": True, "inText": in_text, "proofOnly": proof_only}
    data = {"options": options, "name": name, "memento": editor.memento(), **editor.shown()}

    def receive() -> None:
        shown = outside()
        if batch := st.session_state[key]["edits"]:
            editor.receive(batch)
        if outside() != shown:
            st.rerun()

    _mount(key, data, on_edits_change=receive)


def show_text(text: str, key: str, live: bool = False) -> None:
    """Typeset text whose terms light the page's marks. A `live` one is read out as it changes."""
    _mount(key, {"article": text, "options": {"live": live}})


def show_link(query: str, key: str) -> None:
    """A link to Explore, with a button that copies it."""
    _mount(key, {"query": query})


def show_picture(
    picture: Picture,
    *,
    key: str,
    title: str,
    subject: object,
    height: int = 420,
    states: Mapping[int, str] | None = None,
    address: str | None = None,
) -> None:
    """The camera holds still for as long as `subject` stays the same.

    A link given as `address` joins the page's own, so that a reload keeps the problem.
    """
    options = {"title": title, "height": height, "address": address}
    data = {"options": options, "picture": picture, "subject": str(subject), "states": states or {}}
    _mount(key, data)
