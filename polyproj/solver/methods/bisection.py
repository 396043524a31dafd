"""Section 2: minimise the penalty function by solving φ_γ′(u) = 1."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum

import numpy as np

from polyproj.core.sizes import check_size
from polyproj.solver.linalg.arrays import norm
from polyproj.solver.methods.job import Job
from polyproj.solver.methods.shifted import Nearest, nearest
from polyproj.solver.methods.walks import to_be_finished
from polyproj.solver.model.faces import CheckLimits, Face, Iterate, no_limits
from polyproj.solver.tolerances import ROUNDING

GROWTH = 10


class Phase(StrEnum):
    BRACKET = "bracket"
    BISECT = "bisect"
    INTERPOLATE = "interpolate"


@dataclass(frozen=True, eq=False)
class Probe:
    """One evaluation of φ_γ′. Before it, u* was known to lie from `low` to `high`."""

    phase: Phase
    low: float
    high: float
    """Infinite while the phase is `bracket`."""
    nearest: Nearest
    """The probe's γ, u, y, slope, and the iterations of Wolfe's method that it cost."""


def bisect(
    D: np.ndarray, gamma: float, warm: Nearest | None = None, check_limits: CheckLimits = no_limits
) -> Iterator[Probe]:
    """Yield each probe for the generators D. At the last, point − y[:n] minimises the penalty."""
    # D_γ(0) holds the origin, so the slope starts at 0. It never exceeds u, so u* ≥ 1.
    low, high, u = nearest(D, gamma, 0), None, 1.0
    while True:
        warm = nearest(D, gamma, u, warm, check_limits)
        yield Probe(
            Phase.BISECT if high else Phase.BRACKET, low.u, high.u if high else np.inf, warm
        )
        if abs(warm.slope - 1) <= ROUNDING:
            return
        low, high = (warm, high) if warm.slope < 1 else (low, warm)
        if high is None:
            u *= 2
        elif _one_piece(low, high) or high.u - low.u <= ROUNDING * high.u:
            break
        else:
            u = (low.u + high.u) / 2
    u = low.u + (high.u - low.u) * (1 - low.slope) / (high.slope - low.slope)
    yield Probe(Phase.INTERPOLATE, low.u, high.u, nearest(D, gamma, u, warm, check_limits))


def _one_piece(low: Nearest, high: Nearest) -> bool:
    """Whether y uses the same vertices at both ends. Then φ_γ′ is a straight line between."""
    return np.array_equal(low.weights > 0, high.weights > 0)


def bisection(job: Job) -> Iterator[Iterate]:
    return to_be_finished(job, _search(job))


def _search(job: Job) -> Iterator[Iterate]:
    """Raise γ until the penalty's minimiser is feasible."""
    rows = job.rows
    check_size(rows.n, rows.m or 1)
    face = job.starting_face()
    assert face.shift is not None
    lifted = rows.lifted()
    # Lengths are measured in `unit`s, which follow the distance, since u* is 1 + its square.
    unit = max(norm(face.shift), -lifted[:, -1].min(initial=0))
    gamma = max(1, 2 * face.weights.sum() / unit) if unit else np.inf
    warm = None
    if len(face.rows):
        support = np.bincount(np.append(face.rows, rows.m)).astype(float)
        warm = Nearest(gamma, 1, np.zeros(rows.n + 1), support, 0)
    if unit:
        yield Iterate(face, float(rows.excess(face.shift).max(initial=0)))
    while gamma < 1 / ROUNDING:
        D = np.column_stack([lifted[:, :-1], lifted[:, -1].clip(max=1e100 * unit) / unit])
        for probe in bisect(D, gamma, warm, job.check_limits):
            warm = probe.nearest
            used = np.flatnonzero(warm.weights[:-1] * np.isfinite(rows.offsets))
            if not warm.y.any():  # Σ λᵢdᵢ = −u·e says that 0 ≤ −u.
                yield Iterate(Face(used, warm.weights[used], None), np.inf, final=True)
                break
            scale = unit / max(1, warm.slope)
            shift = -scale * warm.y[:-1]
            face = Face(used, gamma * scale * warm.weights[used], shift)
            yield Iterate(face, float(rows.excess(shift).max(initial=0)))
        assert warm is not None and face.shift is not None
        unit = max(unit, norm(face.shift))
        if (
            not warm.y.any()
            or warm.weights[-1] > 0
            or rows.excess(face.shift).max() <= ROUNDING * unit
        ):
            break
        gamma *= GROWTH
    job.start = job.dual_feasible(face.rows)
