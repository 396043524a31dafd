"""The random polyhedra of the paper's experiment (section 4)."""

from math import hypot
from numbers import Real

import numpy as np

from polyproj.core.problem import Problem
from polyproj.core.sizes import check_size


def random_polyhedron(n: int, m: int, r: float = 0.01, seed: int | None = None) -> Problem:
    """m half-spaces in n dimensions: m − 1 touch a ball, and the first cuts off the origin.

    The ball has a random centre x⁰ and the radius r‖x⁰‖. A small r makes a long walk: 0.01
    reproduces the paper's table, and about 0.3 suits a picture. n × m is limited to 100 million.
    """
    check_size(n, m)
    if not (isinstance(r, Real) and 0 < r < 1):
        raise ValueError(f"r must be between 0 and 1, not {r!r}")
    try:
        random = np.random.default_rng(seed)
    except (TypeError, ValueError):
        raise ValueError(f"seed must be a whole number, 0 or more, not {seed!r}") from None
    centre = random.standard_normal(n)
    size = hypot(*centre)
    A = random.standard_normal((m, n))
    b = A @ centre + r * size * np.sqrt(np.vecdot(A, A))

    # On a line, no direction is orthogonal to the centre.
    across = A[0] - (A[0] @ centre) / size**2 * centre
    across = across / hypot(*across) if n > 1 else np.zeros(1)
    A[0] = r * np.sqrt(1 - r**2) * size * across - r**2 * centre
    b[0] = -(r**3) * size**2 / 2
    return Problem(A, b)
