"""Finish a larger problem: refine x and the weights until each row holds in its own scale.

A bound fixes its variable, and the other rows of the face are factorised on those that are free.
"""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from polyproj.solver.faces import Face, Iterate
from polyproj.solver.factor import back_substitute
from polyproj.solver.lift import EPSILON
from polyproj.solver.rows import Rows, norm
from polyproj.solver.steps import Kind
from polyproj.solver.verify import UNFINISHED, missed_columns, missed_rows

ROUNDS, REFINEMENTS = 12, 4
NOISE = 1e-28, 1e-21, 1e-15, 1e-12
Solve = Callable[[np.ndarray, np.ndarray], tuple[np.ndarray, np.ndarray]]
"""From r and s, the dx and dw with dx + Bᵀ·dw = r and B·dx = s."""


def polish(rows: Rows, last: Iterate, point: Face) -> Iterate:
    """Start from the last face that had a point, and swap rows that prove to be wrong."""
    assert point.shift is not None
    x, weights, chosen = rows.point + point.shift, point.spread(rows.m), point.rows
    for _ in range(ROUNDS):
        rows.pulse()
        x, weights = _refined(rows, chosen, x, weights)
        face = Face(chosen, weights[chosen], x - rows.point).turned(rows)
        x, weights = _without_noise(rows, x, face)
        wrong = missed_rows(rows, x, rows.dot(x) - rows.sides, UNFINISHED)
        wrong = np.setdiff1d(wrong, np.r_[face.rows, rows.opposite(face.rows)])
        chosen = np.r_[np.flatnonzero(weights > 0), wrong]
        if not len(wrong) and weights.min(initial=0) == 0:
            break
    used = np.flatnonzero(weights > 0)
    steps = (Kind.START, None), *((Kind.ENTER, int(row)) for row in used), (Kind.OPTIMAL, None)
    face = Face(used, weights[used], x - rows.point, x)
    violation = float((rows.dot(x) - rows.sides).max(initial=0))
    return replace(last, face=face, violation=violation, steps=steps, finish="polished")


def _refined(
    rows: Rows, chosen: np.ndarray, x: np.ndarray, weights: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """The nearest point on the chosen hyperplanes, with weights of any sign."""
    general, bounds = chosen[chosen < rows.first_bound], chosen[chosen >= rows.first_bound]
    fixed, free = rows.bounded[bounds - rows.first_bound], np.ones(rows.n, bool)
    signs = rows.dot(np.ones(rows.n))[bounds]
    x, w, normals = x.copy(), weights[general], rows.normals(general)
    x[fixed], free[fixed] = signs * rows.sides[bounds], False
    solve = _dense_solver(normals[:, free])
    for _ in range(REFINEMENTS):
        dx, dw = solve((rows.point - x - w @ normals)[free], rows.sides[general] - normals @ x)
        x[free], w = x[free] + dx, w + dw
    weights = np.zeros(rows.m)
    weights[general], weights[bounds] = w, signs * (rows.point - x - w @ normals)[fixed]
    return x, weights


def _dense_solver(B: np.ndarray) -> Solve:
    """A little give in each row lets the rows be dependent."""
    k, n = B.shape
    # Householder's method is accurate in each coordinate when the large ones come first.
    order = np.argsort(-abs(B).max(axis=0, initial=0))
    Q, R = np.linalg.qr(np.vstack([B.T[order], 4 * EPSILON * np.eye(k)]))
    Q, R = Q[:n][np.argsort(order)], np.asfortranarray(R)

    def solve(r: np.ndarray, s: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        along = r @ Q - back_substitute(R, s, transposed=True)
        return r - Q @ along, back_substitute(R, along)

    return solve


def _without_noise(rows: Rows, x: np.ndarray, face: Face) -> tuple[np.ndarray, np.ndarray]:
    """Make zeros of what stands for them, where a row or a coordinate has nothing else in it.

    What is small may also be real, so the threshold is the least one that leaves fewest faults.
    """
    weights = np.bincount(face.rows, face.weights, rows.m).astype(float)
    size, everywhere = norm(x) + norm(rows.point), np.arange(rows.n)

    def missed(x: np.ndarray) -> np.ndarray:
        excess = rows.dot(x) - rows.sides
        return missed_rows(rows, x, np.where(weights, abs(excess), excess), UNFINISHED)

    tried, faults = x, missed(x)
    fewest = len(faults)
    for threshold in NOISE:
        while len(faults):
            touched = rows.column_terms(np.bincount(faults, minlength=rows.m), everywhere) > 0
            if not (noise := touched & (abs(tried) <= threshold * size) & (tried != 0)).any():
                break
            faults = missed(tried := np.where(noise, 0, tried))
        if len(faults) < fewest:
            x, fewest = tried, len(faults)
    for threshold in (0, *NOISE):
        kept = np.where(weights > threshold * norm(weights), weights, 0)
        if not len(missed_columns(rows, x, kept, rows.combine(kept), UNFINISHED)):
            return x, kept
    return x, weights


def sway(rows: Rows, x: np.ndarray, weights: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """How x and the weights would move under errors of the size of rounding, with random signs."""
    terms = rows.row_terms(x, np.arange(rows.m))
    tight = np.flatnonzero((weights > 0) | (rows.dot(x) - rows.sides > -UNFINISHED * terms))
    pulls = abs(x) + abs(rows.point) + rows.column_terms(weights, np.arange(rows.n))
    random = np.random.default_rng(0)
    errors = (EPSILON * random.standard_normal(len(each)) * each for each in (pulls, terms[tight]))
    dx, dw = _dense_solver(rows.normals(tight))(*errors)
    return dx, np.bincount(tight, dw, rows.m)
