"""The shifted polytopes D_γ(u) = conv{0, γd₁, …, γdₘ} + u·e, and the function φ_γ."""

from collections import deque
from dataclasses import dataclass

import numpy as np

from polyproj.core.problem import Problem
from polyproj.solver.methods.lift import FloatSubcone, iterates
from polyproj.solver.methods.wolfe import Polar, shares
from polyproj.solver.model.faces import CheckLimits, dual_feasible, no_limits, zero_row_certificate
from polyproj.solver.model.rows import Rows


def generators(problem: Problem) -> np.ndarray:
    """The lift dᵢ = (aᵢ, bᵢ − aᵢ·point), one a row."""
    rows = Rows(problem)
    return rows.lifted() * rows.lengths[:, None]


def vertices(D: np.ndarray, gamma: float, u: float) -> np.ndarray:
    """The points whose hull is D_γ(u): one for each generator, and last u·e."""
    if not 0 <= gamma < np.inf:
        raise ValueError(f"gamma must be a finite number, 0 or more, not {gamma!r}")
    if not np.isfinite(u):
        raise ValueError(f"u must be a finite number, not {u!r}")
    points = np.zeros((len(D) + 1, D.shape[1]))
    points[:-1] = gamma * D
    points[:, -1] += u
    return points


@dataclass(frozen=True, eq=False)
class Nearest:
    """The shortest vector y of D_γ(u)."""

    gamma: float
    u: float
    y: np.ndarray
    weights: np.ndarray
    """The share of each of the `vertices` in y."""
    iterations: int
    """The iterations of Wolfe's method that found it."""

    @property
    def phi(self) -> float:
        """φ_γ(u) = ½‖y‖²."""
        return float(self.y @ self.y / 2)

    @property
    def slope(self) -> float:
        """φ_γ′(u), the last coordinate of y."""
        return float(self.y[-1])


def nearest(
    D: np.ndarray,
    gamma: float,
    u: float,
    warm: Nearest | None = None,
    check_limits: CheckLimits = no_limits,
) -> Nearest:
    """Find y(u) for the generators D. The answer for a nearby u or γ makes a `warm` start."""
    points = vertices(D, gamma, u)
    rows = Polar(points, None, None)
    iterations = 0
    if len(rows.infeasible_zero_rows):
        last = zero_row_certificate(rows)
    else:
        start = dual_feasible(rows, np.flatnonzero(warm.weights), check_limits) if warm else None
        run = iterates(FloatSubcone(rows, "farthest", start), check_limits)
        iterations, last = deque(enumerate(run), maxlen=1).pop()
    weights = shares(last.face.spread(rows.m) / rows.lengths, rows.m)
    y = np.zeros(rows.n) if last.face.shift is None else weights @ points
    return Nearest(gamma, u, y, weights, iterations)
