"""The small problems on which `check` tries a walk, the simplest first."""

from functools import cache

import numpy as np

from polyproj.geometry.sketch import Sketch

RANDOM = 200
# Each row is a₁, …, aₙ, b, and p is the origin. Random problems seldom have these.
PLANTED = {
    "one row": [[-1, -1]],
    "p inside": [[1, 1]],
    "p on a boundary": [[1, 0]],
    "a far set, whose z is short": [[-1, -20]],
    "a row twice": [[-1, -1], [-1, -1]],
    "a point": [[-1, -1], [1, 1]],
    "an empty line": [[-1, -1], [1, 0]],
    "a drop at z = 0": [[-3, -3], [-1, -2]],
    "the same, in the other order": [[-1, -2], [-3, -3]],
    "a tiny violation, which no rule avoids": [[-200, 0, -1], [1, 1, 0]],
    "a tiny violation, and then a drop": [[-200, -1], [-199, -1]],
    "a tie of scores": [[-1, 0, -1], [0, -1, -1]],
    "a weight of exactly 0": [[-2, 0, -2], [-1, -1, -2]],
    "a partial step": [[-3, -3, -3], [-1, 0, -2], [-1, 3, 0]],
    "an empty plane": [[-1, 0, -1], [0, -1, -1], [1, 2, 1]],
    "an empty set, with a row that is not needed": [[0, -1, -3], [-1, 0, -1], [1, 0, 0]],
    "two weights that reach 0 together": [[1, 0, -3], [2, -1, -4], [1, 3, -2]],
    "a tiny negative weight": [[3, 2, 0, 0], [2, 3, -3, -4], [-3, 0, 0, -5]],
    "two drops in one iteration": [[2, -3, -1, -4], [1, 0, 2, -6], [1, 2, -1, -6], [0, 2, 1, -6]],
    "two drops, one at z = 0": [[-1, -2, 0, 0], [0, -2, 0, -3], [-3, 2, 3, 0], [1, 2, 0, -6]],
    # Of two falling weights, the one that reaches 0 first is not
    "the most negative": [[-3, 1, -1, 0], [-2, 0, -2, -1], [2, 2, 3, 0], [3, 0, 1, -2]],
    "the newest": [[2, -1, -2, -5], [1, 0, 0, -1], [1, -1, 2, -1], [-3, -2, -2, -4]],
}


@cache
def problems() -> list[Sketch]:
    sketches = [_sketch(np.array(rows, float)) for rows in PLANTED.values()]
    sketches += [Sketch.of([[-1]], [-3], [1]), Sketch.of([[1]], [3], [1])]
    random = np.random.default_rng(0)
    while len(sketches) < len(PLANTED) + RANDOM:
        n = random.integers(2, 4)
        rows = random.integers(-3, 4, (random.integers(2, 7), n + 1))
        if rows[:, :-1].any(axis=1).all():
            sketches.append(Sketch.of(rows[:, :-1], rows[:, -1], random.integers(-4, 5, n)))
    return sorted(sketches, key=_complexity)


def _sketch(rows: np.ndarray) -> Sketch:
    return Sketch.of(rows[:, :-1], rows[:, -1], np.zeros(rows.shape[1] - 1))


def _complexity(sketch: Sketch) -> tuple[int, int, bool, float]:
    size = float(abs(sketch.A).sum() + abs(sketch.b).sum())
    return len(sketch.rows), sketch.dimension, any(sketch.point), size
