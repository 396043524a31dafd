"""How soon the stage answers in Chromium: python -m benchmarks.stage

Each time runs from the input event to the frame after the one that shows its effect. The peer is a
round trip that changes nothing, which is the least that Streamlit needs for any edit.
"""

from collections.abc import Callable
from dataclasses import replace
from statistics import median

from playwright.sync_api import Page, sync_playwright

from benchmarks.driver import STAGE, Driver
from benchmarks.rig import launch_chromium, serve
from polyproj.geometry import shapes
from polyproj.geometry.sketch import Sketch
from polyproj.teaching.gallery import gallery

REPEATS = 30
_WATCH = f"""() => {{
  const stage = {STAGE};
  const frame = () => new Promise(requestAnimationFrame);
  window.timing = new Promise((resolve) => {{
    const measure = async ({{ timeStamp }}) => {{
      const painted = () => frame().then(frame).then(() => performance.now() - timeStamp);
      const first = painted();
      while (stage.waiting) await new Promise((wake) => setTimeout(wake, 1));
      resolve(await Promise.all([first, painted()]));
    }};
    const stop = new AbortController();
    for (const type of ["keydown", "pointermove", "idle"]) {{
      addEventListener(type, (event) => (stop.abort(), measure(event)), {{ signal: stop.signal }});
    }}
  }});
}}"""
_IDLE = f"{STAGE}.send({{ name: 'redo' }}), dispatchEvent(new Event('idle'))"


def timed(page: Page, act: Callable[[int], object]) -> tuple[float, float]:
    """The median milliseconds until the browser's own answer is painted, and until Python's is."""
    times = []
    for k in range(REPEATS):
        page.evaluate(_WATCH)
        act(k)
        times.append(page.evaluate("timing"))
    own, solved = zip(*times, strict=True)
    return median(own), median(solved)


def timed_drag(page: Page, x: float, y: float) -> tuple[float, float]:
    page.mouse.move(x, y)
    page.mouse.down()
    times = timed(page, lambda k: page.mouse.move(x + 6 + k % 10, y - k))
    page.mouse.up()
    return times


def measure(stage: Driver, sketch: Sketch) -> str:
    page = stage.open(sketch).page
    steps = int(stage.element.get_by_role("slider").get_attribute("max") or 1)
    step, _ = timed(
        page, lambda k: page.keyboard.press(("ArrowRight", "ArrowLeft")[k // steps % 2])
    )
    _, trip = timed(page, lambda _: page.evaluate(_IDLE))
    stage.to_end()
    stage.press("Snap", *["Points"] * (sketch.dimension == 3))
    view = "top" if sketch.dimension == 3 else "polyhedron"
    starts = sketch.point, max(sketch.region.array.tolist())
    drags = [timed_drag(page, *stage.pixel(start, view)) for start in starts]
    handle = max(own for own, _ in drags)
    solved = " | ".join(f"{ms:.0f} ({ms / trip:.1f}×)" for _, ms in drags)
    return f"{step:.0f} | {handle:.0f} | {solved} | {trip:.0f}"


def main() -> None:
    sketches = {name: gallery()[name].sketch for name in ("Regular 12-gon", "Dodecahedron")}
    sketches["Regular 200-gon"] = replace(shapes.regular_polygon(200, 0), point=(4.0, 3.0))
    sketches["200 planes"] = shapes.paper_instance(3, 200, 0.3, 0)
    print("| Median ms | Step | Handle | Solution, p dragged | Corner dragged | Empty round trip |")
    print("|---|--:|--:|--:|--:|--:|")
    with serve() as app, sync_playwright() as playwright:
        browser = launch_chromium(playwright)
        page = browser.new_page(base_url=app.url, viewport={"width": 1366, "height": 768})
        for name, sketch in sketches.items():
            print(f"| {name} | {measure(Driver(page), sketch)} |", flush=True)


if __name__ == "__main__":
    main()
