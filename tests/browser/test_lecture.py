"""What a lecturer takes from the stage: the table, slides and figures, and its spoken form."""

import re
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

from benchmarks.driver import Driver
from polyproj import trace
from polyproj.geometry.shapes import paper_instance
from tests.browser.actions import downloaded

CUT_OFF = """(panel) => panel.scrollHeight > panel.clientHeight + 1
  || panel.scrollWidth > panel.clientWidth + 1"""


def lines(stage):
    return stage.page.get_by_role("table", name="Iterations").locator("tbody tr")


def test_the_table_fills_leads_back_and_hides_what_is_to_come_in_predict_mode(stage, tmp_path):
    stage.open("One drop").panel("Handout & save")
    stage.page.goto(downloaded(stage.page, "Handout", tmp_path).as_uri())
    stage.press("Table")
    expect(lines(stage)).to_have_count(1)
    stage.to_end()
    expect(lines(stage)).to_have_count(4)
    conditions = stage.page.get_by_role("list", name="The KKT conditions")
    expect(conditions.locator(".holds")).to_have_count(4)
    lines(stage).nth(2).click()
    expect(stage.status).to_contain_text("is dropped")
    expect(conditions.locator(".fails")).to_contain_text(["Complementarity", "Primal feasibility"])
    expect(lines(stage)).to_have_count(4)
    stage.press("Predict")
    expect(lines(stage)).to_have_count(3)
    expect(lines(stage).last).not_to_contain_text("step")
    expect(conditions.locator(".open")).to_contain_text("Primal feasibility")


def test_in_a_low_window_the_table_comes_into_view_when_it_is_opened(new_page):
    stage = Driver(new_page(viewport={"width": 714, "height": 402})).open("Two drops", 9)
    stage.press("Table")
    expect(stage.element.get_by_role("list", name="The KKT conditions")).to_be_in_viewport()


def test_a_handout_takes_the_predict_switch(stage, tmp_path):
    stage.open("Vertex").press("Predict")
    stage.panel("Handout & save")
    stage.page.goto(downloaded(stage.page, "Handout", tmp_path).as_uri())
    expect(stage.status).to_contain_text("Which row enters")


def test_present_has_keys_for_all_and_cuts_off_no_numbers_on_a_small_projector(new_page):
    stage = Driver(new_page(viewport={"width": 1280, "height": 720})).open("Two drops")
    stage.press("Present")
    stage.key("r", "e")
    for key in "t", "c":
        for _ in range(11):
            stage.key("ArrowRight")
            assert not stage.element.locator(".explanation").evaluate(CUT_OFF)
        stage.key("Home", key)
    expect(lines(stage).first).to_be_visible()
    expect(stage.page.locator("figure.rivals")).to_be_visible()
    stage.key("p")
    expect(stage.status).to_contain_text("Which row enters")


def test_slides_have_a_page_for_each_step_in_vectors_with_the_chosen_layers(stage):
    page = stage.open("One drop", 2).page
    page.evaluate("() => { window.print = () => {}; }")
    stage.press("Zones", "Predict", "Slides")
    expect(stage.status).to_contain_text("Which row enters")
    slides = page.locator(".step-slide")
    expect(slides).to_have_count(8)
    expect(slides.nth(5)).to_contain_text("z slides towards the trial")
    expect(slides.filter(has=page.locator(".zone"))).to_have_count(8)
    lamps = slides.locator(".lamp .bulb").evaluate_all("all => all.map((each) => each.outerHTML)")
    assert len(lamps) == 8 and len(set(lamps)) == 1
    pdf = page.pdf(prefer_css_page_size=True)
    boxes = re.findall(rb"/MediaBox \[0 0 ([\d.]+) ([\d.]+)\]", pdf)
    assert [float(wide) / float(high) for wide, high in boxes] == pytest.approx([16 / 9] * 8, 0.01)
    assert b"/Subtype /Image" not in pdf


def test_a_picture_is_saved_as_svg_that_needs_no_style_sheet(stage):
    with stage.open("One drop", 5).page.expect_download() as download:
        stage.press("Save as SVG")
    assert download.value.suggested_filename == "one-drop-step-5-polyhedron.svg"
    root = ElementTree.parse(download.value.path()).getroot()
    strokes = {each.get("stroke") for each in root.iter()}
    assert "rgb(0, 114, 178)" in strokes and "trial" in "".join(root.itertext())
    assert not re.search(r"class=|var\(|color\(", download.value.path().read_text("utf-8"))


def test_with_five_active_rows_the_steps_x_is_in_the_panel(stage):
    sketch = paper_instance(6, 30, 0.05, 1)
    steps = enumerate(trace(sketch.A, sketch.b))
    stage.open(sketch, next(k for k, s in steps if s.kind == "trial" and len(s.active) == 5))
    expect(stage.element.locator(".standing .lines > :last-child")).to_be_in_viewport(ratio=1)
    assert not stage.element.locator(".explanation").evaluate(CUT_OFF)


def test_a_row_is_printed_again_only_if_it_was_understood_otherwise(stage):
    stage.open("Vertex")
    expect(stage.inequalities.first).to_be_visible()
    expect(stage.inequalities.last).to_be_hidden()
    stage.press("Generators")
    expect(stage.rows.last).to_contain_text("d3 = (1, 0, 6)")
    chooser = stage.page.get_by_role("combobox", name="Example")
    expect(chooser.locator("> option:not([hidden])")).to_have_count(8)


def test_next_is_near_the_top_and_formulas_and_pictures_can_be_heard(stage):
    page, tabs = stage.open("A first walk", 5).page, 0
    while not stage.button("Next step").evaluate("button => button === document.activeElement"):
        page.keyboard.press("Tab")
        assert (tabs := tabs + 1) <= 14
    heard = stage.element.locator(".explanation").aria_snapshot()
    assert "λ / ( λ − μ )" in heard and "row 1 : 2 / 13" in heard
    for sentence in "x is at (1, 1)", "at the edge of the subcone":
        expect(page.get_by_role("img", name=sentence)).to_have_count(1)
    generators = page.locator(".cone .arrow.generator")
    expect(page.locator(".cone .number")).to_have_count(2 * generators.count())
