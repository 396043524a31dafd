"""The problems of the benchmark, by suite. Each is made only when its turn comes."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np
import scipy.sparse as sp
from numpy.linalg import norm

from polyproj import Problem, random_polyhedron, read
from polyproj.paper.experiment import PAPER_TABLE
from polyproj.uses import fit

Maker = Callable[[], Problem]
M, N = 2000, 1000


def paper(n: int, m: int, r: float = 0.01) -> Maker:
    return partial(random_polyhedron, n, m, r, 0)


def normal(seed: int, *shape: int) -> np.ndarray:
    return np.random.default_rng(seed).standard_normal(shape)


def around_a_ball(A: np.ndarray, r: float = 0.003) -> Problem:
    """The paper's recipe for b, with other rows."""
    centre = normal(0, A.shape[1])
    return Problem(A, A @ centre + r * norm(centre) * norm(A, axis=1))


def with_a_matrix(n: int, m: int) -> Problem:
    """The paper's rows, and the weights I + RRᵀ/n for a normal R."""
    R = normal(1, n, n)
    return replace(paper(n, m)(), weights=np.eye(n) + R @ R.T / n)


def shared_factors(count: int, share: float) -> Problem:
    """Rows that owe `share` of their variance to a few common directions."""
    common = normal(1, M, count) @ normal(2, count, N) / count**0.5
    return around_a_ball(share**0.5 * common + (1 - share) ** 0.5 * normal(3, M, N))


def all_alike() -> Problem:
    """Any two rows have a correlation of 0.1."""
    return around_a_ball(0.1**0.5 * normal(1, N) + 0.9**0.5 * normal(2, M, N))


def neighbours_alike() -> Problem:
    """Each row has a correlation of 0.9 with the one before."""
    A = normal(1, M, N)
    for i in range(1, M):
        A[i] = 0.9 * A[i - 1] + 0.19**0.5 * A[i]
    return around_a_ball(A)


def falling_spectrum() -> Problem:
    """Column j is divided by j, so that all rows lie close to a few dimensions."""
    return around_a_ball(normal(1, M, N) / np.arange(1, N + 1))


def empty() -> Problem:
    return Problem(normal(1, 1500, 500), normal(2, 1500) - 0.5)


def monotone(n: int) -> Problem:
    return fit("monotone", np.linspace(0, 1, n) + normal(1, n))


def simplex(n: int) -> Problem:
    """A point near the simplex, so that about half of its coordinates stay positive."""
    bounds = np.zeros(n), np.full(n, np.inf)
    return Problem(
        None,
        np.empty(0),
        2.5 * normal(1, n) / n,
        A_eq=np.ones((1, n)),
        b_eq=np.ones(1),
        bounds=bounds,
    )


def scattered(n: int, entries: int) -> Problem:
    """2n rows with so many entries each, on average, in random places."""
    random = np.random.default_rng(0)
    A = sp.random_array((2 * n, n), density=entries / n, rng=random, data_sampler=random.normal)
    return Problem(sp.csr_array(A), A @ normal(1, n) + 0.3)


def from_mps(path: Path) -> Problem:
    """The feasible set of a linear program. The origin is often inside, so the point is cos(j).

    That of a quadratic program in a .mat file is seen from the origin.
    """
    problem = read(path)
    if path.suffix == ".mat":
        return replace(problem, point=np.zeros(problem.A.shape[1]))
    return replace(problem, point=np.cos(np.arange(problem.A.shape[1])))


SUITES: dict[str, dict[str, Maker]] = {
    "paper": {f"{n} × {m}": paper(n, m) for n, m in PAPER_TABLE},
    "weights": {f"{n} × {m}": partial(with_a_matrix, n, m) for n, m in PAPER_TABLE},
    "hard": {
        "1000 × 2000, r = 0.001": paper(N, M, 0.001),
        "200 × 20,000": paper(200, 20_000),
        "empty, 500 × 1500": empty,
    },
    "correlated": {
        "20 shared factors": partial(shared_factors, 20, 0.9),
        "all rows alike": all_alike,
        "neighbours alike": neighbours_alike,
        "falling spectrum": falling_spectrum,
    },
    "small": {
        "3 × 10, r = 0.3": paper(3, 10, 0.3),
        "20 × 40": paper(20, 40),
        "100 × 200": paper(100, 200),
    },
    "sparse": {
        "monotone, n = 1000": partial(monotone, 1000),
        "monotone, n = 100,000": partial(monotone, 100_000),
        "simplex, n = 5000": partial(simplex, 5000),
        "simplex, n = 100,000": partial(simplex, 100_000),
        "scattered, 1000 × 2000": partial(scattered, 1000, 5),
    },
}
