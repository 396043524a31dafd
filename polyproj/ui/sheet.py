"""Learn's view of a lecturer's own sheet: try it as a student, and download its files."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import streamlit as st

from polyproj.sheets.online import Content, sheet_content, sheet_html, sheet_zip
from polyproj.sheets.printed import most_variants, papers
from polyproj.sheets.sheet import MOST_BYTES, Sheet, read_sheet
from polyproj.site_files import asset
from polyproj.ui import memory
from polyproj.ui.keys import current_key, renew_key
from polyproj.ui.markdown import plain


@dataclass
class Opened:
    name: str
    sheet: Sheet
    content: Content
    student: int = 0
    """The variant at which the preview starts."""


def sheet_view() -> None:
    state = st.session_state
    if file := state.get(current_key("sheet_file")):
        with st.spinner("Working out the variants…"):
            _read(file.name, file.getvalue())
        renew_key("sheet_file")  # So that the corrected file can be given under the same name.
    opened: Opened | None = state.get("sheet")
    with st.container(horizontal=True, vertical_alignment="center"):
        if opened:
            with st.popover("Open another"):
                _uploader()
            _controls(opened)
        else:
            st.markdown("**Open a sheet,** to try it as a student and to download its files.")
        st.button("Back to the lessons", type="tertiary", on_click=st.query_params.clear)
    if error := state.get("sheet_error"):
        st.error(plain(error + " The earlier sheet is still shown." * bool(opened)))
    if opened is None:
        _uploader()
        st.caption("This one can be copied, as a start:")
        st.code(asset("example-sheet.md"), "markdown", width=700)
        return
    for warning in opened.sheet.warnings:
        st.warning(f":small[{plain(warning)}]", icon=":material/warning:")
    with st.container(key="sheet-preview"):
        page = sheet_html(opened.content, preview=opened.student)
        st.iframe(page, height=700, alt="The sheet, as a student has it")


def _uploader() -> None:
    label = f"A Markdown file of up to {MOST_BYTES // 1000} kB"
    st.file_uploader(label, key=current_key("sheet_file"), max_upload_size=1, width=700)


def _read(name: str, data: bytes) -> None:
    state = st.session_state
    try:
        if data == memory.REFUSED:
            raise memory.no_room()
        sheet = read_sheet(data, stem := Path(name).stem)
        state["sheet"], state["sheet_error"] = Opened(stem, sheet, sheet_content(sheet)), ""
    except ValueError as error:
        state["sheet_error"] = f"{name}: {str(error).rstrip('.')}."


def _controls(opened: Opened) -> None:
    def next_student() -> None:
        opened.student += 1

    def download(label: str, suffix: str, make: Callable[[], bytes | str]) -> None:
        name = opened.name + suffix
        st.download_button(label, make, name, on_click="ignore", icon=":material/download:")

    sheet, content = opened.sheet, opened.content
    st.button("As another student", on_click=next_student)
    with st.popover("Download"):
        download("Package for a course platform", ".zip", partial(sheet_zip, content))
        download("One HTML file", ".html", partial(sheet_html, content))
        count = st.number_input("Printed variants", 1, most_variants(sheet))
        latex, warnings = papers(sheet, count, st.checkbox("With the key", True))
        download("Papers in LaTeX", ".tex", latex.encode)
        for warning in warnings:
            st.caption(plain(warning))
    st.caption(plain(" ".join(sheet.summary())), width="stretch")
