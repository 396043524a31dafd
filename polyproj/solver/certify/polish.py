"""Finish a larger problem: refine x and the weights until each row holds in its own scale.

A bound fixes its variable, and the other rows of the face are factorised on those that are free.
"""

from collections.abc import Iterator

import numpy as np

from polyproj.solver.certify.cancelling import only_cancelling
from polyproj.solver.certify.kkt import missed_columns, missed_rows
from polyproj.solver.linalg.arrays import norm
from polyproj.solver.linalg.residuals import accurate_residual
from polyproj.solver.linalg.saddle import Factorise, by_qr
from polyproj.solver.model.faces import CheckLimits, Face, Iterate
from polyproj.solver.model.rows import Rows
from polyproj.solver.tolerances import EPSILON, ROUNDING, STRICT_KKT_TOLERANCE

REFINEMENTS = 12
BLOCK_ROUNDS = 8
"""In so many rounds, rows whose weights fall just below zero all leave at once."""
NOISE = 1e-28, 1e-21, 1e-15, 1e-12
"""Shares of the whole below which a number may stand for zero."""
SHRINKING = 1e-4
"""Weights that only cancel each other are cut so far. The next round puts back what x needs."""
LINKS = 20
"""Zeros spread from a missed row through so many others, and then to all that is as small."""


def polish(
    rows: Rows, start: Face, factorise: Factorise, rounds: int, check_limits: CheckLimits
) -> Iterator[Iterate]:
    """An active-set method in blocks, from multipliers that are nearly right. Yields each round.

    All violated rows enter at once. Rows may be dependent, and may even contradict each other.
    """
    assert start.shift is not None
    x = rows.point + start.shift if start.x is None else start.x
    chosen, weights, idle = start.rows, _spread(rows, start.rows, start.weights), 0
    signed, worst, accurately = rows.opposite == np.arange(rows.m), 0.0, False
    for number in range(rounds):
        check_limits()
        held = np.zeros(rows.m, bool)
        held[chosen] = held[rows.opposite[chosen]] = True
        new, trial, drift = _refined(rows, chosen, x, weights, factorise, accurately)
        move, (x, excess, missed) = norm(new - x), _without_noise(rows, new, held)
        tidy = _tidied(rows, x, trial)
        entering = missed[~held[missed]]
        if not accurately and len(entering) and excess[entering].max() <= ROUNDING * norm(x):
            # Small rows that depend on large ones inherit their rounding. They need not enter.
            accurately = True
            continue
        falling = signed & (trial < 0) if tidy is None else np.zeros(rows.m, bool)
        if tidy is None and not (len(entering) or falling.any()):
            # What was taken for noise may be a true miss, whose row must have a weight.
            entering = np.flatnonzero(~held & (rows.dot(new) > rows.sides) & (excess >= 0))
        face = _face(rows, x, trial if tidy is None else tidy)
        settled = not (len(entering) or falling.any())
        yield Iterate(face, float(excess.max(initial=0)), settled, (), "polished")
        if falling.any():
            if number < BLOCK_ROUNDS and -trial[falling].min() <= 1000 * move:
                weights = np.where(falling, 0, trial)
            else:
                weights, falling = _slid(weights, trial - weights, falling)
            chosen = chosen[~falling[chosen]]
            continue
        weights = np.where(signed, trial.clip(0), trial)
        if len(missed) > len(entering) and (gain := drift[chosen] @ excess[chosen]) > 0:
            # The rows have no common point, or nearly none, and the weights keep drifting.
            best = gain / max(norm(rows.combine(drift)), EPSILON * norm(drift)) ** 2
            falling = signed & (drift < -NOISE[-1] * norm(drift)) & (weights + best * drift < 0)
            if falling.any():
                weights, falling = _slid(weights, drift, falling)
                chosen = chosen[~falling[chosen]]
                continue
            if best > 1e6:
                yield Iterate(_face(rows, None, drift), np.inf, True, (), "polished")
        if settled:
            shares = face.spread(rows.m)
            weights[only_cancelling(rows, x, shares, rows.combine(shares))] *= SHRINKING
        # Nearly dependent rows are met only step by step, so a miss that halves is progress.
        worst, before = abs(excess[missed]).max(initial=0), worst
        idle = idle + 1 if settled and not 0 < worst < before / 2 else 0
        if idle > 2:
            return
        chosen = np.concatenate([chosen, entering])


def _spread(rows: Rows, chosen: np.ndarray, weights: np.ndarray) -> np.ndarray:
    return np.bincount(chosen, weights, rows.m).astype(float)


def _face(rows: Rows, x: np.ndarray | None, weights: np.ndarray) -> Face:
    used = np.flatnonzero(weights)
    face = Face(used, weights[used], None).turned(rows)
    kept = face.weights > 0
    return Face(face.rows[kept], face.weights[kept], None if x is None else x - rows.point, x)


