"""Files, links and the handout."""

import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from benchmarks.driver import Driver
from polyproj import read
from polyproj.geometry.sketch import Sketch
from polyproj.views.stage.handout import handout_html
from tests.browser.actions import downloaded

CUBE = """a cube
H-representation
begin
6 4 integer
-1 1 0 0
-2 0 1 0
1 0 0 1
3 -1 0 0
4 0 -1 0
1 0 0 -1
end
"""


def upload(panel, name, text):
    file = {"name": name, "mimeType": "text/plain", "buffer": text.encode()}
    panel.locator("input[type=file]").set_input_files(file)


def test_an_uploaded_ine_file_is_stepped_through(stage):
    panel = stage.open("Vertex").panel("Open")
    upload(panel, "cube.ine", CUBE)
    expect(panel).to_contain_text("6 inequalities in 3 variables")
    expect(stage.rows).to_have_count(6)
    stage.press("Next step")
    expect(stage.status).to_contain_text("Row 2 enters")
    stage.press(*["Next step"] * 4)
    expect(stage.status).to_contain_text("the nearest point is (1, 2, 0)")


def test_a_doubtful_table_is_shown_and_settled(stage):
    panel = stage.open("Vertex").panel("Open")
    upload(panel, "diet.csv", "oats,milk,demand\n1,2,4\n3,1,3\n")
    expect(panel.get_by_role("alert").first).to_contain_text("names no right side")
    expect(panel.locator(".st-key-table-preview")).to_contain_text("oats + 2 milk ≤ 4")
    panel.get_by_text("≥", exact=True).click()
    panel.get_by_role("button", name="Read it so").click()
    expect(panel.locator(".st-key-table-preview")).to_contain_text("oats + 2 milk ≥ 4")
    expect(panel).not_to_contain_text("names no right side")
    stage.to_end()
    expect(stage.element.locator(".formulas")).to_contain_text("oats = 4/5milk = 8/5")


def test_a_refused_table_can_be_settled_too(stage):
    panel = stage.open("Vertex").panel("Open")
    upload(panel, "corners.csv", "0,1,2\n1.0,0.0,0.0\n0.0,1.0,0.0\n0.0,0.0,1.0\n")
    expect(panel.get_by_role("alert")).to_contain_text("may be a header or a row")
    for choice in ("is a header", "corners of a hull"):
        panel.get_by_text(choice).last.click()
    panel.get_by_role("button", name="Read it so").click()
    expect(panel).to_contain_text("Read 3 points in 3 variables")
    expect(stage.to_end()).to_contain_text("(1/3, 1/3, 1/3)")


def test_a_problem_past_the_limit_is_handed_to_high_dimensions(stage):
    panel = stage.open("Vertex").panel("Open")
    upload(panel, "seven.csv", "1,1,1,1,1,1,1,-4\n")
    expect(panel).to_contain_text("7 variables")
    expect(stage.rows).to_have_count(3)
    panel.get_by_role("button", name="Open in High dimensions").click()
    expect(stage.page).to_have_url(re.compile("/large"))
    expect(stage.page.get_by_text("1 inequality in 7 variables")).to_be_visible()


def test_a_reload_and_a_shared_link_keep_problem_rule_and_step(new_page):
    page = new_page(permissions=["clipboard-read", "clipboard-write"])
    stage = Driver(page).open("One drop")
    stage.drag((0, 0), (1, 2))
    stage.press(re.compile("Farthest"), "Next step", "Next step", "Share")
    expect(stage.advice).to_contain_text("opens only on this machine")
    expect(page).to_have_url(re.compile("step=2"))
    words, other = stage.element.locator(".explanation").inner_text(), new_page()
    other.goto(page.evaluate("navigator.clipboard.readText()"))
    page.reload()
    for each in (Driver(page), Driver(other)):
        expect(each.element.locator(".explanation")).to_have_text(words, use_inner_text=True)
        each.button("Options").click()
        expect(each.element.get_by_role("button", name="Farthest", pressed=True)).to_be_visible()


@pytest.mark.parametrize(
    ("text", "cause"),
    [("1.eJyrVirK", "damaged"), ("1." + "A" * 41_000, "too long")],
    ids=["damaged", "oversized"],
)
def test_a_bad_link_says_what_is_wrong(stage, text, cause):
    stage.page.goto(f"/?p={text}")
    expect(stage.advice).to_contain_text(cause)


def test_an_exercise_comes_with_a_link_and_a_solution(stage, new_page):
    panel = stage.open("Vertex").panel("Exercise")
    panel.get_by_role("button", name="Make the exercise").click()
    expect(stage.status).to_contain_text("Which row enters")
    with stage.page.expect_download() as download:
        panel.get_by_role("button", name="Markdown").first.click()
    assert Path(download.value.path()).read_text("utf-8").count("is dropped") == 1
    with stage.page.expect_download() as download:
        panel.get_by_role("button", name="Markdown").last.click()
    question = Path(download.value.path()).read_text("utf-8")
    assert "What to hand in" in question and "is dropped" not in question
    student = Driver(new_page())
    student.page.goto(panel.locator("code").inner_text())
    expect(student.status).to_contain_text("Which row enters")
    expect(student.inequalities).to_have_text(stage.inequalities.all_inner_texts())


def test_the_handout_works_offline_with_predict_mode(stage, new_page, tmp_path):
    with stage.page.expect_download() as download:
        stage.open("One drop").panel("Handout").get_by_role("button", name="Handout").click()
    download.value.save_as(tmp_path / "walk.html")
    handout = Driver(new_page(offline=True))
    handout.page.goto((tmp_path / "walk.html").as_uri())
    expect(handout.to_end()).to_contain_text("the nearest point is (3, 0)")
    handout.press("Farthest 3", "Predict")
    handout.element.locator(".choices").get_by_role("button", name="Row 2").click()
    expect(handout.status).to_contain_text("Right. Row 2 has d2·z = −3")


def test_names_from_a_file_stay_plain_text(stage, tmp_path):
    name = "</script><img src=x>$a ⟨1⟩"
    sketch = Sketch.of([[-1, 0]], [-1], [0, 0], [name])
    expect(stage.open(sketch).inequalities).to_have_text(f"{name}: −x1 ≤ −1")
    (tmp_path / "walk.html").write_text(handout_html(sketch), "utf-8")
    stage.page.goto((tmp_path / "walk.html").as_uri())
    expect(stage.inequalities).to_have_text(f"{name}: −x1 ≤ −1")


@pytest.mark.parametrize("label", ["JSON", "CSV", ".ine", ".npz"])
def test_the_problem_is_saved_in_each_format(stage, label, tmp_path):
    stage.open("Vertex").panel("Handout & save")
    assert read(downloaded(stage.page, label, tmp_path)).b.tolist() == [-3, -1, 6]
