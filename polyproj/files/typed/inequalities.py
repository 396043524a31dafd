"""Makes a problem of typed inequalities."""

import numpy as np

from polyproj.core.problem import Problem, with_objective
from polyproj.files.limits import check_shape
from polyproj.files.messages import counted, listed
from polyproj.files.numbers import written
from polyproj.files.report import Report
from polyproj.files.typed.system import System, read_system
from polyproj.files.typed.variables import in_order, is_usual

_NO_POINT = "(the origin, unless it is given apart from the text)"
DENSE = 10**6
"""A matrix with more entries than this is sparse, unless a tenth of them are given."""


def read_typed(text: str, report: Report) -> Problem:
    """Read lines such as `x + 2y <= 4` into rows a·x ≤ b."""
    return problem_of(read_system(text, report), report)


def problem_of(system: System, report: Report) -> Problem:
    rows, names, point, _ = system
    if not rows or not names:
        raise no_rows(report)
    variables = in_order(names)
    objective = system.objective_in(variables)
    if report.marked and (unread := report.marked.quoted_unread()):
        p = f"= ({listed([written(point[name]) for name in variables])})" if point else _NO_POINT
        is_weighted = objective and objective.weights is not None
        distance = "the objective's distance" if is_weighted else "the ordinary distance"
        solved = f"the nearest point to p {p}, in {distance}"
        rest = f"The problem was taken to be {solved}, with {counted(len(rows), 'row')}."
        report.warnings.insert(0, f"Not read: {unread}. {rest}")
    if variables[0] == "x0":
        report.note("The variables are counted from x0.")
    column = {name: j for j, name in enumerate(variables)}
    shape, counts = (len(rows), len(variables)), [len(row.coefficients) for row in rows]
    is_sparse = shape[0] * shape[1] > max(DENSE, 10 * sum(counts))
    check_shape(*shape, sum(counts) if is_sparse else None)
    values = [value for row in rows for value in row.coefficients.values()]
    columns = [column[name] for row in rows for name in row.coefficients]
    places = np.repeat(np.arange(len(rows)), counts), np.array(columns, int)
    if is_sparse:
        from scipy.sparse import csr_array  # Small systems are read without SciPy.

        A = csr_array((values, places), shape, float)
    else:
        A = np.zeros(shape)
        A[places] = values
    lines = [row.line for row in rows]
    problem = Problem(
        A,
        np.array([row.side for row in rows]),
        None if point is None else np.array([point[name] for name in variables]),
        names=tuple(row.name for row in rows) if any(row.name for row in rows) else None,
        _places=[f"line {k}" * (k > 0) for k in lines] if len({*lines}) < len(lines) else (),
        variables=None if _are_usual(variables) else tuple(variables),
    )
    return with_objective(problem, objective) if objective else problem


def no_rows(report: Report) -> ValueError:
    unread = report.marked and report.marked.quoted_unread()
    cause = "there is no inequality with a variable, such as x + 2y <= 4"
    return ValueError(f"{cause}; not read: {unread}" if unread else cause)


def _are_usual(variables: list[str]) -> bool:
    """Whether they are x, y, z or x1, x2, …, which need not be listed."""
    return all(map(is_usual, variables)) and len({bool(name[1:]) for name in variables}) == 1
