"""Walks as students write them: right ones in several styles, and one with a choice of slips."""

import random
from fractions import Fraction

import numpy as np

from tests.views.dual_method import dual_method


def in_the_lift(A, b, p, slip="", tolerance=1e-9):
    """The paper's four steps. A row whose weight is 0 leaves by a drop of its own."""
    D, e = np.c_[A, b if slip == "forgets p" else b - A @ p], np.eye(len(p) + 1)[-1]
    active, weights, z = [], np.zeros(0), e
    while z[-1] > 1e-9 and (D @ z).min() < -tolerance:
        row = (D @ z).argmax() if slip == "wrong sign" else (D @ z).argmin()
        active, weights = [*active, row], np.append(weights, 0)
        while True:
            trial = np.linalg.solve(D[active] @ D[active].T, -D[active] @ e)
            falling = [] if slip == "never drops" else np.flatnonzero(trial <= 1e-9)
            if len(falling):
                ratios = weights[falling] / np.maximum((weights - trial)[falling], 1e-300)
                k = {
                    "most negative": trial[falling].argmin(),
                    "oldest": 0,
                    "greatest ratio": ratios.argmax(),
                }.get(slip, ratios.argmin())
                share = 1 if slip == "jumps to the trial" else min(ratios[k], 1)
                stale = np.delete(weights, falling[k])
                weights = np.delete(weights + share * (trial - weights), falling[k])
                del active[falling[k]]
            else:
                weights = trial
            z = e + weights @ D[active]
            if len(falling) and slip == "stale weights":
                weights = stale
            x = p - z[:-1] / z[-1] if z[-1] > 1e-9 else None
            if x is not None:
                x = {"no division": p - z[:-1], "turned shadow": 2 * p - x}.get(slip, x)
            if not (x is None and slip == "silent when empty") and not (
                len(falling) and slip == "silent drops"
            ):
                yield [row + (slip == "counts from 1") for row in active], x
            if not len(falling) or slip == "tests after a drop":
                break


def with_a_dictionary(A, b, p, pick=lambda violated: violated[-1]):
    """Weights of 0 stay, rows are a set, and the last violated row enters."""
    D, e = np.c_[A, b - A @ p], np.eye(len(p) + 1)[-1]
    weights, z = {}, e
    while z[-1] > 1e-9 and len(violated := np.flatnonzero(D @ z < -1e-9)):
        weights[pick(violated)] = 0.0
        while True:
            trial = dict(zip(weights, np.linalg.lstsq(D[[*weights]].T, -e)[0], strict=True))
            ratios = {j: w / (w - trial[j]) for j, w in weights.items() if trial[j] < -1e-9}
            share = min(ratios.values(), default=1)
            weights = {j: w + share * (trial[j] - w) for j, w in weights.items()}
            if ratios:
                del weights[min(reversed(ratios), key=ratios.get)]
            z = e + np.array([*weights.values()]) @ D[[*weights]]
            yield set(weights), p - z[:-1] / z[-1] if z[-1] > 1e-9 else None
            if not ratios:
                break


def at_random(A, b, p):
    return with_a_dictionary(A, b, p, random.Random(len(b)).choice)


def as_lawson_and_hanson(A, b, p):
    """All weights in one vector. All rows whose weight is 0 go at once. It returns a list."""
    E, f = np.c_[A, b - A @ p].T, -np.eye(len(p) + 1)[-1]
    weights, moves = np.zeros(len(b)), []
    while (z := E @ weights - f)[-1] > 1e-9 and (scores := z @ E).min() < -1e-9:
        passive = weights > 0
        passive[np.flatnonzero(scores < -1e-9)[0]] = True
        is_suitable = False
        while not is_suitable:
            trial = np.zeros(len(b))
            trial[passive] = np.linalg.lstsq(E[:, passive], f)[0]
            is_suitable = trial.min() > -1e-9
            falling = trial <= -1e-9
            weights = weights + (weights[falling] / (weights - trial)[falling]).min(initial=1) * (
                trial - weights
            )
            weights[weights < 1e-11] = 0
            passive, z = weights > 0, E @ weights - f
            moves.append((np.flatnonzero(passive), p - z[:-1] / z[-1] if z[-1] > 1e-9 else None))
    return moves


def as_goldfarb_and_idnani(A, b, p):
    """With no lift. The farthest half-space enters, and it changes what it has yielded."""
    x, active, u = p.copy(), [], np.zeros(0)
    while (A @ x - b).max() > 1e-9:
        q = int(((A @ x - b) / np.linalg.norm(A, axis=1)).argmax())
        active.append(q)
        u = np.append(u, 0)
        while True:
            r = np.linalg.lstsq(A[active[:-1]].T, A[q])[0]
            s = A[q] - r @ A[active[:-1]]
            full = (A[q] @ x - b[q]) / (s @ s) if s @ s > 1e-18 else np.inf
            partials = np.where(r > 1e-9, u[:-1] / np.maximum(r, 1e-9), np.inf)
            tau = min(full, partials.min(initial=np.inf))
            if tau == np.inf:
                yield active, None
                return
            x -= tau * s
            u += tau * np.append(-r, 1)
            if tau < full:
                u = np.delete(u, partials.argmin())
                del active[partials.argmin()]
            yield active, x
            if tau == full:
                break


def in_fractions(A, b, p):
    states, is_empty = dual_method(A, [*map(Fraction, b)], p)
    for x, multipliers, _, _ in states[1:]:
        yield tuple(multipliers), x
    if is_empty:
        x, multipliers, _, _ = states[-1]
        excess = np.array([[*map(Fraction, a)] for a in A]) @ x - [*map(Fraction, b)]
        pending = [row for row in multipliers if excess[row] > 0]
        yield {*multipliers, *(pending or [int(excess.argmax())])}, None


RIGHT = (
    in_the_lift,
    with_a_dictionary,
    at_random,
    as_lawson_and_hanson,
    as_goldfarb_and_idnani,
    in_fractions,
)
