"""A lecturer's sheet, done by students: under the stand-in platform, on a phone, and in the app."""

import json
import re
import shutil
import zipfile
from fractions import Fraction

import pytest
from playwright.sync_api import expect

from polyproj.cli import main
from polyproj.site_files import SITE
from tests.browser.actions import PHONE, fill_in, press

SAMPLE = SITE / "tests/sheets/version-1.md"
SCORE, STATUS = "cmi.core.score.raw", "cmi.core.lesson_status"
WALKED = """## Walk
```problem
x >= 2
x + y >= 1
```
1. Walk. {ask=walk marks=2}
2. How far? {ask=distance}
3. Which? {ask=tight}
"""


def built(source, output):
    assert main(["course", str(source), "-o", str(output)]) == 0
    return output


def written(tmp_path, text):
    """Its name stands in for its title, so that each test has progress of its own."""
    (source := tmp_path / f"{tmp_path.name}.md").write_text(text, "utf-8")
    return built(source, tmp_path / "sheet.html").as_uri()


@pytest.fixture(scope="module")
def platform(course, site):
    folder = course.with_name("sheet")
    zipfile.ZipFile(built(SAMPLE, course.with_name("sheet.zip"))).extractall(folder)
    shutil.copy(SITE / "node_modules/scorm-again/dist/scorm12.js", course.parent)
    page = (SITE / "tests/browser/platform.html").read_text("utf-8")
    course.with_name("sheets.html").write_text(page.replace("/package/", "/sheet/"), "utf-8")
    return f"{site}/sheets.html"


def launch(page, platform, student, **stored):
    known = {"cmi.core.student_id": student, "cmi.core.student_name": student, **stored}
    page.goto("about:blank")
    page.goto(f"{platform}#{json.dumps({'stored': known})}")
    (inside := page.frame_locator("iframe")).locator(".task").first.wait_for()
    return inside


def boat(inside):
    """The first exercise's x and distance, from the numbers on screen: p's foot on 2x + y = c."""
    text = inside.locator(".article .statement").inner_text().replace("\u00a0", " ")
    a, b, c = map(int, re.search(r"\((\d+), (\d+)\).*≤ (\d+)", text, re.DOTALL).groups())
    excess = 2 * a + b - c
    return str(a - Fraction(2 * excess, 5)), str(b - Fraction(excess, 5)), f"{excess}/√5"


def show(task):
    task.get_by_role("button", name="Show me").click()


def test_two_students_have_their_own_numbers_and_marks(new_page, platform):
    page = new_page(reduced_motion="reduce")
    inside = launch(page, platform, "s1")
    tasks, first = inside.locator(".task"), boat(inside)
    fill_in(tasks.nth(0), *first[:2])
    show(tasks.nth(1))
    show(tasks.nth(2))
    expect(tasks.nth(2).get_by_role("button", name="Try")).to_have_count(0)
    expect(inside.locator(".dot.answer")).to_have_count(0)
    press(inside, "Droga się skróci.")
    expect(inside.locator("figure.polyhedron .dot.answer")).to_be_visible()

    press(inside, "Try with new numbers")
    expect(inside.locator("figure.polyhedron .dot.answer")).to_have_count(0)
    fill_in(tasks.nth(1), first[2])
    expect(tasks.nth(1)).to_have_attribute("data-outcome", "renewed")
    fill_in(tasks.nth(1), (renewed := boat(inside))[2])
    expect(inside.locator(".tally")).to_have_text("4 of 13 marks")
    stored = page.evaluate("server()")
    assert (float(stored[SCORE]), stored[STATUS]) == (30.8, "incomplete")

    # The same student, in another browser, goes on to the end.
    page = new_page(reduced_motion="reduce")
    inside = launch(page, platform, "s1", **stored)
    assert boat(inside) == renewed
    for number, count in (1, 2), (2, 1), (3, 1), (4, 1):
        inside.get_by_role("radio").nth(number).click()
        for k in range(count):
            task = inside.locator(".task").nth(k)
            fill_in(task, "1", "", "", "", "1") if number == 3 else show(task)
            expect(task).to_have_attribute("data-done", "true")
    stored = page.evaluate("server()")
    assert (float(stored[SCORE]), stored[STATUS]) == (38.5, "completed")
    assert page.evaluate("errors") == []

    other = launch(new_page(**PHONE), platform, "s2")
    expect(other.locator(".tally")).to_have_text("0 of 13 marks")
    assert boat(other) != first
    fill_in(other.locator(".task").first, *boat(other)[:2])
    expect(other.locator(".tally")).to_have_text("2 of 13 marks")
    assert other.locator("html").evaluate("page => page.scrollWidth <= page.clientWidth")


