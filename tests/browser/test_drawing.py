"""Each gesture, with the numbers that it puts on the screen."""

import json

import pytest
from playwright.sync_api import expect

from benchmarks.driver import Driver
from polyproj.geometry.sketch import Sketch

# 1 ≤ x₁ ≤ 5 and 1 ≤ x₂ ≤ 3
BOX = Sketch.of([[-1, 0], [0, -1], [1, 0], [0, 1]], [-1, -1, 5, 3], [-1, -1])
BOX_ROWS = ["−x1 ≤ −1", "−x2 ≤ −1", "x1 ≤ 5", "x2 ≤ 3"]


def test_draw_a_polygon_and_step_to_its_projection(stage):
    stage.open("Drop, then a vertex").press("Polygon")
    stage.click((3, 1), (6, 1), (5, 3), (1, 3), (3, 1))
    expect(stage.inequalities).to_have_text(
        ["−x2 ≤ −1", "2x1 + x2 ≤ 13", "x2 ≤ 3", "−x1 − x2 ≤ −4"]
    )
    for title in ("Row 4 enters", "Trial: suitable", "the nearest point is (2, 2)"):
        stage.press("Next step")
        expect(stage.status).to_contain_text(title)


def test_an_outline_that_is_not_convex_becomes_its_hull(stage):
    stage.open(BOX).press("Polygon")
    stage.click((1, 0), (5, 0), (5, 3), (3, 1), (1, 3))
    expect(stage.rows).to_have_count(4)
    expect(stage.advice).to_contain_text("not convex")


def test_an_outline_can_be_dropped_undone_redone_and_cleared(stage):
    stage.open(BOX).press("Polygon")
    stage.click((1, 0))
    stage.key("Escape")
    expect(stage.inequalities).to_have_text(BOX_ROWS)
    stage.press("Polygon")
    stage.click((1, 0), (5, 0), (5, 2))
    stage.press("Undo")
    expect(stage.inequalities).to_have_text(BOX_ROWS)
    stage.press("Redo")
    stage.click((1, 2))
    stage.key("Escape")
    expect(stage.inequalities).to_have_text(["−x2 ≤ 0", "x1 ≤ 5", "x2 ≤ 2", "−x1 ≤ −1"])
    stage.press("Undo")
    expect(stage.inequalities).to_have_text(BOX_ROWS)
    stage.press("Polygon")
    stage.click((1, 0), (5, 0), (5, 2))
    stage.press("Clear")
    stage.click((2, 1), (2, 1))
    expect(stage.inequalities).to_have_text(["x1 ≤ 2", "−x1 ≤ −2", "x2 ≤ 1", "−x2 ≤ −1"])


def test_the_answer_follows_the_point_during_a_drag(stage):
    stage.open(BOX).drag((-1, -1), (3, -1), drop=False)
    expect(stage.page.locator(".polyhedron .label.ghost")).to_have_text("x* = (3, 1)")
    stage.page.mouse.up()
    expect(stage.to_end()).to_contain_text("(3, 1)")
    stage.drag((3, -1), (6, 2))
    expect(stage.status).to_contain_text("the nearest point is (5, 2)")


@pytest.mark.parametrize("panel", ["Open", "Generate"])
def test_a_quick_drag_is_not_overruled_by_the_controls_around_it(stage, panel):
    stage.open("Vertex").panel(panel).get_by_role("button").first.wait_for(state="attached")
    stage.page.wait_for_function("document.querySelector('.pp.stage').clientWidth < 1100")
    stage.drag((6, 3), (5, 3), drop=False)
    for x in (4, 5, 7, 3, 5, 4):
        stage.page.mouse.move(*stage.pixel((x, 3)), steps=3)
    stage.page.mouse.up()
    expect(stage.settle().inequalities.last).to_have_text("x1 ≤ 4")
    stage.press("Undo")
    expect(stage.inequalities.last).to_have_text("x1 ≤ 6")
    expect(stage.button("Undo")).to_be_disabled()


def test_corners_are_dragged_inserted_added_and_deleted(stage):
    stage.open(BOX).press("Draw")
    stage.drag((1, 1), (3, 1))
    expect(stage.inequalities).to_have_text(["−x1 − x2 ≤ −4", *BOX_ROWS[1:]])
    # The picture keeps its frame, so the new corner must stay inside that to be clicked.
    stage.drag((2, 2), (1, 2))
    expect(stage.rows).to_have_count(5)
    stage.click((1, 2))
    stage.press("Delete", "Corner")
    expect(stage.rows).to_have_count(4)
    stage.click((1, 1))
    expect(stage.inequalities).to_have_text(BOX_ROWS)


