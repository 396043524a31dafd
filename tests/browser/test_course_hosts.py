"""The course file on the kinds of host that course platforms are, and without its Python."""

import re
from html import escape

import pytest
from playwright.sync_api import expect

from polyproj.teaching.gallery import gallery
from tests.browser.actions import HELD_BACK, STRICT, fill_in, press

SPARSE_TEXT = """# Created by Octave
# name: A
# type: sparse matrix
# nnz: 1
# rows: 1
# columns: 2
1 1 1

# name: b
# type: scalar
3
"""


def test_behind_a_token_the_query_stays_and_a_reload_keeps_the_problem(visit, site):
    address = f"{site}/private/course.html?verifier=abc"
    stage = visit(address, HELD_BACK).settle()
    stage.choose("One drop")
    stage.press("Next step", "Share")
    shared = stage.page.evaluate("navigator.clipboard.readText()")
    assert shared.startswith(f"{address}#p=")
    expect(stage.page).to_have_url(shared)
    assert stage.page.reload().ok
    expect(stage.settle().status).to_contain_text("Step 1 of 7")


def test_links_open_from_the_query_the_fragment_and_a_change_of_it(visit, site):
    page = visit(f"{site}/course.html?lesson=2+The+lift&page=3", HELD_BACK).page
    heading = page.get_by_role("heading", level=2)
    expect(heading).to_have_text("The same in two variables")
    page.evaluate("location.hash = 'lesson=5'")
    expect(heading).to_have_text("When there is no point")
    page.reload()
    expect(heading).to_have_text("When there is no point")


@pytest.mark.parametrize("kind", ["src", "srcdoc"])
def test_in_a_sandbox_answers_are_checked_and_a_link_is_shown(visit, site, course, kind):
    source = f"{site}/course.html" if kind == "src" else escape(course.read_text("utf-8"))
    frame = f'<iframe sandbox="allow-scripts" {kind}="{source}" width=1300 height=720></iframe>'
    head = '<meta charset="utf-8"><link rel="icon" href="data:,">'
    course.with_name("frame.html").write_text(head + frame, "utf-8")
    # One kind shows that Python starts in a frame from another site.
    address = site.replace("127.0.0.1", "class.localhost") + "/frame.html"
    inside = visit(address, "" if kind == "src" else HELD_BACK).page.frame_locator("iframe")
    press(inside, "Learn", "link")
    fill_in(task := inside.locator(".task").first, "-4")
    expect(task).to_contain_text("The sign is turned round")
    task.get_by_role("textbox").fill("4")
    task.get_by_role("textbox").press("Enter")
    expect(task).to_have_attribute("data-done", "true")
    press(inside, "Share")
    expect(inside.get_by_role("textbox", name="The link")).to_have_value(re.compile("#lesson=1"))
    expect(inside.get_by_role("dialog")).to_contain_text("machine" if kind == "src" else "frame")
    press(inside, "Close")
    if kind == "src":
        press(inside, "Explore", "link")
        press(inside, "Problem")
        press(inside, "Exercise")
        press(inside, "Make the exercise")
        inside.get_by_text("Which row enters").wait_for()


def test_where_the_worker_is_refused_the_examples_step_and_an_edit_is_told_why(visit, site):
    stage = visit(f"{site}/{STRICT}#p=1.other").settle()
    expect(stage.page.locator(".notice")).to_contain_text("you cannot edit")
    expect(stage.advice).to_contain_text("This link needs Python")
    stage.drag((0, 0), (1, 1))
    expect(stage.advice).to_contain_text("That needs Python")
    stage.line(3).fill("x1 <= 4")
    stage.line(3).press("Enter")
    expect(stage.element.locator(".list")).to_contain_text("That needs Python")
    expect(stage.to_end()).to_contain_text("the nearest point is (2, 1)")
    expect(stage.page).to_have_url(re.compile("#p=1.other$"))
    for name in gallery():
        stage.choose(name)
        expect(stage.advice).to_have_text(gallery()[name].caption)
    press(stage.page, "2D", "radio")
    expect(stage.page.get_by_role("radio", name="2D")).to_be_checked()


def test_python_catches_up_with_all_that_was_done_before_it_started(visit, course):
    stage = visit(course.as_uri(), HELD_BACK).settle()
    page = stage.page
    stage.line(3).fill("x1 <= 4")
    stage.line(3).press("Enter")
    stage.choose("One drop")  # It does not wait for that edit.
    stage.press("Predict")
    press(stage.status.page.get_by_role("group", name="Your answer"), "Show me")
    stage.press("Next step")
    (field := stage.element.get_by_role("textbox", name="μ")).fill("1/")
    page.evaluate("release()")
    stage.button("Undo").wait_for()
    expect(field).to_have_value("1/")
    stage.press("Undo")
    expect(stage.line(3)).to_have_value("x1 <= 4")

    stage.line(3).fill(SPARSE_TEXT)
    stage.line(3).press("Enter")
    expect(stage.element.locator(".list")).to_contain_text("but the polyproj app can")
    stage.line(3).fill("x1 <= 5")
    stage.line(3).press("Enter")
    expect(stage.inequalities.last).to_have_text("x1 ≤ 5")

    stage.press("Predict", "Compare")
    stage.choose("Edge")
    expect(stage.button("Compare")).to_have_attribute("aria-pressed", "true")

    press(page, "Learn", "link")
    press(page, "7 Rivals", "radio")
    page.get_by_role("slider", name="The wedge's angle").press("Home")
    stage.settle().press("Present")
    stage.key("r")
    expect(stage.inequalities.first).to_contain_text("40")
    stage.key("Escape")

    press(page, "1 Nearest point", "radio")
    press(page.locator(".task").filter(has_text="Drag p"), "Show me")
    expect(stage.button("The point p at 2, 3")).to_be_visible()
    stage.settle().drag((2, 3), (1, 3))
    expect(stage.button("The point p at 1, 3")).to_be_visible()
    stage.press("Undo")
    expect(stage.button("The point p at 2, 3")).to_be_visible()
