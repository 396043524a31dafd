import csv
import re

import pytest
from playwright.sync_api import expect

from polyproj.paper.experiment import PAPER_TABLE, Plan
from polyproj.solver.history import fitted_rate
from tests.browser.actions import downloaded, press

SLOW = 240_000


@pytest.fixture
def page(page):
    page.goto("/paper")
    page.get_by_role("radio", name="Reproduction").click()
    expect(page.get_by_text("r = 0.01 is inferred")).to_be_visible()
    return page


def test_the_quick_mode_fills_the_table_and_draws_the_figure(page, tmp_path):
    [first] = Plan([(1000, 1500)], range(1))
    press(page, "Run the ten sizes")
    expect(page.get_by_text(re.compile(r"Run \d+ of 10$"))).to_be_visible()
    expect(page.get_by_role("button", name="Table")).to_be_visible(timeout=SLOW)
    line = page.get_by_role("row").filter(has_text="1000 × 1500")
    expect(line).to_contain_text(f"{first.iterations}.0 (476.7)")
    legend = page.locator(".st-key-figure .legendtext")
    expect(legend).to_contain_text([f"rate {fitted_rate(first.gaps):.4f}", "m = 2000"])

    page.reload()
    expect(line).to_contain_text(f"{first.iterations}.0 (476.7)")
    page.set_viewport_size({"width": 390, "height": 844})
    line.scroll_into_view_if_needed()
    expect(line.get_by_role("cell").last).to_be_in_viewport(ratio=0.99)

    with downloaded(page, "Table", tmp_path).open() as file:
        lines = list(csv.DictReader(file))
    assert [(int(line["n"]), int(line["m"])) for line in lines] == list(PAPER_TABLE)
    assert {(line["runs"], line["failures"]) for line in lines} == {("1", "0")}
    assert "m = 2000" in downloaded(page, re.compile("Figure$"), tmp_path).read_text("utf-8")
    assert "m2000" in downloaded(page, "Figure's data", tmp_path).read_text()


def test_a_cancelled_full_run_keeps_what_it_has(page):
    page.get_by_text("Full: ten seeds a size").click()
    press(page, "Run the ten sizes")
    expect(page.get_by_text(re.compile(r"Run ([2-9]|\d\d) of 100"))).to_be_visible(timeout=SLOW)
    press(page, "Cancel")
    expect(page.get_by_text("Cancelled.")).to_be_visible()
    line = page.get_by_role("row").filter(has_text="1000 × 1500")
    expect(line).to_contain_text(re.compile(r"\d{3} \(470\).*[1-9] \(7\)"))


def test_the_count_falls_as_r_grows(page):
    press(page, "Vary r")
    counts = page.locator(".st-key-radius .textpoint")
    expect(counts.last).to_have_text("1", timeout=SLOW)
    expect(page.get_by_role("button", name="Vary r")).to_be_enabled()
    expect(counts).to_have_count(7)
    found = [int(count) for count in counts.all_text_contents()]
    assert found == sorted(found, reverse=True)
    assert found[2] == pytest.approx(476.7, rel=0.05)
