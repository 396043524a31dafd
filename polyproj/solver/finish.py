"""What follows a method's final face: fractions for a small problem, polish for a larger one."""

from collections.abc import Iterator

from polyproj.solver.faces import Face, Iterate
from polyproj.solver.polish import polish
from polyproj.solver.rescue import is_evident, is_small, rescue
from polyproj.solver.rows import Rows


def finished(rows: Rows, run: Iterator[Iterate]) -> Iterator[Iterate]:
    """A run is followed only until an answer passes the check, so most need no finish."""
    point = Face.whole_space(rows.n)
    for iterate in run:
        point = point if iterate.face.shift is None else iterate.face
        if not iterate.final or iterate.finish:
            yield iterate
        elif is_small(rows):
            if not rows.m or is_evident(rows, iterate.face):
                yield iterate
            yield rescue(rows, iterate)
        else:
            yield iterate
            yield polish(rows, iterate, point)
