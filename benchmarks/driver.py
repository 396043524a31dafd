"""Work the stage in a browser as a user does, with places given in the problem's coordinates."""

from collections.abc import Sequence
from re import Pattern
from typing import Self

from playwright.sync_api import Locator, Page

from polyproj.geometry import link
from polyproj.geometry.sketch import Sketch
from polyproj.teaching.gallery import gallery

Point = Sequence[float]
STAGE = "document.querySelector('.pp.stage').parentElement.polyproj.stage"
_TWO_FRAMES = "new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))"
_PIXEL = f"""([name, point]) => {{
  const {{ space, cone, plans }} = {STAGE}.pictures;
  const view = [space, cone, ...plans].find((v) => v.element.matches("." + name));
  const {{ left, top }} = view.canvas.getBoundingClientRect();
  const [x, y] = view.camera.project(point);
  return [left + view.magnify * x, top + view.magnify * y];
}}"""


class Driver:
    def __init__(self, page: Page, address: str = "/"):
        """`address` is that of Explore, or of a course file."""
        self.page, self.address = page, address
        self.element = page.locator(".pp.stage")
        self.status = self.element.get_by_role("status")
        self.advice = page.locator(".pp .advice")

    @property
    def rows(self) -> Locator:
        """The lines of the list that are rows."""
        return self.page.locator(".pp .list li[data-row]")

    @property
    def inequalities(self) -> Locator:
        return self.rows.locator(".understood")

    def line(self, number: int) -> Locator:
        return self.element.get_by_role("textbox", name=f"Inequality {number}", exact=True)

    def open(self, problem: Sketch | str, step: int = 0) -> Self:
        """Open a sketch, or the example of that name."""
        sketch = gallery()[problem].sketch if isinstance(problem, str) else problem
        self.page.goto(f"{self.address}?p={link.encode(sketch)}&step={step}")
        return self.settle()

    def settle(self) -> Self:
        """Wait until every edit has been answered and drawn."""
        self.page.locator('.pp.stage[aria-busy="false"] figure:visible .label').first.wait_for()
        return self

    def button(self, name: str) -> Locator:
        return self.element.get_by_role("button", name=name, exact=True)

    def press(self, *names: str | Pattern[str]) -> None:
        """Press buttons, wherever they are kept: a menu or the drawing tools are opened first."""
        for name in names:
            button = self.element.get_by_role("button", name=name, exact=True, include_hidden=True)
            button = button.first
            opener = button.locator("xpath=ancestor::*[@popover='auto']/../button")
            if in_menu := opener.count():
                opener.click()
            elif button.is_hidden():
                self.button("Draw").click()
            button.click()
            if in_menu:
                self.page.keyboard.press("Escape")
            self.settle()

    def panel(self, name: str) -> Locator:
        self.page.get_by_role("button", name="Problem").click()
        self.page.get_by_role("group", name="Problem").get_by_role("button", name=name).click()
        is_streamlits = name == "Open" and self.address == "/"
        panel = self.page.locator(".st-key-side-panel" if is_streamlits else ".side-panel")
        panel.wait_for()
        return panel

    def choose(self, example: str) -> None:
        self.page.get_by_role("combobox", name="Example").focus()
        self.page.get_by_role("combobox", name="Example").select_option(example)
        self.settle()

    def pixel(self, point: Point, view: str = "polyhedron") -> tuple[float, float]:
        x, y = self.page.evaluate(_PIXEL, [view, list(point)])
        return x, y

    def click(self, *points: Point, view: str = "polyhedron") -> None:
        for point in points:
            self.page.mouse.click(*self.pixel(point, view))
            self.settle()

    def drag(self, start: Point, end: Point, view: str = "polyhedron", drop: bool = True) -> None:
        self.page.evaluate(_TWO_FRAMES)  # A picture that has just appeared learns its size then.
        first, last = self.pixel(start, view), self.pixel(end, view)
        self.page.mouse.move(*first)
        self.page.mouse.down()
        self.page.mouse.move(*last, steps=6)
        if drop:
            self.page.mouse.up()
        self.settle()

    def key(self, *keys: str) -> None:
        for key in keys:
            self.page.keyboard.press(key)
            self.settle()

    def to_end(self) -> Locator:
        self.element.get_by_role("slider", name="Step").press("End")
        return self.status

    def camera(self, view: str = "polyhedron") -> str | None:
        return self.page.locator(f"figure.{view} [data-camera]").get_attribute("data-camera")
