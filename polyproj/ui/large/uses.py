"""The four uses: their controls, and the picture of their answers."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
import streamlit as st

from polyproj.core.problem import Problem
from polyproj.files.messages import at
from polyproj.files.point import read_column
from polyproj.files.tables.delimited import csv_bytes
from polyproj.solver.model.result import Status
from polyproj.ui import memory
from polyproj.ui.large.results import chart, download
from polyproj.ui.large.runs import Loaded, Run
from polyproj.ui.large.stepping import ONLY_WALK
from polyproj.ui.stage import choose_iteration
from polyproj.ui.upload import show_warnings
from polyproj.uses import STENCILS, USES, fit
from polyproj.views.uses import drawn

HEIGHT = 480
"""Of a picture: what a laptop's window holds below the tabs, once they are at its top."""


def example(kind: str) -> Loaded:
    return _made(kind, USES[kind].size, 0)


def use_controls(kind: str) -> Callable[[], Loaded]:
    """Returns what makes the problem, or raises a ValueError."""
    use = USES[kind]
    st.caption(use.why)
    if kind in STENCILS and st.toggle("My own numbers", key="large_own", persist_state="session"):
        text = st.text_area(
            "One number a line", height=80, key="large_readings", persist_state="session"
        )
        file = st.file_uploader("Or a file with one column", key="large_readings_file")
        given = (
            (file.getvalue(), file.name)
            if file
            else (text.encode(errors="replace"), "your numbers")
        )
        return partial(_own, kind, *given)
    left, right = st.columns(2)
    st.session_state.setdefault(f"large_{kind}", use.size)
    size = left.number_input(use.counted, 1, key=f"large_{kind}", persist_state="session")
    seed = right.number_input("Seed", 0, key="large_use_seed", persist_state="session")
    if kind == "margin" and st.toggle("Let the classes overlap", key="large_overlap"):
        return partial(_made, kind, size, seed, overlap=True)
    return partial(_made, kind, size, seed)


def _made(kind: str, size: int, seed: int, **more: bool) -> Loaded:
    name = ", ".join([USES[kind].title, f"{size:,}", f"seed {seed}", *more])
    settings = {"kind": kind, "size": size, "seed": seed, **more}
    made = _held(name, USES[kind].make(size, seed, **more), kind)
    return made._replace(settings=tuple(settings.items()))


def _own(kind: str, data: bytes, name: str) -> Loaded:
    if data == memory.REFUSED:
        raise memory.no_room()
    with at(name):
        readings, warnings = read_column(data)
        problem = replace(fit(kind, readings), warnings=warnings)
    return _held(f"{USES[kind].title} of {name}", problem, kind)


def _held(name: str, problem: Problem, kind: str) -> Loaded:
    memory.hold(problem, sum(memory.sizes(problem).values()))
    return Loaded(name, problem, kind)


@st.fragment
def use_picture(run: Run) -> None:
    history, found, kind = run.history, run.history.projection, run.request.kind
    x, active, last = found.x, found.active, len(history.steps) - 1
    show_warnings(history.problem)
    if history.walk is None:
        st.caption(ONLY_WALK)
    elif last > 0:
        k = choose_iteration(run.large_walk, f"large_player_{run.number}", run.identity)
        if k is not None and k < last:
            step = history.state(min(k, history.walk.iterations))
            x, active = step.x, step.active
    figures, words = drawn(kind, history.problem, x, active)
    with st.container(horizontal=True, vertical_alignment="center", key="large_answer"):
        st.markdown(words, width="stretch")
        if kind in STENCILS and found.status == Status.OPTIMAL:
            download(
                "Download the fit", partial(_fit_csv, history.problem.point, found.x), "fit.csv"
            )
    for k, column in enumerate(st.columns(len(figures))):
        with column:
            chart(figures[k], f"answer-{k}", HEIGHT, words)
    st.caption(USES[kind].why)


def _fit_csv(readings: Any, x: Any) -> bytes:
    return csv_bytes([["reading", "fit"], *np.c_[readings, x].tolist()])
