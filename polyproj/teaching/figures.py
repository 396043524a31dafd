"""Small flat pictures that stand in a lesson's text."""

from typing import TypedDict

import numpy as np

from polyproj.geometry.sketch import Sketch
from polyproj.paper.generator import random_polyhedron
from polyproj.teaching.facts import Facts
from polyproj.views.marks import Picture, mark, picture
from polyproj.views.notation import number

PICTURED = 2, 7, 0.2, 16
"""The generator's arguments for a polygon that is easy to read."""
FOOT, LAMP = np.zeros(2), np.array([0.0, 1])


class Figure(TypedDict):
    title: str
    picture: Picture


def side_view(facts: Facts) -> Figure:
    """The first row's generator, in the upright plane along its normal."""
    squared, rise = facts.a[1] @ facts.a[1], -facts.slack[1]
    run, height = float(squared) ** 0.5, float(rise)
    root, distance = f"√{number(squared)}", height / run
    marks = [
        mark("line", [[-9, 0], [9, 0]], "ground"),
        mark("line", [[run, 0], [run, height]], "guide"),
        mark("angle", np.array([[run, 0], FOOT, [run, height]])),
        mark("arrow", np.array([FOOT, [run, height]]), "term", row=0, name="generator"),
        mark("post", [distance, 0], "", np.array([-1.0, 0]), row=0),
        mark("text", [run / 2, -0.35], label=root),
        mark("text", [run + 0.3, height / 2], label=number(rise)),
        mark("text", [distance + 1.75, 0.4], label=f"its line, δ = {number(rise)}/{root}"),
        mark("text", [-0.5, 0.6 * height], label="generator"),
        mark("dot", FOOT, "foot", label="p", name="p"),
    ]
    frame = [[-1.5, 0], [distance + 3, 0.95 * height]]
    return {"title": "Row 1, seen from the side", "picture": picture(marks, frame)}


def similar_triangles(facts: Facts) -> Figure:
    """The upright plane through the lamp, p and x*."""
    x = np.array([facts.distance, 0])
    tip = LAMP + (x - LAMP) / (1 + facts.distance**2)
    marks = [
        mark("line", [[-9, 0], [9, 0]], "ground"),
        mark("pane", [FOOT, LAMP, x], "large", name="large"),
        mark("pane", [tip, LAMP, FOOT], "small", name="small"),
        mark("angle", [FOOT, LAMP, x]),
        mark("angle", [tip, LAMP, FOOT]),
        mark("arrow", [LAMP, x], "w", name="w"),
        mark("arrow", [LAMP, tip], "z", name="z"),
        mark("text", [-0.12, 0.5], label="1"),
        mark("text", (LAMP + tip) / 2 + [0.14, 0.14], label="z*"),
        mark("text", (tip + x) / 2 + [0.14, 0.14], "w", label="w*"),
        mark("lamp", LAMP, "hung", name="lamp"),
        mark("dot", FOOT, "foot", label="p", name="p"),
        mark("dot", x, "current", label="x*", name="x"),
    ]
    frame = [[0, 0.05], [facts.distance, 0.95]]
    return {"title": "Seen flat: ‖z*‖ is to 1 as 1 is to ‖w*‖", "picture": picture(marks, frame)}


def ball(_: Facts) -> Figure:
    """One of the paper's polyhedra in two variables, turned so that its ball is to the right."""
    problem = random_polyhedron(*PICTURED)
    # The first row only cuts off p. All the others touch the ball.
    lengths = np.linalg.norm(problem.A[1:], axis=1)
    normals, sides = problem.A[1:] / lengths[:, None], problem.b[1:] / lengths
    *centre, radius = np.linalg.lstsq(np.c_[normals, np.ones(len(sides))], sides)[0]
    distance = np.linalg.norm(centre)
    turn = np.array([centre, [-centre[1], centre[0]]]).T / distance
    middle = np.array([distance, 0])
    sketch = Sketch.from_problem(problem)
    corners = sketch.region.array @ turn
    corners = corners[np.argsort(np.arctan2(*(corners - middle).T))]
    x = Facts(sketch).answer.astype(float) @ turn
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


FIGURES = {"side view": side_view, "similar triangles": similar_triangles, "ball": ball}
