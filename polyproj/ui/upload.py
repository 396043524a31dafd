"""Loading and saving a problem, the same way on every page."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, field
from functools import partial

import streamlit as st

from polyproj.core.problem import Problem
from polyproj.files import SUFFIXES, read_bytes, write_bytes
from polyproj.files.pair import File, read_pair
from polyproj.files.report import Choices, Report
from polyproj.files.rows import fits_dense
from polyproj.files.writer import ROWS_ONLY
from polyproj.ui import memory
from polyproj.ui.keys import current_key, renew_key
from polyproj.ui.markdown import plain
from polyproj.ui.table_form import preview, table_form

SAVED_AS = {".json": "JSON", ".csv": "CSV", ".ine": ".ine", ".npz": ".npz"}
EXAMPLE = "x1 + 2x2 <= 4\n0 <= x2 <= 1\n\nor rows a1, …, an, b"


@dataclass
class _Reading:
    """What the user last gave, and what came of it."""

    source: str
    choices: Choices = field(default_factory=Choices)
    report: Report | None = None
    """None until it has been read."""
    variables: tuple[str, ...] | None = None
    error: str = ""
    has_sides: bool = False
    """Whether a second file has given it its b."""


def load_problem(key: str, is_large: bool = False) -> Problem | None:
    """An uploader and a paste box. The problem is returned once, on the rerun that brings it.

    High dimensions also offers a second file for b, and to take the objective of arrays.
    """
    state = st.session_state

    def given(source: str, choices: Choices | None = None) -> None:
        state[f"{key}_reading"] = _Reading(source, choices or Choices())
        renew_key(f"{key}_table")

    def given_anew(source: str) -> None:
        """A b that has served one matrix is not meant for the next."""
        if (earlier := state.get(f"{key}_reading")) and earlier.has_sides:
            renew_key(f"{key}_rhs")
        given(source)

    file = st.file_uploader(
        "Upload a file",
        key=f"{key}_file",
        help=f"Any of {', '.join(SUFFIXES)}. In a table, a row a1, …, an, b means a·x ≤ b.",
        on_change=given_anew,
        args=("file",),
    )

    def read_again() -> None:
        if reading := state.get(f"{key}_reading"):
            given(reading.source)

    outcome, rhs, objective = st.container(), None, False
    if is_large:
        objective = st.checkbox(
            "Take its quadratic objective",
            key=f"{key}_objective",
            help="Minimise ½xᵀPx + qᵀx, from arrays such as P and q, or from an MPS or LP file. "
            "A typed objective is always taken.",
            on_change=read_again,
            persist_state="session",
        )
        chosen = state.get(current_key(f"{key}_rhs"))
        title = f"b is in {plain(chosen.name)}" if chosen else "b is in a second file"
        rhs = st.expander(title, expanded=bool(chosen)).file_uploader(
            "The right sides b",
            key=current_key(f"{key}_rhs"),
            help="One column or one row. The first file then has A alone, as a table or .npy.",
            on_change=read_again,
        )
    with st.form(f"{key}_form", border=False):
        text = st.text_area(
            "Or paste it", key=f"{key}_text", placeholder=EXAMPLE, persist_state="session"
        )
        st.form_submit_button("Read the text", on_click=given_anew, args=("text",))

    reading, problem = _current_reading(key), None
    if reading is None:
        return None
    if reading.report is None:
        reading.report = Report(objective=objective)
        data, name = (
            (file.getvalue(), file.name) if file and reading.source == "file" else (None, "")
        )
        try:
            data = text.encode(errors="replace") if data is None else data
            sides = File(rhs.getvalue(), rhs.name) if rhs else None
            if memory.REFUSED in (data, sides and sides.data):
                raise memory.no_room()
            if sides:
                found = read_pair(File(data, name), sides, reading.choices, reading.report)
            else:
                found = read_bytes(data, name, reading.choices, reading.report)
            memory.hold(found, sum(memory.sizes(found).values()))
            problem = found
            reading.variables, reading.has_sides = problem.variables, bool(sides)
            state[f"{key}_name"] = (name or "Pasted text") + (f" and {rhs.name}" if rhs else "")
            state[f"{key}_call"] = _call(name, sides and sides.name, reading.choices, objective)
        except ValueError as error:
            reading.error = f"Could not read {name or 'the text'}: {error}"
    with outcome:
        if reading.error:
            st.error(plain(reading.error))
        else:
            preview(reading.report, reading.variables)
        if columns := reading.report.columns:
            with st.expander("Correct the reading", bool(reading.error or reading.report.warnings)):
                again = partial(given, reading.source)
                table_form(columns, reading.choices.hull, current_key(f"{key}_table"), again)
    return problem


def _current_reading(key: str) -> _Reading | None:
    """None if nothing was given, or if its file has been removed."""
    reading = st.session_state.get(f"{key}_reading")
    if reading and reading.source == "file" and not st.session_state.get(f"{key}_file"):
        return None
    return reading


def has_failed(key: str) -> bool:
    """Whether `load_problem` shows an error."""
    reading = _current_reading(key)
    return bool(reading and reading.error)


def forget_reading(key: str) -> None:
    """Put away the outcome of the last input, such as its error."""
    st.session_state.pop(f"{key}_reading", None)


def loaded_name(key: str) -> str:
    """The name of the file that `load_problem` last read. It is not escaped."""
    return st.session_state[f"{key}_name"]


def loaded_report(key: str) -> Report:
    return st.session_state[f"{key}_reading"].report


def loaded_call(key: str) -> str:
    """The Python that reads the same file in the same way."""
    return st.session_state[f"{key}_call"]


def _call(name: str, rhs: str | None, choices: Choices, objective: bool) -> str:
    options = {"rhs": rhs, **asdict(choices), "hull": choices.hull or None}
    options["objective"] = objective or None
    given = "".join(f", {key}={value!r}" for key, value in options.items() if value is not None)
    remark = "" if name else "  # the text that you pasted"
    return f"polyproj.read({name or 'pasted.txt'!r}{given}){remark}"


def show_warnings(problem: Problem) -> None:
    """Say what in the problem's file could be meant otherwise."""
    for warning in problem.warnings:
        st.warning(f":small[{plain(warning)}]", icon=":material/warning:")


def show_notes(notes: Sequence[str]) -> None:
    """Say how a file was understood."""
    if notes:
        st.info("\n".join(f"- :small[{plain(note)}]" for note in notes))


def save_problem(problem: Problem, key: str) -> None:
    """A download button for each format. A file is written only when its button is clicked."""
    with st.container(horizontal=True, gap="xsmall"):
        for suffix, label in SAVED_AS.items():
            st.download_button(
                label,
                partial(write_bytes, problem, suffix),
                f"problem{suffix}",
                "application/octet-stream",
                key=f"{key}{suffix}",
                on_click="ignore",
                disabled=suffix in ROWS_ONLY and not fits_dense(problem),
            )
    lost = "p" if problem.weights is None else "p and the weights"
    st.caption(f"CSV and .ine hold the rows alone, and lose {lost}.")