def test_an_edge_is_dragged_and_one_undo_takes_back_the_whole_drag(stage):
    stage.open(BOX).drag((1, 1.4), (4, 1.4))
    expect(stage.inequalities.first).to_have_text("−x1 ≤ −4")
    stage.key("Control+z")
    expect(stage.inequalities).to_have_text(BOX_ROWS)
    expect(stage.button("Undo")).to_be_disabled()
    stage.press("Redo")
    expect(stage.inequalities.first).to_have_text("−x1 ≤ −4")


def test_half_planes_make_redundant_empty_and_open_systems(stage):
    stage.open(BOX).press("Half-plane")
    stage.drag((0, -1), (0, 2))
    expect(stage.inequalities.last).to_have_text("−x1 ≤ 0")
    stage.press("Move")
    stage.click((0, 0.5))
    stage.press("Flip")
    expect(stage.to_end()).to_contain_text("X is empty")
    expect(stage.element.locator(".formulas")).to_contain_text("0 ≤ −1")
    stage.press("Clear", "Half-plane")
    stage.click((2, 0), (0, 2))
    expect(stage.to_end()).to_contain_text("the nearest point is (1, 1)")


def test_snap_pan_zoom_and_fit(stage):
    stage.open(BOX).drag((-1, -1), (-1.3, 1.8))
    expect(stage.button("The point p at -1, 2")).to_be_visible()
    stage.press("Snap")
    stage.drag((-1, 2), (-0.5, 1.5))
    expect(stage.button("The point p at -0.5, 1.5")).to_be_visible()
    fitted = stage.camera()
    stage.drag((3, -0.5), (4, 0))
    stage.page.mouse.wheel(0, -300)
    stage.page.wait_for_function(
        "JSON.parse(document.querySelector('[data-camera]').dataset.camera)[1] > 1"
    )
    assert json.loads(stage.camera())[2] != [0, 0]
    stage.press("Fit")
    assert stage.camera() == fitted


def test_touch_taps_drags_and_pinches_on_a_tablet(new_page):
    page = new_page(viewport={"width": 820, "height": 1180}, has_touch=True, is_mobile=True)
    stage, device = Driver(page).open(BOX), page.context.new_cdp_session(page)

    def touch(*moments):
        for k, points in enumerate([*moments, []]):
            kind = "touchStart" if k == 0 else "touchMove" if points else "touchEnd"
            fingers = [dict(zip("xy", stage.pixel(p), strict=True)) for p in points]
            device.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": fingers})
            page.wait_for_timeout(200)  # A flick would make Chromium swallow the next tap.

    touch([(-1, -1)], [(1, -1)], [(3, -1)])
    expect(stage.button("The point p at 3, -1")).to_be_visible()
    stage.button("Draw").tap()
    stage.button("Corner").tap()
    page.touchscreen.tap(*stage.pixel((3, 0)))
    expect(stage.rows).to_have_count(5)
    touch([(1, -1), (2, -1)], [(0, -1), (4, -1)])
    assert json.loads(stage.camera())[1] > 1.5
    assert page.evaluate("document.documentElement.scrollWidth") <= 820


def test_points_are_placed_and_dragged_in_the_top_and_front_views(stage):
    stage.open("Corner of a box").press("Points")
    stage.drag((-2, 0, 4), (-2, 3, 4), "top")
    stage.drag((-2, 3, 4), (-2, 3, 2), "front")
    expect(stage.to_end()).to_contain_text("the nearest point is (1, 3, 2)")
    stage.click((0, 4, 0), view="top")
    expect(stage.rows).to_have_count(9)
    stage.drag((0, 4, 2), (0, 3, 2), "top")
    expect(stage.status).to_contain_text("the nearest point is (0, 3, 2)")


def test_a_face_is_pushed_and_a_corner_is_sliced_off(stage):
    stage.open("Corner of a box").click((3, 4, 3))
    stage.drag((3, 4, 3), (3, 4, 2))
    expect(stage.inequalities.last).to_have_text("x3 ≤ 2")
    stage.press("Push out")
    expect(stage.inequalities.last).to_have_text("x3 ≤ 3")
    stage.click((1, 2, 3))
    stage.press("Slice off")
    expect(stage.inequalities.last).to_have_text("−x1 − x2 + x3 ≤ −1")


def test_a_problem_is_edited_from_the_keyboard_alone(stage):
    stage.open(BOX).button("The point p at -1, -1").focus()
    stage.key(*["ArrowUp"] * 3)
    expect(stage.button("The point p at -1, 2")).to_be_focused()
    stage.button("Corner at 1, 3").focus()
    stage.key("Delete")
    expect(stage.rows).to_have_count(3)
    stage.button("Draw").press("Enter")
    stage.button("Select inequality 3").press("Enter")
    expect(stage.button("Push in")).to_be_focused()
    before = stage.camera("cone")
    stage.page.locator(".cone .canvas").press("Shift+ArrowLeft")
    assert stage.camera("cone") != before
