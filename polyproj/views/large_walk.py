"""All that the viewer shows of a large walk, as JSON data. See assets/stage/large/."""

from typing import TypedDict

import numpy as np

from polyproj.core.problem import Problem, row_label
from polyproj.core.rules import Rule
from polyproj.core.sizes import MAX_DIMENSIONS
from polyproj.files.rows import variable_name
from polyproj.solver.history import History, record
from polyproj.solver.model.result import SOLVED, Status, count_active
from polyproj.solver.model.rows import Rows
from polyproj.solver.running.limits import Callback
from polyproj.views.row_chart import RowChart, row_chart
from polyproj.views.shadow import Shadow, shadow
from polyproj.views.spiral import Spiral, spiral
from polyproj.views.stage.handout import offline_page

LONGEST_NAME = 80
"""A longer one would crowd the words."""


class LargeWalk(TypedDict):
    title: str
    status: Status
    violated: list[int]
    """After each iteration of the walk itself."""
    contradicts: bool
    """Whether its last row contradicts the active ones."""
    finish: int
    """The iterations that follow it, as rounds of the finish."""
    used: int
    """How many rows have a multiplier in the answer."""
    names: dict[int, str]
    remarks: list[str]
    spiral: Spiral
    chart: RowChart
    shadow: Shadow


def walked(problem: Problem, rule: Rule = "paper", callback: Callback | None = None) -> History:
    """The record of a problem's walk, for a caller that has no other use for it."""
    if (n := Rows(problem).n) > MAX_DIMENSIONS:
        raise ValueError(
            f"This problem has {n:,} variables, and a walk can be shown for up to "
            f"{MAX_DIMENSIONS:,}. Solve it with polyproj solve, or with project."
        )
    return record(problem, "walk", callback, rule=rule)


def large_walk(history: History, title: str = "") -> LargeWalk:
    rows, walk, found = history.walked_rows(), history.walk, history.projection
    assert walk is not None
    has_answer = found.status == Status.OPTIMAL
    chart = row_chart(rows, walk)
    unrolled = spiral(walk.moves, float(history.distances[-1]) if has_answer else None)
    named = *walk.entered, *chart["idle"]["rows"]
    return {
        "title": title or f"{rows.n:,} × {rows.m:,}, rule {history.rule}",
        "status": found.status,
        "violated": walk.violated,
        "contradicts": bool(history.distances[walk.iterations] == np.inf),
        "finish": len(history.steps) - 1 - walk.iterations,
        "used": count_active(found),
        "names": {row: half_space_name(rows, row) for row in named},
        "remarks": [*_thinning(unrolled, chart, rows.m), *_changes(history), *_unused(history)],
        "spiral": unrolled,
        "chart": chart,
        "shadow": shadow(rows, walk, has_answer),
    }


def large_handout_html(history: History) -> str:
    walk = large_walk(history)
    hint = f"{walk['title']}. Press Play, or Next or → to step."
    return offline_page("large/viewer.js", "startLargeHandout", [walk], hint)


def half_space_name(rows: Rows, row: int) -> str:
    """As people read it: row 2 (wood), equality 1 as ≥, or lower bound of x3."""
    rows = rows.own
    problem, (part, number, _) = rows.problem, rows.name_of(row)
    if part == "bounds":
        side = "upper" if rows.signs[row - rows.first_bound] > 0 else "lower"
        return f"{side} bound of {variable_name(problem, number)}"[:LONGEST_NAME]
    label = row_label(problem, number, is_equality=part == "A_eq")[:LONGEST_NAME]
    if part == "A":
        return label
    return f"{label} as {'≤' if row == len(problem.b) + number else '≥'}"


def _thinning(unrolled: Spiral, chart: RowChart, m: int) -> list[str]:
    parts = []
    if "outline" in unrolled:
        drawn, moves = len(unrolled["outline"]), len(unrolled["moves"])
        parts.append(f"away from x, the spiral has {drawn:,} of the {moves:,} moves")
    if (drawn := len(chart["entered"]["rows"]) + len(chart["idle"]["rows"])) < m:
        parts.append(f"the chart has {drawn:,} of the {m:,} rows")
    if chart["stride"] > 1:
        parts.append(f"the violations and the lamp show one iteration in {chart['stride']}")
    return [f"Thinned out: {'; '.join(parts)}."] if parts else []


def _changes(history: History) -> list[str]:
    """Where the walk is not that of the rows as they were given."""
    remarks = []
    if history.problem.weights is not None:
        remarks.append("All lengths are weighted.")
    if history.tolerance:
        remarks.append("Each row has been moved outwards by the tolerance.")
    return remarks


def _unused(history: History) -> list[str]:
    assert history.walk is not None
    drops = sum(move.rows.leaves is not None for move in history.walk.moves)
    kept, found = history.walk.iterations - drops, history.projection
    if found.status not in SOLVED or (used := count_active(found)) >= kept:
        return []
    return [f"The walk keeps {kept:,} rows, but in the answer only {used:,} have a multiplier."]
