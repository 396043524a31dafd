"""The list of rows beside the picture."""

from playwright.sync_api import expect

from benchmarks.driver import Driver

VERTEX = ["−x1 − x2 ≤ −3", "−x1 + x2 ≤ −1", "x1 ≤ 6"]


def understood(stage):
    return stage.page.locator(".list li[data-row] .understood")


def enter(field, text):
    field.fill(text)
    field.press("Enter")


def test_the_picture_follows_the_keys_and_one_undo_takes_them_back(stage):
    line = stage.open("Vertex").line(3)
    line.fill("2x <= 9")
    expect(understood(stage).last).to_have_text("2x ≤ 9")
    line.press_sequentially(" + y")
    expect(understood(stage)).to_have_text(["−x − y ≤ −3", "−x + y ≤ −1", "2x − y ≤ 9"])
    expect(line).to_be_focused()
    stage.press("Next step")
    expect(line).to_have_value("2x <= 9 + y")
    expect(stage.page.locator(".list .state")).to_have_text(["enters", "violated", "", ""])
    expect(stage.page.locator(".polyhedron .tick.name")).to_have_text(["x", "y"])
    stage.press("Undo")
    expect(understood(stage)).to_have_text(VERTEX)
    expect(line).to_have_value("x1 <= 6")


def test_a_mistake_stays_on_its_line_through_other_edits(stage):
    enter(stage.open("Vertex").line(2), "x1 x2 <= 4")
    expect(stage.line(2)).to_have_accessible_description(
        "This multiplies variables, so it is not linear."
    )
    expect(understood(stage)).to_have_text(VERTEX)
    enter(stage.page.get_by_role("textbox", name="The point p"), "1/2, 1")
    expect(stage.button("The point p at 0.5, 1")).to_be_visible()
    stage.line(1).hover()
    stage.button("Delete inequality 1").click()
    expect(understood(stage)).to_have_text(VERTEX[1:])
    expect(stage.line(1)).to_have_value("x1 x2 <= 4")
    stage.line(1).press("Escape")
    expect(stage.line(1)).to_have_value("-x1 + x2 <= -1")


def test_rows_are_added_as_fast_as_they_are_typed(stage):
    stage.open("Vertex").line(4).focus()
    stage.page.keyboard.type("x2 >= -1\nx2 <\n0 <= x1 <= 5\n")
    expect(understood(stage)).to_have_text([*VERTEX, "−x2 ≤ 1", "−x1 ≤ 0", "x1 ≤ 5"])
    expect(stage.line(5)).to_have_value("x1 >= 0")
    expect(stage.line(7)).to_have_value("x2 <")
    expect(stage.line(8)).to_be_focused()
    enter(stage.line(4), "")
    expect(understood(stage)).to_have_count(5)


def test_a_drag_rewrites_its_row_and_the_point(stage):
    stage.open("Vertex").drag((6, 3), (4, 3))
    expect(stage.line(3)).to_have_value("x1 <= 4")
    stage.drag((0, 0), (1, 2))
    expect(stage.page.get_by_role("textbox", name="The point p")).to_have_value("1, 2")


def test_a_pasted_system_brings_its_names_and_its_doubts(new_page):
    stage = Driver(new_page(permissions=["clipboard-read", "clipboard-write"])).open("Vertex")
    text = "1. 2 chairs + tables >= 5 (hours)\n7. chairs, tables >= 0"
    stage.page.evaluate("(text) => navigator.clipboard.writeText(text)", text)
    stage.line(1).press("End")
    stage.key("Control+v")
    rows = ["hours: −2 chairs − tables ≤ −5", "−chairs ≤ 0", "−tables ≤ 0"]
    expect(understood(stage)).to_have_text(rows)
    expect(stage.page.locator(".list .message").first).to_contain_text("'7.' in line 2")
    expect(stage.line(1)).to_have_value("2 chairs + tables >= 5")
    stage.to_end()
    expect(stage.element.locator(".formulas")).to_contain_text("chairs = 2tables = 1")
