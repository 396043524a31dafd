"""Seeded problems of the kinds that users bring."""

import numpy as np
import scipy.sparse as sp
from scipy.optimize import linprog

from polyproj import Problem


def program(seed, n=80, empty=False):
    """Like a linear program's set, with dependent equalities and fixed variables."""
    random = np.random.default_rng(seed)
    M = (
        random.integers(-3, 4, (n, n))
        * (random.random((n, n)) < 3 / n)
        * 10.0 ** random.integers(-2, 3, n)
    )
    x = random.integers(0, 3, n) * (random.random(n) < 0.5)
    A, E = M[n // 3 :], np.vstack([M[: n // 3], M[0] - M[1]])
    b = A @ x + random.integers(0, 2, len(A))
    if empty:
        A, b = np.vstack([A, -A[:9].sum(axis=0) - E[2]]), np.r_[b, -b[:9].sum() - E[2] @ x - 0.1]
    bounds = np.where(random.random(n) < 0.1, x, 0), x + random.choice([0, 1, np.inf], n)
    parts = {"A_eq": sp.csr_array(E), "b_eq": E @ x, "bounds": bounds}
    return 3 * random.standard_normal(n), sp.csr_array(A), b, parts


def program_problem(seed, n=80, empty=False, far=1.0):
    point, A, b, parts = program(seed, n, empty)
    return Problem(A, b, far * point, **parts)


def cost_out_of_reach(seed, gap):
    """A linear program's set, with its cost held just below the least."""
    point, A, b, parts = program(seed)
    costs = np.random.default_rng(seed).random(len(point))
    least = linprog(costs, A, b, parts["A_eq"], parts["b_eq"], np.c_[parts["bounds"]]).fun
    return Problem(sp.vstack([A, costs[None]], "csr"), np.r_[b, least - gap], point, **parts)


def in_mixed_units(problem, seed, spread):
    """Each variable gets a unit of up to 10^±spread."""
    p, units = (
        problem,
        10.0 ** np.random.default_rng(seed).integers(-spread, spread + 1, len(problem.point)),
    )
    scaled = sp.diags_array(1 / units)
    parts = {} if p.A_eq is None else {"A_eq": sp.csr_array(p.A_eq @ scaled), "b_eq": p.b_eq}
    bounds = p.bounds and (p.bounds[0] * units, p.bounds[1] * units)
    return Problem(p.A @ scaled, p.b, p.point * units, bounds=bounds, **parts)


def cart(steps, place, speed):
    """Brake a cart to rest at 0, with a force of at most 1. Its state then decays towards 0."""
    D = sp.eye_array(steps, steps + 1, k=1) - sp.eye_array(steps, steps + 1)
    motion = sp.block_array([[D, -abs(D) / 2, None], [None, D, -abs(D) / 2]])
    upper = np.r_[np.full(2 * steps + 2, np.inf), np.ones(steps + 1)]
    lower, ends = -upper, [0, steps + 1, steps, 2 * steps + 1]
    lower[ends] = upper[ends] = place, speed, 0, 0
    return Problem(None, None, A_eq=motion, b_eq=np.zeros(2 * steps), bounds=(lower, upper))


def with_residues(seed, n):
    """A degenerate set with ±1e-13 in place of its zeros, and the set that was meant."""
    random, A = np.random.default_rng(seed), np.zeros((n, n))
    for row in A:
        row[random.choice(n, 3, replace=False)] = random.integers(1, 30, 3) * random.choice(
            [-1, 1], 3
        )
    meant = A @ (random.integers(1, 50, n) * (random.random(n) < 0.25))
    b = np.where(meant == 0, 1e-13 * random.integers(-1, 2, n), meant)
    return tuple(Problem(A, sides, np.ones(n), bounds=(0, None)) for sides in (b, meant))
