"""The viewer of large walks: in a handout, on High dimensions, and its spiral on the stage."""

import re

import numpy as np
import pytest
from playwright.sync_api import expect

from polyproj import random_polyhedron, trace
from polyproj.geometry.shapes import paper_instance
from polyproj.views.large_walk import large_handout_html, walked
from tests.browser.actions import press

PROBLEM = random_polyhedron(60, 400, 0.002, 0)


def slider(page):
    return page.get_by_role("slider", name="Iteration")


def spiral(page):
    return page.get_by_role("figure", name="The walk, unrolled")


@pytest.fixture
def handout(new_page, tmp_path):
    (path := tmp_path / "walk.html").write_text(large_handout_html(walked(PROBLEM)), "utf-8")
    (page := new_page(offline=True)).goto(path.as_uri())
    return page


def test_the_next_drop_has_the_rows_and_the_triangle_of_the_trace(handout):
    steps = trace(PROBLEM)
    drop = next(k for k, step in enumerate(steps) if step.kind == "drop")
    entries = [step.row for step in steps[:drop] if step.kind == "enter"]
    press(handout, "Next drop")
    expect(handout.get_by_role("status")).to_contain_text(
        f"Iteration {len(entries)}. Row {entries[-1] + 1} enters, and row {steps[drop].row + 1}"
    )
    expect(spiral(handout)).to_contain_text(f"row {entries[-1] + 1} enters")
    points = spiral(handout).locator(".move polygon").first.get_attribute("points")
    p, start, end = np.array([pair.split(",") for pair in points.split()], float)
    x, after = steps[drop - 2].x, steps[drop].x
    drawn, true = (
        np.linalg.norm(sides, axis=1)
        for sides in ([start - p, end - p, end - start], [x, after, after - x])
    )
    assert drawn == pytest.approx(true * drawn[0] / true[0], abs=0.3)  # pixels

    def corner_to_corner():
        box = spiral(handout).locator(".holding polyline").bounding_box()
        return np.hypot(box["width"], box["height"])

    before = corner_to_corner()
    press(handout, "Follow")
    assert corner_to_corner() > before + 40


def test_the_chart_counts_names_a_row_and_leads_to_its_iteration(handout):
    kinds, rows = zip(*((step.kind, step.row) for step in trace(PROBLEM)), strict=True)
    entries, drops = kinds.count("enter"), kinds.count("drop")
    chart = handout.get_by_role("figure", name="The rows")
    count = f"{entries} iterations = {entries - drops} rows kept + {drops} dropped"
    expect(chart).to_contain_text(count)
    slider(handout).fill("20")
    box = chart.locator(".cursor i").bounding_box()
    handout.keyboard.press("Home")
    expect(slider(handout)).to_have_value("0")
    handout.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
    expect(slider(handout)).to_have_value("20")
    row = [row for kind, row in zip(kinds, rows, strict=True) if kind == "enter"][19]
    expect(chart).to_contain_text(f"row {row + 1} enters in iteration 20")


def test_the_keys_play_and_present_work_as_on_the_stage(handout):
    for key in "ArrowRight", "PageDown", "ArrowRight", "ArrowLeft":
        handout.keyboard.press(key)
    expect(slider(handout)).to_have_value("2")
    handout.keyboard.press(" ")
    expect(slider(handout)).to_have_value(re.compile(r"^([5-9]|\d\d+)$"))
    press(handout, "Present")
    handout.keyboard.press("End")
    expect(handout.get_by_role("status")).to_contain_text("So x is the nearest point.")
    expect(handout.get_by_role("button", name="Play")).to_have_attribute("aria-pressed", "false")
    handout.keyboard.press("Escape")
    expect(handout.locator(".presenting")).to_have_count(0)


def test_two_rules_stand_side_by_side_step_with_no_server_and_outlive_a_reload(page):
    sent = []
    page.on("websocket", lambda socket: socket.on("framesent", sent.append))
    page.goto("/large")
    press(page, "Compare two rules")
    expect(page.get_by_role("figure", name="The rows")).to_contain_text(
        ["270 iterations = 266 rows kept + 4 dropped", "1,032 iterations = 266 rows kept"]
    )
    slider(page).fill("299")
    sent.clear()
    press(page, "Next step")
    words = page.locator(".pp.large").get_by_role("status")
    expect(words).to_contain_text(["Iteration 270.", "Iteration 300."])
    assert not sent
    page.reload()
    expect(words).to_contain_text(["Iteration 270.", "Iteration 300."])


def test_a_uses_picture_follows_the_slider(page):
    page.goto("/large")
    press(page, "Monotone fit")
    slider(page).fill("20")
    expect(page.get_by_text("The fit has 80 blocks")).to_be_visible()
    press(page, "Step through", "tab")
    expect(spiral(page)).to_contain_text("all 19 active rows")
    slider(page).fill("30")
    press(page, "The answer", "tab")
    expect(page.get_by_text("The fit has 70 blocks")).to_be_visible()


def test_the_stages_spiral_gives_nothing_away_in_predict_mode(stage, page):
    stage.open(paper_instance(5, 12, 0.1, 3), step=4)
    expect(spiral(page)).to_contain_text("the active row")
    expect(spiral(page).locator(".ring, .strand.coming")).to_have_count(2)
    stage.press("Predict")
    expect(spiral(page).locator(".ring, .coming, .diamond")).to_have_count(0)
