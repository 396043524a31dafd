"""The stage and single pictures, as Streamlit elements."""

import gzip
import json
from collections.abc import Mapping, Sequence
from typing import Any
from uuid import uuid4

import streamlit as st

from polyproj.editor import Editor
from polyproj.files.marked import MarkedText
from polyproj.teaching.lessons import place_of
from polyproj.teaching.pages import page_data
from polyproj.views.large_walk import LargeWalk
from polyproj.views.marks import Picture
from polyproj.views.stage.bundle import script, styles
from polyproj.views.stage.scene import Scene


def _mount(key: str, data: dict[str, Any] | bytes, **callbacks: Any) -> Any:
    """Its script only hands it on to the program, which the keeper brings."""
    component = st.components.v2.component(
        "polyproj_stage", js=script("hosts/stub.js"), isolate_styles=False
    )
    return component(key=key, data=data, **callbacks)


def keep_session() -> str | None:
    """When the server has forgotten this tab, take its editors back from the browser.

    Returns the page to which a link on the stage has just led, if one has.
    """
    state = st.session_state

    def restore() -> None:
        for name, memento in state["keeper"]["kept"]["mementos"].items():
            mine = state.get(name)
            if name.endswith("editor") and (not mine or mine.identity != memento["identity"]):
                state[name] = Editor.restored(memento)
                if name == "editor":
                    state.setdefault("panel", state["keeper"]["kept"].get("panel"))

    data = {"session": state.setdefault("session", uuid4().hex), "panel": state.get("panel")}
    keeper = st.components.v2.component(
        "polyproj_keeper", js=script("app.js"), css=styles(), isolate_styles=False
    )
    return keeper(
        key="keeper", data=data, on_kept_change=restore, on_visit_change=lambda: None
    ).visit


def own_editor() -> Editor:
    """The problem of Explore, which a session takes from its address."""
    if "editor" not in st.session_state:
        st.session_state["editor"] = Editor.of_address(st.query_params.to_dict())
    return st.session_state["editor"]


def lesson_editor() -> Editor:
    """The open page of Learn, which a session takes from its address."""
    if "lesson-editor" not in st.session_state:
        place = place_of(st.query_params.get("lesson", ""), st.query_params.get("page", ""))
        st.session_state["lesson-editor"] = Editor.of_page(place)
    return st.session_state["lesson-editor"]


@st.fragment
def show_stage(name: str, key: str) -> None:
    """An edit reruns the stage alone. `name` is where the session keeps the editor."""
    editor: Editor = st.session_state[name]
    options = {"hasLesson": editor.now.place is not None}
    data = {"options": options, "name": name, "memento": editor.memento(), **editor.shown()}
    if editor.now.place:
        data["lesson"] = page_data(editor.now.place)

    def receive() -> None:
        if batch := st.session_state[key]["edits"]:
            editor.receive(batch)

    _mount(key, _zipped(data), on_edits_change=receive)


def show_walks(walks: tuple[dict[str, Scene], str], key: str, subject: int) -> None:
    """A stage that cannot be edited. It keeps its step for as long as `subject` stays the same."""
    _mount(key, _zipped({"walks": walks, "subject": subject}))


def show_large(walks: Sequence[LargeWalk], key: str, subject: str) -> None:
    """Large walks side by side. The browser keeps the iteration of each `subject`."""
    _mount(key, _large(walks, "large-walks", subject, steers=False))


def choose_iteration(walk: LargeWalk, key: str, subject: str) -> int | None:
    """A large walk's player and words alone. Returns its iteration, once that has been moved."""
    data = _large([walk], "large-player", subject, steers=True)
    return _mount(key, data, on_iteration_change=lambda: None).iteration


def _large(walks: Sequence[LargeWalk], name: str, subject: str, steers: bool) -> bytes:
    large = {"walks": walks, "together": True, "subject": subject}
    return _zipped({"name": name, "large": large, "steers": steers})


def _zipped(data: dict[str, Any]) -> bytes:
    return gzip.compress(json.dumps(data).encode(), compresslevel=1, mtime=0)


def show_text(text: str, key: str, live: bool = False) -> None:
    """Typeset text whose terms light the page's marks. A `live` one is read out as it changes."""
    _mount(key, {"article": text, "options": {"live": live}})


def show_marked(marked: MarkedText, key: str) -> None:
    """A text with what each part of it was read as."""
    _mount(key, {"spans": marked.spans()})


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
