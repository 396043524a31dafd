"""The rows G x ≤ h as the rivals use them, with a count of the work that they do."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from math import sqrt
from typing import Any, NamedTuple

import numpy as np

Solve = Callable[[np.ndarray], np.ndarray]


class TooCostly(Exception):
    """A factorisation would take too long. The message is the outcome of the race."""


class Factors(NamedTuple):
    solve: Solve
    making: float
    """The multiplications that made them."""
    solving: float
    """Those of each solve."""


class Iteration(NamedTuple):
    """One of the walk's: the trials that led to a suitable subcone, and the test of that."""

    trials: int
    active: int
    x: np.ndarray | None


def norm(vector: np.ndarray) -> float:
    """Squares overflow or vanish long before the entries do, and then the slower way is taken."""
    length = sqrt(np.vdot(vector, vector))
    return length if 1e-140 < length < 1e140 else float(np.hypot.reduce(vector, initial=0))


class System(ABC):
    """Unit rows and a point p. A small system and a large one differ in how they factorise."""

    def __init__(self, G: Any, h: np.ndarray, p: np.ndarray):
        self.G, self.h, self.p = G, h, p
        self.m, self.n = G.shape
        self.entries = max(G.size, 1)
        self.unit = float((G @ p - h).max(initial=0)) or 1.0
        """A length that suits the problem: that to the farthest half-space."""
        self.inside: np.ndarray | None = None
        """A point of X, for a method that must start at one."""
        self.operations = 0.0
        """Multiplications so far."""

    @property
    def passes(self) -> float:
        """The work so far, in products with the whole matrix."""
        return self.operations / self.entries

    def times(self, x: np.ndarray) -> np.ndarray:
        self.operations += self.entries
        return self.G @ x

    def transposed(self, y: np.ndarray) -> np.ndarray:
        self.operations += self.entries
        return y @ self.G

    def excess(self, i: int, x: np.ndarray) -> float:
        columns, values = self._row(i)
        self.operations += len(values)
        return float(values @ x[columns] - self.h[i])

    def move(self, i: int, x: np.ndarray, length: float) -> None:
        columns, values = self._row(i)
        self.operations += len(values)
        x[columns] += length * values

    def factorised(self, d: np.ndarray) -> Solve:
        """What solves (I + Gᵀ·diag(d)·G) x = r."""
        factors = self._factors(d)
        self.operations += factors.making

        def solve(r: np.ndarray) -> np.ndarray:
            self.operations += factors.solving
            return factors.solve(r)

        return solve

    @abstractmethod
    def walk(self) -> Iterator[Iteration]:
        """The walk under the paper's entering rule, from its start."""

    @abstractmethod
    def _factors(self, d: np.ndarray) -> Factors: ...

    def _row(self, i: int) -> tuple[slice | np.ndarray, np.ndarray]:
        """The columns of a row's entries, and their values."""
        return slice(None), self.G[i]

    def _normal_matrix(self, d: np.ndarray) -> np.ndarray:
        scaled = self.G * np.sqrt(d)[:, None]
        return np.eye(self.n) + scaled.T @ scaled

    @property
    def _cholesky_work(self) -> float:
        """The multiplications that form the normal matrix and factorise it."""
        return self.entries**2 / self.m / 2 + self.n**3 / 6
