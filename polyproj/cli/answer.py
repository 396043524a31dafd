"""A projection as text or as JSON. Text counts rows from 1, and JSON from 0 as Python does."""

import json
from collections.abc import Iterable
from dataclasses import fields, replace

import numpy as np

from polyproj.cli.terminal import printable, table
from polyproj.core.problem import Problem, row_label
from polyproj.files import as_rows
from polyproj.files.messages import listed
from polyproj.geometry.hull import Hull, dimension
from polyproj.solver.model.result import MEANINGS, Projection, Status
from polyproj.solver.model.rows import Rows
from polyproj.solver.trace import trace
from polyproj.views.answer import as_written, constraints, factor_remark

RESIDUALS = ("violation", "stationarity", "complementarity")
SOURCES = {"option": "from --point", "file": "from the file", "origin": "the origin, by default"}


def plain(value: object) -> object:
    """For JSON, which has no number that is not finite."""
    if isinstance(value, np.ndarray) and value.dtype.kind == "f":
        return np.where(np.isfinite(value), value, np.array(None)).tolist()
    if isinstance(value, np.ndarray):
        return value.tolist()
    return None if isinstance(value, float) and not np.isfinite(value) else value


def as_json(problem: Problem, result: Projection, source: str) -> str:
    document = {field.name: plain(getattr(result, field.name)) for field in fields(result)}
    document |= {"variables": problem.variables, "warnings": problem.warnings}
    document |= {"point": plain(_point(problem)), "point_source": source}
    if written := as_written(problem, result):
        document |= {"objective": plain(written[0]), "multiplier_factor": plain(written[1])}
    return json.dumps(document, allow_nan=False)


def summary(problem: Problem, result: Projection, source: str) -> list[str]:
    lines = [("status", f"{result.status}: {MEANINGS[result.status]}")]
    if result.message:
        lines.append(("because", printable(result.message)))
    if result.x is not None:
        lines.append(("x", _numbers(result.x, ".10g")))
        if problem.variables:
            named = zip(map(printable, problem.variables), result.x + 0.0, strict=True)
            lines.append(("that is", listed([f"{name} = {value:.10g}" for name, value in named])))
        lines.append(("distance", f"{result.distance:.10g}"))
    used = constraints(problem, result)
    labels, weights = [*map(used.name, range(len(used)))], next(iter(used.columns.values()))
    lines.append(("conflict" if result.status == Status.EMPTY else "active", listed(labels)))
    lines.append(("weights" if isinstance(problem, Hull) else "multipliers", _numbers(weights)))
    if result.status == Status.EMPTY:
        proof = "times their multipliers, these add up to 0 ≤ −1, if each is written as a·x ≤ b"
        has_lower = (result.bound_multipliers < 0).any()
        lines.append(("proof", proof + " and a lower bound as −x ≤ −lower" * bool(has_lower)))
    lines.append(("iterations", str(result.iterations)))
    lines.append(("residuals", ", ".join(f"{n} {getattr(result, n):.2g}" for n in RESIDUALS)))
    # Last, so that a program which counts lines finds the others in their places.
    lines.append(("point", f"{_numbers(_point(problem), '.10g')} ({SOURCES[source]})"))
    if written := as_written(problem, result):
        remark = factor_remark(written[1])
        lines.append(("objective", f"{written[0]:.10g}" + f" ({remark})" * bool(remark)))
    return table([(name, text or "none") for name, text in lines])


def steps(problem: Problem, rule: str) -> list[str]:
    rows = as_rows(_labelled(problem))
    names = [printable(name).removeprefix("row ") for name in rows.names or ()]
    metric = Rows(rows).metric
    lines = [("step", "kind", "row", "active", "weights", "x", "‖z‖")]
    for number, step in enumerate(trace(rows, rule=rule)):
        row = "" if step.row is None else names[step.row]
        active = listed([names[i] for i in step.active], 4)
        x = "" if step.x is None else _numbers(step.x, most=4)
        z = np.r_[metric.stretched(step.z[:-1]), step.z[-1]] if metric else step.z
        weights, length = _numbers(step.weights, most=4), f"{np.hypot.reduce(z):.6g}"
        lines.append((str(number), step.kind, row, active, weights, x, length))
    return table(lines)


def _point(problem: Problem) -> np.ndarray:
    return np.zeros(dimension(problem)) + (0 if problem.point is None else problem.point)


def _labelled(problem: Problem) -> Problem:
    equalities = range(0 if problem.b_eq is None else len(problem.b_eq))
    names = tuple(row_label(problem, i) for i in range(len(problem.b)))
    return replace(
        problem, names=names, eq_names=tuple(row_label(problem, i, True) for i in equalities)
    )


def _numbers(values: Iterable[float], style: str = ".6g", most: int = 8) -> str:
    return listed([format(value + 0.0, style) for value in values], most)
