"""The paper's unscaled lift in rational arithmetic, so that a calculation by hand matches."""

from collections.abc import Callable, Sequence
from copy import copy
from fractions import Fraction
from functools import lru_cache
from math import lcm
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

RULES = ("paper", "farthest", "first")
FLOAT_DIGITS = 15
"""Floats stand for rounded numbers, so a violation past this digit of its terms is none."""


@lru_cache(maxsize=1 << 14)
def rational(value: float) -> Fraction:
    """The number that a float stands for: 0.1 is 1/10 and 0.3333333333333333 is 1/3."""
    written = Fraction(repr(float(value)))
    simple = written.limit_denominator(10**6)
    return (
        simple if simple.denominator < written.denominator and float(simple) == value else written
    )


def rationals(values: ArrayLike) -> np.ndarray:
    return np.vectorize(rational, otypes=[object])(np.asarray(values, float))


as_fractions = np.vectorize(Fraction, otypes=[object])
"""Each float as the very number that it is."""


def integers(vector: Sequence[Fraction] | np.ndarray) -> tuple[list[int], int]:
    """The numerators of a vector over its common denominator, and that denominator."""
    denominator = lcm(*(value.denominator for value in vector))
    return [value.numerator * (denominator // value.denominator) for value in vector], denominator


def exact_lift(A: ArrayLike, b: ArrayLike, point: ArrayLike) -> np.ndarray:
    """The generators dᵢ = (aᵢ, bᵢ − aᵢ·point), one a row."""
    normals = rationals(A)
    return np.column_stack([normals, rationals(b) - normals @ rationals(point)])


class ExactSubcone:
    """A subcone over fractions. The rows in `picks` enter first; after them `rule` decides.

    Unless the generators are `rounded`, even the smallest violation counts.
    """

    def __init__(
        self,
        generators: np.ndarray,
        rule: str = "paper",
        picks: Sequence[int] = (),
        rounded: bool = True,
    ):
        self.generators = generators
        self.active: list[int] = []
        self._rule, self._picks, self._rounded = rule, iter(picks), rounded
        self._shift = np.array([Fraction(0)] * (generators.shape[1] - 1) + [Fraction(1)])
        self._integers = [integers(d) for d in generators]
        self._scores: dict[tuple[int, ...], dict[int, Fraction]] = {}
        self._trials: dict[tuple[int, ...], tuple[np.ndarray, np.ndarray]] = {}

    def under(self, rule: str) -> Self:
        """The same cone for a new walk, which reuses what earlier walks have worked out."""
        cone = copy(self)
        cone.active, cone._rule, cone._picks = [], rule, iter(())
        return cone

    def start(self) -> tuple[np.ndarray, np.ndarray]:
        return np.empty(0, object), self._shift

    def violations(self, z: np.ndarray) -> dict[int, Fraction]:
        """The score dᵢ·z of each row where it is negative."""
        numerators, denominator = integers(z)
        if (key := (*numerators, denominator)) in self._scores:
            return self._scores[key]
        scores = self._scores[key] = {}
        for row, (d, scale) in enumerate(self._integers):
            terms = [p * q for p, q in zip(d, numerators, strict=True)]
            noise = sum(map(abs, terms)) if self._rounded else 0
            if -sum(terms) * 10**FLOAT_DIGITS > noise:
                scores[row] = Fraction(sum(terms), scale * denominator)
        return scores

    def best(self, z: np.ndarray) -> list[int]:
        """The violated rows that the rule ranks first: more than one if they tie."""
        scores = self.violations(z)

        def minus_squared_distance(row: int) -> Fraction | float:
            a = self.generators[row, :-1]
            return -(scores[row] ** 2) / (a @ a) if a.any() else -np.inf

        rankings: dict[str, Callable[[int], Fraction | float]] = {
            "paper": scores.__getitem__,
            "farthest": minus_squared_distance,
            "first": int,
        }
        ranks = {row: rankings[self._rule](row) for row in scores}
        least = min(ranks.values(), default=None)
        return [row for row in ranks if ranks[row] == least]

    def entering(self, z: np.ndarray) -> int | None:
        pick = next(self._picks, None)
        if pick is not None and pick in self.violations(z):
            return pick
        return next(iter(self.best(z)), None)

    def add(self, row: int) -> None:
        self.active.append(row)

    def remove(self, row: int) -> None:
        self.active.remove(row)

    def trial(self) -> tuple[np.ndarray, np.ndarray]:
        if (key := tuple(self.active)) not in self._trials:
            self._trials[key] = self._solved()
        return self._trials[key]

    def _solved(self) -> tuple[np.ndarray, np.ndarray]:
        """Solve Σₖ (dⱼ·dₖ) μₖ = −dⱼ·e. The matrix is positive definite, so no pivot is zero.

        Bareiss's elimination stays in whole numbers, since each division leaves no remainder.
        """
        D = np.array([self._integers[j][0] for j in self.active], object)
        system, last = np.column_stack([D @ D.T, -D[:, -1]]), 1
        for k in range(len(D)):
            rest, pivot = system[k + 1 :, k + 1 :], system[k, k]
            rest[:] = (pivot * rest - np.outer(system[k + 1 :, k], system[k, k + 1 :])) // last
            last = pivot
        tops = np.zeros(len(D), object)
        for k in reversed(range(len(D))):
            tops[k] = (last * system[k, -1] - system[k, k:-1] @ tops[k:]) // system[k, k]
        scales = np.array([self._integers[j][1] for j in self.active], object)
        share = Fraction(1, last)
        return tops * scales * share, self._shift + tops @ D * share
