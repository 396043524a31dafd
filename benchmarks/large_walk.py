"""What it costs to record and to play a large walk: python -m benchmarks.large_walk

The peer of a recording is the same walk in `project`, and the two take turns. The peer of a step is
a step of the stage on a polygon. Both are handouts, in the same browser.
"""

import tracemalloc
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from time import perf_counter

from playwright.sync_api import Page, sync_playwright

from benchmarks.rig import launch_chromium
from polyproj import project, random_polyhedron
from polyproj.teaching.gallery import gallery
from polyproj.views.large_walk import large_handout_html, walked
from polyproj.views.stage.handout import handout_html

WALKS = (
    (100, 150, 0.01, "paper"),
    (500, 750, 0.01, "paper"),
    (500, 750, 0.01, "first"),
    (1000, 1500, 0.01, "paper"),
    (200, 20_000, 0.001, "paper"),
    (200, 800, 0.001, "first"),
)
REPEATS, STEPS = 7, 40
_STEP = """async (key) => {
  const frame = () => new Promise(requestAnimationFrame);
  await frame().then(frame);
  const started = performance.now();
  document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
  document.body.getBoundingClientRect();
  const worked = performance.now() - started;
  await frame().then(frame);
  return [worked, performance.now() - started];
}"""


def seconds(work: Callable[[], object]) -> float:
    started = perf_counter()
    work()
    return perf_counter() - started


def peak_bytes(work: Callable[[], object]) -> int:
    tracemalloc.start()
    work()
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return peak


def step_times(page: Page, html: str) -> tuple[float, float]:
    """The median milliseconds of script and layout, and until the step is painted, in mid-walk."""
    with TemporaryDirectory() as folder:
        (file := Path(folder, "walk.html")).write_text(html, "utf-8")
        page.goto(file.as_uri())
        slider = page.get_by_role("slider")
        slider.fill(str(int(slider.get_attribute("max") or 0) // 2))
        times = [page.evaluate(_STEP, ("ArrowRight", "ArrowLeft")[k % 2]) for k in range(STEPS)]
    worked, painted = zip(*times, strict=True)
    return median(worked), median(painted)


def main() -> None:
    polygon = handout_html(gallery()["Regular 12-gon"].sketch)
    print("| Walk | Iterations | Recording | Extra memory | Handout | Step | Its script alone |")
    print("|---|--:|--:|--:|--:|--:|--:|")
    with sync_playwright() as playwright:
        page = launch_chromium(playwright).new_page(viewport={"width": 1366, "height": 768})
        for n, m, r, rule in WALKS:
            problem = random_polyhedron(n, m, r, seed=0)
            plain, recorded = partial(project, problem, rule=rule), partial(walked, problem, rule)
            page.goto("about:blank")
            times = [(seconds(plain), seconds(recorded)) for _ in range(REPEATS)]
            without, with_record = map(median, zip(*times, strict=True))
            extra = peak_bytes(recorded) - peak_bytes(plain)
            html = large_handout_html(history := recorded())
            peer, own = step_times(page, polygon), step_times(page, html)
            cells = (
                f"{n:,} × {m:,}, r = {r}, {rule}",
                f"{history.projection.iterations:,}",
                f"{with_record / without:.2f}×",
                f"{extra / 1e6:.0f} MB",
                f"{len(html.encode()) / 1e6:.2f} MB",
                *(f"{own[k]:.0f} ms ({own[k] / peer[k]:.1f}×)" for k in (1, 0)),
            )
            print(f"| {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
