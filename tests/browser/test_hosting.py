"""A lost connection, a proxy, a full server and plain HTTP."""

import re
import shutil

import pytest
from playwright.sync_api import expect

from benchmarks.driver import Driver
from benchmarks.rig import free_port, serve
from polyproj.site_files import SITE

SOCKETS = """
window.WebSocket = class extends WebSocket {
  constructor(...given) { super(...given); window.socket = this; }
};"""


def connection(page, connected):
    state = expect(page.get_by_test_id("stApp"))
    (state.to_have_attribute if connected else state.not_to_have_attribute)(
        "data-test-connection-state", "CONNECTED", timeout=60_000
    )


def test_a_drag_outlives_a_restart(new_page):
    port = free_port()
    with serve(port=port) as app:
        stage = Driver(page := new_page(base_url=app.url)).open("Vertex")
        stage.panel("Generate")
        stage.press("Next step")
        stage.drag((6, 3), (5, 3), drop=False)
    connection(page, False)
    page.mouse.move(*stage.pixel((4, 3)))
    page.mouse.up()
    expect(stage.advice).to_contain_text("Reconnecting")
    with serve(port=port):
        expect(stage.inequalities.last).to_have_text("x1 ≤ 4", timeout=60_000)
        expect(stage.advice).not_to_contain_text("Reconnecting")
        expect(stage.element).to_contain_text("Step 1 of")
        expect(stage.line(3)).to_have_value("x1 <= 4")
        expect(page.get_by_role("button", name="Generate it")).to_be_visible()
        stage.press("Undo")
        expect(stage.inequalities.last).to_have_text("x1 ≤ 6")


def test_edits_outlive_a_session_that_expires_on_another_page(new_page, monkeypatch):
    monkeypatch.setenv("STREAMLIT_SERVER_DISCONNECTED_SESSION_TTL", "0")
    with serve() as app:
        (page := new_page(base_url=app.url)).add_init_script(SOCKETS)
        stage = Driver(page).open("Vertex")
        stage.drag((0, 0), (1, 2))
        page.get_by_role("link", name="Learn").click()
        page.get_by_text("The nearest point and its proof").wait_for()
        stage.settle().drag((0, 0), (1, 1))
        session = page.evaluate("polyprojKeeper.known.session")
        page.evaluate("socket.close()")
        page.wait_for_function("old => polyprojKeeper.known.session !== old", arg=session)
        expect(page.get_by_text("You have changed the problem")).to_be_visible()
        stage.drag((1, 1), (0, 1))
        expect(stage.button("The point p at 0, 1")).to_be_visible()
        page.get_by_role("link", name="Explore").click()
        expect(stage.button("The point p at 1, 2")).to_be_visible()


def test_waiting_edits_outlive_a_stage_that_is_mounted_anew(page):
    page.add_init_script(SOCKETS)
    stage = Driver(page).open("Vertex")
    expect(stage.inequalities).to_have_count(3)
    page.evaluate("() => { socket.send = () => {}; }")
    for start, end in (((0, 0), (1, 2)), ((6, 3), (5, 3))):
        page.mouse.move(*stage.pixel(start))
        page.mouse.down()
        page.mouse.move(*stage.pixel(end), steps=3)
        page.mouse.up()
    page.evaluate("delete socket.send")
    page.get_by_role("link", name="Learn").click()
    page.get_by_text("The nearest point and its proof").wait_for()
    page.get_by_role("link", name="Explore").click()
    expect(stage.button("The point p at 1, 2")).to_be_visible()
    expect(stage.element.locator(".list")).to_contain_text("x1 ≤ 5")
    expect(page).to_have_url(re.compile(r"/\?p="))
    stage.button("Next step").press("ArrowRight")
    expect(stage.element).to_contain_text("Step 1 of")


