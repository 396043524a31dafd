"""The paper's table and figure, computed afresh, and how its iteration count depends on r."""

from collections.abc import Sequence
from functools import partial

import streamlit as st

from polyproj.paper import experiment
from polyproj.paper.experiment import INFERRED_R, PAPER_RATES, PAPER_TABLE, Plan, Run, Summary
from polyproj.ui import jobs
from polyproj.ui.large.results import chart, download
from polyproj.views.charts import Curve, gap_chart, radius_chart, standalone

TABLE, SWEEP = "reproduction_table", "reproduction_sweep"
MODES = {"Quick: one seed a size": experiment.QUICK, "Full: ten seeds a size": experiment.FULL}
COLUMNS = {"min": "d", "max": "d", "mean": ".1f", "std": ".1f", "runs": "d", "failures": "d"}
RADII = (0.002, 0.005, INFERRED_R, 0.02, 0.05, 0.1, 0.2)
SWEPT = next(iter(PAPER_TABLE))


def reproduction() -> None:
    _table_and_figure(st.session_state.setdefault(f"{TABLE}_runs", []))
    _sweep(st.session_state.setdefault(f"{SWEEP}_runs", []))


def _start(key: str, plans: Sequence[Plan]) -> None:
    if jobs.busy(key):
        return
    runs: list[Run] = []
    st.session_state[f"{key}_runs"], total = runs, sum(map(len, plans))

    def work(job: jobs.Job) -> None:
        coming = (run for plan in plans for run in plan)
        for done in range(total):
            job.message, job.share = f"Run {done + 1} of {total}", done / total
            with job.turn():
                runs.append(next(coming))

    jobs.start(key, work)


def _table_and_figure(runs: list[Run]) -> None:
    running = jobs.busy(TABLE)
    st.markdown(
        "The paper counts the walk's iterations on random polyhedra of ten sizes. It does not give "
        f"its generator's radius r: **r = {INFERRED_R} is inferred**, as the value that reproduces "
        "its table."
    )
    with st.container(horizontal=True, vertical_alignment="center"):
        st.radio(
            "How many runs",
            list(MODES),
            horizontal=True,
            key="reproduction_mode",
            label_visibility="collapsed",
            persist_state="session",
        )
        st.button(
            "Run the ten sizes",
            type="primary",
            disabled=running,
            on_click=lambda: _start(TABLE, [MODES[st.session_state["reproduction_mode"]]]),
        )
        if runs and not running:
            figure = partial(_figure_page, runs)
            download("Table", lambda: experiment.table_csv(experiment.summarise(runs)), "table.csv")
            download("Figure", figure, "figure.html")
            download("Figure's data", partial(experiment.figure_csv, runs), "figure.csv")
    with st.container():
        jobs.watch(TABLE, running)
    jobs.growing(lambda: _results(runs[:]), running)


def _results(runs: list[Run]) -> None:
    summaries = {(each.n, each.m): each for each in experiment.summarise(runs)}
    left, right = st.columns([3, 2], gap="medium")
    with left.container(key="reproduction_counts", gap="xsmall"):
        lines = [_line(size, summaries.get(size)) for size in PAPER_TABLE]
        st.table(lines, border="horizontal", hide_index=True)
        st.caption(
            "Iterations: **ours** in bold, and the paper's in brackets. One seed alone can be "
            "several per cent from a mean."
        )
    with right.container(key="reproduction_rates", gap="xsmall"):
        if curves := _curves(runs):
            chart(gap_chart(curves), "figure", 340, "The gap by iteration, with fitted lines")
        else:
            st.info("Run the ten sizes to fill in the table and redraw the paper's figure here.")
        for (n, m), paper in PAPER_RATES.items():
            found = summaries.get((n, m))
            ours = f"**{found.rate:.4f}**" if found and found.rate else "–"
            st.markdown(f"Mean fitted rate at {n} × {m}: {ours} (the paper's is {paper})")


def _line(size: tuple[int, int], summary: Summary | None) -> dict[str, str]:
    line = {"n × m": "{} × {}".format(*size)}
    for name, style in COLUMNS.items():
        value = getattr(summary.ours, name) if summary else None
        ours = "–" if value is None else f"**{value:{style}}**"
        line[name] = f"{ours} ({getattr(PAPER_TABLE[size], name):{style}})"
    deviation = summary.deviation if summary else None
    return line | {"mean is off by": "–" if deviation is None else f"**{deviation:+.1%}**"}


def _curves(runs: list[Run]) -> list[Curve]:
    return [
        Curve(f"m = {run.m}, seed {run.seed}", style, run.gaps)
        for style, run in enumerate(experiment.figure_runs(runs))
    ]


def _figure_page(runs: list[Run]) -> str:
    return standalone(gap_chart(_curves(runs)))


def _sweep(runs: list[Run]) -> None:
    running, paper = jobs.busy(SWEEP), PAPER_TABLE[SWEPT].mean or 0
    st.subheader("How the count depends on r", anchor=False)
    st.markdown(
        "The rows touch a ball whose radius is r times the distance to its centre. The smaller the "
        f"ball, the more rows meet at the nearest point. Solve {SWEPT[0]} × {SWEPT[1]} with "
        f"{len(RADII)} values of r, and see which gives the paper's {paper:.0f} iterations."
    )
    plans = [Plan([SWEPT], range(1), r) for r in RADII]
    st.button("Vary r", disabled=running, on_click=_start, args=(SWEEP, plans))

    def so_far() -> None:
        if done := runs[:]:
            figure = radius_chart([run.r for run in done], [run.iterations for run in done], paper)
            chart(figure, "radius", 320, "Iterations against r")

    with st.container():
        jobs.watch(SWEEP, running)
    jobs.growing(so_far, running)
