"""Four problems that people have, each of which is a projection."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import scipy.sparse as sp

from polyproj.core.problem import Problem
from polyproj.core.sizes import check_size

MOST_VARIABLES = 1_000_000
STENCILS = {"monotone": (1.0, -1.0), "convex": (-1.0, 2.0, -1.0)}
CLASSES = ("class +", "class −")


def fit(kind: str, readings: np.ndarray) -> Problem:
    """The sequence of that kind which is nearest to evenly spaced readings."""
    n, stencil = len(readings), STENCILS[kind]
    _check("the number of readings", n, len(stencil))
    shape = n - len(stencil) + 1, n
    A = sp.diags_array(stencil, offsets=range(len(stencil)), shape=shape, format="csr")
    return Problem(A, np.zeros(shape[0]), readings)


def monotone(n: int, seed: int) -> Problem:
    _check("the number of readings", n, 2)
    t, random = np.linspace(0, 1, n), np.random.default_rng(seed)
    return fit("monotone", 4 * t + np.tanh(12 * (t - 0.5)) + random.normal(0, 0.7, n))


def convex(n: int, seed: int) -> Problem:
    _check("the number of readings", n, 3)
    t, random = np.linspace(0, 1, n), np.random.default_rng(seed)
    return fit("convex", 12 * (t - 0.4) ** 2 + random.normal(0, 0.4, n))


def margin(m: int, seed: int, n: int = 2, overlap: bool = False) -> Problem:
    """m points in n dimensions, in two classes on either side of a hyperplane through 0."""
    _check("the number of points", m, 2)
    check_size(n, m)
    random = np.random.default_rng(seed)
    normal, y = random.standard_normal(n), np.resize([1.0, -1.0], m)
    normal /= np.linalg.norm(normal)
    points, depths = 1.5 * random.standard_normal((m, n)), 0.5 + abs(random.standard_normal(m))
    points += np.outer(y * depths - points @ normal, normal)
    if overlap:  # Every fifth point, from the last, crosses to its neighbour's side.
        strays = np.arange(m - 1, 0, -5)
        points[strays] -= np.outer(2 * (y * depths)[strays], normal)
        points[-1] = points[:-1][y[:-1] != y[-1]].mean(axis=0)  # which leaves no street at all
    names = tuple(CLASSES[i % 2] for i in range(m))
    return Problem(-y[:, None] * points, -np.ones(m), np.zeros(n), names=names)


def table(n: int, seed: int, m: int | None = None) -> Problem:
    """m rows of n cells, row after row. The equalities are the rows' totals, then the columns'."""
    m = n if m is None else m
    _check("the number of cells", m * n, 1)
    random = np.random.default_rng(seed)
    true = np.outer(random.uniform(1, 5, m), random.uniform(1, 5, n)) * random.exponential(
        1, (m, n)
    )
    true = true.round()
    bias = np.outer(random.uniform(0.5, 1.8, m), random.uniform(0.6, 1.6, n))
    estimates = (true * bias + random.normal(0, 2, (m, n))).clip(0).round(1)
    sums = sp.kron(sp.eye_array(m), np.ones((1, n))), sp.kron(np.ones((1, m)), sp.eye_array(n))
    A_eq = sp.csr_array(sp.vstack(sums))
    A_eq.eliminate_zeros()
    return Problem(
        sp.csr_array((0, m * n)),
        np.empty(0),
        estimates.ravel(),
        A_eq=A_eq,
        b_eq=np.r_[true.sum(axis=1), true.sum(axis=0)],
        bounds=(np.zeros(m * n), np.full(m * n, np.inf)),
    )


def _check(what: str, count: int, least: int) -> None:
    if not least <= count <= MOST_VARIABLES:
        raise ValueError(f"{what} must be from {least} to {MOST_VARIABLES:,}, not {count:,}")


class Use(NamedTuple):
    title: str
    why: str
    counted: str
    size: int
    make: Callable[..., Problem]
    """From a size and a seed."""


USES = {
    "monotone": Use(
        "Monotone fit",
        "The sequences that never fall form a polyhedron, and the least-squares fit to noisy "
        "readings is its nearest point.",
        "Readings",
        100,
        monotone,
    ),
    "convex": Use(
        "Convex fit",
        "The sequences whose slope never falls form a polyhedron, and the least-squares fit to "
        "noisy readings is its nearest point.",
        "Readings",
        80,
        convex,
    ),
    "margin": Use(
        "Widest street",
        "Each w with all yᵢ w·xᵢ ≥ 1 parts two classes by a street of width 2/‖w‖ through the "
        "origin. The widest has the w nearest to 0.",
        "Points",
        60,
        margin,
    ),
    "table": Use(
        "Table with totals",
        "The non-negative tables with given totals form a polyhedron, and the least change to a "
        "table of estimates is its nearest point.",
        "Rows and columns",
        10,
        table,
    ),
}
