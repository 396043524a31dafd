"""The exact walk of a sketch, with the quantities that pictures and sentences share."""

from collections.abc import Callable
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

import numpy as np

from polyproj.core.steps import Kind, Move, shift_of
from polyproj.core.triangles import MoveRows, Triangle, triangles
from polyproj.core.walk import walk
from polyproj.geometry.sketch import OWN, Sketch
from polyproj.views.notation import symbols_of


class Fault(NamedTuple):
    """The first wrong move of a student's walk, after which the story cannot go on."""

    title: str
    words: str
    theirs: list[np.ndarray]
    """Where their x goes in that move, and in those after it."""
    right: np.ndarray | None
    """Where it could have gone."""


class Story:
    """Our own walk, unless it is given the `moves` of a student's code, and perhaps their `fault`.

    Under the rule OWN, `moves` ends where the user has yet to pick a row.
    """

    def __init__(self, sketch: Sketch, moves: list[Move] | None = None, fault: Fault | None = None):
        self.sketch, self.fault, self.is_coded = sketch, fault, moves is not None
        self.objective = sketch.objective
        self.symbols = symbols_of(sketch.variables, sketch.dimension)
        own = sketch.rule == OWN
        rule = "paper" if own else sketch.rule
        self.cone = sketch.cone(rule, sketch.picks)
        self.point, self.generators = self.cone.point, self.cone.generators
        self.moves = list(walk(self.cone))
        self.last = self.moves[-1]
        """The end of a walk that is right."""
        entries = [k for k, move in enumerate(self.moves) if move.kind == Kind.ENTER]
        if own and len(entries) > len(sketch.picks):
            del self.moves[entries[len(sketch.picks)] :]
        if moves is not None:
            self.moves, self.last = moves, self.last if fault else moves[-1]

    @property
    def finished(self) -> bool:
        return self.moves[-1] is self.last

    def x(self, move: Move) -> np.ndarray | None:
        """The point that the move's z stands for. There is none for z = 0."""
        shift = shift_of(move.z)
        return None if shift is None else self.point + shift

    def gradient(self, shift: np.ndarray) -> np.ndarray:
        """W·shift, which is that of half the squared distance at p + shift."""
        return shift if self.objective is None else self.objective.W @ shift

    def pulls(self, generators: np.ndarray) -> np.ndarray:
        """M·d for each, with M = diag(W⁻¹, 1). They are what the weights λ multiply in z."""
        if self.objective is None:
            return generators
        return np.c_[generators[:, :-1] @ self.objective.inverse, generators[:, -1]]

    def value(self, half_square: Fraction) -> Fraction:
        """The objective as it was written, where half the squared distance is so much."""
        return half_square if self.objective is None else self.objective.value(half_square)

    def distance(self, x: np.ndarray) -> float:
        """From p, as the objective measures it."""
        return length((x - self.point).astype(float) @ self.sketch.stretch)

    @cached_property
    def standing(self) -> list[Move]:
        """For each move, the one whose z the walk stands at: an unsuitable trial is only a look."""
        standing: list[Move] = []
        for move in self.moves:
            standing.append(standing[-1] if unsuitable(move) else move)
        return standing

    def triangles(self) -> list[Triangle]:
        """One for each drop and each suitable trial."""
        moves: list[MoveRows] = []
        path = [np.zeros(self.sketch.dimension)]
        for move in self.moves:
            if move.kind == Kind.ENTER:
                enters = move.active[-1]
            elif move.kind == Kind.DROP or (move.kind == Kind.TRIAL and not unsuitable(move)):
                moves.append(MoveRows(enters, move.row, len(move.active) - (move.row is None)))
                shift = shift_of(move.z)
                path.append(
                    path[-1] if shift is None else shift.astype(float) @ self.sketch.stretch
                )
        stretched = np.c_[self.sketch.stretched_normals, self.float_generators[:, -1]]
        entering = stretched[[move.enters for move in moves]]
        lengths = np.linalg.norm(entering[:, :-1], axis=1, keepdims=True)
        entering = entering / np.where(lengths > 0, lengths, 1)
        return triangles(moves, np.array(path), entering[:, :-1], entering[:, -1])

    def scores(self, move: Move) -> np.ndarray:
        """dᵢ·z for every row: exact if worth showing so, otherwise floats, which are faster."""
        if self.sketch.fit_for_hand:
            return self.generators @ move.z
        terms = self.float_generators * move.z.astype(float)
        scores = terms.sum(axis=1)
        return np.where(np.abs(scores) > 1e-14 * np.abs(terms).sum(axis=1), scores, 0)

    @cached_property
    def float_generators(self) -> np.ndarray:
        return self.generators.astype(float)

    def distance_to_row(self, row: int, score: Fraction, move: Move) -> float:
        length = float(np.linalg.norm(self.sketch.stretched_normals[row]))
        return float(-score / move.z[-1]) / length if length else np.inf


Teller = Callable[[Sketch], Story]
"""`Story` itself, or in a notebook one that runs the student's code."""


def unsuitable(move: Move) -> bool:
    return move.kind == Kind.TRIAL and not move.is_taken and not (move.weights > 0).all()


def weights_of(move: Move) -> dict[int, Fraction]:
    return dict(zip(move.active, move.weights, strict=True))


def length(vector: np.ndarray) -> float:
    return float(np.linalg.norm(vector.astype(float)))
