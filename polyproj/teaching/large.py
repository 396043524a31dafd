"""Large walks that a lesson stores with its page. Nothing else in a lesson needs SciPy."""

from functools import cache

from polyproj.paper.generator import random_polyhedron
from polyproj.views.large_walk import LargeWalk, large_walk, walked

PAPERS_SIZE = 1000, 1500
"""The smallest of the paper's sizes."""
HALF_SIZE = 500, 750
"""For comparing rules, of which the worst takes four times as many iterations."""


@cache
def walk_by_radius(r: float) -> LargeWalk:
    return large_walk(walked(random_polyhedron(*PAPERS_SIZE, r, seed=0)), f"r = {r}")


@cache
def walk_by_rule(rule: str) -> LargeWalk:
    return large_walk(walked(random_polyhedron(*HALF_SIZE, seed=0), rule), f"Rule {rule}")
