"""A run's problem given to the textbook methods."""

from collections.abc import Sequence
from functools import partial

import streamlit as st

from polyproj.core.sizes import MAX_DIMENSIONS
from polyproj.rivals.large import LargeSystem
from polyproj.rivals.race import REACHES, RIVALS, Race, Sample, race
from polyproj.solver.linalg.threads import chosen_threads
from polyproj.ui.jobs import Job, growing, start
from polyproj.ui.large.results import chart
from polyproj.ui.large.runs import Recipe, Request, Run, Workspace
from polyproj.ui.markdown import plain
from polyproj.views.charts import race_chart

DYKSTRA_AHEAD = (
    "**Why Dykstra needs fewer passes here.** It corrects every row in each sweep, while the walk "
    "spends a pass to enter one. That pays when the active rows are nearly at right angles, as "
    "random rows in many variables are, so that one correction hardly spoils another. At a sharp "
    "corner they undo each other, and the walk wins."
)
WALK_AHEAD = (
    "**Why the walk needs fewer passes than Dykstra here.** Dykstra corrects one row at a time, "
    "and where rows meet at sharp angles each correction undoes much of the last. The walk solves "
    "for all its active rows at once, so their angles do not slow it."
)
CORNER = Recipe(50, 200, 0.001)
"""The walk takes about 120 passes here, and Dykstra's method is not there after 3,000."""


def rivals(run: Run, space: Workspace, job_key: str, running: bool) -> None:
    def begin() -> None:
        start(job_key, partial(run_rivals, run, st.session_state["large_budget"]))

    def begin_at_corner() -> None:
        start(job_key, partial(_race_at_corner, space, st.session_state["large_budget"]))

    with st.container(horizontal=True, vertical_alignment="bottom"):
        label = "Seconds for each method"
        st.number_input(label, 0.1, 60.0, 2.0, 1.0, "%g", key="large_budget", width=190)
        st.button("Race", type="primary", disabled=running, on_click=begin)
    growing(lambda: _results(run), running)
    if not running and (ahead := _dykstra_is_ahead(run.races)) is not None:
        st.markdown(DYKSTRA_AHEAD if ahead else WALK_AHEAD)
        if ahead:
            st.button("Race where the walk wins", on_click=begin_at_corner)
    st.caption(
        "A rival stops at a millionth of its first distance from x\\*. A pass is the work of a "
        "product with A, and factorisations are counted in it. Passes are the fairer measure: "
        "Alternating and Dykstra loop over rows in Python, which compiled code would do many times "
        "faster."
    )


def _dykstra_is_ahead(races: Sequence[Race]) -> bool | None:
    """In passes. None if the race did not decide it."""
    by_key = {each.key: each for each in races}
    walk, dykstra = by_key.get("walk"), by_key.get("dykstra")
    if not walk or not dykstra or walk.outcome != RIVALS["walk"].if_ended:
        return None
    if dykstra.samples[-1].passes > walk.samples[-1].passes:
        return False
    return True if dykstra.outcome == REACHES else None


def _race_at_corner(space: Workspace, budget: float, job: Job) -> None:
    space.solve([Request(CORNER)], job)
    run_rivals(space.runs[-1], budget, job)


def run_rivals(run: Run, budget: float, job: Job) -> None:
    def spent(now: Sample) -> bool:
        return now.seconds > budget or job.should_stop()

    run.races = ()
    with job.turn():
        system = LargeSystem(run.history.problem)
        # Finding a first point of a large X is a problem of its own.
        keys = [key for key, rival in RIVALS.items() if not rival.starts_inside]
        if system.n > MAX_DIMENSIONS:
            keys.remove("walk")
        for done, key in enumerate(keys):
            if job.should_stop():
                return
            job.message, job.share = f"Running: {RIVALS[key].name}", done / len(keys)
            with chosen_threads(system.entries):
                run.races += (race(key, system, run.history.projection.x, spent),)


def _results(run: Run) -> None:
    if races := run.races:
        history = run.history
        seconds = history.seconds if history.method == "auto" else None
        figure = race_chart(races, seconds, history.projection.x is None)
        chart(figure, "race", 290, "Each method's error against passes over A and against seconds")
        lines = [
            {
                "Method": RIVALS[each.key].name,
                "Iterations": f"{each.samples[-1].iterations:,.0f}",
                "Passes": f"{each.samples[-1].passes:,.0f}",
                "Time": f"{each.samples[-1].seconds:.2g} s",
                "Outcome": plain(each.outcome),
            }
            for each in races
        ]
        st.container(key="large_rivals").table(lines, border="horizontal", hide_index=True)
