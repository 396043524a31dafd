"""Exact conversion between half-spaces and corners, by Motzkin's double description method.

Qhull needs a bounded set with an interior. This also takes open, flat and empty ones, and its
answers are fractions, so that an edit leaves the rows that it does not touch exactly as they were.
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import gcd
from operator import mul

from polyproj.solver.exact import integers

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
    rays: dict[Integers, int] = {}
    for index, row in enumerate(rows):
        bit = 1 << index
        # Taking the last line first gives a single point the rows x = a, y = b.
        if cut := next((line for line in reversed(lines) if dot(row, line)), None):
            lines.remove(cut)
            cut = opposite(cut) if dot(row, cut) > 0 else cut
            depth = -dot(row, cut)
            lines = [_combined(depth, v, dot(row, v), cut) for v in lines]
            rays = {_combined(depth, v, dot(row, v), cut): mask | bit for v, mask in rays.items()}
            rays[cut] = bit - 1
        else:
            rays = _cut(rays, row, bit, shared=dimension - len(lines) - 2)
        if limit is not None and len(rays) > limit:
            raise ValueError(f"the hull has more than {limit:,} facets")
    return lines, rays


def _cut(rays: dict[Integers, int], row: Integers, bit: int, shared: int) -> dict[Integers, int]:
    """Keep the rays that satisfy the row, and add one where it crosses each edge of the cone."""
    scored = [(v, mask, dot(row, v)) for v, mask in rays.items()]
    kept = {v: mask if score else mask | bit for v, mask, score in scored if score <= 0}
    inside = [entry for entry in scored if entry[2] < 0]
    for u, u_mask, above in (entry for entry in scored if entry[2] > 0):
        # Two rays span an edge when no third one is tight wherever both of them are.
        near = [mask for mask in rays.values() if (mask & u_mask).bit_count() >= shared]
        for v, v_mask, below in inside:
            both = u_mask & v_mask
            if both.bit_count() >= shared and sum(mask & both == both for mask in near) == 2:
                kept[_combined(-below, u, above, v)] = both | bit
    return kept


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
