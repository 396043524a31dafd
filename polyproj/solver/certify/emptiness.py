"""Whether a set is empty must not depend on the point or the weights.

But what rounding explains depends on where a run has got to. So where that may have decided, the
same run is made for every caller, and this module has what is needed before and after it.
"""

import numpy as np

from polyproj.core.meant import MOST_FORGIVEN, UNCERTAINTY
from polyproj.solver.certify.fractions import is_small
from polyproj.solver.model.result import SOLVED, Projection
from polyproj.solver.model.rows import Rows
from polyproj.solver.tolerances import KKT_TOLERANCE, LEAST_MARGIN


def is_close_call(rows: Rows, found: Projection) -> bool:
    """Whether a run from another point might disagree on emptiness."""
    if found.status not in SOLVED or rows.sides.min(initial=0) >= 0:
        return False
    largest = rows.side_sizes().max()
    if found.x is None:
        is_narrow = found.violation < float(MOST_FORGIVEN) * largest
        return is_narrow and (not is_small(rows) or rows.are_rounded())
    if not is_small(rows):
        # Far from the origin a row's terms are large, and may hide a true contradiction.
        return found.violation > LEAST_MARGIN * largest
    used = np.flatnonzero(rows.weights_of(found))
    slacks = np.delete(rows.sides - rows.dot(found.x), [*used, *rows.opposite[used]])
    return (
        slacks.min(initial=np.inf) <= float(UNCERTAINTY) * abs(found.x).sum() and rows.are_rounded()
    )


def may_hide_a_contradiction(rows: Rows, found: Projection) -> bool:
    """Whether an answer passed the check only by the large terms of a far x."""
    return found.violation > KKT_TOLERANCE * rows.side_sizes().max()


def holding(rows: Rows, found: Projection) -> Rows:
    """The rows, moved out until they hold this answer with their rounding to spare."""
    assert found.x is not None
    room = float(UNCERTAINTY) * rows.left_terms(found.x, np.arange(rows.m))
    return rows.loosened((rows.dot(found.x) - rows.sides + room).clip(0))
