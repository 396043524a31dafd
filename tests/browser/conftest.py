import pytest
from playwright.sync_api import expect, sync_playwright

from benchmarks.driver import Driver
from benchmarks.rig import launch_chromium, serve

LOCAL = "http://127.0.0.1:", "http://class.localhost:", "file:", "data:", "blob:"
expect.set_options(timeout=30_000)


@pytest.fixture(scope="session")
def server():
    with serve() as app:
        yield app.url


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        yield launch_chromium(playwright)


@pytest.fixture
def new_page(browser, server):
    """Opens pages, and fails the test if one has an error or reaches outside this machine."""
    contexts, faults = [], []

    def watch(request):
        if not request.url.startswith(LOCAL):
            faults.append(f"outside request: {request.url}")

    def open_page(**options):
        defaults = {"viewport": {"width": 1366, "height": 768}, "base_url": server}
        contexts.append(context := browser.new_context(**defaults | options))
        page = context.new_page()
        page.on("pageerror", lambda error: faults.append(f"page error: {error.stack}"))
        page.on("request", watch)
        return page

    yield open_page
    for context in contexts:
        for page in context.pages:
            faults.extend(page.get_by_test_id("stException").all_inner_texts())
        context.close()
    assert not faults


@pytest.fixture
def page(new_page):
    return new_page()


@pytest.fixture
def stage(page):
    return Driver(page)
