"""A student's own problem: started anew, pasted whole, opened from a file, and printed."""

import re

import numpy as np
import pytest
from playwright.sync_api import expect

from benchmarks.driver import Driver
from polyproj.geometry.sketch import Sketch
from polyproj.views.stage.handout import handout_html
from tests.browser.actions import downloaded, fill_in, press
from tests.views.sketches import FOUR

EXERCISE = """Exercise 3
min (x1 - 3)^2 + (x2 - 2)^2 + (x3 - 2)^2 + (x4 + 1)^2
s.t. x1 + x2 + x3 + x4 = 4
x1, x2, x3, x4 >= 0"""
ANSWER = "the nearest point is (2, 1, 1, 0)"


def paste(field, text):
    field.page.evaluate("text => navigator.clipboard.writeText(text)", text)
    field.press("ControlOrMeta+v")


def test_an_exercise_in_four_variables_is_pasted_into_the_course_file(visit, site, tmp_path):
    stage = visit(f"{site}/course.html").settle()
    page = stage.page
    paste(stage.line(4), EXERCISE)
    page.get_by_role("button", name="Use this").click()
    expect(page.get_by_role("textbox", name="The point p", exact=True)).to_have_value("3, 2, 2, -1")
    expect(stage.settle().to_end()).to_contain_text(ANSWER)
    expect(page.locator("figure:visible")).to_contain_text(["The walk, unrolled", "The lift"])
    saved = downloaded(stage.panel("Handout & save").page, "JSON", tmp_path)
    stage.press("Undo")
    expect(stage.line(3)).to_have_value("x1 <= 7")

    chooser = stage.panel("Open").locator("input")
    for content, words in (b"x <= y^2", "is not linear"), (b" " * 3_000_000, "too large"):
        chooser.set_input_files({"name": "bad.txt", "mimeType": "text/plain", "buffer": content})
        expect(page.get_by_role("alert")).to_contain_text(words)
    chooser.set_input_files(saved)
    expect(page.locator(".side-panel")).to_contain_text("in 4 variables")
    expect(stage.settle().to_end()).to_contain_text(ANSWER)


def test_the_keys_for_undo_bring_back_the_problem_that_a_paste_replaced(new_page):
    stage = Driver(new_page(permissions=["clipboard-read", "clipboard-write"]))
    stage.page.goto("/")
    fields = stage.settle().page.locator(".list textarea")
    texts = "fields => fields.map((field) => field.value)"
    before = fields.evaluate_all(texts)
    paste(stage.line(2), "Project (5, 1) onto\nx + y <= 3\nx >= 0")
    expect(fields.last).to_have_value("5, 1")
    stage.settle().page.keyboard.press("ControlOrMeta+z")
    expect(fields.last).to_have_value(before[-1])
    assert fields.evaluate_all(texts) == before


def test_new_starts_an_empty_problem_and_one_line_may_be_a_whole_exercise(new_page):
    stage = Driver(new_page(permissions=["clipboard-read", "clipboard-write"])).open("Vertex")
    press(stage.page, "Problem")
    press(stage.page, "New")
    expect(stage.element.get_by_role("textbox", name="Inequality")).to_have_count(1)
    expect(stage.line(1)).to_be_focused()
    stage.line(1).fill("x >= 1")
    stage.line(1).press("Enter")
    paste(stage.settle().line(1), "Project p = (6, 5) onto x + y <= 7")
    stage.line(1).press("Enter")
    expect(stage.line(1)).to_have_value("x + y <= 7")
    expect(stage.settle().to_end()).to_contain_text("the nearest point is (4, 3)")


def test_a_handout_in_four_variables_has_predict_mode(page, tmp_path):
    (path := tmp_path / "walk.html").write_text(handout_html(FOUR, predicting=True), "utf-8")
    page.goto(path.as_uri())
    stage, choices = Driver(page).settle(), page.get_by_role("group", name="Your answer")
    press(choices, "Row 1")
    stage.press("Next step")
    fill_in(choices, "3/13")
    expect(stage.status).to_contain_text("Right")


def test_the_worked_solution_is_printed_alone_on_one_page(stage):
    page = stage.open("Vertex", 1).page
    page.evaluate("() => { window.print = () => { window.printed = true; }; }")
    press(stage.panel("Handout & save"), "Print")
    page.wait_for_function("window.printed")
    expect(stage.status).to_contain_text("Step 1 of")
    page.emulate_media(media="print")
    expect(stage.element).to_be_hidden()
    expect(page.locator(".printout figure, .printout .canvas").first).to_contain_text("x*")
    expect(page.locator(".printout").get_by_text("The check")).to_be_visible()
    assert len(re.findall(rb"/Type /Page\b", page.pdf(format="A4"))) == 1


@pytest.mark.parametrize("n", [4, 6])
def test_past_three_variables_the_last_step_is_seen_whole(stage, n):
    rows = np.triu(np.ones((n, n)))
    stage.page.set_viewport_size({"width": 1366, "height": 768})
    stage.open(Sketch.of(rows, np.zeros(n), np.arange(1, n + 1) / 2)).to_end()
    expect(stage.element.locator(".formulas .badge").last).to_be_in_viewport(ratio=1)
    expect(stage.element.get_by_text("X is in here")).to_be_in_viewport(ratio=1)
