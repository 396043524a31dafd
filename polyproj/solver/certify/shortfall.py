"""Say what an answer that is not certified misses, by how much, and what to try."""

import numpy as np

from polyproj.solver.certify.cancelling import only_cancelling
from polyproj.solver.certify.chains import forced_move
from polyproj.solver.certify.doubts import round_tolerance
from polyproj.solver.certify.kkt import Candidate, missed_columns, missed_rows
from polyproj.solver.linalg.arrays import norm
from polyproj.solver.model.result import Projection, Status
from polyproj.solver.model.rows import Rows
from polyproj.solver.tolerances import KKT_TOLERANCE


def shortfall(rows: Rows, found: Projection, for_python: bool, is_limited: bool) -> str:
    assert found.x is not None
    x, weights = found.x, rows.weights_of(found)
    candidate = Candidate(rows, x, rows.gradient(x), weights)
    excess = candidate.excess
    missed = missed_rows(rows, x, np.where(weights > 0, abs(excess), excess), KKT_TOLERANCE)
    columns = missed_columns(rows, x, weights, candidate.pull, KKT_TOLERANCE)
    size = max(norm(x), norm(rows.point))
    is_near = found.status == Status.INACCURATE and found.violation <= KKT_TOLERANCE * size
    if chain := is_near and forced_move(rows, x, excess):
        where = f"x[{chain[0]}]" if for_python else f"variable {chain[0] + 1}"
        return (
            f"x misses the rows by only {found.violation:.2g}, but a chain of them multiplies that "
            f"until {where} is off by more than {chain[1]:.2g}. So x may be far from the answer, "
            "and the set may be empty. Rescale the variables along the chain to like sizes."
        )
    if len(missed):
        row = int(missed[abs(excess[missed]).argmax()])
        how = "outside" if excess[row] > 0 else "off the active"
        others = f", and misses {len(missed) - 1:,} more" if len(missed) > 1 else ""
        what = f"x is {abs(excess[row]):.2g} {how} {rows.name_of(row).spelt(for_python)}{others}"
    elif len(columns):
        rest = abs(rows.gradient(x) + candidate.pull)
        j = columns[rest[columns].argmax()]
        where = f"x[{j}]" if for_python else f"variable {j + 1}"
        what = f"x meets the rows, but the multipliers miss {where} by {rest[j]:.2g}"
    elif len(cancelling := only_cancelling(rows, x, weights, candidate.pull)):
        name = rows.name_of(int(cancelling[0])).spelt(for_python)
        what = f"x meets the rows, but the multipliers of {name} and others only cancel each other"
    else:
        what = f"x meets the rows, but the duality gap is {weights @ abs(excess):.2g}"
    if found.status == Status.STOPPED:
        ways = ["raise the limit"] * is_limited + [
            "go on with this result as warm_start"
        ] * for_python
        advice = f" {', or '.join(ways).capitalize()}." if ways else ""
        return f"After {found.iterations:,} iterations {what}.{advice}"
    if found.violation > KKT_TOLERANCE * size:
        return (
            f"{what}. The set may be empty or very thin: try a tolerance, "
            "or rescale the variables to like sizes."
        )
    tolerance = round_tolerance(max(found.violation, KKT_TOLERANCE * size / 10))
    return (
        f"{what}, where ‖x‖ is {norm(x):.2g}. If that is near enough, use x; "
        f"or else give a tolerance such as {tolerance:g}, or rescale the variables to like sizes."
    )
