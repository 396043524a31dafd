"""Exact conversion between half-spaces and corners, by Motzkin's double description method.

Qhull needs a bounded set with an interior. This also takes open, flat and empty ones, and its
answers are fractions, so that an edit leaves the rows that it does not touch exactly as they were.
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import reduce
from math import gcd
from operator import mul, or_

import numpy as np

from polyproj.core.exact import integers

Integers = tuple[int, ...]
Vector = tuple[Fraction, ...]


def dot(u: Sequence[int], v: Sequence[int]) -> int:
    return sum(map(mul, u, v))


def coprime(vector: Sequence[Fraction]) -> Integers:
    """The shortest integer vector that points the same way."""
    return _reduced(integers(vector)[0])


def opposite(vector: Integers) -> Integers:
    return tuple(-value for value in vector)


def _reduced(vector: Sequence[int]) -> Integers:
    divisor = gcd(*vector) or 1
    return tuple(value // divisor for value in vector)


def _combined(s: int, u: Integers, t: int, v: Integers) -> Integers:
    return _reduced([s * p + t * q for p, q in zip(u, v, strict=True)])


def extreme_rays(
    rows: Iterable[Integers], dimension: int, limit: int | None = None
) -> tuple[list[Integers], dict[Integers, int]]:
    """The lines and the extreme rays of {y : row·y ≤ 0}. A ray maps to a mask of its tight rows."""
    lines = [tuple(int(i == j) for j in range(dimension)) for i in range(dimension)]
    rays = _Rays([], [], dimension)
    for index, row in enumerate(rows):
        bit = 1 << index
        # Taking the last line first gives a single point the rows x = a, y = b.
        if cut := next((line for line in reversed(lines) if dot(row, line)), None):
            lines.remove(cut)
            cut = opposite(cut) if dot(row, cut) > 0 else cut
            depth = -dot(row, cut)
            lines = [_combined(depth, v, dot(row, v), cut) for v in lines]
            vectors = [_combined(depth, v, dot(row, v), cut) for v in rays.vectors]
            rays = _Rays(
                [*vectors, cut], [*(mask | bit for mask in rays.masks), bit - 1], dimension
            )
        else:
            rays.cut(row, bit, shared=dimension - len(lines) - 2)
        if limit is not None and len(rays.masks) > limit:
            raise ValueError(f"the hull has more than {limit:,} facets")
    return lines, dict(zip(rays.vectors, rays.masks, strict=True))


class _Rays:
    """Rays with the masks of their tight rows. Floats pass over those that are far inside a row."""

    def __init__(self, vectors: list[Integers], masks: list[int], dimension: int):
        self.vectors, self.masks = vectors, masks
        self.floats = np.array([*map(_shrunk, vectors)]).reshape(-1, dimension)

    def cut(self, row: Integers, bit: int, shared: int) -> None:
        """Keep the rays that satisfy the row, and add one where it crosses each edge."""
        vectors, masks = self.vectors, self.masks
        doubtful = np.flatnonzero(self.floats @ _shrunk(row) > -1e-9).tolist()
        scores = {i: dot(row, vectors[i]) for i in doubtful}
        outside = [i for i in doubtful if scores[i] > 0]
        touched = reduce(or_, (masks[i] for i in outside), 0)
        around = [j for j, mask in enumerate(masks) if mask & touched or shared < 1]
        new = {}
        for i in outside:
            # Two rays span an edge when no third one is tight wherever both of them are.
            near = [j for j in around if (masks[j] & masks[i]).bit_count() >= shared]
            for j in near:
                both = masks[i] & masks[j]
                if scores.get(j, -1) < 0 and sum(masks[k] & both == both for k in near) == 2:
                    below = dot(row, vectors[j])
                    new[_combined(-below, vectors[i], scores[i], vectors[j])] = both | bit
        for i in reversed(doubtful):
            if scores[i] > 0:
                del vectors[i], masks[i]
            elif not scores[i]:
                masks[i] |= bit
        vectors += new
        masks += new.values()
        self.floats = np.vstack([np.delete(self.floats, outside, axis=0), *map(_shrunk, new)])


def _shrunk(vector: Integers) -> list[float]:
    largest = max(map(abs, vector)) or 1
    return [value / largest for value in vector]


def facets(
    points: Sequence[Vector], rays: Sequence[Vector] = (), limit: int | None = None
) -> list[Integers]:
    """The rows (a, b) of conv(points) + cone(rays). An equality is two adjacent opposite rows."""
    generators = [coprime((*point, Fraction(-1))) for point in points]
    generators += [coprime((*ray, Fraction(0))) for ray in rays]
    lines, normals = extreme_rays(generators, len(generators[0]), limit)

    equalities: list[Integers] = []

    def upright(row: Integers) -> Integers:
        """Of all the rows that cut a flat set alike, the one at right angles to its flat."""
        for flat in equalities:
            row = _combined(dot(flat[:-1], flat[:-1]), row, -dot(row[:-1], flat[:-1]), flat)
        return row

    for line in lines:
        equalities.append(upright(line))
    any_point = (1 << len(points)) - 1
    sides = [upright(row) for row, mask in normals.items() if mask & any_point]
    return [row for flat in equalities for row in (flat, opposite(flat))] + sides
