"""The course file, from disk and from a static server. Every other request is refused."""

import json
import re
from urllib.parse import urlsplit

from playwright.sync_api import expect

from benchmarks.driver import STAGE
from polyproj import read
from polyproj.teaching.gallery import gallery
from polyproj.views.stage.scene import scene
from tests.browser.actions import HELD_BACK, PHONE, downloaded, drag_to_best, fill_in, press


def test_from_disk_it_steps_at_once_and_then_draws_types_and_saves(visit, course, stage, tmp_path):
    app, stage = stage, visit(course.as_uri(), HELD_BACK).settle()
    page = stage.page
    expect(page.get_by_role("combobox").locator(":checked")).to_contain_text("Week 1 & co")
    expect(page.locator("select b")).to_have_count(0)
    stage.key("ArrowRight")
    expect(stage.status).to_contain_text("Row 1 enters")
    stage.line(3).fill("x1 <= 6")
    stage.line(3).press("Enter")
    expect(page.locator(".notice")).to_contain_text("Your change waits")
    page.evaluate("release()")
    expect(stage.settle().status).to_contain_text("Step 1 of")
    expect(page.locator(".notice")).to_be_hidden()
    stage.drag((6, 3), (5, 3))
    expect(stage.line(3)).to_have_value("x1 <= 5")
    stage.line(1).fill("Find the vertex nearest to (1, 2) with x + y <= 1")
    dialog = page.get_by_role("dialog", name="How this was read")
    expect(dialog.locator(".unread")).to_have_text(["vertex"])
    press(dialog, "Use this")
    expect(stage.line(1)).to_have_value("x + y <= 1")
    stage.press("Undo")
    stage.panel("Handout & save")
    assert read(downloaded(page, "JSON", tmp_path)).b.tolist() == [-3, -1, 5]
    assert "startHandout" in downloaded(page, "Handout", tmp_path).read_text("utf-8")

    stage.press("Share")
    expect(stage.advice).to_contain_text("It leads to a file")
    shared = page.evaluate("navigator.clipboard.readText()")
    assert shared.startswith(f"{course.as_uri()}#p=")
    app.page.goto(f"/?{urlsplit(shared).fragment}")
    expect(app.line(3)).to_have_value("x1 <= 5")

    press(stage.panel("Exercise"), "Make the exercise")
    expect(stage.status).to_contain_text("Which row enters")
    press(page, "3D", "radio")
    press(stage.settle().panel("Generate"), "Generate it")
    expect(page.get_by_role("textbox", name="The point p")).to_have_value(re.compile(".*,.*,.*"))
    expect(page.get_by_role("combobox", name="Example")).to_have_value("")


def told(shown):
    return [(step["kind"], step["row"], step["detail"]["words"]) for step in shown["steps"]]


def test_from_a_server_it_follows_a_link_and_tells_every_walk_as_python_does(visit, site):
    stage = visit(f"{site}/course.html").open("One drop", 3)
    expect(stage.status).to_contain_text("Step 3 of 7")
    for name, example in gallery().items():
        stage.choose(name)
        stage.page.evaluate(f"{STAGE}.send({{ name: 'refresh' }})")  # By the page's own Python.
        stage.settle()
        usual = json.loads(json.dumps(scene(example.sketch)))
        assert told(stage.page.evaluate(f"{STAGE}.scene")) == told(usual), name
    stage.choose("One drop")
    stage.press("Compare")
    expect(stage.element).to_contain_text("stops at another point of X")


def test_on_a_phone_a_lesson_is_taken_and_a_reload_loses_nothing(visit, site):
    stage = visit(f"{site}/course.html", **PHONE).settle()
    page = stage.page
    stage.line(3).fill("x1 <= 4")
    stage.line(3).press("Enter")
    press(stage.settle().page, "Learn", "link")
    press(page, "2 The lift", "radio")
    expect(page.get_by_role("heading", level=2)).to_have_text("A game with two lengths")
    stage.settle().page.locator("figure.cone").scroll_into_view_if_needed()
    for handle in "tip", "q":
        drag_to_best(stage, handle)
    expect(page.locator(".task")).to_have_attribute("data-done", "true")
    press(page, "Continue ›")
    expect(page).to_have_url(re.compile("lesson=2.*page=2"))
    fill_in(page.locator(".task").last, "2")
    assert page.evaluate("document.documentElement.scrollWidth") <= 390

    page.reload()
    expect(stage.settle().page.locator(".task").last).to_have_attribute("data-done", "true")
    press(page, "Explore", "link")
    expect(stage.line(3)).to_have_value("x1 <= 4")
