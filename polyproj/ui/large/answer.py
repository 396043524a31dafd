"""The tab that shows what a run found."""

import streamlit as st

from polyproj.files.messages import counted
from polyproj.geometry.hull import Hull
from polyproj.solver.model.result import Status
from polyproj.ui.large.runs import Run
from polyproj.ui.large.uses import use_picture
from polyproj.ui.markdown import plain
from polyproj.views.answer import Listing, as_written, constraints, factor_remark, variables

IN_VIEW = 8
"""So many lines fit on a laptop without scrolling, and need no search."""
MOST_LINES = 1000
"""Sent to the browser. The server searches and sorts them all."""


def answer(run: Run) -> None:
    problem, found = run.history.problem, run.history.projection
    if run.is_cancelled:
        st.warning("This run was cancelled, so it has no answer. Below is only where it stopped.")
    elif found.status == Status.INACCURATE:
        st.warning("This is where the run ended. It is not known to be the nearest point.")
    if run.request.kind:
        use_picture(run)
    rows = constraints(problem, found)
    if found.x is None:
        _conflict(rows)
        return
    left, right = st.columns([5, 4])
    with left:
        st.markdown("**Variables.** The move is x − p.")
        _table(variables(problem, found.x), "variable", None)
    with right:
        if isinstance(problem, Hull):
            st.markdown("**Points and rays** that make up x.")
            _table(rows, "vector", "weight")
        elif len(rows):
            st.markdown("**Active rows**, largest multiplier first.")
            _table(rows, "row", "multiplier")
            if (written := as_written(problem, found)) and (remark := factor_remark(written[1])):
                st.caption(f"For the objective as it was written, {remark}.")
        else:
            st.markdown("**No row is active.**")


def _conflict(rows: Listing) -> None:
    names = ", ".join(map(rows.name, rows.lines(largest="multiplier")[:IN_VIEW]))
    rest = f" and {len(rows) - IN_VIEW:,} more" if len(rows) > IN_VIEW else ""
    st.container(key="large_conflict").markdown(
        f"**In conflict: {plain(names)}{rest}.** Write each as a·x ≤ b, so a lower bound as "
        "−x ≤ −lower. Multiply it by its multiplier, and add them up. Every variable cancels, and "
        "what is left is 0 ≤ −1. So no point satisfies them all."
    )
    _table(rows, "row", "multiplier")


@st.fragment
def _table(listing: Listing, noun: str, largest: str | None) -> None:
    search = ""
    if len(listing) > IN_VIEW:
        orders = {None: "In order"} | {name: f"Largest {name}" for name in listing.columns}
        one, other = st.columns(2, gap="xsmall")
        search = one.text_input(
            f"Search the {noun}s",
            key=f"large_search_{noun}",
            placeholder="Search by name",
            label_visibility="collapsed",
        )
        titles = {title: name for name, title in orders.items()}
        largest = titles[
            other.selectbox(
                f"Sort the {noun}s",
                list(titles),
                list(orders).index(largest),
                key=f"large_order_{noun}",
                label_visibility="collapsed",
            )
        ]
    lines = listing.lines(search, largest)
    shown = lines[:MOST_LINES]
    if not len(shown):
        st.caption(f"No {noun} has that in its name.")
        return
    numbers = {name: column[shown] + 0.0 for name, column in listing.columns.items()}
    texts = {"reads": [*map(listing.text, shown)]} if listing.text else {}
    st.dataframe(
        {noun: [*map(listing.name, shown)], **texts, **numbers},
        hide_index=True,
        column_config={name: st.column_config.NumberColumn(format="%.8g") for name in numbers},
    )
    if len(shown) < len(lines):
        st.caption(f"The first {len(shown):,} of {counted(len(lines), noun)}. Downloads has all.")
