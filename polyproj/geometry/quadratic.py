"""The objective of a sketch, where that is more than the plain distance from its point."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Self

import numpy as np

from polyproj.core.exact import inverted, is_definite, rational, rationals
from polyproj.core.objective import Objective, as_matrix
from polyproj.core.problem import Problem, objective_of
from polyproj.core.sizes import MAX_CONDITION


@dataclass(frozen=True)
class Quadratic:
    """f(x) = at_point + sign·½(x − p)ᵀW(x − p), where p is the sketch's point."""

    weights: tuple[tuple[float, ...], ...]
    """W, row by row."""
    sign: int = 1
    """It is −1 if f is to be maximised."""
    at_point: float = 0.0

    def __post_init__(self) -> None:
        if any(len(row) != len(self.weights) for row in self.weights) or abs(self.sign) != 1:
            raise ValueError("The weights must be a square matrix, and their sign 1 or −1.")
        W = np.array(self.weights)
        if not (np.isfinite(W).all() and np.isfinite(self.at_point)):
            raise ValueError("The objective has a number that is not finite.")
        if not np.array_equal(W, W.T):
            raise ValueError("The matrix of weights is not symmetric.")
        if not is_definite(self.W):
            raise ValueError("The weights are not positive definite.")
        if np.linalg.cond(W) > MAX_CONDITION:
            raise ValueError(
                "The weights are too ill-conditioned to draw: their condition number is past "
                f"{MAX_CONDITION:g}. Use polyproj solve, or the app's High dimensions page."
            )

    @classmethod
    def of(cls, weights: np.ndarray, sign: float = 1, at_point: float = 0.0) -> Self | None:
        """`weights` are a matrix or its diagonal. Plain ones give None."""
        W = as_matrix(weights) + 0.0
        if W.shape == W.T.shape and np.allclose(W, W.T, rtol=1e-8, atol=0):  # as for an inverse
            W = W / 2 + W.T / 2
        if np.array_equal(W, np.eye(len(W))):
            return None
        return cls(tuple(map(tuple, W.tolist())), int(sign), at_point)

    @classmethod
    def as_written(cls, objective: Objective | None) -> Self | None:
        """Of a root, what is under it."""
        if objective is None or objective.weights is None:
            return None
        return cls.of(objective.weights, objective.scale, objective.at_point)

    @classmethod
    def of_problem(cls, problem: Problem) -> Self | None:
        if problem.weights is None:
            return None
        if written := objective_of(problem):
            return cls.as_written(written)
        given = problem.weights
        weights = np.asarray(given.toarray() if hasattr(given, "toarray") else given, float)
        return cls.of(weights.ravel() if min(weights.shape, default=1) == 1 else weights)

    def about(self, point: np.ndarray) -> Objective:
        W = np.array(self.weights)
        return Objective(
            point, W.diagonal().copy() if self.is_diagonal else W, self.sign, self.at_point
        )

    def resized(self, size: int) -> "Quadratic | None":
        """A new variable has the weight 1."""
        W, kept = np.eye(size), min(size, len(self.weights))
        W[:kept, :kept] = np.array(self.weights)[:kept, :kept]
        return self.of(W, self.sign, self.at_point)

    @property
    def is_diagonal(self) -> bool:
        return np.count_nonzero(self.weights) == len(self.weights)

    @cached_property
    def W(self) -> np.ndarray:
        """In fractions."""
        return rationals(self.weights)

    @cached_property
    def inverse(self) -> np.ndarray:
        return inverted(self.W)

    def value(self, half_square: Fraction) -> Fraction:
        """f, where ½(x − p)ᵀW(x − p) is so much."""
        return rational(self.at_point) + self.sign * half_square

    def terms(self, point: np.ndarray) -> list[tuple[Fraction, tuple[int, ...]]]:
        """f multiplied out about a point in fractions: each coefficient with its variables."""
        H, n = self.sign * self.W, len(point)
        pairs = ((i, j) for i in range(n) for j in range(i, n))
        terms: list[tuple[Fraction, tuple[int, ...]]]
        terms = [(H[i, j] / (2 if i == j else 1), (i, j)) for i, j in pairs]
        terms += [(c, (j,)) for j, c in enumerate(-H @ point)]
        terms.append((self.value(point @ self.W @ point / 2), ()))
        return [term for term in terms if term[0]]


def square_root(W: np.ndarray) -> np.ndarray:
    """The symmetric one, which stretches along the axes of W's ellipses and turns nothing."""
    values, axes = np.linalg.eigh(W)
    return axes * np.sqrt(values) @ axes.T
