"""Every step of a walk, in the paper's unscaled lift."""

from typing import Any

import numpy as np
import scipy.sparse as sp
from numpy.typing import ArrayLike

from polyproj.core.meant import MeantSubcone
from polyproj.core.problem import Problem
from polyproj.core.rules import Rule
from polyproj.core.steps import Kind, Move, Step, shift_of
from polyproj.core.walk import walk
from polyproj.solver.linalg.arrays import norm
from polyproj.solver.methods.lift import FloatSubcone, face_of
from polyproj.solver.model.calls import as_problem, checked
from polyproj.solver.model.faces import Face
from polyproj.solver.model.inputs import check_rule
from polyproj.solver.model.rows import Rows
from polyproj.solver.model.stretched import stretched

# Fractions grow with the dimension, so only problems that could be drawn or done by hand use them.
EXACT_DIMENSIONS, EXACT_ROWS = 6, 200


def trace(
    A: Any, b: ArrayLike | None = None, point: ArrayLike | None = None, *, rule: Rule = "paper"
) -> tuple[Step, ...]:
    """The steps of the walk from `point` to {x : A x ≤ b}.

    `rule` picks the row that enters: "paper" (the least dᵢ·z), "farthest" (the farthest half-space)
    or "first" (the first violated row). It may be a function(D, z), which gets the generators, one
    a row, and returns the index of a violated row. A small problem is walked in fractions, so that
    ties fall as they do by hand: to the lowest row.

    A may be a whole `Problem`. Its equalities follow the rows of A, each as two opposite rows, and
    then come its bounds. With its weights W, z = e + M·Σ λⱼdⱼ for M = diag(W⁻¹, 1).
    """
    check_rule(rule)
    rows = inequalities(checked(as_problem(A, b, point)))
    if rows.n > EXACT_DIMENSIONS or not 0 < rows.m <= EXACT_ROWS:
        rows = stretched(rows)
        moves = walk(FloatSubcone(rows, rule))
        return tuple(unscaled(rows, face_of(move), move.kind, move.row) for move in moves)
    sides = rows.given_sides
    limited = sides < np.inf
    normals = np.where(limited[:, None], rows.given(), 0)
    sides, weights = np.where(limited, sides, 0), rows.metric.weights if rows.metric else None
    cone = MeantSubcone.of_floats(normals, sides, rows.point, rule, weights=weights)
    return tuple(_rounded(move, rows.point) for move in walk(cone))


def inequalities(rows: Rows) -> Rows:
    """The same half-spaces as the rows of one A, in the order in which the stage numbers them."""
    if len(rows.blocks) == 1 and (np.diff(rows.order()) > 0).all():
        return rows
    order, stacked = rows.order(), sp.vstack([*map(sp.csr_array, rows.blocks)], "csr")
    return Rows(Problem(stacked[order], rows.given_sides[order], rows.point)).weighted_by(
        rows.metric
    )


def unscaled(rows: Rows, face: Face, kind: Kind, row: int | None = None) -> Step:
    """A face as a step of the paper's lift, in the caller's variables."""
    active, weights = tuple(face.rows.tolist()), face.weights / rows.own_lengths()[face.rows]
    pull = -face.weights @ rows.offsets[face.rows] if face.shift is None or kind == Kind.DROP else 0
    if face.shift is None:
        return Step(kind, row, active, weights / pull, np.zeros(rows.n + 1), None)
    # Except in mid-drop, x lies on the active hyperplanes and the pull is ‖x − point‖².
    height = 1 / (1 + pull) if pull else np.hypot(1, norm(face.shift)) ** -2
    shift = rows.to_own(face.shift)
    z = height * np.append(-shift, 1)
    return Step(kind, row, active, height * weights, z, rows.own.point + shift)


def _rounded(move: Move, point: np.ndarray) -> Step:
    shift = shift_of(move.z)
    x = None if shift is None else point + shift.astype(float)
    return Step(
        move.kind, move.row, move.active, move.weights.astype(float), move.z.astype(float), x
    )