def _slid(
    weights: np.ndarray, way: np.ndarray, falling: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """The walk's drop: go along the way until a falling weight is 0. Also which ones are."""
    ratios = np.where(falling, 0.0, np.inf)
    np.divide(weights, -way, out=ratios, where=falling & (way != 0))
    first = ratios <= ratios.min()
    moved = weights + ratios.min() * way
    return np.where(first, 0, np.where(falling, moved.clip(0), moved)), first


def _refined(
    rows: Rows,
    chosen: np.ndarray,
    x: np.ndarray,
    weights: np.ndarray,
    factorise: Factorise,
    accurately: bool,
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The nearest point on the chosen hyperplanes, weights of any sign, and their last change.

    Where rows are dependent, the weights stay as near as they can to those that are given.
    """
    general, bounds = chosen[chosen < rows.first_bound], chosen[chosen >= rows.first_bound]
    fixed, signs = rows.bounded[bounds - rows.first_bound], rows.signs[bounds - rows.first_bound]
    x, w, free = x.copy(), weights[general], np.ones(rows.n, bool)
    x[fixed], free[fixed] = signs * rows.sides[bounds], False
    normals, sides, last = rows.part(general), rows.sides[general], np.inf
    solve, columns = factorise(normals, free), normals.T
    given = rows.given_part(general) if accurately else None

    def slacks(x: np.ndarray) -> np.ndarray:
        if given is None:
            return sides - normals @ x
        return accurate_residual(given, rows.given_sides[general], x) / rows.lengths[general]

    for _ in range(REFINEMENTS):
        dx, dw = solve(rows.point - x - columns @ w, slacks(x))
        x, w, step = x + dx, w + dw, norm(dx)
        if step >= last / 2 or step <= 100 * EPSILON * norm(x):
            break
        last = step
    # The rounding of the stationarity equation leaks into x, and would swamp a row of small terms.
    for _ in range(2):
        rest = rows.point - x - columns @ w if accurately else np.zeros(rows.n)
        dx, dw = solve(rest, slacks(x))
        x, w = x + dx, w + dw
    weights, drift = _spread(rows, general, w), _spread(rows, general, dw)
    weights[bounds] = signs * (rows.point - x - columns @ w)[fixed]
    drift[bounds] = -signs * (columns @ dw)[fixed]
    return x, weights, drift


def _without_noise(
    rows: Rows, x: np.ndarray, held: np.ndarray
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Make zeros of what stands for them in rows that hold nothing else.

    What is small may also be real, so the threshold is the least one that misses fewest rows.
    Returns x, its excess, and those rows.
    """

    def judged(x: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        excess = rows.values(x) - rows.sides
        return (
            x,
            excess,
            missed_rows(rows, x, np.where(held, abs(excess), excess), STRICT_KKT_TOLERANCE),
        )

    size, everywhere = norm(x) + norm(rows.point), np.arange(rows.n)
    best = x, _, missed = judged(x)
    for threshold in NOISE:
        for links in range(LINKS + 1):
            if not (len(missed) and (small := (abs(x) <= threshold * size) & (x != 0)).any()):
                break
            if links < LINKS:
                small &= rows.column_terms(np.bincount(missed, minlength=rows.m), everywhere) > 0
            if not small.any():
                break
            tried = x, _, missed = judged(np.where(small, 0, x))
            best = tried if len(missed) < len(best[2]) else best
    return best


def _tidied(rows: Rows, x: np.ndarray, weights: np.ndarray) -> np.ndarray | None:
    """The weights with zeros for those that are noise or below zero, if no coordinate minds."""
    size, signed = norm(weights), rows.opposite == np.arange(rows.m)
    if weights[signed].min(initial=0) >= -NOISE[-1] * size:
        sizes = np.where(signed, weights, abs(weights))
        for threshold in (0, *NOISE):
            kept = np.where(sizes > threshold * size, weights, 0)
            if not len(missed_columns(rows, x, kept, rows.combine(kept), STRICT_KKT_TOLERANCE)):
                return kept
    return None


def multiplier_sensitivity(rows: Rows, x: np.ndarray, weights: np.ndarray) -> np.ndarray:
    """How the weights would move under errors of the size of rounding, with random signs."""
    terms = rows.row_terms(x, np.arange(rows.m))
    tight = np.flatnonzero(
        (weights > 0) | (rows.dot(x) - rows.sides > -STRICT_KKT_TOLERANCE * terms)
    )
    pulls = abs(x) + abs(rows.point) + rows.column_terms(weights, np.arange(rows.n))
    random = np.random.default_rng(0)
    errors = (EPSILON * random.standard_normal(len(each)) * each for each in (pulls, terms[tight]))
    _, moves = by_qr(rows.normals(tight), np.ones(rows.n, bool))(*errors)
    return np.bincount(tight, moves, rows.m)
