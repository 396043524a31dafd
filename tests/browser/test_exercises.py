"""A pasted exercise, and the dialog that shows how it was read."""

import json

import numpy as np
from playwright.sync_api import expect

from benchmarks.driver import Driver
from polyproj import read
from tests.browser.actions import PHONE, downloaded, press
from tests.browser.test_typing import VERTEX, understood

FARTHEST = "Find the point farthest from (1, 2).\nwood: c + 2t <= 8\nc >= 0"
ROWS = ["wood: c + 2t ≤ 8", "−c ≤ 0"]
CLIPBOARD = ["clipboard-read", "clipboard-write"]


def paste(stage, field, text):
    stage.page.evaluate("(text) => navigator.clipboard.writeText(text)", text)
    field.press("End")
    stage.key("Control+v")


def dialog_of(stage):
    return stage.page.get_by_role("dialog", name="How this was read")


def point_of(stage):
    return stage.element.get_by_role("textbox", name="The point p", exact=True)


def test_escape_leaves_the_problem_alone_and_enter_uses_the_corrected_reading(new_page):
    stage = Driver(new_page(permissions=CLIPBOARD)).open("Vertex")
    paste(stage, stage.line(2), FARTHEST)
    dialog = dialog_of(stage)
    expect(dialog.locator(".unread")).to_have_text(["farthest"])
    expect(dialog.get_by_role("group", name="Your text")).to_have_text(FARTHEST)
    stage.key("Escape")
    expect(dialog).to_be_hidden()
    expect(understood(stage)).to_have_text(VERTEX)
    expect(stage.line(2)).to_have_value("-x1 + x2 <= -1")

    paste(stage, point_of(stage), FARTHEST)
    dialog.get_by_role("textbox", name="The point p").fill("9, 9")
    dialog.get_by_role("textbox", name="Row 3").fill("t <=")
    stage.key("Enter")
    expect(dialog.get_by_role("alert")).to_contain_text("Row 3: a number")
    dialog.get_by_role("textbox", name="Row 3").fill("t <= 3")
    stage.key("Enter")
    expect(dialog).to_be_hidden()
    expect(understood(stage)).to_have_text([*ROWS, "t ≤ 3"])
    expect(point_of(stage)).to_have_value("9, 9")


def test_undo_and_redo_act_on_the_problem_after_a_paste_of_one_line(new_page):
    stage = Driver(new_page(permissions=CLIPBOARD)).open("Vertex")
    paste(stage, stage.line(1), "Project (6, 5) onto x + 2y <= 8.")
    expect(understood(stage)).to_have_text(["x + 2y ≤ 8"])
    expect(stage.line(1)).to_be_focused()
    stage.key("Control+z")
    expect(understood(stage)).to_have_text(VERTEX)
    expect(stage.line(1)).to_have_value("x1 + x2 >= 3")
    stage.key("Control+y")
    expect(understood(stage)).to_have_text(["x + 2y ≤ 8"])
    expect(point_of(stage)).to_have_value("6, 5")


def test_keys_open_the_dialog_only_at_the_end_and_the_rows_can_be_added(stage):
    line = stage.open("Vertex").line(4)
    line.press_sequentially("x2 <= 4 near (1, 1)")
    expect(line).to_have_accessible_description("Not read: 'near'.")
    expect(dialog_of(stage)).to_be_hidden()
    line.press("Enter")
    press(dialog_of(stage), "Add the rows to mine")
    expect(understood(stage)).to_have_text([*VERTEX, "x2 ≤ 4"])
    expect(point_of(stage)).to_have_value("0, 0")


def test_on_a_phone_an_opened_file_is_shown_first(new_page):
    stage = Driver(new_page(**PHONE)).open("Vertex")
    file = {"name": "hw.txt", "mimeType": "text/plain", "buffer": FARTHEST.encode()}
    stage.panel("Open").locator("input[type=file]").set_input_files(file)
    use = dialog_of(stage).get_by_role("button", name="Use this")
    expect(use).to_be_in_viewport(ratio=1)
    expect(understood(stage)).to_have_text(VERTEX)
    use.tap()
    expect(understood(stage)).to_have_text(ROWS)
    expect(dialog_of(stage)).to_be_hidden()


def test_high_dimensions_shows_the_same_marks(new_page):
    page = new_page()
    page.goto("/large")
    page.get_by_text("Upload or paste").click()
    page.get_by_role("textbox", name="Or paste it").fill(FARTHEST)
    press(page, "Read the text")
    expect(page.locator(".marked .unread")).to_have_text(["farthest"])
    expect(
        page.get_by_text("The problem was taken to be the nearest point to p = (1, 2)")
    ).to_be_visible()


def test_a_problem_that_is_too_long_for_a_link_is_offered_as_a_file(stage, tmp_path):
    random = np.random.default_rng(0)
    names = ["".join(map(chr, random.integers(0x20000, 0x2A000, 40))) for _ in range(200)]
    saved = {"A": random.normal(size=(200, 6)).tolist(), "b": [1] * 200, "names": names}
    file = {"name": "long.json", "mimeType": "text/plain", "buffer": json.dumps(saved).encode()}
    stage.open("Vertex").panel("Open").locator("input[type=file]").set_input_files(file)
    expect(understood(stage)).to_have_count(200)
    stage.button("Share").click()
    expect(stage.advice).to_contain_text("too long for a link")
    assert read(downloaded(stage.page, "Save it as a file", tmp_path)).names == tuple(names)
