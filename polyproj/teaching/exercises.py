"""Problems that are pleasant to solve by hand."""

from collections.abc import Iterator
from itertools import count

import numpy as np

from polyproj.geometry.sketch import Sketch
from polyproj.solver.exact import ExactSubcone, exact_lift
from polyproj.solver.steps import Kind
from polyproj.solver.walk import walk

DROPS = {"No drop": 0, "One drop": 1, "Two drops": 2, "Empty": None}
LARGEST_DENOMINATOR = {2: 100, 3: 200}


def exercise(kind: str, dimension: int, seed: int) -> Sketch:
    """The first friendly problem of a kind in the random sequence of a seed. Its point is 0."""
    rng = np.random.default_rng([seed, dimension, list(DROPS).index(kind)])
    candidates = _candidates(rng, dimension, DROPS[kind])
    A, b = next(rows for rows in candidates if _suits(*rows, DROPS[kind]))
    return Sketch.of(A, b, np.zeros(dimension))


def _candidates(
    rng: np.random.Generator, n: int, drops: int | None
) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """Distinct small rows. Unless the set is to be empty, they all hold at a point of the grid."""
    m = n + 1 + bool(drops)
    for _ in count():
        A = rng.choice([-2, -1, 0, 1, 2], p=[0.15, 0.25, 0.2, 0.25, 0.15], size=(m, n))
        if drops is None:
            weights = rng.integers(1, 3, m - 1)
            A[-1], b = -weights @ A[:-1], rng.integers(-3, 3, m)
        else:
            b = A @ rng.integers(-3, 4, n) + rng.choice([0, 0, 0, 1, 2], m)
        divisors = np.gcd.reduce(A, axis=1)
        if divisors.all() and np.abs(A).max() <= 3 and np.abs(b).max() <= 6 and b.min() < 0:
            distinct = len({tuple(a) for a in A // divisors[:, None]}) == m
            if distinct and (np.gcd(divisors, b) == 1).all():
                yield A, b


def _suits(A: np.ndarray, b: np.ndarray, drops: int | None) -> bool:
    """Whether the walk is of the right kind, has no ties and keeps its fractions short."""
    n = A.shape[1]
    cone, kinds = ExactSubcone(exact_lift(A, b, np.zeros(n))), []
    for move in walk(cone):
        kinds.append(move.kind)
        ratios = list((move.ratios or {}).values())
        if (
            (move.kind == Kind.ENTER and len(cone.best(move.z)) > 1)
            or (move.kind == Kind.TRIAL and not move.weights.all())
            or len(set(ratios)) < len(ratios)
            or max(v.denominator for v in (*move.z, *move.weights)) > LARGEST_DENOMINATOR[n]
        ):
            return False
    if drops is None:
        return kinds[-1] == Kind.EMPTY and kinds.count(Kind.ENTER) == n + 1
    return kinds.count(Kind.DROP) == drops and kinds.count(Kind.ENTER) >= 2
