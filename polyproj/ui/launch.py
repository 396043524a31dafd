"""Start the app from the command line."""

from streamlit.web import cli

from polyproj.site_files import SITE
from polyproj.ui import memory


def launch(host: str, port: int | None, browser: bool) -> int:
    """Serve until interrupted. With no port, the first free one from 8501 is taken."""
    memory.budget()  # A bad setting is refused now, and not at the first upload.
    arguments = ["run", str(SITE / "app.py"), f"--server.address={host}"]
    if port is not None:
        arguments.append(f"--server.port={port}")
    arguments.append(f"--server.headless={not browser}")
    return cli.main(arguments, prog_name="streamlit", standalone_mode=False) or 0
