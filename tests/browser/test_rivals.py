"""Compare, its lesson, and the race on High dimensions."""

import re
from itertools import pairwise
from pathlib import Path

from playwright.sync_api import expect

from benchmarks.driver import Driver
from polyproj.teaching.gallery import gallery
from polyproj.views.stage.handout import handout_html


def line(page, name):
    return page.locator("figure.rivals tr").filter(has_text=name)


def test_paths_follow_a_drag_and_outlive_a_reload(stage, page):
    stage.open("One drop").press("Compare")
    paths = page.locator("figure.polyhedron .path.rival polyline")
    expect(paths).to_have_count(6)
    expect(line(page, "Alternating")).to_contain_text("stops at another point")
    stage.drag((0, 0), (1, -1), drop=False)
    from_p = page.locator("figure.polyhedron .path.rival:not(.by-primal) polyline")
    for points in from_p.evaluate_all("all => all.map((p) => p.getAttribute('points'))"):
        assert points.split()[0] == paths.first.get_attribute("points").split()[0]
    start = page.locator("figure.polyhedron .handle.point .knob").first
    assert paths.first.get_attribute("points").startswith(start.get_attribute("cx"))
    page.mouse.up()
    stage.settle().press("ADMM")
    expect(paths).to_have_count(5)
    expect(page).to_have_url(re.compile("compare=1"))
    page.reload()
    expect(paths).to_have_count(6)
    stage.press("Compare")
    expect(page.locator("figure.cone")).to_be_visible()


def test_paths_make_room_for_a_step_unless_they_are_pointed_at(stage, page):
    stage.open("One drop", step=3).press("Compare")
    path = page.locator("figure.polyhedron .path.rival.by-admm")
    expect(path).to_have_css("opacity", "1")
    stage.to_end()
    expect(path).to_have_css("opacity", "0.25")
    line(page, "ADMM").hover()
    expect(path).to_have_css("opacity", "1")


def test_a_handout_compares_too(new_page, tmp_path):
    (path := tmp_path / "walk.html").write_text(
        handout_html(gallery()["Empty in space"].sketch), "utf-8"
    )
    (page := new_page(offline=True)).goto(path.as_uri())
    Driver(page).press("Compare", re.compile("Farthest"))
    expect(line(page, "The walk")).to_contain_text("ends with a proof")


def test_alternatings_luck_is_named_and_a_miss_is_offered(stage):
    stage.page.goto("/")
    stage.settle().press("Compare")
    expect(stage.status).to_contain_text("is luck")
    stage.press(re.compile("See it miss"))
    expect(line(stage.page, "Alternating")).to_contain_text("stops at another point")


def test_the_lessons_slider_narrows_the_wedge(page):
    page.goto("/learn?lesson=7+Rivals")
    expect(line(page, "Dykstra").locator("td").first).to_have_text(re.compile(r"^8\d$"))
    page.get_by_role("slider", name="The wedge's angle").press("Home")
    expect(line(page, "Dykstra").locator("td").first).to_have_text(re.compile(r"5,\d+"))
    expect(line(page, "The walk").locator("td").first).to_have_text("2")


def test_a_use_is_drawn_downloaded_and_raced(page):
    page.goto("/large")
    page.get_by_role("button", name="Monotone fit").first.click()
    with page.expect_download() as download:
        page.get_by_role("button", name="Download the fit").click()
    fit = [
        float(text.split(",")[1]) for text in Path(download.value.path()).read_text().split()[1:]
    ]
    assert len(fit) == 100 and all(a <= b + 1e-12 for a, b in pairwise(fit))
    page.get_by_role("tab", name="Other solvers").click()
    page.get_by_role("button", name="Race", exact=True).click()
    expect(page.locator(".st-key-large_rivals tbody tr")).to_have_count(5)
    expect(page.locator(".st-key-race .legendtext")).to_have_count(5)
