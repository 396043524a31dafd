"""A run's problem given to the other solvers that are installed."""

from collections.abc import Sequence
from functools import partial

import streamlit as st

from polyproj.peers import PEERS, PeerRun, installed
from polyproj.ui.jobs import Job, growing, start
from polyproj.ui.large.runs import Run
from polyproj.ui.large.timing import OURS, PATIENCE, timed


def comparison(run: Run, job_key: str, running: bool) -> None:
    present = installed()

    def begin() -> None:
        start(job_key, partial(compare, run, [*OURS, *st.session_state["large_peers"]]))

    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.pills(
            "Solvers to compare with",
            present,
            selection_mode="multi",
            default=present,
            key="large_peers",
            persist_state="session",
        )
        st.button("Compare", type="primary", disabled=running, on_click=begin)
    growing(lambda: _table(run), running)
    st.caption(
        f"Each solver has its own process and up to {PATIENCE} s. A time under a second is the "
        "best of three, with no history kept, so it can be well under the run's. "
        "The error is the distance from this run's verified x, relative to the "
        "distance from the point."
    )
    if absent := [name for name in PEERS if name not in present]:
        modules = " ".join(PEERS[name][0] for name in absent)
        st.caption(f"Not installed: {', '.join(absent)}. To add them: `pip install {modules}`")


def compare(run: Run, names: Sequence[str], job: Job) -> None:
    run.peers = {}
    for done, name in enumerate(names):
        job.message, job.share = f"Timing {name}: {done + 1} of {len(names)}", done / len(names)
        with job.turn():
            if result := timed(name, run.history.problem, run.history.projection, job.should_stop):
                run.peers = run.peers | {name: result}


def _table(run: Run) -> None:
    if results := sorted(run.peers.values(), key=lambda each: (not each.right, each.seconds)):
        lines = [_line(each, results[0].seconds) for each in results]
        st.container(key="large_comparison").table(lines, border="horizontal", hide_index=True)


def _line(result: PeerRun, fastest: float) -> dict[str, str]:
    return {
        "Solver": f"**{result.name}**" if result.name in OURS else result.name,
        "Time": f"{result.seconds:.3g} s" if result.seconds else "–",
        "Beside the fastest": f"{result.seconds / fastest:,.1f}×" if result.right else "–",
        "Error": "–" if result.error is None else f"{result.error:.1g}",
        "Answer": result.outcome,
    }
