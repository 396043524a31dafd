"""The lifted cone in floating point.

As printed, the lift squeezes a far polyhedron into the last digits of z. But which row enters and
which leaves depends only on the ray through z, not on its length. So this subcone scales each z,
with its weights, to height 1: z = (point − x, 1). Only the normals then need factorising, and no
step depends on how far or how small the polyhedron is.
"""

from collections.abc import Iterator

import numpy as np

from polyproj.core.lazy import cached_property
from polyproj.core.rules import Rule, RuleFunction, picked
from polyproj.core.steps import Kind, Move, shift_of
from polyproj.core.walk import walk
from polyproj.solver.linalg.arrays import norm
from polyproj.solver.linalg.factor import Split, UpdatedQR
from polyproj.solver.methods.products import Products, will_pay
from polyproj.solver.model.faces import CheckLimits, Face, Iterate, no_limits
from polyproj.solver.model.rows import Rows
from polyproj.solver.tolerances import EPSILON, ROUNDING

INDEPENDENT = 1e-3
"""A normal whose sine to the active ones is larger is independent beyond any rounding."""
CYCLE_GROWTH = 4
"""Each return to a face multiplies the violation that is taken for noise by this."""


class FloatSubcone:
    """A subcone whose weights belong to unit normals. It starts from a suitable face, if given."""

    def __init__(self, rows: Rows, rule: Rule = "paper", face: Face | None = None):
        self.rows, self._rule = rows, rule
        self._first = face or Face.whole_space(rows.n)
        self.active: list[int] = self._first.rows.tolist()
        self.violation = 0.0
        """The worst violation that the latest test found."""
        self._tolerance, self._total, self._distance = ROUNDING, 0.0, 0.0
        self._visited: set[int] = set()
        # The newest row stays out of the factorisation while its normal depends on the others.
        self._pending: Split | None = None
        # The last trial's point − x, in the basis Q and as it is.
        self._solved: tuple[np.ndarray, np.ndarray] | None = None
        self._weights, self._plain_tests = self._first.weights, 0
        self._factors = rows.lengths if rule == "paper" else np.ones(rows.m)
        self._products: Products | None = None
        self._may_cache = rule != "first"

    @cached_property
    def _qr(self) -> UpdatedQR:
        """Made on first use: a starting face that passes the test needs none."""
        return UpdatedQR(self.rows.normals(self._first.rows))

    @cached_property
    def _places(self) -> np.ndarray:
        """Of the rows, in the order in which people list them."""
        return np.argsort(self.rows.order())

    def start(self) -> tuple[np.ndarray, np.ndarray]:
        assert self._first.shift is not None
        return self._first.weights, np.append(-self._first.shift, 1)

    def entering(self, z: np.ndarray) -> int | None:
        if not z[-1]:
            return None
        # In exact arithmetic no face comes twice. If rounding brings one back, the violations
        # being chased are noise, and ignoring ever larger ones must end the walk.
        if (face := hash(frozenset(self.active))) in self._visited:
            self._tolerance *= CYCLE_GROWTH
        self._visited.add(face)

        shift = -z[:-1]
        self._distance = norm(shift)
        if self._distance < EPSILON**2 * self._total:
            return None  # The normals have cancelled: z is zero in all but name.
        for row, excess in self._violated(shift):
            if self._is_beyond_rounding(row, excess):
                return row if isinstance(self._rule, str) else self._picked(self._rule, shift)
        return None

    def add(self, row: int) -> None:
        self.active.append(row)
        self._pending = self._qr.split(self.rows.normal(row))

    def remove(self, row: int) -> None:
        position = self.active.index(row)
        del self.active[position]
        self._solved = None
        if position == self._qr.size:
            self._pending = None
            return
        self._qr.delete(position)
        if self._pending is not None:
            self._pending = self._qr.split(self.rows.normal(self.active[-1]))

    def trial(self) -> tuple[np.ndarray, np.ndarray]:
        qr = self._qr
        if self._pending is not None:
            if (weights := self._cancelling(self._pending)) is not None:
                # z = 0 has no height to scale by. Large weights keep the drop's ratios away
                # from 1, where they could not be told apart.
                scale = (self._distance + self.violation) / EPSILON
                return weights * scale, np.zeros(self.rows.n + 1)
            qr.append(self._pending)
            self._pending = None
        if self._solved is None:
            along = qr.solve(-self.rows.offsets[self.active], transposed=True)
            away = qr.Q @ along
        else:  # One row has entered and none has left, so each needs only one more term.
            along, away = self._solved
            along = qr.extend(along, -self.rows.offsets[self.active[-1]])
            away = away + along[-1] * qr.Q[:, -1]
        self._solved = along, away
        weights = self._weights = qr.solve(along)
        self._total = weights.sum()
        return weights, np.concatenate([away, [1.0]])

    @cached_property
    def _generators(self) -> np.ndarray:
        """As the paper has them, at the rows' own lengths."""
        return self.rows.lifted() * self.rows.lengths[:, None]

    def _picked(self, rule: RuleFunction, shift: np.ndarray) -> int:
        def is_violated(row: int) -> bool:
            excess = self.rows.normal(row) @ shift - self.rows.offsets[row]
            return row not in self.active and self._is_beyond_rounding(row, excess)

        z = np.append(-shift, 1) * np.hypot(1, self._distance) ** -2
        return picked(rule, self._generators, z, is_violated)

    def _violated(self, shift: np.ndarray) -> Iterator[tuple[int, float]]:
        """The violated rows with their violations, in the order that the rule prefers."""
        active, least = np.fromiter(self.active, int), self._tolerance * self._distance
        if self._products and self._products.credit < 0:
            self._products, self._may_cache = None, False
        if self._products and (found := self._products.best(shift, active, self._weights)):
            row, violation, self.violation = found
            if violation > least:
                yield row, violation
        excess = self._plain_test(shift, active)
        self.violation = float(excess.max(initial=0))
        excess[active] = 0
        violated = np.flatnonzero(excess > least)
        if self._rule == "first":
            scores = -self._places[violated].astype(float)
        else:
            scores = excess[violated] * self._factors[violated]
        for _ in violated:
            best = scores.argmax()
            yield int(violated[best]), excess[violated[best]]
            scores[best] = -np.inf

    def _plain_test(self, shift: np.ndarray, active: np.ndarray) -> np.ndarray:
        excess = self.rows.excess(shift)
        self._plain_tests += 1
        if self._may_cache and not self._products:
            violated = int(np.count_nonzero(excess > 0))
            if will_pay(self.rows, self._plain_tests, len(active), violated):
                self._products = Products(self.rows, self._factors)
        if self._products:
            self._products.start_from(excess, active, self._weights)
        return excess

    def _is_beyond_rounding(self, row: int, excess: float) -> bool:
        normal = self.rows.normal(row)
        if excess <= self._tolerance * (self._distance + abs(normal) @ abs(self.rows.point)):
            return False
        split = self._qr.split(normal)
        # A row that follows from the active ones inherits the rounding of them all.
        weights = self._cancelling(split)
        if weights is None:
            return True
        scale = self._distance + norm(self.rows.point)
        return excess > self._tolerance * scale * abs(weights).sum()

    def _cancelling(self, split: Split) -> np.ndarray | None:
        """Weights under which the active normals and a new one add up to zero, if there are any."""
        sine = norm(split.across)
        if sine > INDEPENDENT:
            return None
        weights = np.append(-self._qr.solve(split.along), 1)
        noise = ROUNDING * abs(weights).sum()
        if sine > noise:
            return None
        # A weight that is negative only by rounding must not hide a Farkas certificate.
        return weights.clip(EPSILON**2) if weights.min() > -noise else weights


def face_of(move: Move) -> Face:
    """Undo the scaling of a `FloatSubcone`'s move."""
    rows, height = np.fromiter(move.active, int), move.z[-1]
    if not height:
        return Face(rows, move.weights / abs(move.weights).sum(), None)
    return Face(rows, move.weights / height, shift_of(move.z))


def iterates(cone: FloatSubcone, check_limits: CheckLimits = no_limits) -> Iterator[Iterate]:
    """The walk an iteration at a time: each suitable subcone, once it has been tested."""
    steps: list[tuple[Kind, int | None]] = []
    drops: list[np.ndarray | None] = []
    for move in walk(cone):
        if move.kind in (Kind.START, Kind.TRIAL):
            reached = move
        elif move.kind == Kind.ENTER:
            yield Iterate(face_of(reached), cone.violation, False, (*steps,), drops=(*drops,))
            steps.clear()
            drops.clear()
        elif move.kind == Kind.DROP:
            drops.append(shift_of(move.z))
        steps.append((move.kind, move.row))
        check_limits()
    yield Iterate(face_of(reached), cone.violation, True, (*steps,), drops=(*drops,))
