"""What follows a method's final face: fractions for a small problem, polish for a larger one."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from operator import attrgetter

from polyproj.solver.faces import Face, Iterate, retold
from polyproj.solver.polish import polish
from polyproj.solver.rescue import is_evident, is_small, rescue
from polyproj.solver.rows import Rows
from polyproj.solver.saddle import by_qr

ROUNDS = 12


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
            for each in islice(filter(attrgetter("final"), polish(rows, point, by_qr, ROUNDS)), 3):
                yield replace(each, steps=retold(each.face))