@pytest.mark.skipif(not shutil.which("nginx"), reason="needs nginx")
@pytest.mark.parametrize("path", ["", "/polyproj"])
def test_the_manuals_proxy(path, new_page, tmp_path, monkeypatch):
    manual = (SITE / "docs" / "hosting.md").read_text("utf-8")
    block = re.search(r"```nginx\n(.*?)```", manual, re.DOTALL)[1]
    monkeypatch.setenv("STREAMLIT_SERVER_BASE_URL_PATH", path)
    port = free_port()
    with serve() as app:
        block = block.replace("http://127.0.0.1:8501", app.url).replace("/polyproj", path)
        block = block.replace("listen 80", f"listen 127.0.0.1:{port}")
        kinds = "client_body", "proxy", "fastcgi", "uwsgi", "scgi"
        folders = "".join(f"{kind}_temp_path {kind};" for kind in kinds)
        (tmp_path / "nginx.conf").write_text(
            "daemon off; master_process off; pid pid; events {}\n"
            f"http {{ access_log off; {folders} {block} }}"
        )
        with serve(["sh", "-c", "exec nginx -p . -c nginx.conf -e stderr"], tmp_path, port):
            # Streamlit trusts any page of 127.0.0.1, so it takes another name to test Host.
            (page := new_page()).goto(f"http://class.localhost:{port}{path}/")
            stage = Driver(page).settle()
            stage.drag((0, 0), (1, 2))
            expect(page).to_have_url(re.compile(rf":{port}{path}/\?p="))
            file = {
                "name": "p.txt",
                "mimeType": "text/plain",
                "buffer": b"x >= 7\n#" + b"." * 2**21,
            }
            stage.panel("Open").locator("input[type=file]").set_input_files(file)
            expect(stage.inequalities).to_have_text(["−x1 ≤ −7"])
            page.get_by_role("link", name="Learn").click()
            expect(page).to_have_url(re.compile(f"{path}/learn"))
            page.reload()
            expect(page.get_by_text("The nearest point and its proof")).to_be_visible()


def test_the_program_is_sent_once_and_an_edit_is_small(page):
    sizes = []
    page.on("websocket", lambda socket: socket.on("framereceived", lambda f: sizes.append(len(f))))
    stage = Driver(page).open("Vertex")
    assert max(sizes) > 100_000
    sizes.clear()
    stage.choose("Dodecahedron")
    assert 0 < sum(sizes) < 60_000


def test_all_users_share_one_bound_on_memory(new_page, monkeypatch):
    monkeypatch.setenv("POLYPROJ_MEMORY_MB", "3")
    file = {"name": "p.txt", "mimeType": "text/plain", "buffer": b"x >= 7\n#" + b"." * 2 * 10**6}
    with serve() as app:
        first, second = (Driver(new_page(base_url=app.url)).open("Vertex") for _ in range(2))
        first.panel("Open").locator("input[type=file]").set_input_files(file)
        expect(first.inequalities).to_have_count(1)
        panel = second.panel("Open")
        panel.locator("input[type=file]").set_input_files(file)
        expect(panel.get_by_role("alert")).to_contain_text(re.compile("p.txt: .* no room .* 3 MB"))
        expect(second.inequalities).to_have_count(3)


@pytest.mark.parametrize("clipboard", [True, False])
def test_the_exercises_link_can_be_copied(clipboard, new_page):
    page, shown = new_page(permissions=["clipboard-read", "clipboard-write"]), []
    if not clipboard:  # as over plain HTTP
        page.add_init_script("delete Navigator.prototype.clipboard")
    panel = Driver(page).open("Vertex").panel("Exercise")
    panel.get_by_role("button", name="Make the exercise").click()
    panel.get_by_role("button", name="Copy").click()
    if clipboard:
        expect(panel.get_by_role("button", name="Copied")).to_be_visible()
        shown.append(page.evaluate("navigator.clipboard.readText()"))
    else:
        shown.append(panel.get_by_role("textbox", name="The link").input_value())
        box = page.get_by_role("dialog", name="Copy this link").bounding_box()
        assert box["height"] < page.viewport_size["height"] / 3
    assert shown == [panel.locator("code").inner_text()] and shown[0].endswith("&predict=1")
