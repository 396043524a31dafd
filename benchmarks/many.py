"""`project_many` beside Python loops over DAQP and over `project`: python -m benchmarks.many."""

import sys

import daqp
import numpy as np

from benchmarks.reading import least_seconds
from polyproj import project, project_many, random_polyhedron

LOOPED = 300
"""The loop over `project` is timed on so many of the points."""


def compare(n: int, m: int, count: int) -> bool:
    problem, random = random_polyhedron(n, m, 0.3, seed=0), np.random.default_rng(0)
    lengths = np.linalg.norm(problem.A, axis=1)
    A, b = problem.A / lengths[:, None], problem.b / lengths
    points, answers = 2 * random.standard_normal((count, n)), np.empty((count, n))
    lower, sense = np.full(m, -1e30), np.zeros(m, np.intc)

    def theirs() -> None:
        # With no Hessian, DAQP finds the shortest shift. Making the right sides is one product.
        for i, sides in enumerate(b - points @ A.T):
            answers[i] = daqp.solve(None, None, A, sides, lower, sense, primal_tol=1e-10)[0]

    ours, peer, looped = least_seconds(
        lambda: project_many(A, b, points),
        theirs,
        lambda: [project(A, b, point) for point in points[:LOOPED]],
        rounds=3,
    )
    found = project_many(A, b, points)
    error = abs(found.x - points - answers).max()
    loop = looped / min(count, LOOPED) * count / ours
    print(
        f"| {n} × {m} | {count:,} | {1e6 * ours / count:.3g} | {peer / ours:.2g}× | {loop:,.1f}× "
        f"| {error:.0e} |"
    )
    return bool((found.status == "optimal").all() and error < 1e-8)


if __name__ == "__main__":
    print("| n × m | Points | µs a point | DAQP ÷ ours | `project` ÷ ours | Difference |")
    print("| --- " * 6 + "|")
    sizes = (2, 8, 10**5), (3, 12, 10**5), (3, 100, 10**5), (10, 30, 10**5), (30, 60, 10**4)
    right = [compare(*size) for size in (*sizes, (50, 100, 6), (200, 300, 50))]
    sys.exit(not all(right))
