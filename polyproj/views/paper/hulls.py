"""The part of a convex hull that is inside a box, as faces to draw."""

import numpy as np
from scipy.spatial import ConvexHull

from polyproj.geometry.region import around
from polyproj.views.marks import unit

THIN = 1e-5
"""A hull that is thinner than this share of the box counts as flat."""

Face = tuple[np.ndarray, np.ndarray | None]
"""Corners in order, and the outward normal if the face is that of a solid."""


def faces_within(points: np.ndarray, low: np.ndarray, high: np.ndarray) -> list[Face]:
    size, corners = high - low, (points - low) / (high - low)
    for j in range(len(low)):
        corners = _cut(corners, corners[:, j])
        corners = _cut(corners, 1 - corners[:, j])
    if not len(corners):
        return []
    if _flattened(corners).shape[1] < 3:
        return [(low + size * around(corners), None)]
    faces: list[Face] = []
    for plane in np.unique(ConvexHull(corners).equations.round(7), axis=0):
        face = corners[np.abs(corners @ plane[:-1] + plane[-1]) < THIN / 10]
        faces.append((low + size * around(face), unit(plane[:-1] / size)))
    return faces


def _cut(points: np.ndarray, room: np.ndarray) -> np.ndarray:
    """The corners of the part of a hull where a linear function, `room`, is not negative."""
    i, j = np.nonzero(np.outer(room > 0, room < 0))
    crossings = points[i] + (room[i] / (room[i] - room[j]))[:, None] * (points[j] - points[i])
    points = np.vstack([points[room >= 0], crossings])
    if not len(points) or not (flat := _flattened(points)).size:
        return points[:1]
    if flat.shape[1] == 1:
        return points[[flat.argmin(), flat.argmax()]]
    return points[ConvexHull(flat / np.ptp(flat, axis=0), qhull_options="QJ").vertices]


def _flattened(points: np.ndarray) -> np.ndarray:
    """Coordinates along the directions in which the points spread."""
    offsets = points - points.mean(axis=0)
    turned = offsets @ np.linalg.svd(offsets, full_matrices=False)[2][: len(points) - 1].T
    return turned[:, np.ptp(turned, axis=0) > THIN]
