"""The walk for many points at once. Every array has the points along its last axis.

A point keeps its active normals N and their dual basis D, with D·Nᵀ = I. A row that enters or
leaves changes D by one outer product, so no system is solved.
"""

from dataclasses import dataclass, fields
from typing import Self

import numpy as np

from polyproj.solver.certify.chains import is_graded
from polyproj.solver.certify.fractions import is_small
from polyproj.solver.certify.kkt import Batch, which_satisfy_kkt
from polyproj.solver.model.rows import Rows
from polyproj.solver.tolerances import (
    EPSILON,
    ERROR_BOUND,
    FAINT,
    KKT_TOLERANCE,
    ROUNDING,
    SMALL_ACCURACY,
    STRICT_KKT_TOLERANCE,
)

# A normal this close to the span of the active ones counts as dependent, so D stays accurate.
LEAST_SINE = 1e-4


@dataclass
class _Walks:
    """Each active row has a slot, and a free slot holds zeros."""

    numbers: np.ndarray
    points: np.ndarray
    x: np.ndarray
    active: np.ndarray
    """The row in each slot, or −1."""
    weights: np.ndarray
    N: np.ndarray
    D: np.ndarray
    entering: np.ndarray
    """A row that is still on its way in after a drop, or −1."""
    gathered: np.ndarray
    """The weight that it has so far."""

    def only(self, kept: np.ndarray) -> Self:
        places = np.flatnonzero(kept)
        return type(self)(*(getattr(self, each.name).take(places, -1) for each in fields(self)))

    def widen(self) -> None:
        for name, blank in (("active", -1), ("weights", 0), ("N", 0), ("D", 0)):
            old = getattr(self, name)
            setattr(self, name, np.concatenate([old, np.full((1, *old.shape[1:]), blank)]))


def lockstep(rows: Rows, points: np.ndarray) -> np.ndarray:
    """The projection of each column of `points`, or NaN where it did not pass the check."""
    limited = np.flatnonzero(rows.sides < np.inf)
    G, h, (n, count) = rows.normals(limited), rows.sides[limited], points.shape
    if not len(h):
        return points
    lifted = np.vstack([G.T, -h])
    slots, bases = np.empty((0, count)), np.empty((0, n, count))
    state = slots.astype(int), slots, bases, bases, np.full(count, -1), np.zeros(count)
    walks = _Walks(np.arange(count), points, points.copy(), *state)
    found, halted = np.full((n, count), np.nan), np.zeros(count, bool)
    for _ in range(10 * n + 30):
        excess = np.vstack([walks.x, np.ones(len(halted))]).T @ lifted
        row = np.where(walks.entering < 0, excess.argmax(axis=1), walks.entering)
        worst = excess[np.arange(len(row)), row]
        size = (abs(walks.x) + abs(walks.points)).max(axis=0)
        halted |= (worst <= STRICT_KKT_TOLERANCE / 10 * size) & (walks.entering < 0)
        # Compacting the arrays costs about a step, so it waits until many points have ended.
        if halted.mean() > 0.3:
            ended, going = walks.only(halted), ~halted
            is_tight = (excess >= -KKT_TOLERANCE * size[:, None]).compress(halted, axis=0)
            x = _checked(rows, G, h, ended)
            x[:, _at_graded_corners(rows, G, ended.active, is_tight)] = np.nan
            found[:, ended.numbers] = x
            if not going.any():
                break
            walks, row, worst, halted = walks.only(going), row[going], worst[going], halted[going]
        halted = _step(walks, np.where(halted, 0, lifted[:-1].take(row, 1)), row, worst)
    return found


