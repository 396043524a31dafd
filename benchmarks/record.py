"""Make the manual's pictures and animation from the real app: python -m benchmarks.record"""

import io

from PIL import Image
from playwright.sync_api import sync_playwright

from benchmarks.driver import Driver
from benchmarks.rig import launch_chromium, serve
from polyproj.site_files import SITE

IMAGES = SITE / "docs/images"
Film = list[tuple[Image.Image, int]]


def perform(stage: Driver) -> Film:
    page, film = stage.page, []

    def hold(milliseconds: int) -> None:
        picture = Image.open(io.BytesIO(page.screenshot(animations="disabled")))
        film.append((picture.convert("RGB"), milliseconds))

    def carry(start: tuple[float, float], stops: list[tuple[float, float]], pause: int) -> None:
        page.mouse.move(*start)
        page.mouse.down()
        for stop in stops:
            page.mouse.move(*stop)
            stage.settle()
            hold(pause)
        page.mouse.up()
        stage.settle()

    stage.open("A first walk")
    for _ in range(10):
        hold(1400)
        stage.key("ArrowRight")
    x, y = stage.pixel((0, 0, 1), "cone")
    carry((x, y), [(x, y + down) for down in (25, 50, 80, 40, 5)], 400)
    carry(stage.pixel((0, 0)), [*map(stage.pixel, ((0, 1), (0, 2), (1, 2), (1, 3)))], 600)
    stage.open("Dodecahedron", 7)
    carry((260, 200), [(265 + 14 * k, 200) for k in range(6)], 400)
    return film[8:9] + film  # A still viewer sees the first frame, so that is a telling one.


def photograph(stage: Driver) -> None:
    page = stage.page

    def take(name: str, selector: str) -> None:
        page.mouse.move(0, 0)
        page.locator(selector).screenshot(path=IMAGES / f"{name}.png", animations="disabled")

    page.set_viewport_size({"width": 1150, "height": 900})
    for name, example, step in (("lamp", "Vertex", 5), ("drop", "One drop", 4)):
        stage.open(example, step)
        page.locator("figure.cone").get_by_role("button", name="Fill the stage").click()
        take(name, "figure.cone .canvas")
    page.set_viewport_size({"width": 1280, "height": 700})
    stage.open("A first walk", 3)
    take("stage", ".pp.stage")
    page.goto("/learn?lesson=2&page=4")
    stage.settle()
    take("lesson", ".learn")
    page.goto("/learn?lesson=6&page=3")
    page.get_by_role("slider", name="Iteration").fill("30")
    page.get_by_role("slider", name="Iteration").blur()
    take("unrolled", ".pp.large")


def main() -> None:
    with serve() as app, sync_playwright() as playwright:
        browser = launch_chromium(playwright)
        page = browser.new_page(base_url=app.url, viewport={"width": 1280, "height": 700})
        page.emulate_media(reduced_motion="reduce")
        frames, durations = zip(*perform(Driver(page)), strict=True)
        photograph(Driver(page))
    path = IMAGES / "explore.gif"
    frames[0].save(path, save_all=True, append_images=frames[1:], duration=durations, loop=0)


if __name__ == "__main__":
    main()
