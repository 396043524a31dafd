"""How long reading takes: a CSV file beside `numpy.loadtxt`, and each text format as it grows.

python -m benchmarks.reading
"""

import io
import sys
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path
from time import perf_counter

import numpy as np

import polyproj
from polyproj.editor.row_text import format_row
from polyproj.files import read_bytes, write_bytes

MOST_BESIDE_LOADTXT = 2
GROWTH, MOST_PER_BYTE = 8, 2
"""A file of eight times the size may take this much longer per byte. Quadratic time would be 8."""


def least_seconds(*jobs: Callable[[], object], rounds: int) -> np.ndarray:
    """The jobs take turns, so that a busy moment falls on them all."""

    def seconds(job: Callable[[], object]) -> float:
        start = perf_counter()
        job()
        return perf_counter() - start

    return np.min([[seconds(job) for job in jobs] for _ in range(rounds)], axis=0)


def beside_loadtxt() -> bool:
    problem = polyproj.random_polyhedron(1000, 1500, seed=0)
    rows = np.column_stack([problem.A, problem.b])
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "paper.csv")
        np.savetxt(path, rows, delimiter=",")
        found = polyproj.read(path)
        np.testing.assert_array_equal(np.column_stack([found.A, found.b]), rows)
        jobs = partial(polyproj.read, path), partial(np.loadtxt, path, delimiter=",")
        ours, theirs = least_seconds(*jobs, rounds=5)
        print(
            f"1000 × 1500 as CSV, {path.stat().st_size / 1e6:.0f} MB: {ours:.2f} s, "
            f"numpy.loadtxt {theirs:.2f} s, ratio {ours / theirs:.2f}"
        )
    return bool(ours <= MOST_BESIDE_LOADTXT * theirs)


def content(kind: str, n: int, m: int) -> bytes:
    problem = polyproj.random_polyhedron(n, m, seed=0)
    if kind == "typed":
        names = [f"x{j + 1}" for j in range(problem.A.shape[1])]
        rows = zip(problem.A.tolist(), problem.b, strict=True)
        return "\n".join(format_row(a, b, names) for a, b in rows).encode()
    if kind != "Octave":
        return write_bytes(problem, kind)
    file = io.BytesIO()
    for name, M in (("A", problem.A), ("b", problem.b[:, None])):
        header = f"name: {name}\ntype: matrix\nrows: {m}\ncolumns: {M.shape[1]}"
        np.savetxt(file, M, header=header)
    return file.getvalue()


def scaling() -> bool:
    print(f"\nTime per byte of a file {GROWTH} times as large, as a multiple")
    worst = 0.0
    for kind in (".csv", ".json", ".ine", "Octave", "typed"):
        ratios = []
        for sizes in (((3, 2000), (3, 2000 * GROWTH)), ((1000, 6), (1000 * GROWTH, 6))):
            small, large = (content(kind, *size) for size in sizes)
            times = least_seconds(partial(read_bytes, small), partial(read_bytes, large), rounds=3)
            ratios.append(times[1] / len(large) / (times[0] / len(small)))
        print(f"{kind:8} more rows {ratios[0]:.2f}, more columns {ratios[1]:.2f}")
        worst = max(worst, *ratios)
    return worst <= MOST_PER_BYTE


if __name__ == "__main__":
    sys.exit(not all([beside_loadtxt(), scaling()]))
