import re

import pytest
from PIL import Image
from playwright.sync_api import expect

from benchmarks.driver import Driver


def test_the_first_screen_is_ready_to_step_and_needs_no_scrolling(page):
    page.goto("/")
    stage = Driver(page).settle()
    expect(stage.advice).to_contain_text("Press Next")
    expect(stage.element).to_be_in_viewport(ratio=1)
    expect(page.locator(".scrubber .drop")).to_have_count(1)


def test_keys_step_with_no_message_to_the_server(page):
    sent = []
    page.on("websocket", lambda socket: socket.on("framesent", lambda frame: sent.append(frame)))
    stage = Driver(page).open("Vertex")
    assert sent
    sent.clear()
    for key, step in (("ArrowRight", 1), ("End", 5), ("ArrowLeft", 4), ("Home", 0), ("Space", 1)):
        stage.key(key)
        expect(stage.status).to_contain_text(f"Step {step} of 5")
    expect(stage.status).to_contain_text("Step 2 of 5")
    stage.press("Play")
    expect(stage.button("Play")).to_have_attribute("aria-pressed", "false")
    page.locator(".scrubber li").last.click(force=True)
    expect(stage.status).to_contain_text("the nearest point is (2, 1)")
    assert not sent


def test_the_arrow_key_steps_after_choosing_an_example_or_a_dimension(stage):
    page = stage.open("Vertex").page
    stage.choose("One drop")
    expect(stage.status).to_contain_text("Step 0 of 7")
    stage.key("ArrowRight")
    expect(stage.status).to_contain_text("Step 1 of 7")
    page.get_by_role("radio", name="3D").click()
    expect(stage.advice).to_contain_text("Three planes")
    stage.key("ArrowRight")
    expect(stage.status).to_contain_text("Step 1 of")


def test_only_rows_at_work_have_a_band(stage):
    band = stage.open("Redundant rows").page.locator('.polyhedron .bare[data-row="3"] .band')
    expect(band).to_have_css("fill-opacity", "0")
    stage.key("ArrowRight")
    expect(band).to_have_css("fill-opacity", "0.2")


def test_a_generated_solid_keeps_its_cameras_while_stepping(stage):
    page = stage.open("Vertex").page
    page.get_by_role("radio", name="3D").click()
    panel = stage.panel("Generate")
    expect(panel).to_contain_text("Generate in 3D")
    panel.get_by_text("Regular shape").click()
    expect(panel).to_contain_text("Solid")
    panel.get_by_role("button", name="Generate it").click()
    expect(stage.rows).to_have_count(12)
    views = ("polyhedron", "cone")
    fresh = [stage.camera(view) for view in views]
    for view in views:
        box = page.locator(f"figure.{view} .canvas").bounding_box()
        page.mouse.move(box["x"] + 15, box["y"] + 15)
        page.mouse.down()
        page.mouse.move(box["x"] + 120, box["y"] + 50, steps=4)
        page.mouse.up()
        for name in ("View", "Zoom in"):
            page.locator(f"figure.{view}").get_by_role("button", name=name).click()
        page.keyboard.press("Escape")
    turned = [stage.camera(view) for view in views]
    assert all(old != new for old, new in zip(fresh, turned, strict=True))
    stage.press("Next step", "Next step")
    expect(stage.status).to_contain_text("Trial: suitable")
    stage.panel("Generate").get_by_role("button", name="Generate it").wait_for()
    assert [stage.camera(view) for view in views] == turned


def test_fractions_switch_to_decimals(stage):
    formulas = stage.open("Vertex", 2).element.locator(".formulas")
    expect(formulas).to_contain_text("μ1 = 3/11")
    stage.press("Fractions")
    expect(formulas).to_contain_text("μ1 = 0.2727")


def test_hovering_lights_a_row_its_face_and_its_generator(stage):
    page = stage.open("Vertex").page
    parts = (
        '.list li[data-row="1"]',
        '.polyhedron .wall.edge[data-row="1"]',
        '.arrow.generator[data-row="1"]',
    )
    for hover in (
        stage.rows.nth(1).hover,
        lambda: page.mouse.move(*stage.pixel((5, 4))),
        lambda: page.locator('.cone .number[data-row="1"] circle').last.hover(force=True),
    ):
        page.mouse.move(0, 0)
        expect(page.locator(".lit")).to_have_count(0)
        hover()
        for part in parts:
            expect(page.locator(part)).to_have_class(re.compile(r"\blit\b"))


@pytest.mark.parametrize(
    ("layer", "mark"),
    [("Active rows", ".relaxed"), ("Zones", ".zone"), ("Pyramid", ".pyramid"), ("Sphere", ".ball")],
)
def test_layers_switch(stage, layer, mark):
    expect(stage.open("Vertex", 2).page.locator(mark)).to_have_count(0)
    stage.press(layer)
    expect(stage.page.locator(mark).first).to_be_visible()


def test_rules_show_their_counts_and_the_user_can_pick(stage):
    stage.open("One drop").press("Paper 7", "Farthest 3")
    expect(stage.status).to_contain_text("Step 0 of 3")
    stage.press("My click")
    stage.click((3, -1.3))
    expect(stage.status).to_contain_text("Row 2 is your choice")
    stage.button("Options").click()
    expect(stage.button("My click 3")).to_be_visible()


def test_a_picture_is_saved_as_an_image(stage):
    with stage.open("Vertex").page.expect_download() as download:
        stage.press("Save")
    image = Image.open(download.value.path()).convert("RGB")
    assert (
        image.width
        >= 3 * stage.page.locator("figure.polyhedron .canvas").bounding_box()["width"] - 3
    )
    assert (0x00, 0x72, 0xB2) in {colour for _, colour in image.getcolors(10**6)}
