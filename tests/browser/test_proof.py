"""The proof's two handles, and the product of their distances from the lamp."""

import re

import numpy as np
import pytest
from playwright.sync_api import expect

import polyproj
from benchmarks.driver import STAGE, Driver
from polyproj.teaching.exercises import exercise
from polyproj.teaching.gallery import gallery
from tests.browser.actions import PHONE, drag_to_best, handle_of

VECTORS_AFTER_MOVES = f"""(moves) => {{
  const {{ lamp: {{ handles }}, cone: {{ camera }} }} = {STAGE}.pictures;
  return moves.map((shares) => ["tip", "q"].map((name, k) => {{
    handles.move(camera, name, shares[k].map((share, j) => share * camera.size[j]));
    return handles.vector(name);
  }}));
}}"""


def reading(stage):
    return stage.page.locator("figure.cone footer .note")


@pytest.mark.parametrize("seed", range(6))
def test_the_product_is_never_below_1_and_is_1_only_at_the_answer(stage, seed):
    named = ["One variable", "Unbounded", "Segment", "Thin wedge"]
    sketch = gallery()[named[seed]].sketch if seed < 4 else exercise("Two drops", 2, seed)
    stage.open(sketch).press("Proof")
    answer = polyproj.project(sketch.A, sketch.b, sketch.point).x
    moves = np.random.default_rng(seed).random((300, 2, 2))
    z, w = np.array(stage.page.evaluate(VECTORS_AFTER_MOVES, moves.tolist())).transpose(1, 0, 2)
    q = sketch.point - w[:, :-1]
    assert (q @ sketch.A.T <= sketch.b + 1e-6).all()
    products = np.linalg.norm(z, axis=1) * np.linalg.norm(w, axis=1)
    assert products.min() > 1 - 1e-9 and products.max() > 2
    assert np.allclose(q[products < 1 + 1e-9], answer)

    stage.open(sketch).press("Proof")
    drag_to_best(stage, "tip")
    drag_to_best(stage, "q")
    expect(reading(stage)).to_contain_text(re.compile(r"=\s1$"))
    best = stage.page.evaluate(f'{STAGE}.pictures.lamp.handles.vector("q")')
    assert sketch.point - np.array(best[:-1]) == pytest.approx(answer)


def test_the_keyboard_brings_both_handles_to_the_answer(stage):
    stage.page.goto("/learn?lesson=2")
    for name, keys in (("q", ["ArrowLeft"] * 30), ("tip", ["ArrowUp"] * 9 + ["ArrowLeft"] * 15)):
        for key in keys:
            if stage.settle().page.evaluate(f'{STAGE}.pictures.lamp.handles.isBest("{name}")'):
                break
            handle_of(stage, name).press(key)
    expect(reading(stage)).to_contain_text("0.447 × 2.236 = 1")
    expect(handle_of(stage, "tip")).to_have_accessible_name("The tip of z, which is −0.4, 0.2")


def test_a_finger_moves_a_handle(new_page):
    stage = Driver(new_page(**PHONE))
    stage.page.goto("/learn?lesson=2")
    handle = handle_of(stage.settle(), "q")
    handle.scroll_into_view_if_needed()
    start = stage.page.evaluate(f"{STAGE}.pictures.lamp.handles.at.q")
    touch = stage.page.context.new_cdp_session(stage.page)
    for kind, point in (("touchStart", start), ("touchMove", (1, 0)), ("touchEnd", None)):
        points = [dict(zip("xy", stage.pixel(point, "cone"), strict=True))] if point else []
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
    expect(handle).to_have_accessible_name("The point q, where w is −2, 1")
