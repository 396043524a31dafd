"""What a solve reports, while it runs and when it ends."""

from dataclasses import dataclass
from enum import StrEnum
from html import escape

import numpy as np


class Status(StrEnum):
    OPTIMAL = "optimal"
    EMPTY = "empty"
    STOPPED = "stopped"
    INACCURATE = "inaccurate"


SOLVED = Status.OPTIMAL, Status.EMPTY
MEANINGS = {
    Status.OPTIMAL: "x is the nearest point",
    Status.EMPTY: "no point satisfies the constraints, and the multipliers prove it",
    Status.STOPPED: "the run was cut short, and x is the point it had reached",
    Status.INACCURATE: "x did not pass the final check",
}


@dataclass(frozen=True)
class Progress:
    """The state of a run after `iteration` iterations."""

    iteration: int
    active: int
    """The number of active constraints."""
    distance: float
    violation: float
    """The distance from the current x to the farthest half-space that it violates."""
    seconds: float


@dataclass(frozen=True, eq=False, repr=False)
class Projection:
    """The nearest point with its proof:

        x − point + Aᵀ·multipliers + A_eqᵀ·eq_multipliers + bound_multipliers = 0.

    With weights, x − point is multiplied by them, and the distance is √Σ weightⱼ·(xⱼ − pointⱼ)².
    For an empty set x is None, the distance is infinite, and the multipliers add the constraints
    up to 0 ≤ −1.
    """

    status: Status
    x: np.ndarray | None
    distance: float
    active: tuple[int, ...]
    """The rows of A whose multipliers are positive, in rising order."""
    iterations: int
    multipliers: np.ndarray
    eq_multipliers: np.ndarray
    bound_multipliers: np.ndarray
    """One for each variable: positive at an upper bound, negative at a lower one."""
    violation: float
    """The distance from x to the farthest half-space that it violates. For an empty set: a
    distance by which every point violates some half-space."""
    stationarity: float
    """The length of the left side of the equation above. For an empty set: the length of the
    weighted mean of the unit normals, which should cancel."""
    complementarity: float
    """The weighted mean distance from x to the hyperplanes that have multipliers."""
    message: str = ""
    """If it is `stopped` or `inaccurate`: what is missed, by how much, and what to try."""

    def __post_init__(self) -> None:
        for array in (self.x, self.multipliers, self.eq_multipliers, self.bound_multipliers):
            if array is not None:
                array.setflags(write=False)

    def __repr__(self) -> str:
        lines = (f"{name:>17}: {text}" for name, text in self._summary().items())
        return "\n".join(["Projection", *lines])

    def _repr_html_(self) -> str:
        cells = (
            f'<tr><th>{name}</th><td style="text-align: left">{escape(text)}</td></tr>'
            for name, text in self._summary().items()
        )
        return f"<table><caption>Projection</caption>{''.join(cells)}</table>"

    def _summary(self) -> dict[str, str]:
        shown = {"status": f"{self.status} ({MEANINGS[self.status]})"}
        if self.message:
            shown["message"] = self.message
        if self.x is not None:
            shown |= {"x": _brief(self.x), "distance": f"{self.distance:.10g}"}
        shown |= {"active": _brief(self.active, "d"), "multipliers": _brief(self.multipliers)}
        for name in ("eq_multipliers", "bound_multipliers"):
            if getattr(self, name).any():
                shown[name] = _brief(getattr(self, name))
        residuals = ("violation", "stationarity", "complementarity")
        return shown | {
            "iterations": str(self.iterations),
            "residuals": ", ".join(f"{name} {getattr(self, name):.2g}" for name in residuals),
        }


def _brief(values: np.ndarray | tuple[int, ...], style: str = ".6g") -> str:
    head = ", ".join(format(value + 0, style) for value in values[:6])
    return f"[{head}]" if len(values) <= 6 else f"[{head}, … {len(values)} in all]"


def count_active(found: Projection) -> int:
    """The rows, equalities and bounds whose multiplier is not 0."""
    parts = found.multipliers, found.eq_multipliers, found.bound_multipliers
    return int(sum(map(np.count_nonzero, parts)))
