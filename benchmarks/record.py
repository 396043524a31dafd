"""Record the README's animation from the real app: python -m benchmarks.record"""

import io

from PIL import Image
from playwright.sync_api import sync_playwright

from benchmarks.driver import Driver
from benchmarks.rig import launch_chromium, serve
from polyproj.site_files import SITE

Film = list[tuple[Image.Image, int]]


def perform(stage: Driver) -> Film:
    page, film = stage.page, []

    def hold(milliseconds: int) -> None:
        picture = Image.open(io.BytesIO(page.screenshot(animations="disabled")))
        film.append((picture.convert("RGB"), milliseconds))

    stage.open("Drop, then a vertex")
    for _ in range(10):
        hold(1300)
        stage.key("ArrowRight")
    page.mouse.move(*stage.pixel((0, 0)))
    page.mouse.down()
    for point in ((0, 1), (0, 2), (1, 2), (1, 3), (2, 3)):
        page.mouse.move(*stage.pixel(point))
        stage.settle()
        hold(450)
    page.mouse.up()
    stage.open("Dodecahedron", 7).page.mouse.move(40, 200)
    hold(900)
    page.mouse.down()
    for k in range(1, 13):
        page.mouse.move(40 + 8 * k, 200)
        hold(1500 if k == 12 else 120)
    return film[4:5] + film  # A still viewer sees the first frame, so that is a telling one.


def main() -> None:
    with serve() as app, sync_playwright() as playwright:
        browser = launch_chromium(playwright)
        page = browser.new_page(base_url=app.url, viewport={"width": 1280, "height": 680})
        frames, durations = zip(*perform(Driver(page)), strict=True)
    path = SITE / "docs/images/explore.gif"
    frames[0].save(path, save_all=True, append_images=frames[1:], duration=durations, loop=0)


if __name__ == "__main__":
    main()
