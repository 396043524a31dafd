"""Say why input cannot be drawn, and leave the last good problem in place."""

from collections.abc import Iterator
from contextlib import contextmanager

import streamlit as st

from polyproj.core.problem import Problem
from polyproj.geometry.sketch import TooLarge
from polyproj.site_files import SITE
from polyproj.ui.markdown import plain


@contextmanager
def refusals(problem: Problem | None = None) -> Iterator[None]:
    """A `problem` that proves too large is offered to the High dimensions page."""
    try:
        yield
    except ValueError as error:
        message = str(error).rstrip(".")
        st.error(plain(f"{message[0].upper()}{message[1:]}."))
        if isinstance(error, TooLarge) and problem and st.button("Open in High dimensions"):
            st.session_state["handed_over"] = ("From Explore", problem)
            st.switch_page(SITE / "pages" / "large.py")
