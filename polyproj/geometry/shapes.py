"""Generated polyhedra, each with a point outside it."""

from itertools import product

import numpy as np

from polyproj.geometry.corners import exact, hull_rows
from polyproj.geometry.sketch import Sketch, as_point
from polyproj.paper.generator import random_polyhedron

GOLDEN = (1 + 5**0.5) / 2


def _signed_turns(*vector: float) -> list[tuple[float, ...]]:
    """A vector with every choice of signs and every cyclic shift."""
    signed = (np.multiply(vector, signs) for signs in product((1, -1), repeat=3))
    return list(dict.fromkeys(as_point(np.roll(v, k)) for v in signed for k in range(3)))


# The normals of each solid, and a right side that makes it about four units wide.
SOLIDS: dict[str, tuple[list[tuple[float, ...]], float]] = {
    "Tetrahedron": ([(1, 1, 1), (1, -1, -1), (-1, 1, -1), (-1, -1, 1)], 2),
    "Cube": (_signed_turns(1, 0, 0), 2),
    "Octahedron": (_signed_turns(1, 1, 1), 3),
    "Dodecahedron": (_signed_turns(0, 1, GOLDEN), 4),
    "Icosahedron": (_signed_turns(1, 1, 1) + _signed_turns(0, GOLDEN - 1, GOLDEN), 4),
}


def solid(name: str, seed: int) -> Sketch:
    normals, side = SOLIDS[name]
    return Sketch.of(normals, [side] * len(normals), _outside(3, 5, seed))


def regular_polygon(sides: int, seed: int) -> Sketch:
    angles = 2 * np.pi * np.arange(sides) / sides
    normals = np.c_[np.cos(angles), np.sin(angles)].round(15)
    return Sketch.of(normals, [2] * sides, _outside(2, 5, seed))


def random_hull(dimension: int, count: int, seed: int) -> Sketch:
    """The hull of grid points drawn near a sphere, so that most of them are corners."""
    directions = np.random.default_rng(seed).normal(size=(count, dimension))
    radius = 3 + count // 12
    points = np.round(radius * directions / np.linalg.norm(directions, axis=1, keepdims=True))
    rows = hull_rows([exact(point) for point in points])
    return Sketch(tuple(rows), as_point(_outside(dimension, radius + 2, seed + 1)))


def paper_instance(dimension: int, rows: int, r: float, seed: int) -> Sketch:
    return Sketch.from_problem(random_polyhedron(dimension, rows, r, seed))


def _outside(dimension: int, radius: float, seed: int) -> np.ndarray:
    direction = np.random.default_rng(seed).normal(size=dimension)
    return np.round(radius * direction / np.linalg.norm(direction))
