"""The lamp's picture against the walk of the lift at that height, worked out apart from it."""

import json
import re

import numpy as np
import pytest

import polyproj
from polyproj.teaching.gallery import gallery
from polyproj.views.paper.derivation import Derivation
from polyproj.views.paper.pictures import polytope_picture
from polyproj.views.stage.scene import PARTS, scene
from tests.views.sketches import awkward_sketch

FLAT = [name for name, each in gallery().items() if each.sketch.dimension < 3]


def spot(beam):
    lamp = np.eye(len(beam["shadow"]))[-1]
    return lamp + beam["depth"] * (beam["shadow"] - lamp)


def named(marks, name):
    return [mark for mark in marks if name in mark.get("name", "").split()]


@pytest.mark.parametrize("name", FLAT)
def test_z_is_that_of_the_lift_at_the_lamps_height(name):
    sketch = gallery()[name].sketch
    shown = scene(sketch)
    slacks = (sketch.b - sketch.A @ sketch.point) / shown["lift"]["height"]
    steps = polyproj.trace(sketch.stretched_normals, slacks)
    scaled = {step.active: step.z for step in steps if step.kind == "trial"}
    for step in shown["steps"]:
        if step["kind"] == "trial" and not step["unsuitable"] and tuple(step["weights"]) in scaled:
            z = scaled[tuple(step["weights"])]
            assert spot(step["detail"]["beam"]) == pytest.approx(np.eye(len(z))[-1] - z, abs=1e-9)


@pytest.mark.parametrize("name", FLAT)
def test_each_sheet_is_at_right_angles_to_its_generator(name):
    marks = scene(gallery()[name].sketch)["lift"]["marks"]
    generators = {mark["row"]: mark["at"][1] for mark in named(marks, "generator")}
    sheets = [mark for mark in named(marks, "sheet") if mark["shape"] == "pane"]
    assert len(sheets) > 1
    for sheet in sheets:
        lamp, *line = np.array(sheet["at"])
        assert (line - lamp) @ generators[sheet["row"]] == pytest.approx(0, abs=1e-9)


def test_a_shadow_keeps_the_final_z_true_to_length():
    sketch = gallery()["Dodecahedron"].sketch
    shown, distance = scene(sketch), polyproj.project(sketch.A, sketch.b, sketch.point).distance
    beam, ratio = shown["steps"][-1]["detail"]["beam"], distance / shown["lift"]["height"]
    assert beam["shadow"] == pytest.approx([ratio, 0, 0])
    assert np.linalg.norm(spot(beam) - [0, 0, 1]) == pytest.approx((1 + ratio**2) ** -0.5)


@pytest.mark.parametrize("name", ["Empty", "Empty in space"])
def test_the_proof_of_emptiness_leads_from_p_to_the_lamp(name):
    chain = named(scene(gallery()[name].sketch)["steps"][-1]["detail"]["lift"], "sum")
    assert len(chain) > 2
    assert [*chain[0]["at"][0], *chain[-1]["at"][1]] == pytest.approx([0, 0, 0, 0, 0, 1], abs=1e-9)


@pytest.mark.parametrize("seed", range(30))
def test_a_glimpse_is_the_whole_scene_with_parts_left_out(seed):
    sketch = awkward_sketch(seed)
    whole = scene(sketch)
    for step, k in ((None, -1), (1, 1), (99, -1)):
        part = scene(sketch, {"step": step, "parts": list(PARTS), "selected": None})
        assert [s["detail"] for s in part["steps"] if "detail" in s] == [
            whole["steps"][k]["detail"]
        ]
        for picture in ("space", "lift"):
            assert all(mark in whole[picture]["marks"] for mark in part[picture]["marks"])
            assert part[picture]["frame"] == whole[picture]["frame"]


def test_a_glimpse_leaves_out_what_is_not_on_screen():
    sketch = gallery()["Regular 12-gon"].sketch
    part = scene(sketch, {"step": 2, "parts": [], "selected": None})
    assert not re.search('"(lift|generators|scores|questions|layer)"', json.dumps(part))


def test_zones_hold_the_points_that_project_to_their_corners():
    for name in ("Regular 12-gon", "Unbounded", "Segment", "Thin wedge"):
        sketch = gallery()[name].sketch
        zones = [m for m in scene(sketch)["space"]["marks"] if "of-corner" in m["look"]]
        assert len(zones) == len(sketch.region.points)
        for zone in zones:
            corner, *rim = np.array(zone["at"])
            for end in rim:
                found = polyproj.project(sketch.A, sketch.b, corner + 1e-3 * (end - corner))
                assert found.x == pytest.approx(corner, abs=1e-9)


def dangling(text, shown, step):
    """The ties of a text that light nothing."""
    for target, other in re.findall(r"\]\((\w+)(?:@(\d+))?\)", text):
        detail = shown["steps"][int(other) if other else step]["detail"]
        marks = shown["space"]["marks"] + shown["lift"]["marks"] + detail["space"] + detail["lift"]
        beam = ("z", "x", "light") if detail["beam"]["depth"] else ("z",)
        if target.isdigit():
            lit = any(mark.get("row") == int(target) - 1 for mark in marks)
        else:
            lit = target in beam or any(mark.get("when") != "lit" for mark in named(marks, target))
        if not lit:
            yield target


@pytest.mark.parametrize("name", gallery())
def test_every_term_of_a_step_has_its_mark(name):
    shown = scene(gallery()[name].sketch)
    for k, step in enumerate(shown["steps"]):
        assert list(dangling(str(step["detail"]["words"]), shown, k)) == [], k
    assert list(dangling("[a word](nothing)", shown, 0)) == ["nothing"]


@pytest.mark.parametrize("name", ["Vertex", "One variable", "Thin wedge", "Corner of a box"])
def test_y_lands_on_the_answer_and_the_polytope_stays_in_the_frame(name):
    derivation = Derivation(gallery()[name].sketch)
    for found in derivation.slide[::10]:
        picture = polytope_picture(derivation, found)
        low, high = np.min(picture["frame"], 0) - 1e-9, np.max(picture["frame"], 0) + 1e-9
        shown = np.vstack([mark["at"] for mark in named(picture["marks"], "polytope")])
        assert ((low <= shown) & (shown <= high)).all()
        [y], [answer] = (named(picture["marks"], name)[-1]["at"] for name in "yx")
        assert (y == pytest.approx(answer, abs=1e-9)) == (found is derivation.slide[20])
