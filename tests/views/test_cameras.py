import numpy as np
import pytest
from scipy.optimize import lsq_linear

from polyproj.teaching.exercises import exercise
from polyproj.teaching.gallery import gallery
from polyproj.views.stage.scene import scene

SKETCHES = {
    **{name: each.sketch for name, each in gallery().items() if each.sketch.dimension > 1},
    **{
        f"{kind} {n} {seed}": exercise(kind, n, seed)
        for kind in ("No drop", "One drop", "Two drops")
        for n in (2, 3)
        for seed in range(3)
    },
}


def gap(rays, point):
    """The weights are bounded, or rounding would open a half-space into the whole space."""
    return np.linalg.norm(lsq_linear(rays, point, (0, 100), "bvls").fun)


@pytest.mark.parametrize("name", sorted(set(SKETCHES) - {"Inside", "Empty", "Empty in space"}))
def test_the_first_view_shows_the_gap_between_the_lamp_and_the_cone(name):
    picture = scene(SKETCHES[name])["lift"]
    [cone] = (mark for mark in picture["marks"] if mark["shape"] == "cone")
    rays, lamp, (yaw, pitch) = np.array(cone["at"]).T, np.eye(3)[2], picture["camera"]
    right = [np.cos(yaw), np.sin(yaw), 0]
    up = [-np.sin(yaw) * np.sin(pitch), np.cos(yaw) * np.sin(pitch), np.cos(pitch)]
    screen = np.array([right, up])
    assert gap(screen @ rays, screen @ lamp) > 0.5 * gap(rays, lamp) > 0
