"""Large walks that a lesson stores with its page. Nothing else in a lesson needs SciPy."""

from functools import cache

import numpy as np

from polyproj.geometry.sketch import Sketch
from polyproj.paper.generator import random_polyhedron
from polyproj.solver.project import solve
from polyproj.views.large_walk import LargeWalk, large_walk, walked
from polyproj.views.marks import Picture, mark, picture

PAPERS_SIZE = 1000, 1500
"""The smallest of the paper's sizes."""
HALF_SIZE = 500, 750
"""For comparing rules, of which the worst takes four times as many iterations."""
PICTURED = 2, 7, 0.2, 16
"""The generator's arguments for a polygon that is easy to read."""


@cache
def walk_by_radius(r: float) -> LargeWalk:
    return large_walk(walked(random_polyhedron(*PAPERS_SIZE, r, seed=0)), f"r = {r}")


@cache
def walk_by_rule(rule: str) -> LargeWalk:
    return large_walk(walked(random_polyhedron(*HALF_SIZE, seed=0), rule), f"Rule {rule}")


def ball_figure() -> dict[str, str | Picture]:
    """One of the paper's polyhedra in two variables, turned so that its ball is to the right."""
    problem = random_polyhedron(*PICTURED)
    # The first row only cuts off p. All the others touch the ball.
    lengths = np.linalg.norm(problem.A[1:], axis=1)
    normals, sides = problem.A[1:] / lengths[:, None], problem.b[1:] / lengths
    *centre, radius = np.linalg.lstsq(np.c_[normals, np.ones(len(sides))], sides)[0]
    distance = np.linalg.norm(centre)
    turn = np.array([centre, [-centre[1], centre[0]]]).T / distance
    middle = np.array([distance, 0])
    corners = Sketch.from_problem(problem).region.array @ turn
    corners = corners[np.argsort(np.arctan2(*(corners - middle).T))]
    x = solve(problem).x @ turn
    marks = [
        mark("polygon", corners, "region", name="X"),
        mark("ring", np.array([[distance, 0], [distance + radius, 0]]), "ball"),
        mark("line", [[0, 0], x], "guide"),
        mark("text", middle, "set", label="ball"),
        mark("dot", [0, 0], "foot", label="p", name="p"),
        mark("diamond", x, label="x*"),
    ]
    for u, v in normals @ turn:
        touch, along = middle + radius * np.array([u, v]), 2 * radius * np.array([-v, u])
        marks.append(mark("line", [touch - along, touch + along], "tangent"))
    frame = [[0, -radius], [distance + radius, radius]]
    return {"title": f"In two variables, with r = {PICTURED[2]}", "picture": picture(marks, frame)}
