"""Distances between two sets of points."""

import numpy as np
from numpy.typing import ArrayLike


def distances(points: ArrayLike, others: ArrayLike) -> np.ndarray:
    """One row for each of the points, and one column for each of the others."""
    coordinates = zip(np.asarray(points, float).T, np.asarray(others, float).T, strict=True)
    return np.sqrt(sum(np.subtract.outer(u, v) ** 2 for u, v in coordinates))
