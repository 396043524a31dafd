import re
import shutil
import subprocess
import sys
import threading
import time
from contextlib import suppress
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest
from playwright.sync_api import expect, sync_playwright

from benchmarks.driver import Driver
from benchmarks.rig import launch_chromium, serve

LOCAL = "http://127.0.0.1:", "http://class.localhost:", "file:", "data:", "blob:"
STARTS_WITHIN = 120_000
BUILDS_WITHIN = 900
"""Seconds. The first build on a machine downloads Pyodide."""
OWN = "<b>Week 1 & co"
FORGET_PROGRESS = """try {
  if (!sessionStorage.hasForgotten) localStorage.removeItem("polyproj-progress-3");
  sessionStorage.hasForgotten = "yes";
} catch {}"""
"""Learn goes on from the saved place, so a test's tab must not find that of the test before."""
expect.set_options(timeout=30_000)


@pytest.fixture(scope="session")
def server():
    with serve() as app:
        yield app.url


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        yield launch_chromium(playwright)


@pytest.fixture(scope="session")
def usual(server):
    return {"viewport": {"width": 1366, "height": 768}, "base_url": server}


@pytest.fixture(scope="session")
def shared(browser, usual):
    """Most tests open their tabs here, where Streamlit's scripts are already in the cache."""
    return browser.new_context(**usual)


@pytest.fixture
def new_page(browser, shared, usual):
    """Opens pages, and fails the test if one has an error or reaches outside this machine."""
    contexts, faults = [], []

    def watch(request):
        if not request.url.startswith(LOCAL):
            faults.append(f"outside request: {request.url}")

    def open_page(**options):
        # A second tab gets a window of its own, so that neither is in the background.
        own = options or shared in contexts
        contexts.append(context := browser.new_context(**usual | options) if own else shared)
        page = context.new_page()
        if not own:
            page.add_init_script(FORGET_PROGRESS)
        page.on("pageerror", lambda error: faults.append(f"page error: {error.stack}"))
        page.on("request", watch)
        return page

    yield open_page
    for context in contexts:
        for page in context.pages:
            faults.extend(page.get_by_test_id("stException").all_inner_texts())
            page.close()
        if context is not shared:
            context.close()
    assert not faults


@pytest.fixture
def page(new_page):
    return new_page()


@pytest.fixture
def stage(page):
    return Driver(page)


@pytest.fixture(scope="session")
def build_once(tmp_path_factory, worker_id):
    """Builds a course for all workers: the first to ask does it, and the others wait."""
    own = tmp_path_factory.getbasetemp()
    common = own if worker_id == "master" else own.parent

    def build(name, *problems):
        output, status = common / name, common / f"{name}.status"
        with suppress(FileExistsError):
            status.touch(exist_ok=False)
            command = [sys.executable, "-m", "polyproj", "course", *problems, "-o", output]
            status.write_text(str(subprocess.run(command, check=False).returncode))
        deadline = time.monotonic() + BUILDS_WITHIN
        while not status.read_text() and time.monotonic() < deadline:
            time.sleep(0.2)
        assert status.read_text() == "0"
        return output

    return build


@pytest.fixture(scope="session")
def course(tmp_path_factory, build_once):
    folder = tmp_path_factory.mktemp("course")
    name = "Week 1 & co" if sys.platform == "win32" else OWN
    (folder / f"{name}.txt").write_text("x + y >= 3\nx - y >= 1\nx <= 7")
    shutil.copy(build_once("course.html", folder / f"{name}.txt"), folder)
    assert (folder / "course.html").stat().st_size < 15e6
    return folder / "course.html"


class Platform(SimpleHTTPRequestHandler):
    """Serves its files plainly, under /private behind a token, and under /strict with a policy."""

    def do_GET(self):
        if self.path.startswith("/private/") and not self.path.endswith("?verifier=abc"):
            self.send_error(403)
        else:
            super().do_GET()

    def translate_path(self, path):
        return super().translate_path(re.sub("^/(private|strict)", "", path))

    def end_headers(self):
        if self.path.startswith("/strict/"):
            policy = "script-src 'self' 'unsafe-eval' 'unsafe-inline'"
            self.send_header("Content-Security-Policy", policy)
        super().end_headers()


@pytest.fixture(scope="session")
def site(course):
    server = ThreadingHTTPServer(("127.0.0.1", 0), partial(Platform, directory=course.parent))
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
        return Driver(page, re.split("[?#]", address)[0])

    yield open_course
    assert not strays
