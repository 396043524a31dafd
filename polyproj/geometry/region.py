"""The set that rows describe: its corners, and its faces inside a box."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache

import numpy as np

from polyproj.core.exact import rational
from polyproj.geometry.description import Integers, Vector, coprime, extreme_rays, opposite
from polyproj.geometry.distances import distances


def integer_row(a: Sequence[float] | np.ndarray, b: float) -> Integers:
    return coprime([rational(value) for value in (*a, b)])


@dataclass(frozen=True)
class Region:
    """conv(points) + cone(rays). It is empty if it has no points."""

    points: tuple[Vector, ...]
    tight: tuple[int, ...]
    """For each point, a bit mask of the rows that pass through it."""
    rays: tuple[Vector, ...]
    has_corners: bool
    """False if it holds a whole line, as a half-plane does. Its points are then no corners."""

    @cached_property
    def array(self) -> np.ndarray:
        return np.array(self.points, float)

    def face(self, row: int) -> np.ndarray:
        """The points that a row passes through, in order around their face."""
        return self._faces.get(row, self.array[:0])

    @cached_property
    def _faces(self) -> dict[int, np.ndarray]:
        members = defaultdict(list)
        for index, mask in enumerate(self.tight):
            while mask:
                members[row := mask.bit_length() - 1].append(index)
                mask ^= 1 << row
        return {row: around(self.array[indices]) for row, indices in members.items()}


@lru_cache(maxsize=64)
def region(rows: tuple[Integers, ...], dimension: int) -> Region:
    homogeneous = [(0,) * dimension + (-1,)] + [(*row[:-1], -row[-1]) for row in rows]
    lines, extremes = extreme_rays(homogeneous, dimension + 1)
    corners = {
        tuple(Fraction(value, v[-1]) for value in v[:-1]): mask >> 1
        for v, mask in extremes.items()
        if v[-1]
    }
    directions = [v for v in extremes if not v[-1]] + lines + [opposite(v) for v in lines]
    rays = tuple(tuple(map(Fraction, v[:-1])) for v in directions) if corners else ()
    corners = _merged(corners)
    return Region(tuple(corners), tuple(corners.values()), rays, bool(corners) and not lines)


def _merged(corners: dict[Vector, int]) -> dict[Vector, int]:
    """Rounded rows split a corner where many faces meet into a cluster. Make it one again."""
    if len(corners) < 2:
        return corners
    points, masks = list(corners), list(corners.values())
    array = np.array(points, float)
    sizes = np.abs(array).max(axis=1)
    near = distances(array, array) <= 1e-12 * np.maximum(sizes, np.median(sizes))[:, None]
    if np.count_nonzero(near) == len(points):
        return corners
    merged: dict[Vector, int] = {}
    for mask, first in zip(masks, near.argmax(axis=1).tolist(), strict=True):
        merged[points[first]] = merged.get(points[first], 0) | mask
    return merged


def clipped(rows: tuple[Integers, ...], low: np.ndarray, high: np.ndarray) -> Region:
    """The part of a region inside a box. The rows keep their numbers; the box's come after."""
    axes = np.eye(len(low))
    box = [integer_row(a, b) for a, b in zip([*axes, *-axes], [*high, *-low], strict=True)]
    return region((*rows, *box), len(low))


def spread(points: np.ndarray) -> int:
    """The dimension of the flat that points span: −1 for none, 0 for one, 1 for a segment."""
    if len(points) < 3:
        return len(points) - 1
    return int(np.linalg.matrix_rank(points - points[0], rtol=1e-10))


def around(points: np.ndarray) -> np.ndarray:
    """The corners of a flat convex polygon, in order around it."""
    if len(points) <= 3:
        return points
    offsets = points - points.mean(axis=0)
    u, v = np.linalg.svd(offsets, full_matrices=False)[0][:, :2].T
    return points[np.argsort(np.arctan2(v, u))]


def hull_corners(points: np.ndarray) -> list[int]:
    """The corners of the hull of points that span a plane, anticlockwise: Andrew's monotone chain.

    The points go onto a grid far finer than a screen, so that each turn is judged exactly, and
    those that differ only by rounding are one.
    """
    grid = ((points - points.min(axis=0)) / np.ptp(points, axis=0) * 1e9).round().astype(np.int64)
    ordered = sorted((x, y, i) for i, (x, y) in enumerate(grid.tolist()))
    corners = []
    for half in (ordered, ordered[::-1]):
        chain: list[tuple[int, int, int]] = []
        for x, y, i in half:
            while len(chain) > 1:
                (x0, y0, _), (x1, y1, _) = chain[-2:]
                if (x1 - x0) * (y - y0) > (y1 - y0) * (x - x0):
                    break
                chain.pop()
            chain.append((x, y, i))
        corners += [i for _, _, i in chain[:-1]]
    return corners
