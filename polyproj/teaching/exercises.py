"""Problems that are pleasant to solve by hand, and whose lifts are plain to see."""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import lru_cache
from itertools import combinations
from zlib import crc32

import numpy as np

from polyproj.core.meant import MeantSubcone
from polyproj.core.steps import Kind, Move
from polyproj.core.walk import walk
from polyproj.geometry.sketch import Sketch
from polyproj.views.stage.lift import Lift
from polyproj.views.stage.space_walk import SpaceWalk
from polyproj.views.stage.story import Story

DROPS = {"No drop": 0, "One drop": 1, "Two drops": 2, "Empty": None}
LARGEST_DENOMINATOR = {2: 100, 3: 200}
LEAST_CLEARANCE = 0.15
"""Two arrowheads side by side. To ask for more would make two drops slow to find."""
BATCH = 4000


def exercise(kind: str, dimension: int, seed: int) -> Sketch:
    """The first friendly problem of a kind in the random sequence of a seed. Its point is 0."""
    rng = np.random.default_rng([seed, dimension, list(DROPS).index(kind)])
    candidates = _candidates(rng, dimension, DROPS[kind])
    friendly = (
        Sketch.of(A, b, np.zeros(dimension)) for A, b in candidates if _suits(A, b, DROPS[kind])
    )
    return next(
        sketch
        for sketch in friendly
        if Lift(SpaceWalk(Story(sketch))).clearance() >= LEAST_CLEARANCE
    )


@lru_cache(maxsize=256)
def own_exercise(student: str) -> Sketch:
    """One with a drop, from a name or an id. Such problems are few, so each has its own p too."""
    seed = crc32(" ".join(student.casefold().split()).encode(errors="replace"))
    sketch = exercise("One drop", 2, seed)
    point = np.random.default_rng(seed).integers(-2, 3, 2)
    return Sketch.of(sketch.A, sketch.b + sketch.A @ point, point)


def _candidates(
    rng: np.random.Generator, n: int, drops: int | None
) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """Small rows, no two parallel. Unless the set is to be empty, they hold at a point of the grid.

    Walks with drops are rare, so they are planted: the first rows cut off the origin, one of them
    by most, and yet pass clear of that point.
    """
    m = n + max(1, drops or 0)
    while True:
        A = rng.choice(np.repeat(range(-3, 4), [1, 3, 6, 5, 6, 3, 1]), size=(BATCH, m, n))
        if drops is None:
            A[:, -1] = -(rng.integers(1, 3, (BATCH, m - 1, 1)) * A[:, :-1]).sum(axis=1)
            b = rng.integers(-3, 3, (BATCH, m))
        else:
            slack = rng.integers(1, 3, (BATCH, m)) * (np.arange(m) < max(1, drops))
            b = np.vecdot(A, rng.integers(-4, 5, (BATCH, 1, n))) + slack
        if drops:
            planted = (b[:, :drops] < 0).all(axis=1) & (b[:, 0] < b[:, 1:].min(axis=1))
            A, b = A[planted], b[planted]
        gram, squares = A @ A.mT, np.vecdot(A, A)
        fit = (gram**2 == squares[:, None] * squares[..., None]).sum(axis=(1, 2)) == m
        fit &= (np.gcd(np.gcd.reduce(A, axis=2), b) == 1).all(axis=1)
        fit &= (np.abs(A).max(axis=(1, 2)) <= 3) & (np.abs(b).max(axis=1) <= 7)
        if drops == 2:
            # Every row that is to be dropped must enter, so the second one enters next.
            fit &= (b * squares[:, :1] - b[:, :1] * gram[:, 0]).argmin(axis=1) == 1
            fit &= _trial_denominators(gram[:, :2, :2], b[:, :2]) <= LARGEST_DENOMINATOR[n]
            x = _nearest_points(A[fit, 2:], b[fit, 2:])
            fit[fit] = (np.vecdot(A[fit, :2], x[:, None]) < b[fit, :2]).all(axis=1)
        for rows, sides in zip(A[fit], b[fit], strict=True):
            order = rng.permutation(m)
            yield rows[order], sides[order]


def _trial_denominators(gram: np.ndarray, b: np.ndarray) -> np.ndarray:
    """For pairs of rows, the larger denominator of their trial's weights, by Cramer's rule.

    A whole batch costs less than one exact walk.
    """
    (first, shared), (_, second) = (gram + b[:, None] * b[..., None]).T
    determinant = np.maximum(first * second - shared**2, 1)
    numerators = [second * b[:, 0] - shared * b[:, 1], first * b[:, 1] - shared * b[:, 0]]
    return determinant // np.gcd(numerators, determinant).min(axis=0)


def _nearest_points(A: np.ndarray, b: np.ndarray) -> np.ndarray:
    """The answers of a batch of tiny problems, roughly. A dropped row must hold at the answer.

    Of the sets of rows whose multipliers are all positive, that with the farthest foot is active.
    """
    count, m, n = A.shape
    best = np.zeros((count, n))
    for size in range(1, m + 1):
        for rows in combinations(range(m), size):
            normals, sides = A[:, rows], b[:, rows]
            # Far below the whole numbers beside it, this lets dependent rows be solved too.
            gram = normals @ normals.mT + 1e-9 * np.eye(size)
            multipliers = np.linalg.solve(gram, -sides[..., None])
            foot = -(multipliers * normals).sum(axis=1)
            farther = np.vecdot(foot, foot) > np.vecdot(best, best)
            better = farther & (multipliers > 0).all(axis=(1, 2))
            best[better] = foot[better]
    return best


def is_tied(cone: MeantSubcone, move: Move) -> bool:
    """Whether a student could rightly go on in another way."""
    ratios = list((move.ratios or {}).values())
    return (
        (move.kind == Kind.ENTER and len(cone.best(move.z)) > 1)
        or (move.kind == Kind.TRIAL and not move.weights.all())
        or len(set(ratios)) < len(ratios)
    )


def denominator(values: Iterable[Fraction]) -> int:
    """The largest."""
    return max(value.denominator for value in values)


def _suits(A: np.ndarray, b: np.ndarray, drops: int | None) -> bool:
    """Whether the walk is of the right kind, has no ties and keeps its fractions short."""
    n = A.shape[1]
    cone, kinds = MeantSubcone.of_floats(A, b, np.zeros(n)), []
    for move in walk(cone):
        kinds.append(move.kind)
        if is_tied(cone, move) or denominator([*move.z, *move.weights]) > LARGEST_DENOMINATOR[n]:
            return False
    if drops is None:
        return kinds[-1] == Kind.EMPTY and kinds.count(Kind.ENTER) == n + 1
    return kinds.count(Kind.DROP) == drops and kinds.count(Kind.ENTER) >= 2
