"""A real server and a real browser, for benchmarks and tests."""

import os
import shutil
import socket
import subprocess
import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

import psutil
from playwright.sync_api import Browser, Playwright

# The shell takes far less of the processor than a whole browser does.
BROWSERS = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")


class App(NamedTuple):
    url: str
    pid: int


@contextmanager
def serve(
    command: Sequence[str] = (sys.executable, "-m", "polyproj", "--no-browser", "--port"),
    folder: Path | None = None,
    port: int | None = None,
) -> Iterator[App]:
    """Run the app on loopback. The port is added to the end of `command`."""
    port = port or free_port()
    process = subprocess.Popen([*command, str(port)], cwd=folder, stdout=subprocess.DEVNULL)
    try:
        deadline = time.monotonic() + 90
        while not _listens(port):
            if process.poll() is not None or time.monotonic() > deadline:
                raise RuntimeError("the app did not start")
            time.sleep(0.1)
        yield App(f"http://127.0.0.1:{port}", process.pid)
    finally:
        for child in psutil.Process(process.pid).children(True) if process.poll() is None else ():
            with suppress(psutil.NoSuchProcess):
                child.kill()
        process.kill()
        process.wait()


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def _listens(port: int) -> bool:
    with socket.socket() as client:
        return client.connect_ex(("127.0.0.1", port)) == 0


def installed_chromium() -> str | None:
    """The browser named by CHROMIUM, or one on the PATH."""
    return os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, BROWSERS)), None)


def launch_chromium(playwright: Playwright) -> Browser:
    """Start the installed browser, or else Playwright's own, which is fetched if it is missing."""
    path = installed_chromium()
    if path is None and not Path(playwright.chromium.executable_path).exists():
        subprocess.run([sys.executable, "-m", "playwright", "install", "chromium"], check=True)
    return playwright.chromium.launch(executable_path=path)