def _step(w: _Walks, normal: np.ndarray, row: np.ndarray, excess: np.ndarray) -> np.ndarray:
    """Move towards the row until it is met or a weight is 0. Returns who could do neither."""
    if len(w.active) < len(w.x) and (w.active >= 0).all(axis=0).any():
        w.widen()
    along = np.einsum("knp,np->kp", w.D, normal)
    across = normal - np.einsum("knp,kp->np", w.N, along)
    square = np.einsum("np,np->p", across, across)
    square[(square < LEAST_SINE**2) | (w.active >= 0).all(axis=0)] = 0
    ratios = np.where(along > 1e-12, w.weights / along, np.inf)
    first, full = ratios.min(axis=0), excess.clip(1e-300) / square
    stuck = ~np.isfinite(step := np.minimum(full, first))
    enters, step[stuck] = (full <= first) & ~stuck, 0
    w.x -= step * across
    w.weights -= step * along
    w.gathered += step

    way, drops = across / np.where(enters, square, np.inf), np.flatnonzero(~enters & ~stuck)
    leaving = ratios[:, drops].argmin(axis=0)
    dual = w.D[leaving, :, drops].T
    way[:, drops] = dual / np.einsum("np,np->p", dual, dual)
    along[:, drops] = np.einsum("knp,np->kp", w.D.take(drops, -1), dual)
    for slot, share in zip(w.D, along, strict=True):
        slot -= share * way
    w.N[leaving, :, drops] = w.D[leaving, :, drops] = w.weights[leaving, drops] = 0
    w.active[leaving, drops] = -1

    waiting = enters
    for k, active in enumerate(w.active):
        if (here := waiting & (active < 0)).any():
            pairs = (active, row), (w.weights[k], w.gathered), (w.N[k], normal), (w.D[k], way)
            for slot, value in pairs:
                np.copyto(slot, value, where=here)
            waiting = waiting & ~here
    w.entering, w.gathered = np.where(enters, -1, row), np.where(enters, 0, w.gathered)
    return stuck


def _checked(rows: Rows, G: np.ndarray, h: np.ndarray, w: _Walks) -> np.ndarray:
    """Refine once, make zeros and bounds exact, and keep what passes the tests of `project`."""
    x, points, sides, sizes = w.x, w.points, np.append(h, 0)[w.active], abs(w.N)
    x = x + np.einsum("knp,kp->np", w.D, sides - np.einsum("knp,np->kp", w.N, x))
    weights = w.weights.clip(0)
    terms = abs(points) + np.einsum("knp,kp->np", sizes, weights)
    x[abs(x) <= ROUNDING * terms] = 0
    if rows.first_bound < rows.m:
        x = x.clip(*(side[:, None] for side in rows.box[:2]))
        slot, who = np.nonzero(w.active >= len(h) - len(rows.bounded))
        bounds = w.active[slot, who] - len(h)
        x[rows.bounded[bounds], who] = rows.signs[bounds] * h[bounds]
    holds = which_satisfy_kkt(G, h, Batch(points, x, w.N, sides, weights))
    # Multipliers that mostly cancel each other would hide a miss. A plan can tell.
    holds &= weights.sum(axis=0) <= abs(x - points).sum(axis=0) / LEAST_SINE
    condition = np.sqrt(np.einsum("knp,knp->p", w.D, w.D))
    holds &= condition < 1 / FAINT[1]
    if is_small(rows):
        # A rough bound on the error settles nearly all points, and a closer one most of the rest.
        rough = ERROR_BOUND * (1 + condition) * (terms + abs(x)).sum(axis=0)
        unsure = np.flatnonzero(SMALL_ACCURACY * abs(x).min(axis=0) <= rough)
        parts = (part.take(unsure, -1) for part in (points, x, w.N, sides, weights))
        holds[unsure] &= _has_ten_digits(Batch(*parts), w.D.take(unsure, -1))
    return np.where(holds, x, np.nan)


def _has_ten_digits(batch: Batch, D: np.ndarray) -> np.ndarray:
    """By a first-order bound from the residuals. A coordinate that is 0 or has not moved has."""
    (points, x, N, sides, weights), sizes = batch, abs(batch.normals)
    slacks = abs(np.einsum("knp,np->kp", N, x) - sides)
    slacks += EPSILON * (np.einsum("knp,np->kp", sizes, abs(x)) + abs(sides))
    rests = abs(x - points + np.einsum("knp,kp->np", N, weights))
    rests += EPSILON * (abs(points) + np.einsum("knp,kp->np", sizes, weights))
    error = np.einsum("knp,kp->np", abs(D), slacks) + np.linalg.norm(rests, axis=0)
    return ((error < SMALL_ACCURACY * abs(x)) | (x == 0) | ~sizes.any(axis=0)).all(axis=0)


def _at_graded_corners(
    rows: Rows, G: np.ndarray, active: np.ndarray, is_tight: np.ndarray
) -> list[int]:
    """The points whose tight rows may hide a chain. They have more of those than active ones."""
    halves = 1 + (rows.opposite != np.arange(rows.m))[rows.sides < np.inf]
    expected = np.append(halves, 0)[active].sum(axis=0)
    degenerate = np.flatnonzero(np.einsum("pm->p", is_tight, dtype=np.int32) > expected)
    corners, which = np.unique(np.packbits(is_tight[degenerate], 1), return_inverse=True, axis=0)
    is_bad = [is_graded(G[np.unpackbits(each, count=len(G)) > 0]) for each in corners]
    return degenerate[np.array(is_bad, bool)[which]].tolist()
