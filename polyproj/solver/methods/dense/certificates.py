"""Turn weights under which the normals nearly cancel into a Farkas certificate."""

from collections.abc import Iterator

import numpy as np

from polyproj.solver.linalg.arrays import norm
from polyproj.solver.linalg.factor import cholesky_solve
from polyproj.solver.model.faces import Face, Iterate
from polyproj.solver.model.rows import Rows

TRIES = 3
MOSTLY = 0.95
"""If a smaller share of the weights stays positive, they were not near a certificate."""


def certificate_candidates(rows: Rows, face: Face) -> Iterator[Iterate]:
    """Change each weight by as small a share as will do. If none turns negative, yield them."""
    chosen, weights = face.rows, face.weights / (norm(face.weights) or 1)
    for _ in range(TRIES):
        if len(chosen) <= rows.n:  # So few rows seldom cancel, and the walk soon finds them.
            return
        roots = np.sqrt(weights)
        scaled = rows.normals(chosen) * roots[:, None]
        try:
            R = np.linalg.cholesky(scaled.T @ scaled).T
        except np.linalg.LinAlgError:
            return
        for _ in range(2):
            roots = roots - scaled @ cholesky_solve(R, roots @ scaled)
        weights = roots * np.sqrt(weights)
        if weights @ rows.offsets[chosen] >= 0 or np.mean(kept := weights > 0) < MOSTLY:
            return
        if kept.all():
            yield Iterate(Face(chosen, weights, None), np.inf, True, (), "polished")
            return
        chosen, weights = chosen[kept], weights[kept]
