"""A stage of a plan, and the job that the stages work on in turn."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from polyproj.core.lazy import cached_property
from polyproj.core.rules import Rule
from polyproj.solver.methods.dense.dual import Dual, Estimate
from polyproj.solver.methods.sparse.fill import FactorCost, factor_cost
from polyproj.solver.model.faces import CheckLimits, Face, Iterate, dual_feasible, no_limits
from polyproj.solver.model.rows import Rows


@dataclass
class Job:
    """The rows, and what earlier stages have found for later ones."""

    rows: Rows
    warm: Face | None = None
    """The active set of an earlier answer. Its weights may no longer suit."""
    check_limits: CheckLimits = no_limits
    can_be_interrupted: bool = False
    rule: Rule = "paper"
    """That by which the method "walk" picks the row that enters."""

    start: Face | None = None
    """A dual feasible face, from which the walk can go on."""
    needs_estimate: bool = False
    """Whether that face leaves so many rows violated that the walk would be slow."""
    estimate: Estimate | None = None
    """Of the multipliers of all rows."""
    guesses: dict[bool, Face] = field(default_factory=dict)
    """PIQP's, by whether it was regularised."""
    nearly_feasible: bool = False
    """Whether a final iterate has met every row but for rounding, though it failed the check."""
    last_point: Face | None = None
    """That of the latest iterate that had one."""
    unfinished: Iterate | None = None
    """A method's final iterate, until the finish has had it."""

    @cached_property
    def dual(self) -> Dual:
        return Dual(self.rows)

    @cached_property
    def factor_cost(self) -> FactorCost:
        return factor_cost(self.rows)

    def dual_feasible(self, chosen: np.ndarray) -> Face:
        return dual_feasible(self.rows, chosen, self.check_limits)

    def starting_face(self) -> Face:
        if self.start is None and self.warm is not None:
            self.start = self.dual_feasible(self.warm.rows)
        return self.start or Face.whole_space(self.rows.n)


def always(job: Job) -> bool:
    return True


def never(job: Job) -> bool:
    return False


class Stage(NamedTuple):
    name: str
    purpose: str
    """The kind of problem that it is for."""
    run: Callable[[Job], Iterator[Iterate]]
    applies: Callable[[Job], bool] = always
    blocks: Callable[[Job], bool] = never
    """Whether one call to a library in it may outlast a limit, so that it needs the worker."""
