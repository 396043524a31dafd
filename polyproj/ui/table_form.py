"""A table's first rows as they were read, and the form that corrects the reading."""

from collections.abc import Callable

import streamlit as st

from polyproj.files.relations import SHOWN
from polyproj.files.report import Choices, Columns, Report, TakenRow
from polyproj.ui.markdown import plain
from polyproj.views.notation import decimal, indexed, linear

ROLES = {"x": "Variable", "b": "Right side", "sense": "Sense", "name": "Row name", "skip": "Skip"}
MOST_TERMS = 4
ENDS = 6
"""Of a wide table, so many columns at each end can be given another role."""


def preview(report: Report, variables: tuple[str, ...] | None) -> None:
    if report.rows:
        lines = (plain(_written(row, variables)) for row in report.rows)
        st.container(key="table-preview").markdown("  \n".join(["**Its first rows**", *lines]))


def _written(row: TakenRow, variables: tuple[str, ...] | None) -> str:
    numbers = row.numbers[:-1] if row.sense else row.numbers
    names = variables or [indexed("x", j) for j in range(min(len(numbers), MOST_TERMS))]
    terms, more = list(zip(numbers, names[:MOST_TERMS], strict=False)), len(numbers) > MOST_TERMS
    if row.sense:
        left = linear(numbers, (f" {name}" for _, name in terms)) + " + …" * more
        text = f"{left} {SHOWN[row.sense]} {decimal(row.numbers[-1])}"
    else:
        text = ", ".join(f"{name} = {decimal(value)}" for value, name in terms) + ", …" * more
    return f"{row.name}: {text}" if row.name else text


def table_form(taken: Columns, hull: bool, key: str, choose: Callable[[Choices], None]) -> None:
    """`key` must be new for each reading, so that the form starts from what was `taken`."""
    state, width = st.session_state, len(taken.roles)
    offered = [j for j in range(width) if j < ENDS or j >= width - ENDS]

    def submit() -> None:
        header, corners = state[f"{key}-header"], state[f"{key}-hull"]
        roles = [state.get(f"{key}-{j}", role) for j, role in enumerate(taken.roles)]
        if corners:
            roles = [{"b": "x", "sense": "skip"}.get(role, role) for role in roles]
        # Another header or kind of table calls for a new guess, unless roles were chosen too.
        chosen = any(state[f"{key}-{j}"] != taken.roles[j] for j in offered)
        same = (header, corners) == (bool(taken.titles), hull)
        sense = None if corners else state[f"{key}-sense"]
        choose(Choices(roles if chosen or same else None, header, sense, corners))

    with st.form(key, border=False):
        st.checkbox("The first line is a header", bool(taken.titles), key=f"{key}-header")
        st.checkbox("The rows are the corners of a hull", hull, key=f"{key}-hull")
        st.radio(
            "Sense of a row that has none",
            SHOWN,
            list(SHOWN).index(taken.sense),
            SHOWN.__getitem__,
            key=f"{key}-sense",
            horizontal=True,
        )
        for j in offered:
            cell = "".join((taken.titles or taken.first)[j : j + 1]).strip()[:24]
            label = plain(f"Column {j + 1}{f': {cell}' * bool(cell)}")
            index = list(ROLES).index(taken.roles[j])
            st.selectbox(label, ROLES, index, ROLES.__getitem__, key=f"{key}-{j}")
        st.form_submit_button("Read it so", on_click=submit, type="primary")
