"""The course as a SCORM package, in a frame of a platform that behaves as Moodle does."""

import json
import re
import shutil
import zipfile
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

from polyproj.site_files import SITE
from polyproj.teaching.lessons import lessons
from tests.browser.actions import HELD_BACK, PHONE, fill_in, press, work_own_exercise

TASKS = [task.id for lesson in lessons() for page in lesson.pages for task in page.tasks]
NAME = "<b>Student</b>, A."
SCORE, STATUS, DATA = "cmi.core.score.raw", "cmi.core.lesson_status", "cmi.suspend_data"


@pytest.fixture(scope="module")
def package(course, build_once):
    folder = course.with_name("package")
    zipfile.ZipFile(build_once("course.zip")).extractall(folder)
    shutil.copy(SITE / "node_modules/scorm-again/dist/scorm12.js", course.parent)
    shutil.copy(SITE / "tests/browser/platform.html", course.parent)
    return folder


@pytest.fixture
def launch(new_page, site, package):
    """Launches the package in `page`, or in a fresh browser with a platform of its own."""

    def open_course(page=None, student="s1", stored=None, python=False, **platform):
        page = page or new_page(reduced_motion="reduce")
        if not python:
            page.add_init_script(HELD_BACK)
        known = {"cmi.core.student_id": student, "cmi.core.student_name": NAME, **(stored or {})}
        page.goto("about:blank")
        page.goto(f"{site}/platform.html#{json.dumps({'stored': known, **platform})}")
        page.frame_locator("iframe").locator(".task").first.wait_for()
        return page, page.frame_locator("iframe")

    return open_course


def solve(inside, number):
    """The only task on that page of lesson 8."""
    press(inside, f"8 {lessons()[7].title}", "radio")
    press(inside, f"Page {number}")
    heading = lessons()[7].pages[number - 1].heading
    expect(inside.get_by_role("heading", level=2)).to_have_text(heading)
    fill_in(inside.locator(".task"), *["2 1", "2 5 5", "0 0.4 0.6"][number - 1].split())
    expect(inside.locator(".task")).to_have_attribute("data-outcome", "solved")


def tasks_marked(page):
    assert page.evaluate("errors") == []
    return round(float(page.evaluate("server()")[SCORE]) * len(TASKS) / 100)


def test_the_manifest_lists_every_file_of_one_lesson(package):
    root = ElementTree.parse(package / "imsmanifest.xml").getroot()
    [resource], [item] = root.findall(".//{*}resource"), root.findall(".//{*}item")
    assert root.findtext(".//{*}schemaversion") == "1.2"
    assert resource.get("{http://www.adlnet.org/xsd/adlcp_rootv1p2}scormtype") == "sco"
    assert item.get("identifierref") == resource.get("identifier")
    files = {path.relative_to(package).as_posix() for path in package.rglob("*.*")}
    assert {file.get("href") for file in resource} == files - {"imsmanifest.xml"}
    assert resource.get("href") in files


def test_a_first_visit_a_return_in_a_fresh_browser_and_another_student(launch):
    page, inside = launch()
    expect(inside.get_by_role("button", name="Share")).to_have_count(0)
    fill_in(inside.locator(".task").first, "4")
    press(inside.locator(".task").last, "Show me")
    expect(inside.locator('.task[data-done="true"]')).to_have_count(2)
    before = page.evaluate("server()")
    press(inside, "Page 2")
    expect(inside.get_by_role("heading", level=2)).to_have_text("How to be sure")
    assert dict(page.evaluate("server()").items() - before.items()).keys() == {
        "cmi.core.lesson_location"
    }
    page.evaluate("document.querySelector('iframe').src = 'about:blank'")
    page.wait_for_function("calls.at(-1) === 'Finish'")
    stored = page.evaluate("server()")
    assert tasks_marked(page) == 1
    assert (stored[STATUS], stored["cmi.core.exit"]) == ("incomplete", "suspend")
    assert (stored["cmi.core.score.min"], stored["cmi.core.score.max"]) == ("0", "100")
    assert [stored[f"cmi.interactions.{k}.id"] for k in range(len(TASKS))] == TASKS
    results = [stored.get(f"cmi.interactions.{k}.result") for k in range(3)]
    assert results == ["correct", "wrong", None]

    for student in "s2", "s1":  # The second is a new attempt.
        page.evaluate("localStorage.removeItem('server')")
        _, inside = launch(page, student=student)
        expect(inside.locator('.task[data-outcome="open"]')).to_have_count(2)

    page, inside = launch(stored=stored | {SCORE: "40"})
    expect(inside.get_by_role("heading", level=2)).to_have_text("How to be sure")
    press(inside, "Page 1")
    press(inside, "Start again")
    press(inside, "Clear this lesson's ticks")
    expect(inside.locator('.task[data-done="false"]')).to_have_count(2)
    assert tasks_marked(page) == round(0.4 * len(TASKS))


@pytest.mark.parametrize("is_edx", [False, True])
def test_two_tabs_add_up_and_a_cleared_lesson_stays_cleared(launch, is_edx):
    page, first = launch(isEdx=is_edx)
    _, second = launch(page.context.new_page(), isEdx=is_edx)
    for number in 1, 2, 3:
        solve(second, number)
    fill_in(first.locator(".task").first, "4")
    assert tasks_marked(page) == 4
    press(second, "Start again")
    press(second, "Clear this lesson's ticks")
    press(first.locator(".task").last, "Show me")
    expect(first.locator('.task[data-done="true"]')).to_have_count(2)

    page, _ = launch(stored=page.evaluate("server()"), isEdx=is_edx)
    tasks = json.loads(page.evaluate("server()")[DATA])["tasks"]
    assert (tasks["slack"], tasks["robot"]) == ([0, "solved"], [1, "open"])
    assert tasks_marked(page) == 4


