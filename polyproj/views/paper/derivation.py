"""The numbers of the paper's derivation, from the exact penalty to one projection."""

from functools import cached_property, lru_cache

import numpy as np

from polyproj.geometry.sketch import Sketch
from polyproj.paper.cone import parabola
from polyproj.paper.penalty import threshold
from polyproj.solver.methods.bisection import Probe, bisect
from polyproj.solver.methods.shifted import Nearest, generators, nearest
from polyproj.solver.project import solve

STOPS = 41
"""The positions of each slider, and the samples of each graph."""


class Derivation:
    def __init__(self, sketch: Sketch):
        self.sketch, self.problem = sketch, sketch.to_problem()
        self.D, self.point = generators(self.problem), np.array(sketch.point)
        self.answer = solve(self.problem).x
        self.threshold, self.parabola = threshold(self.problem), parabola(self.problem)
        self.gamma = 1.25 * self.threshold
        """A γ that is past Γ. Where Γ is 0 or infinite, any γ of the problem's size will do."""
        if not 0 < self.threshold < np.inf:
            squares = np.vecdot(sketch.A, sketch.A).max(initial=0)
            self.gamma = (np.abs(self.D[:, -1]).max(initial=0) or 1) / (squares or 1)
        self.gammas = np.linspace(0, 1.6 * self.gamma, STOPS)
        """Γ is the middle one."""

    @cached_property
    def landings(self) -> list[Nearest]:
        """y(u*) for each of `gammas`."""
        found: list[Nearest] = []
        for gamma in self.gammas:
            *_, last = bisect(self.D, gamma, found[-1] if found else None)
            found.append(last.nearest)
        return found

    @cached_property
    def minimisers(self) -> np.ndarray:
        """Where the penalty function is least, for each of `gammas`."""
        return np.array([self.point - each.y[:-1] for each in self.landings])

    @cached_property
    def violations(self) -> np.ndarray:
        """maxᵢ(aᵢ·x − bᵢ) at each of the minimisers, or 0."""
        worst = (self.minimisers @ self.sketch.A.T - self.sketch.b).max(axis=1, initial=0)
        return rounded(worst, worst[0])

    @cached_property
    def probes(self) -> list[Probe]:
        return list(bisect(self.D, self.gamma))

    @property
    def best(self) -> Nearest:
        """The shortest vector at u*."""
        return self.probes[-1].nearest

    @cached_property
    def us(self) -> np.ndarray:
        """The range of the graphs, which holds every probe."""
        return np.linspace(0, 2 * self.best.u, STOPS)

    def sweep(self, gamma: float, us: np.ndarray) -> list[Nearest]:
        """y(u) for each u."""
        found: list[Nearest] = []
        for u in us:
            found.append(nearest(self.D, gamma, u, found[-1] if found else None))
        return found

    @cached_property
    def shifts(self) -> np.ndarray:
        """The slider's values of u, with u* in the middle. Far past it, y would sink from sight."""
        best, half = self.best.u, STOPS // 2
        return np.r_[self.us[:half], np.linspace(best, 1.25 * best + 1, half + 1)]

    @cached_property
    def slide(self) -> list[Nearest]:
        return self.sweep(self.gamma, self.shifts)

    @cached_property
    def graph(self) -> list[Nearest]:
        return self.sweep(self.gamma, self.us)


@lru_cache(maxsize=32)
def derive(sketch: Sketch) -> Derivation:
    return Derivation(sketch)


def rounded(values: np.ndarray, size: float) -> np.ndarray:
    """Values with those set to 0 that are only the rounding of numbers of this size."""
    return np.where(np.abs(values) > 1e-10 * size, values, 0)
