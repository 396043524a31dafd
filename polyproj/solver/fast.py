"""The method "auto": guess the final face with block operations, and let the walk finish.

Nothing here has to be right. A poor guess only leaves the walk more to do.
"""

from collections.abc import Iterator

from polyproj.solver.faces import Face, Iterate
from polyproj.solver.lift import FloatSubcone, iterates
from polyproj.solver.rows import Rows


def fast_walk(rows: Rows, face: Face | None) -> Iterator[Iterate]:
    return iterates(FloatSubcone(rows, "farthest", face))
