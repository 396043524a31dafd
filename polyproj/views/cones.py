"""The geometry of drawing a cone: its flat faces, and its shadow on three axes."""

import numpy as np
from scipy.spatial import ConvexHull

from polyproj.views.marks import unit

APART = 0.1
Pair = tuple[np.ndarray, np.ndarray]


def shadow_axes(direction: np.ndarray, others: np.ndarray) -> np.ndarray:
    """Two orthonormal rows: a direction, and the widest one that is left in `others`."""
    n = len(direction)
    first = unit(direction) if direction.any() else np.eye(1, n)[0]
    rest = unit(others) - np.outer(unit(others) @ first, first)
    # A little of some fixed axes leaves a choice where the others offer none.
    spare = 1e-3 * (np.eye(2, n) - np.outer(first[:2], first))
    return np.array([first, np.linalg.svd(np.vstack([rest, spare]), full_matrices=False)[2][0]])


def thinned(directions: np.ndarray) -> np.ndarray:
    """Of unit directions that the eye could hardly tell apart, one each. Zeros are left out."""
    directions = directions[directions.any(axis=1)]
    return directions[np.unique((directions / APART).round(), axis=0, return_index=True)[1]]


def boundary(directions: np.ndarray) -> list[Pair]:
    """The pairs of unit directions whose sectors make up a flat cone or the skin of a solid one."""
    if directions.shape[1] < 3 or np.linalg.matrix_rank(directions, 1e-7) < 3:
        return _fan(directions)
    hull = ConvexHull(np.vstack([directions, np.zeros(3)]))
    faces = hull.simplices[np.abs(hull.equations[:, -1]) < 1e-9]
    return [pair for face in faces for pair in _fan(directions[face[face < len(directions)]])]


def _fan(directions: np.ndarray) -> list[Pair]:
    """Neighbours among directions that lie in one plane."""
    if len(directions) < 2:
        return []
    if len(directions) == 2:
        return [(directions[0], directions[1])] if directions[0] @ directions[1] > -1 + 1e-9 else []
    x, y = np.linalg.svd(directions, full_matrices=False)[2][:2] @ directions.T
    order = np.argsort(np.arctan2(y, x))
    gaps = np.diff(np.arctan2(y, x)[order], append=np.arctan2(y, x).min() + 2 * np.pi)
    pairs = zip(order, np.roll(order, -1), gaps, strict=True)
    return [(directions[i], directions[j]) for i, j, gap in pairs if gap < np.pi - 1e-9]