def test_work_in_an_outage_arrives_at_the_next_save_or_visit(launch):
    page, inside = launch()
    page.evaluate("localStorage.isDown = 'yes'")
    solve(inside, 1)
    page.evaluate("localStorage.isDown = ''")
    assert tasks_marked(page) == 0
    press(inside, "Page 2")
    press(inside.locator(".task"), "Show me")
    assert tasks_marked(page) == 1

    page.evaluate("localStorage.isDown = 'yes'")
    solve(inside, 3)
    page.evaluate("document.querySelector('iframe').src = 'about:blank'")
    page.wait_for_function("calls.at(-1) === 'Finish'")
    page.evaluate("localStorage.isDown = ''")
    _, inside = launch(page)
    assert tasks_marked(page) == 2

    page.context.set_offline(True)
    page.evaluate("localStorage.isDown = 'yes'")
    press(inside, "1 Nearest point", "radio")
    fill_in(inside.locator(".task").first, "4")
    expect(inside.get_by_role("alert")).to_contain_text("marks are waiting")
    page.evaluate("localStorage.isDown = ''")
    page.context.set_offline(False)
    expect(inside.get_by_role("alert")).to_be_hidden()
    assert tasks_marked(page) == 3


def test_browse_writes_nothing_and_review_raises_the_score(launch):
    page, inside = launch(stored={"cmi.core.lesson_mode": "browse"})
    solve(inside, 1)
    expect(inside.get_by_role("alert")).to_contain_text("records no marks")
    assert not {"SetValue", "Commit"} & set(page.evaluate("calls"))

    _, inside = launch(page, stored={"cmi.core.lesson_mode": "review", STATUS: "completed"})
    solve(inside, 2)
    assert tasks_marked(page) == 1 and page.evaluate("server()")[STATUS] == "completed"


def test_python_starts_under_a_strict_policy_and_only_a_solved_exercise_completes_it(launch):
    tasks = {task: [12, "redone"] for task in TASKS[:-1]}
    page, inside = launch(stored={DATA: json.dumps({"version": 3, "tasks": tasks})}, python=True)
    press(inside, "9 Your turn", "radio")
    stage = inside.locator('.pp.stage[aria-busy="false"]')
    stage.wait_for(timeout=120_000)
    assert stage.evaluate("stage => stage.parentElement.polyproj.shown.student") == "s1"
    expect(inside.locator(".notice")).to_be_hidden()
    press(task := inside.locator(".task"), "Show me")
    expect(task).to_have_attribute("data-done", "true")
    assert page.evaluate("server()")[STATUS] == "incomplete"
    assert tasks_marked(page) == len(TASKS) - 1

    press(task, "Try it yourself")
    expect(task).to_have_attribute("data-outcome", "renewed")
    work_own_exercise(stage, "s1 #1")
    expect(task).to_have_attribute("data-outcome", "redone")
    press(inside, "Continue ›")
    expect(inside.locator(".record")).to_contain_text(NAME)
    stored = page.evaluate("server()")
    assert stored[STATUS] == "completed" and tasks_marked(page) == len(TASKS)
    assert len(stored[DATA]) < 4096


@pytest.mark.parametrize("refused", [SCORE, "Commit", "Initialize", "GetValue"])
def test_a_platform_that_refuses_is_told_of_and_the_course_goes_on(launch, refused):
    page, inside = launch(refused=refused)
    fill_in(task := inside.locator(".task").first, "4")
    expect(task).to_have_attribute("data-done", "true")
    page.set_viewport_size(PHONE["viewport"])
    inside.locator("body > footer").scroll_into_view_if_needed()
    expect(inside.get_by_role("alert")).to_have_text(re.compile("marks could not be saved"))
    expect(inside.get_by_role("alert")).to_be_in_viewport()
    assert page.evaluate("calls.includes('SetValue')") != (refused in ("Initialize", "GetValue"))

    _, inside = launch(page, student="s2", refused="Initialize")
    expect(inside.locator('.task[data-outcome="open"]')).to_have_count(2)


def test_a_package_with_no_platform_says_that_it_records_no_marks(page, site, package):
    page.add_init_script(HELD_BACK)
    page.goto(f"{site}/package/index.html")
    expect(page.get_by_role("alert")).to_contain_text("records no marks")


@pytest.mark.parametrize("width, height", [(714, 402), (952, 402), (1100, 450)])
def test_a_platforms_frame_shows_the_picture_and_the_task(launch, new_page, width, height):
    _, inside = launch(new_page(viewport={"width": width, "height": height}), isEdx=height == 450)
    for lesson in "1 Nearest point", f"4 {lessons()[3].title}":
        press(inside, lesson, "radio")
        expect(inside.get_by_role("radio", name=lesson)).to_be_checked()
        expect(inside.locator(".task").first).to_be_in_viewport(ratio=0.99)
        expect(inside.locator("figure:visible")).to_be_in_viewport(ratio=0.99)
