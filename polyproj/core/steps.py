"""What the walk reports as it goes."""

from dataclasses import dataclass
from enum import StrEnum

import numpy as np


class Kind(StrEnum):
    START = "start"
    ENTER = "enter"
    TRIAL = "trial"
    DROP = "drop"
    OPTIMAL = "optimal"
    EMPTY = "empty"


@dataclass(frozen=True)
class Move:
    """A step as the walk yields it, in the cone's own scale and number type."""

    kind: Kind
    row: int | None
    """The row that enters or leaves."""
    active: tuple[int, ...]
    """The active rows after the move, in order of entry."""
    weights: np.ndarray
    """One weight for each active row: μ in a trial, λ otherwise."""
    z: np.ndarray
    ratios: dict[int, float] | None = None
    """In a drop: for each falling row, the share of the way to the trial at which it reaches 0."""
    is_taken: bool = False
    """In a trial: whether z goes there even with a weight of 0, as in a student's walk it may."""


@dataclass(frozen=True, eq=False)
class Step:
    """A step in the unscaled lift: z = e + Σ weightⱼ·(aⱼ, bⱼ − aⱼ·point)."""

    kind: Kind
    row: int | None
    """The row that enters or leaves, counted from 0."""
    active: tuple[int, ...]
    """The active rows after the step, in order of entry."""
    weights: np.ndarray
    """One weight for each active row: μ in a trial, λ otherwise."""
    z: np.ndarray
    x: np.ndarray | None
    """The point that z stands for, or None where z = 0."""


def shift_of(z: np.ndarray) -> np.ndarray | None:
    """x − p for the shadow x of z. There is none for z = 0."""
    return -z[:-1] / z[-1] if z[-1] else None
