"""The panels in which rows are written: as text, or in a table."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import streamlit as st

from polyproj.editor import Editor
from polyproj.files import as_rows
from polyproj.files.messages import at
from polyproj.files.numbers import number, written
from polyproj.files.point import parse_point
from polyproj.files.reader import read_written
from polyproj.files.typed.inequalities import format_inequalities
from polyproj.geometry.hull import dimension
from polyproj.geometry.sketch import Row, Sketch, as_point, check_drawable
from polyproj.ui.explore.refusal import refusals
from polyproj.ui.keys import renew_key
from polyproj.ui.markdown import plain
from polyproj.ui.upload import show_warnings
from polyproj.views.notation import VARIABLES

EXAMPLES = (
    "x1 + 2x2 <= 4",
    "3x1 - x2 ≥ 1/2",
    "x2 = 2x1",
    "0 <= x3 <= 1, which makes it 3D",
    "School-book letters, LaTeX and pasted arrays work too.",
)


@dataclass
class Draft:
    """What a user has written. It stays, mistakes too, until its `source` is changed elsewhere."""

    source: object
    content: Any
    key: str
    dimension: int
    """That of the problem from which it was written out."""


def _draft(name: str, source: object, n: int, write: Callable[[], Any]) -> Draft:
    key = f"draft-{name}"
    old = st.session_state.get(key)
    if old is None or old.source != source:
        st.session_state[key] = Draft(source, write(), renew_key(name), n)
    return st.session_state[key]


def _written_text(draft: Draft, widget: Callable[..., Any], **options: Any) -> str:
    st.session_state.setdefault(draft.key, draft.content)
    draft.content = widget(key=draft.key, **options)
    return draft.content


def _shape(sketch: Sketch) -> object:
    return sketch.rows, sketch.dimension


def _set_rows(editor: Editor, rows: list[Row], n: int) -> None:
    old = editor.sketch
    if (tuple(rows), n) != _shape(old):
        point = (*old.point, *[0.0] * n)[:n]
        variables = old.variables if n == old.dimension else ()
        editor.change(Sketch(tuple(rows), point, old.rule, variables=variables))


def type_panel(editor: Editor) -> None:
    sketch = editor.sketch
    draft = _draft(
        "typed", _shape(sketch), sketch.dimension, lambda: format_inequalities(sketch.A, sketch.b)
    )
    text = _written_text(draft, st.text_area, label="Inequalities", height=230)
    st.button("Apply", help="Or press Ctrl+Enter")  # Leaving the text is what applies it.
    with st.container(), refusals():
        problem = read_written(text, draft.dimension)
        with refusals(problem):
            check_drawable(0, dimension(problem))
            typed = Sketch.from_problem(as_rows(problem))
            names = {row[:2]: row.name for row in sketch.rows}
            rows = [row._replace(name=row.name or names.get(row[:2], "")) for row in typed.rows]
            _set_rows(editor, rows, typed.dimension)
            draft.source = _shape(editor.sketch)
        show_warnings(problem)
        for note in problem.notes:
            st.caption(plain(note))
    _point(editor)
    st.caption("  \n".join(["For example:", *EXAMPLES]))


def table_panel(editor: Editor) -> None:
    sketch = editor.sketch
    columns = [*VARIABLES[: sketch.dimension], "≤ b"]

    def cells() -> dict[str, list[str]]:
        table = {"name": [row.name for row in sketch.rows]}
        for j, column in enumerate(columns):
            table[column] = [written((*row.a, row.b)[j]) for row in sketch.rows]
        return table

    draft = _draft("table", _shape(sketch), sketch.dimension, cells)
    # The widget holds its edits apart from its first content, and forgets them when it is closed.
    if draft.key not in st.session_state:
        st.session_state["table"] = draft.content
    st.caption(
        "Each line is one row a·x ≤ b. Fractions such as 1/3 are fine. "
        "To delete a line, tick it at its left and press Delete."
    )
    named = any(st.session_state["table"]["name"])
    draft.content = table = st.data_editor(
        _as_text(st.session_state["table"]),
        key=draft.key,
        num_rows="dynamic",
        hide_index=False,
        column_config={
            "name": st.column_config.TextColumn() if named else None,
            **{c: st.column_config.TextColumn(default="0", width=48) for c in columns},
        },
        alt="The coefficients of the rows",
    ).to_dict("list")
    with st.container(), refusals():
        rows = []
        for i, name in enumerate(table["name"]):
            *a, b = (_cell(table[column][i], i, column) for column in columns)
            rows.append(Row(as_point(a), b + 0.0, name if isinstance(name, str) else ""))
        _set_rows(editor, rows, sketch.dimension)
        if len(rows) != len(sketch.rows):
            st.rerun()  # The table is made anew, so that its lines have the numbers of the rows.
        draft.source = _shape(editor.sketch)
    _point(editor)


def _as_text(table: dict[str, list[str]]) -> Any:
    import pandas  # It takes a second to load, and only this panel needs it.

    return pandas.DataFrame(table, range(1, len(table["name"]) + 1), dtype="str")


def _cell(text: object, row: int, column: str) -> float:
    with at(f"row {row + 1}, column {column.removeprefix('≤ ')}"):
        if not isinstance(text, str) or not text.strip():
            raise ValueError("the cell is empty")
        return number(text)


def _point(editor: Editor) -> None:
    point = editor.sketch.point
    draft = _draft("point", point, len(point), lambda: ", ".join(map(written, point)))
    text = _written_text(draft, st.text_input, label="The point p")
    with refusals(), at("the point"):
        typed = as_point(parse_point(text, len(point)))
        if typed != point:
            editor.change(replace(editor.sketch, point=typed, picks=()))
            draft.source = typed
