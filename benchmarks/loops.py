"""One small problem after another, beside DAQP: python -m benchmarks.loops."""

import sys
from collections.abc import Callable

import daqp
import numpy as np

from benchmarks.reading import least_seconds
from polyproj import project, projector, random_polyhedron

CALLS = 1000
DRIFT = 0.002
"""The step of a drifting point in each coordinate, beside a spread of 2."""


def compare(n: int, m: int) -> bool:
    problem, random = random_polyhedron(n, m, 0.3, seed=0), np.random.default_rng(0)
    A, b = problem.A, problem.b
    jumping = 2 * random.standard_normal((CALLS, n))
    drifting = jumping[0] + np.cumsum(DRIFT * random.standard_normal((CALLS, n)), axis=0)
    H, lower, sense = np.eye(n), np.full(m, -1e30), np.zeros(m, np.intc)
    model, onto = daqp.Model(), projector(A, b)
    model.setup(H, -drifting[0], A, b, lower, sense)

    def cold(point: np.ndarray) -> np.ndarray:
        return daqp.solve(H, -point, A, b, lower, sense)[0]

    def warm(point: np.ndarray) -> np.ndarray:
        model.update(f=-point)
        return model.solve()[0]

    def loop(call: Callable[[np.ndarray], object], points: np.ndarray) -> Callable[[], object]:
        return lambda: [call(point) for point in points]

    times = least_seconds(
        loop(lambda point: project(A, b, point), jumping),
        loop(cold, jumping),
        loop(onto, drifting),
        loop(warm, drifting),
        rounds=7,
    )
    ours, theirs, ours_warm, theirs_warm = (1e6 * each / CALLS for each in times)
    print(
        f"| {n} × {m} | {ours:.0f} | {theirs:.0f} | {ours / theirs:.1f}× "
        f"| {ours_warm:.1f} | {theirs_warm:.1f} | {ours_warm / theirs_warm:.1f}× |"
    )
    # DAQP's own tolerance is 1e-6.
    return all(np.allclose(onto(p), cold(p), atol=1e-5) for p in (*jumping[:50], *drifting[:50]))


if __name__ == "__main__":
    print("| n × m | `project`, µs | `daqp.solve` | Ratio | `projector`, µs | Warm model | Ratio |")
    print("|---" + "|--:" * 6 + "|")
    right = [compare(*size) for size in ((2, 8), (3, 12), (10, 30), (20, 40), (50, 100))]
    sys.exit(not all(right))
