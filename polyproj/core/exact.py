"""The paper's unscaled lift in rational arithmetic, so that a calculation by hand matches."""

from collections.abc import Callable, Iterator, Sequence
from copy import copy
from fractions import Fraction
from functools import lru_cache
from math import lcm
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from polyproj.core.objective import times
from polyproj.core.rules import Rule, picked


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


def integers(vector: Sequence[Fraction | int] | np.ndarray) -> tuple[list[int], int]:
    """The numerators of a vector over its common denominator, and that denominator."""
    denominator = lcm(*(value.denominator for value in vector))
    return [value.numerator * (denominator // value.denominator) for value in vector], denominator


def solve_whole(gram: np.ndarray, right: np.ndarray) -> tuple[np.ndarray, int]:
    """The numerators of a solution, and their denominator. Dependent rows divide by zero.

    Bareiss's elimination stays in whole numbers, since each division leaves no remainder. `right`
    may have several columns.
    """
    system, last = np.column_stack([gram, right]), 1
    for k in range(len(gram)):
        rest, pivot = system[k + 1 :, k + 1 :], system[k, k]
        rest[:] = (pivot * rest - np.outer(system[k + 1 :, k], system[k, k + 1 :])) // last
        last = pivot
    size = len(gram)
    tops = last * system[:, size:]
    for k in reversed(range(size)):
        tops[k] = (tops[k] - system[k, k + 1 : size].dot(tops[k + 1 :])) // system[k, k]
    return tops.reshape(right.shape), last


def whole_array(array: np.ndarray) -> tuple[np.ndarray, int]:
    """`integers` for an array of any shape."""
    numerators, denominator = integers(array.ravel())
    return np.array(numerators, object).reshape(array.shape), denominator


def inverted(weights: np.ndarray) -> np.ndarray:
    """W⁻¹ for fractions that are a positive definite W, or its diagonal."""
    if weights.ndim == 1:
        return 1 / weights
    whole, scale = whole_array(weights)
    tops, bottom = solve_whole(whole, np.eye(len(whole), dtype=int).astype(object))
    return tops * Fraction(scale, bottom)


def is_definite(W: np.ndarray) -> bool:
    """Whether a symmetric matrix, or a diagonal, is positive definite."""
    if W.ndim == 1:
        return bool((W > 0).all())
    if W.dtype == object:
        return all(minor > 0 for minor in _leading_minors(whole_array(W)[0]))
    try:
        np.linalg.cholesky(W)
    except np.linalg.LinAlgError:
        return False
    return True


def _leading_minors(M: np.ndarray) -> Iterator[int]:
    """They are the pivots of Bareiss's elimination."""
    last = 1
    while len(M):
        yield M[0, 0]
        M, last = (M[0, 0] * M[1:, 1:] - np.outer(M[1:, 0], M[0, 1:])) // last, M[0, 0]


class ExactSubcone:
    """A subcone over fractions. The rows in `picks` enter first; after them `rule` decides.

    For a weighted distance, z = e + M·Σ λⱼdⱼ with M = diag(W⁻¹, 1), which needs no root. `inverse`
    is W⁻¹, or its diagonal.
    """

    def __init__(
        self,
        generators: np.ndarray,
        rule: Rule = "paper",
        picks: Sequence[int] = (),
        inverse: np.ndarray | None = None,
    ):
        self.generators = generators
        self.active: list[int] = []
        self._rule, self._picks = rule, iter(picks)
        n = generators.shape[1] - 1
        self._shift = np.array([Fraction(0)] * n + [Fraction(1)])
        inverse = np.ones(n, int).astype(object) if inverse is None else inverse
        self._inverse, self._inverse_scale = whole_array(inverse)
        whole = [integers(d) for d in generators]
        self._whole = np.array([d for d, _ in whole], object).reshape(generators.shape)
        self._scales = np.array([scale for _, scale in whole], object)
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
        if (key := (*numerators, denominator)) not in self._scores:
            tops = self._whole @ np.array(numerators, object)
            self._scores[key] = self._counted(
                z,
                {
                    row: Fraction(tops[row], self._scales[row] * denominator)
                    for row in np.flatnonzero(tops < 0).tolist()
                },
            )
        return self._scores[key]

    def _counted(self, z: np.ndarray, scores: dict[int, Fraction]) -> dict[int, Fraction]:
        """Those of the negative scores that count as violations: here, all."""
        return scores

    def best(self, z: np.ndarray) -> list[int]:
        """The violated rows that the rule ranks first: more than one if they tie."""
        scores = self.violations(z)
        if not isinstance(self._rule, str):
            D = self.generators.astype(float)
            return [picked(self._rule, D, z.astype(float), scores.__contains__)] if scores else []

        def minus_squared_distance(row: int) -> Fraction | float:
            a = self.generators[row, :-1]
            return -(scores[row] ** 2) / (times(self._inverse, a) @ a) if a.any() else -np.inf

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
        """Solve Σₖ (dⱼ·M·dₖ) μₖ = −dⱼ·e."""
        D = self._whole[self.active]
        pulls = np.column_stack([times(self._inverse, D[:, :-1]), D[:, -1] * self._inverse_scale])
        tops, bottom = solve_whole(pulls @ D.T, -D[:, -1])
        share = Fraction(1, bottom)
        weights = tops * self._scales[self.active] * self._inverse_scale * share
        return weights, self._shift + tops @ pulls * share
