"""The course file, from disk and from a static server. Every other request is refused."""

import json
import re
import subprocess
import sys
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from benchmarks.driver import STAGE, Driver
from polyproj import read
from polyproj.teaching.gallery import gallery
from polyproj.views.stage.scene import scene
from tests.browser.actions import PHONE, downloaded, drag_to_best, fill_in, press

STARTS_WITHIN = 120_000
OWN = "<b>Week 1 & co"


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    folder = tmp_path_factory.mktemp("course")
    name = "Week 1 & co" if sys.platform == "win32" else OWN
    (folder / f"{name}.txt").write_text("x + y >= 3\nx - y >= 1\nx <= 7")
    command = [sys.executable, "-m", "polyproj", "course", str(folder / f"{name}.txt")]
    subprocess.run([*command, "-o", str(folder / "course.html")], check=True)
    assert (folder / "course.html").stat().st_size < 15e6
    return folder / "course.html"


@pytest.fixture(scope="module")
def site(course):
    server = ThreadingHTTPServer(
        ("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=course.parent)
    )
    threading.Thread(target=server.serve_forever, daemon=True).start()
    yield f"http://127.0.0.1:{server.server_port}"
    server.shutdown()


@pytest.fixture
def visit(new_page):
    strays = []

    def open_course(address, before="", **options):
        page = new_page(permissions=["clipboard-read", "clipboard-write"], **options)
        page.set_default_timeout(STARTS_WITHIN)
        elsewhere = re.compile(r"^(?!.*/(course|frame)\.html|blob:|data:)")
        page.context.route(
            elsewhere, lambda route: strays.append(route.request.url) or route.abort()
        )
        if before:
            page.add_init_script(before)
        page.goto(address, wait_until="commit")
        return Driver(page, address.partition("?")[0])

    yield open_course
    assert not strays


HELD_BACK = """const post = Worker.prototype.postMessage, held = [];
Worker.prototype.postMessage = function (message) { held.push([this, message]); };
window.release = () => {
  Worker.prototype.postMessage = post;
  for (const [worker, message] of held) worker.postMessage(message);
};"""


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
    stage.panel("Handout & save")
    assert read(downloaded(page, "JSON", tmp_path)).b.tolist() == [-3, -1, 5]
    assert "startHandout" in downloaded(page, "Handout", tmp_path).read_text("utf-8")

    stage.press("Share")
    expect(stage.advice).to_contain_text("It leads to a file")
    shared = page.evaluate("navigator.clipboard.readText()")
    assert shared.startswith(f"{course.as_uri()}?p=")
    app.page.goto(f"/?{urlsplit(shared).query}")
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


def test_it_works_in_a_frame_from_another_site(visit, site, course):
    frame = f'<iframe src="{site}/course.html" width="1300" height="720"></iframe>'
    course.with_name("frame.html").write_text(f'<link rel="icon" href="data:,">{frame}')
    page = visit(site.replace("127.0.0.1", "class.localhost") + "/frame.html").page
    inside = page.frame_locator("iframe")
    inside.get_by_role("textbox", name="The point p").fill("1, 1")
    inside.get_by_role("button", name="The point p at 1, 1").wait_for()


def test_without_python_it_says_why_and_still_steps(visit, course):
    refuse = "Worker = function () { throw new Error('workers are forbidden') }"
    stage = visit(f"{course.as_uri()}?p=1.other", refuse).settle()
    expect(stage.page.locator(".notice")).to_contain_text("workers are forbidden")
    stage.drag((0, 0), (1, 1))
    expect(stage.to_end()).to_contain_text("the nearest point is (2, 1)")
