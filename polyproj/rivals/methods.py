"""Each method as its textbook states it: minimise ½‖x − p‖² subject to G x ≤ h, with unit rows.

A method yields how many iterations it has made, and its x. It may change that array later.
"""

from collections.abc import Iterator
from itertools import count

import numpy as np

from polyproj.rivals.system import System, norm

Path = Iterator[tuple[float, np.ndarray]]
ROUNDING = 1e-12
"""Some thousand roundings leave less than this share of a length."""


def alternating(s: System) -> Path:
    """Project onto each half-space in turn. An iteration is a sweep over them all."""
    x = s.p.copy()
    for sweep in count():
        before = x.copy()
        for i in range(s.m):
            if (excess := s.excess(i, x)) > 0:
                s.move(i, x, -excess)
                yield sweep + i / s.m, x
        yield sweep + 1, x
        if norm(x - before) <= ROUNDING * s.unit:
            return


def dykstra(s: System) -> Path:
    """The same, but first undo the row's last projection. For half-spaces this is Hildreth's."""
    x, u = s.p.copy(), [0.0] * s.m
    for sweep in count():
        for i in range(s.m):
            if step := max(s.excess(i, x), -u[i]):
                u[i] += step
                s.move(i, x, -step)
                yield sweep + i / s.m, x
        yield sweep + 1, x


def admm(s: System, rho: float = 1.0, alpha: float = 1.6) -> Path:
    """As in OSQP (Stellato and others, 2020): over-relaxed, with ρ retuned from the residuals."""
    x, z, y = s.p, np.minimum(s.times(s.p), s.h), np.zeros(s.m)
    solve = s.factorised(np.full(s.m, rho))
    for k in count(1):
        aim = solve(s.p + s.transposed(rho * z - y))
        x, relaxed = alpha * aim + (1 - alpha) * x, alpha * s.times(aim) + (1 - alpha) * z
        z = np.minimum(relaxed + y / rho, s.h)
        y = y + rho * (relaxed - z)
        yield k, x
        if k % 25 == 0:
            primal = norm(s.times(x) - z) / s.unit
            dual = norm(x - s.p + (pull := s.transposed(y))) / max(norm(pull), s.unit)
            if primal and dual and not 1 / 5 < (factor := (primal / dual) ** 0.5) < 5:
                rho = min(max(rho * factor, 1e-6), 1e6)
                solve = s.factorised(np.full(s.m, rho))


def interior_point(s: System) -> Path:
    """Mehrotra's predictor and corrector, which follow the path on which all slack·u are equal."""
    x, u = s.p, np.full(s.m, s.unit)
    slack = np.maximum(s.h - s.times(x), s.unit)
    for k in range(1, 101):
        solve, mean = s.factorised(u / slack), slack @ u / s.m
        primal, dual = s.times(x) + slack - s.h, x - s.p + s.transposed(u)
        goal = np.zeros(s.m)
        for _ in ("predictor", "corrector"):
            dx = solve(-dual - s.transposed((goal + u * primal) / slack - u))
            ds = -primal - s.times(dx)
            du = (goal - u * ds) / slack - u
            step = 1 / max(1, (-ds / slack).max() / 0.99, (-du / u).max() / 0.99)
            reached = (slack + step * ds) @ (u + step * du) / s.m
            goal = (reached / mean) ** 3 * mean - ds * du
        x, slack, u = x + step * dx, slack + step * ds, u + step * du
        yield k, x


def primal_active_set(s: System) -> Path:
    """Stay in X, and change the working set until no multiplier is negative.

    As in Nocedal and Wright's algorithm 16.3. An iteration is a step, or the drop of a row.
    """
    assert s.inside is not None
    x, noise = s.inside, ROUNDING * (norm(s.inside) + norm(s.p))
    working: list[int] = []
    for i in np.flatnonzero(s.h - s.times(x) <= noise).tolist():
        if np.linalg.matrix_rank(s.G[[*working, i]], ROUNDING) > len(working):
            working.append(i)
    for k in count(1):
        # Split p − x into a part along the working set's boundaries, and a sum of their normals.
        basis, triangle = np.linalg.qr(s.G[working].T)
        s.operations += 2 * s.n * len(working) ** 2
        step = (s.p - x) - basis @ ((s.p - x) @ basis)
        if norm(step) > noise:
            rates, slacks = s.times(step), (s.h - s.times(x)).clip(0)
            nearing = np.setdiff1d(np.flatnonzero(rates > ROUNDING * norm(step)), working)
            shares = slacks[nearing] / rates[nearing]
            x = x + shares.min(initial=1) * step
            if shares.min(initial=1) < 1:
                working.append(int(nearing[shares.argmin()]))
        else:
            multipliers = np.linalg.solve(triangle, (s.p - x) @ basis)
            if multipliers.min(initial=0) >= -noise:
                return
            del working[multipliers.argmin()]
        yield k, x


def walk(s: System) -> Path:
    """The paper's walk."""
    x = s.p
    for k, iteration in enumerate(s.walk()):
        # A test of all rows, and an update of the factors for each trial.
        s.operations += s.entries + 2 * iteration.trials * iteration.active * s.n
        x = x if iteration.x is None else iteration.x
        yield k, x
