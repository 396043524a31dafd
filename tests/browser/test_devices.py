"""What a phone and an old browser need, as far as Chromium can stand in for them."""

import pytest
from playwright.sync_api import expect

from benchmarks.driver import Driver
from polyproj.site_files import SITE
from polyproj.teaching.gallery import gallery
from polyproj.views.stage.bundle import styles
from polyproj.views.stage.handout import handout_html
from tests.browser.actions import PHONE

TOO_OLD = "Safari or iOS 17.5, Chrome or Edge 123, or Firefox 125"
BEFORE = "(element) => getComputedStyle(element, '::before').content"
SIZES = "(fields) => fields.map((field) => parseFloat(getComputedStyle(field).fontSize))"
AGE_STYLES = """for (const style of document.querySelectorAll("style"))
  if (style.textContent.includes("light-dark("))
    style.textContent = style.textContent.replaceAll("light-dark(", "unknown(");"""


def assert_only_an_old_browser_is_told(page, selector):
    place = page.locator(selector)
    assert place.evaluate(BEFORE) == "none"
    page.evaluate(AGE_STYLES)
    assert TOO_OLD in place.evaluate(BEFORE)
    expect(page.locator(".pp:visible")).to_have_count(0)


@pytest.mark.parametrize("kind", ["course", "handout", "widget"])
def test_an_old_browser_is_told_so_with_no_script(kind, page, course):
    widget = f'<style>{styles()}</style><div class="polyproj-widget"><p class="pp">X</p></div>'
    html, selector = {
        "course": (course.read_text("utf-8"), "body"),
        "handout": (handout_html(gallery()["Edge"].sketch), "body"),
        "widget": (widget, ".polyproj-widget"),
    }[kind]
    page.set_content(html.partition("<script")[0])
    assert_only_an_old_browser_is_told(page, selector)


def test_the_app_tells_an_old_browser_what_the_manual_does(stage, page):
    stage.open("Edge")
    assert_only_an_old_browser_is_told(page, "[data-testid=stMainBlockContainer]")
    assert TOO_OLD in (SITE / "docs" / "app.md").read_text("utf-8")


def test_no_field_makes_an_iphone_zoom(new_page):
    page = new_page(**PHONE)
    fields = page.locator("input, select, textarea")
    Driver(page).open("Edge").panel("Exercise")
    assert min(fields.evaluate_all(SIZES)) >= 16
    page.goto("/large")
    expect(page.get_by_label("Point to project", exact=True)).to_have_css("font-size", "16px")
    assert min(fields.evaluate_all(SIZES)) >= 16


def test_a_finger_opens_and_closes_a_menu_and_picks_a_step(new_page):
    stage = Driver(page := new_page(**PHONE)).open("One drop")
    stage.button("Options").tap()
    expect(page.get_by_role("group", name="Options")).to_be_in_viewport(ratio=1)
    # As on iOS 17, the browser itself closes no popover for this event.
    stage.status.dispatch_event("pointerdown")
    expect(stage.button("Fractions")).to_be_hidden()
    page.locator(".scrubber li").nth(5).tap(force=True)
    expect(stage.status).to_contain_text("Step 5 of 7")
