"""Choosing the direction from which a solid picture is first seen.

A camera is a yaw and a pitch. Each candidate gets a merit, and the best one is taken.
"""

from itertools import product

import numpy as np
from numpy.typing import ArrayLike

from polyproj.views.marks import unit

Camera = tuple[float, float]
# The offset keeps the view off the axes and diagonals, where boxes look flat.
ALL_ROUND = list(product(np.arange(12) * np.pi / 6 + 0.3, (0.25, 0.5, -0.25)))
# Seen straight on, a floor would look like a wall.
FLOOR_YAWS = np.outer([-1, 1], np.r_[0.2:0.85:0.1, 1:3.1:0.2]).ravel()
FLOOR_PITCHES = (0.35, 0.45, 0.55)
ENOUGH_GAP = 0.6
"""A gap that shows at this share of its true width is plain to see."""
ENOUGH_FRONT = 0.8
"""A face that shows this share of its area is as good as seen from the front."""
ENOUGH_CLEARANCE = 0.2
"""On a laptop the lamp's height is some 120 pixels, so this is the width of a row's badge."""


def solid_camera(points: ArrayLike, facing: np.ndarray) -> Camera:
    """Keep the points apart on screen, with the direction `facing` leaning towards the viewer."""
    cameras = np.array(ALL_ROUND)
    return _best(cameras, _clarity(_towards(cameras), points, facing))


def floor_camera(
    points: ArrayLike,
    facing: np.ndarray,
    planes: ArrayLike,
    gap: np.ndarray,
    rays: np.ndarray,
    used: np.ndarray,
    faces: np.ndarray,
) -> Camera:
    """The same from above a floor, with no plane whose normal is in `planes` seen edge-on.

    It turns little, so that the floor faces the same way as the left picture, unless the lamp
    would then seem to be inside the cone of the `rays`. `gap` leads from the lamp to that cone.
    It also turns to keep the `used` rays clear of each other, and to see the planes whose normals
    are `faces` from the front.
    """
    cameras = np.array([*product(FLOOR_YAWS, FLOOR_PITCHES), *_square_to(gap)])
    towards = _towards(cameras)
    openness = np.minimum(np.abs(unit(np.array(planes)) @ towards.T) / 0.3, 1)
    merit = _clarity(towards, points, facing) - 0.5 * cameras[:, 0] ** 2
    merit += 0.4 * openness.min(axis=0) + 0.4 * openness.mean(axis=0)
    clear = np.minimum(clearances(cameras, used) / ENOUGH_CLEARANCE, 1)
    apart = np.ones(len(cameras))
    if gap.any() and len(rays):
        apart = np.minimum(_seen_gaps(towards, rays) / np.linalg.norm(gap) / ENOUGH_GAP, 1)
    merit += 3 * clear + 10 * apart
    if len(faces):  # A better view of a face is no reason to give up either of those.
        front = np.minimum(np.abs(unit(faces) @ towards.T) / ENOUGH_FRONT, 1).mean(axis=0)
        merit += 6 * front * (clear == 1) * (apart == 1)
    return _best(cameras, merit)


def clearances(cameras: np.ndarray, arrows: np.ndarray) -> np.ndarray:
    """For each camera, the least distance on screen from an arrow's tip to another arrow.

    The arrows start at one point, and none is longer than 1. An angle would not do as the measure,
    since an arrow that points at the viewer may be at any angle and yet not be seen.
    """
    tips = np.stack([axis @ arrows.T for axis in _screen(_towards(cameras))], axis=-1)
    first, second = np.nonzero(~np.eye(len(arrows), dtype=bool))
    tip, other = tips[:, first], tips[:, second]
    along = unit(other)
    reach = np.clip(np.vecdot(tip, along), 0, np.linalg.norm(other, axis=-1))
    return np.linalg.norm(tip - reach[..., None] * along, axis=-1).min(axis=1, initial=1)


def _best(cameras: np.ndarray, merit: np.ndarray) -> Camera:
    yaw, pitch = cameras[merit.argmax()]
    return float(yaw), float(pitch)


def _towards(cameras: np.ndarray) -> np.ndarray:
    """For each camera, the unit vector that points at the viewer."""
    yaw, pitch = cameras.T
    return np.c_[np.sin(yaw) * np.cos(pitch), -np.cos(yaw) * np.cos(pitch), np.sin(pitch)]


def _screen(towards: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """For each camera, the unit vectors that point right and up."""
    right = unit(np.cross([0, 0, 1], towards))
    return right, np.cross(towards, right)


def _clarity(towards: np.ndarray, points: ArrayLike, facing: np.ndarray) -> np.ndarray:
    array = np.asarray(points, float)
    first, second = np.triu_indices(len(array), 1)
    gaps = array[first] - array[second]
    lengths = np.linalg.norm(gaps, axis=1)
    gaps = unit(gaps[lengths > 1e-6 * lengths.max(initial=0)])
    apart = np.log(1.02 - (gaps @ towards.T) ** 2).sum(axis=0) / (len(gaps) or 1)
    return apart - 4 * (towards @ facing - 0.45) ** 2


def _square_to(vector: np.ndarray) -> list[Camera]:
    """The cameras that show a vector at its true length. A very wide cone leaves no others."""
    cameras = []
    level, heading = np.hypot(*vector[:2]), np.arctan2(vector[1], vector[0])
    for pitch in FLOOR_PITCHES:
        if abs(rise := -vector[2] * np.tan(pitch)) < level:
            turn = np.arcsin(rise / level)
            yaws = np.array([heading + turn, heading + np.pi - turn])
            cameras += [(yaw, pitch) for yaw in (yaws + np.pi) % (2 * np.pi) - np.pi]
    return cameras


def _seen_gaps(towards: np.ndarray, rays: np.ndarray) -> np.ndarray:
    """For each camera, how far the lamp is on screen from the cone. It is 0 if they overlap."""
    right, up = _screen(towards)
    # On screen the lamp is straight above the cone's tip. Turns are measured from that line.
    turns = np.arctan2(right @ rays.T, up @ rays.T)
    clockwise = np.where(turns >= 0, turns, np.inf).min(axis=1)
    anticlockwise = np.where(turns <= 0, -turns, np.inf).min(axis=1)
    outside = clockwise + anticlockwise > np.pi - 1e-6
    nearest = np.minimum(np.minimum(clockwise, anticlockwise), np.pi / 2)
    return outside * up[:, 2] * np.sin(nearest)
