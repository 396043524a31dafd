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
