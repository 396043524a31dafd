"""The widget in a real JupyterLab, and in Notebook 7."""

import json
import sys

import nbformat
import pytest
from playwright.sync_api import expect

from benchmarks.driver import Driver
from benchmarks.rig import serve

CELLS = (
    "import ipywidgets, polyproj\nstage, seen = polyproj.show(), []\n"
    "stage.observe(lambda change: seen.append(change.new.x), 'result')\nstage",
    "print('at', stage.problem.point, stage.result.x, seen[-1])",
    "stage.problem = polyproj.Problem([[1, 1]], [-2])",
    "ipywidgets.HBox([polyproj.show([[1]], [-k]) for k in (3, 4)])",
)
SERVER = (
    *("--no-browser", "--allow-root", "--ip=127.0.0.1", "--IdentityProvider.token=test"),
    *("--LabApp.expose_app_in_browser=True", "--JupyterNotebookApp.expose_app_in_browser=True"),
    *("--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate", "--LabApp.news_url=None"),
    *("--LabApp.extension_manager=readonly", "--log-level=ERROR", "--port"),
)


@pytest.fixture
def folder(tmp_path, monkeypatch):
    for kind in ("_CONFIG", "_DATA", "_RUNTIME", "LAB_SETTINGS", "LAB_WORKSPACES"):
        monkeypatch.setenv(f"JUPYTER{kind}_DIR", str(tmp_path / kind))
    notebook = nbformat.v4.new_notebook(cells=[*map(nbformat.v4.new_code_cell, CELLS)])
    notebook.metadata["kernelspec"] = {"name": "python3", "display_name": "Python 3"}
    nbformat.write(notebook, tmp_path / "sheet.ipynb")
    return tmp_path


@pytest.fixture
def lab(folder):
    with serve((sys.executable, "-m", "jupyterlab", *SERVER), folder) as app:
        yield f"{app.url}/lab/tree/sheet.ipynb?token=test"


def command(page, name, **arguments):
    page.evaluate(
        f"jupyterapp.commands.execute({name!r}, {json.dumps(arguments)}).then(() => {{}})"
    )


def run(page, k):
    page.evaluate(f"jupyterapp.shell.currentWidget.content.activeCellIndex = {k}")
    command(page, "notebook:run-cell")


def test_the_widget(lab, browser):
    page = browser.new_page(viewport={"width": 1366, "height": 768}, color_scheme="null")
    page.goto(lab)
    page.get_by_text("| Idle").wait_for(timeout=90_000)
    run(page, 0)
    stage, pane = Driver(page).settle(), page.locator(".jp-WindowedPanel-outer")
    expect(page.locator(".polyproj-frame")).to_be_hidden()
    assert stage.element.bounding_box()["height"] < pane.bounding_box()["height"] - 40

    stage.element.scroll_into_view_if_needed()
    stage.drag((0, 0), (1, 2))
    camera, top = stage.camera(), pane.evaluate("e => e.scrollTop")
    page.keyboard.press("ArrowDown")
    expect(page.locator(".jp-Cell").first).to_contain_class("jp-mod-active")
    expect(stage.element).to_contain_text("Step 1 of")
    page.mouse.wheel(0, 120)
    page.wait_for_function("([e, top]) => e.scrollTop > top", arg=[pane.element_handle(), top])
    assert stage.camera() == camera

    run(page, 1)
    expect(page.get_by_text("at [1. 2.] [2. 1.] [2. 1.]")).to_be_visible()
    page.locator(".jp-InputPrompt").nth(1).click()
    page.keyboard.press("ArrowDown")
    expect(page.locator(".jp-Cell").nth(2)).to_contain_class("jp-mod-active")
    expect(stage.element).to_contain_text("Step 1 of")
    run(page, 2)
    expect(stage.element).to_contain_text("Step 0 of 3")
    expect(stage.to_end()).to_contain_text("(−1, −1)")
    command(page, "apputils:change-theme", theme="JupyterLab Dark")
    expect(stage.element).to_have_css("background-color", "rgb(17, 17, 17)")
    expect(stage.element).to_have_css("color", "rgb(241, 243, 247)")

    run(page, 3)
    pair = page.locator(".widget-hbox .pp.stage")
    expect(pair).to_have_count(2)
    pair.last.get_by_role("slider", name="Step").press("End")
    expect(pair.last.get_by_role("status")).to_contain_text("point is −4")
    expect(pair.first).to_contain_text("Step 0 of")
    assert pair.first.bounding_box()["y"] == pair.last.bounding_box()["y"]

    command(page, "docmanager:save")
    page.evaluate("jupyterapp.shell.currentWidget.sessionContext.shutdown()")
    page.reload()
    saved = page.frame_locator(".polyproj-frame")
    saved.get_by_role("slider", name="Step").press("End")
    expect(saved.get_by_role("status")).to_contain_text("(−1, −1)")
    expect(saved.locator("body")).to_have_css("background-color", "rgb(14, 17, 23)")
    page.close()


def test_the_arrow_keys_are_the_stages_in_notebook_7(folder, browser):
    with serve((sys.executable, "-m", "notebook", *SERVER), folder) as app:
        page = browser.new_page(viewport={"width": 1366, "height": 900})
        page.goto(f"{app.url}/notebooks/sheet.ipynb?token=test")
        kernel = "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel"
        page.wait_for_function(f"{kernel}?.status === 'idle'", timeout=90_000)
        run(page, 0)
        stage = Driver(page).settle()
        stage.press("Next step")
        stage.key("ArrowRight", "ArrowDown")
        expect(stage.status).to_contain_text("Step 3 of")
        stage.button("The point p at 0, 0").focus()
        stage.key("ArrowUp", "ArrowUp")
        expect(page.get_by_role("textbox", name="The point p")).to_have_value("0, 2")
        stage.choose("Vertex")
        expect(stage.line(3)).to_have_value("x1 <= 6")
        page.close()
