"""Deep links, the lessons, the paper's route, and access for everyone."""

import re
import sys
from dataclasses import replace

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from benchmarks.driver import Driver
from benchmarks.rig import serve
from polyproj.site_files import SITE
from polyproj.teaching.gallery import gallery
from polyproj.views.stage.handout import handout_html

STREAMLIT = (sys.executable, "-m", "streamlit", "run", "app.py", "--server.headless=true")
PAGES = {
    "/": "Press Next",
    "/learn": "The nearest point and its proof",
    "/paper": "Pay for violations",
    "/large": "Seed",
}


@pytest.mark.parametrize("path", PAGES)
def test_a_deep_link_opens_on_a_cold_server(page, path):
    with serve((*STREAMLIT, "--server.port"), SITE) as app:
        page.goto(app.url + path)
        expect(page.get_by_text(PAGES[path]).first).to_be_visible()
        expect(page.get_by_role("link", name="High dimensions")).to_be_visible()


def test_the_first_step_offers_the_lessons_and_the_problem_waits(stage):
    page = stage.open(replace(gallery()["One drop"].sketch, point=(0.0, 1.0))).page
    page.get_by_role("link", name="Take the lessons").click()
    expect(page.get_by_role("heading", level=2)).to_have_text(PAGES["/learn"])
    page.get_by_role("link", name="Explore").click()
    expect(page.get_by_role("button", name="The point p at 0, 1")).to_be_visible()


def test_the_paper_page_follows_explore_and_its_cameras_hold_still(stage):
    page = stage.open("One drop", 3).page
    page.get_by_role("link", name="The paper").click()
    expect(page.get_by_text("Γ = 3")).to_be_visible()
    expect(page.get_by_text("Projection onto polyhedra in outer representation")).to_be_visible()
    said, slider = (
        page.get_by_role("status").filter(has=page.locator("p")),
        page.get_by_role("slider"),
    )
    for section, label, presses, words in (
        ("Exact penalty", "price", 10, "With γ = 3 the minimiser is (3, 0). It is in X"),
        ("Shifted polytopes", "shift", 10, "This is u*, and y lands on the minimiser (3, 0)"),
        ("Bisection", "probe", 9, "this is u*, and y lands on the minimiser (3, 0)"),
        ("One projection", "price", 10, "up to u = 10. That includes u* = 10"),
    ):
        page.get_by_role("radio", name=section).click()
        expect(slider).to_have_accessible_name(re.compile(label))
        # Streamlit keeps the last section's picture until the whole page has run.
        expect(canvas := page.locator("figure .canvas")).to_have_count(1)
        canvas.press("Shift+ArrowRight")
        origin = page.locator("figure :is(.dot.foot, .handle.point) circle").first
        before = stage.camera("picture"), origin.get_attribute("cx"), origin.get_attribute("cy")
        for _ in range(presses):
            slider.press("ArrowRight")
        expect(said).to_contain_text(words)
        after = stage.camera("picture"), origin.get_attribute("cx"), origin.get_attribute("cy")
        assert after == before
    expect(page).to_have_url(re.compile(r"[?&]p=1\."))
    page.get_by_role("link", name="Explore").click()
    expect(stage.status).to_contain_text("Step 3 of 7")


def serious_faults(page, selector):
    found = Axe().run(page, context=selector).response["violations"]
    return [fault for fault in found if fault["impact"] in ("serious", "critical")]


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_axe_finds_nothing_serious_in_our_markup(new_page, theme, tmp_path):
    stage = Driver(new_page(color_scheme=theme))
    for example, step, button in (
        ("Drop, then a vertex", 5, "Predict"),
        ("Corner of a box", 3, "Points"),
    ):
        stage.open(example, step).press(button)
        stage.press("Table")
        stage.rows.last.locator(".badge").click()
        assert serious_faults(stage.page, ".pp") == []
    for path in ("/learn", "/paper"):
        stage.page.goto(path)
        stage.page.locator(".pp .handle.point").wait_for()
        assert serious_faults(stage.page, ".pp") == []
    (tmp_path / "walk.html").write_text(handout_html(gallery()["Empty"].sketch), "utf-8")
    stage.page.goto((tmp_path / "walk.html").as_uri())
    stage.to_end()
    assert serious_faults(stage.page, "html") == []


@pytest.mark.parametrize(
    ("motion", "animation"), [("no-preference", "pp-glide"), ("reduce", "none")]
)
def test_reduced_motion_is_respected(new_page, motion, animation):
    stage = Driver(new_page(reduced_motion=motion)).open("Vertex", 1)
    stage.press("Next step")
    expect(stage.page.locator("[data-glides]").first).to_have_css("animation-name", animation)
