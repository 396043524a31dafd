"""The walk over subcones to the shortest vector of a shifted cone (Nurminski 2008, section 3).

The four steps are the same for fractions and for floats. Arithmetic, scaling and the choice of the
entering row belong to the `Subcone` that is passed in.
"""

from collections.abc import Iterator
from typing import Protocol

import numpy as np

from polyproj.core.steps import Kind, Move


class Subcone(Protocol):
    """A shifted cone e + cone{dᵢ}, with the set J of its generators that are active."""

    active: list[int]

    def start(self) -> tuple[np.ndarray, np.ndarray]:
        """Positive weights λ of the active rows, and z = e + Σ λⱼdⱼ."""

    def entering(self, z: np.ndarray) -> int | None:
        """A row with dᵢ·z < 0, or None if there is none."""

    def add(self, row: int) -> None: ...

    def remove(self, row: int) -> None: ...

    def trial(self) -> tuple[np.ndarray, np.ndarray]:
        """The weights μ and the shortest vector of e + span{dⱼ}."""


def walk(cone: Subcone) -> Iterator[Move]:
    """Yield each move. To cancel, stop asking for the next one."""
    weights, z = cone.start()
    yield Move(Kind.START, None, tuple(cone.active), weights, z)

    # 1. Test: z is the shortest vector when no generator points back against it.
    while (row := cone.entering(z)) is not None:
        # 2. Enter: the chosen row joins with weight 0.
        cone.add(row)
        weights = np.append(weights, 0)
        yield Move(Kind.ENTER, row, tuple(cone.active), weights, z)

        while True:
            # 3. Trial: project onto the span. With all weights positive the subcone is suitable.
            trial_weights, trial = cone.trial()
            yield Move(Kind.TRIAL, None, tuple(cone.active), trial_weights, trial)
            if (trial_weights > 0).all():
                weights, z = trial_weights, trial
                break

            # 4. Drop: move towards the trial until the first weight reaches 0. That row leaves.
            ratios = {
                j: old / (old - new) if old > 0 else 0
                for j, old, new in zip(cone.active, weights, trial_weights, strict=True)
                if new <= 0
            }
            row = min(ratios, key=ratios.__getitem__)
            weights = weights + ratios[row] * (trial_weights - weights)
            weights = np.delete(weights, cone.active.index(row))
            z = z + ratios[row] * (trial - z)
            cone.remove(row)
            yield Move(Kind.DROP, row, tuple(cone.active), weights, z, ratios)

    yield Move(Kind.OPTIMAL if z.any() else Kind.EMPTY, None, tuple(cone.active), weights, z)
