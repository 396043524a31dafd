"""Problems built backwards from their answers, and a check that trusts nothing the solver says."""

from dataclasses import dataclass

import numpy as np
import scipy.sparse as sp
from numpy.linalg import norm

METHODS = ("auto", "walk", "bisection")
KINDS = (
    "plain",
    "repeated",
    "dependent",
    "nearly parallel",
    "zero multipliers",
    "vertex",
    "flat",
    "scaled rows",
    "far",
    "tiny",
)


@dataclass
class Planted:
    A: np.ndarray
    b: np.ndarray
    point: np.ndarray
    x: np.ndarray


def plant(kind, seed, n):
    """Choose x and the rows through it, then put the point along their normals."""
    random = np.random.default_rng(seed)
    k = n if kind == "vertex" else random.integers(1, n + 1)
    tight, weights = random.standard_normal((k, n)), random.uniform(0.1, 1, k)
    extra = np.empty((0, n))
    if kind == "repeated":
        extra = np.vstack([tight, 3 * tight])
    elif kind == "dependent":
        extra = random.uniform(0, 1, (2 * k, k)) @ tight
    elif kind == "nearly parallel":
        angles = random.choice([1e-3, 1e-5, 1e-12], (k, 1))
        tight = np.vstack([tight, tight + angles * random.standard_normal((k, n))])
        weights = np.tile(weights, 2)
    elif kind in ("zero multipliers", "vertex"):
        extra = random.standard_normal((n, n))
        # All lean the same way as one direction, so that the set keeps an inside.
        inward = np.linalg.lstsq(tight, -np.ones(k))[0]
        extra *= -np.sign(extra @ inward)[:, None]
    elif kind == "flat":
        extra = -tight[: k // 2 + 1]
    loose = random.standard_normal((2 * n, n))
    A, x = np.vstack([tight, extra, loose]), random.standard_normal(n)
    b = A @ x
    b[-len(loose) :] += random.uniform(0.01, 1, len(loose))
    point = x + weights @ tight
    if kind == "scaled rows":
        scales = 10.0 ** random.choice([-9, 0, 9], len(b))
        A, b = A * scales[:, None], b * scales
    size = {"far": 1e12, "tiny": 1e-12}.get(kind, 1)
    order = random.permutation(len(b))
    return Planted(A[order], size * b[order], size * point, size * x)


def plant_empty(seed, n, margin=1.0):
    """Rows of which some add up to 0 ≤ −margin."""
    random = np.random.default_rng(seed)
    k = random.integers(1, n + 1)
    A = random.standard_normal((3 * n + 1, n))
    b = A @ random.standard_normal(n) + np.r_[np.zeros(k + 1), random.uniform(1, 2, 3 * n - k)]
    weights = random.uniform(0.1, 1, k)
    A[k], b[k] = -weights @ A[:k], -weights @ b[:k] - margin
    order = random.permutation(len(b))
    return A[order], b[order], 3 * random.standard_normal(n)


def half_spaces(found, A, b, A_eq=None, b_eq=None, bounds=None):
    """Every constraint as a unit row of G x ≤ h, with its multiplier."""
    parts = [(sp.csr_array(A).toarray(), b, found.multipliers)]
    if A_eq is not None:
        E, v = sp.csr_array(A_eq).toarray(), found.eq_multipliers
        parts += [(E, b_eq, v.clip(0)), (-E, -np.asarray(b_eq), (-v).clip(0))]
    if bounds is not None:
        w = found.bound_multipliers
        lower, upper = (np.broadcast_to(side, len(w)) for side in bounds)
        parts += [(np.eye(len(w)), upper, w.clip(0)), (-np.eye(len(w)), -lower, (-w).clip(0))]
    G, h, u = (np.concatenate(each) for each in zip(*parts, strict=True))
    finite, lengths = np.isfinite(h), np.where(G.any(axis=1), norm(G, axis=1), 1)
    assert (u >= 0).all() and not u[~finite].any()
    return (G / lengths[:, None])[finite], (h / lengths)[finite], (u * lengths)[finite]


def assert_optimal(found, point, *problem, **parts):
    assert found.status == "optimal"
    G, h, u = half_spaces(found, *problem, **parts)
    allowed = 1e-9 * max(norm(found.x), norm(point))
    assert (G @ found.x - h <= allowed).all()
    assert norm(found.x - point + u @ G) <= 1e-9 * u.sum()
    assert u @ abs(G @ found.x - h) <= allowed * u.sum()
    assert abs(found.distance - norm(found.x - point)) <= allowed
    assert found.active == tuple(np.flatnonzero(found.multipliers))


def assert_empty(found, *problem, **parts):
    assert (found.status, found.x, found.distance) == ("empty", None, np.inf)
    G, h, u = half_spaces(found, *problem, **parts)
    assert abs(u @ h + 1) < 1e-4
    assert norm(u @ G) <= 1e-11 * u.sum()
