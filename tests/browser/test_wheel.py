import subprocess
import sys
import zipfile

from playwright.sync_api import expect

from benchmarks.driver import Driver
from benchmarks.rig import serve
from polyproj.site_files import SITE


def test_the_wheel_starts_the_same_app_from_any_folder(page, tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=SITE, check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path)
    # Python looks in its own folder first, so the checkout plays no part.
    gallery = tmp_path / "polyproj/site/assets/gallery.toml"
    gallery.write_text(gallery.read_text("utf-8").replace("Press Next", "From the wheel"), "utf-8")
    with serve(folder=tmp_path) as app:
        page.goto(app.url)
        stage = Driver(page).settle()
        expect(stage.advice).to_contain_text("From the wheel")
        expect(stage.to_end()).to_contain_text("the nearest point is (2, 1)")
        page.get_by_role("link", name="Learn").click()
        expect(page.get_by_text("The nearest point and its proof")).to_be_visible()