def test_a_walk_gives_no_open_answer_away(page, tmp_path):
    page.goto(written(tmp_path, WALKED))
    tasks, stage = page.locator(".task"), page.locator(".pp.stage")
    expect(tasks.first).to_contain_text("It would give away 3")
    expect(stage.get_by_role("button", name="Next step")).to_be_hidden()
    tasks.nth(2).get_by_role("checkbox", name="Row 1").check()
    press(tasks.nth(2), "Check")
    press(stage, "Row 1")
    press(stage, "Next step")
    fill_in(stage, "2/5")
    press(stage, "Next step")
    press(stage, "None")
    fill_in(stage, "2", "0")
    expect(tasks.first).to_have_attribute("data-outcome", "solved")
    for _ in range(2):
        expect(stage).to_contain_text("The walk is done")
        assert not re.search(r"distance.=|\d from p", stage.inner_html())
        page.reload()
    fill_in(tasks.nth(1), "2.0")
    expect(stage).to_contain_text("the nearest point is")
    expect(page.locator(".tally")).to_have_text("4 of 4 marks")


def test_half_done_walks_and_shown_answers_are_there_on_return(page, tmp_path):
    walk = WALKED.removesuffix("3. Which? {ask=tight}\n")
    page.goto(written(tmp_path, walk + walk.replace("## Walk", "## Again")))
    stage, distance = page.locator(".pp.stage"), page.locator(".task").nth(1)
    expect(stage.get_by_role("button", name="Show me (no marks)")).to_be_visible()
    for name in "1 Walk", "2 Again":
        page.get_by_role("radio", name=name).click()
        press(stage, "Row 1")
        show(distance)
    page.get_by_role("radio", name="1 Walk").click()
    expect(page.get_by_role("heading", level=2)).to_have_text("Walk")
    expect(stage).to_have_attribute("data-kind", "enter")
    expect(distance.locator(".verdict")).to_have_text(re.compile(r"distance.=.2"))


def test_a_clicker_shows_the_questions_and_may_skip_a_walk(page, tmp_path):
    walk = WALKED.removesuffix("3. Which? {ask=tight}\n")
    page.goto(written(tmp_path, f"{walk}## Theory\n1. True?\n   - [x] Yes\n   - [ ] No\n"))
    press(page, "Present")
    page.keyboard.press("PageDown")
    expect(page.locator(".presenting")).to_contain_text("Next skips this exercise")
    page.keyboard.press("PageDown")
    expect(card := page.locator(".presenting .card")).to_have_text("Theory1.True?YesNo")
    page.keyboard.press("PageUp")
    expect(card.get_by_role("heading", name="Walk")).to_be_visible()


def test_progress_outlives_an_added_exercise_and_is_the_sheets_own(page, tmp_path):
    page.goto(written(tmp_path, "# One\n" + WALKED))
    fill_in(page.locator(".task").nth(1), "2")
    page.goto(
        written(tmp_path, "# One\n## New\n1. A\n   - [x] B\n\n" + WALKED.replace("far", "long"))
    )
    expect(page.locator(".tally")).to_have_text("1 of 5 marks")
    expect(page.get_by_role("heading", level=2)).to_have_text("Walk")
    page.goto(written(tmp_path, "# Two\n" + WALKED))
    expect(page.locator(".tally")).to_have_text("0 of 4 marks")


def test_a_clicker_goes_through_a_list_of_examples(page, tmp_path):
    examples = (f"## {name}\n```problem\nx + y >= 2\n```\n" for name in ("One", "Two"))
    page.goto(written(tmp_path, "".join(examples)))
    press(page, "Present")
    for key, heading in ("PageDown " * 4, "Two"), ("PageUp", "One"):
        for each in key.split():
            page.keyboard.press(each)
        expect(page.locator(".presenting .card h2")).to_have_text(heading)
        expect(page.locator(".presenting .card")).to_be_visible()


def test_its_author_tries_it_in_learn_and_downloads_it(page, tmp_path):
    page.goto("/learn")
    press(page, "Open a sheet")
    (path := tmp_path / "hw.md").write_text(WALKED.replace("=tight", "=tihgt"))
    page.locator("input[type=file]").set_input_files(path)
    expect(page.get_by_role("alert")).to_contain_text("line 8: ask is one of")
    path.write_text(WALKED)
    page.locator("input[type=file]").set_input_files(path)
    inside = page.frame_locator("iframe")
    fill_in(inside.locator(".task").nth(1), "2")
    expect(inside.locator(".tally")).to_have_text("1 of 4 marks")
    page.reload()
    expect(inside.locator(".tally")).to_have_text("0 of 4 marks")
    page.get_by_role("button", name="Download").first.click()
    for label, name in ("Package", "hw.zip"), ("LaTeX", "hw.tex"):
        with page.expect_download() as download:
            page.get_by_role("button", name=label).click()
        assert download.value.suggested_filename == name
    page.keyboard.press("Escape")
    press(page, "Back to the lessons")
    expect(page.get_by_role("radio", name="2 The lift")).to_be_visible()
