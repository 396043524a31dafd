"""The exact penalty function ½‖x − point‖² + γ·max(0, maxᵢ(aᵢ·x − bᵢ)) of section 1."""

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import linprog

from polyproj.core.problem import Problem
from polyproj.solver.linalg.arrays import norm
from polyproj.solver.methods.shifted import generators
from polyproj.solver.model.rows import Rows
from polyproj.solver.project import solve


def penalty(problem: Problem, gamma: float, x: ArrayLike) -> np.ndarray:
    """The function's value at x, or at each point of an array whose last axis is the coordinate."""
    D, shift = generators(problem), np.asarray(x, float) - Rows(problem).point
    worst = (shift @ D[:, :-1].T - D[:, -1]).max(axis=-1, initial=0)
    return np.vecdot(shift, shift) / 2 + gamma * worst


def threshold(problem: Problem) -> float:
    """Γ, the least sum of multipliers: 0 if the point is inside, infinite if the set is empty."""
    rows, found = Rows(problem), solve(problem)
    if found.x is None:
        return np.inf
    weights = rows.weights_of(found)
    total = float((weights / rows.lengths).sum())
    slack = rows.sides - rows.dot(found.x)
    tight = np.flatnonzero(slack <= 1e-12 * max(norm(found.x), norm(rows.point)))
    if not total or weights[tight].all():
        return total
    # More rows pass through x than the walk needed, and others among them may cost less.
    normals = rows.normals(tight)
    least = linprog(
        found.distance / total / rows.lengths[tight],
        A_eq=normals.T,
        b_eq=weights[tight] @ normals / found.distance,
    )
    return total * min(1.0, least.fun) if least.success else total
