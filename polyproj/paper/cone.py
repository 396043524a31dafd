"""The cone limit: as γ grows, φ_γ settles on a parabola that one projection determines."""

from dataclasses import dataclass

import numpy as np

from polyproj.core.problem import Problem
from polyproj.solver.project import solve


@dataclass(frozen=True)
class Parabola:
    """½·t·u², which φ_γ becomes when the cone takes the place of the polytope."""

    t: float
    """‖z*‖²: 1 if the point is inside, 0 if the set is empty."""
    total_weight: float
    """Σλᵢ in z* = e + Σ λᵢdᵢ."""
    iterations: int
    """The iterations of the one walk that found z*."""

    def __call__(self, u: float | np.ndarray) -> float | np.ndarray:
        return self.t * u**2 / 2

    def reach(self, gamma: float) -> float:
        """φ_γ lies on the parabola from u = 0 to here."""
        return gamma / self.total_weight if self.total_weight else np.inf


def parabola(problem: Problem) -> Parabola:
    found = solve(problem, "walk")
    parts = found.multipliers, found.eq_multipliers, found.bound_multipliers
    total = float(abs(np.concatenate(parts)).sum())
    t = float(np.hypot(1, found.distance) ** -2)
    return Parabola(t, total if found.x is None else t * total, found.iterations)
