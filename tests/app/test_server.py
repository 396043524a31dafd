import subprocess
import sys

import pytest

from benchmarks.rig import free_port
from polyproj.site_files import SITE

# Both lookups are mocked, and the server listens on loopback whatever it is told.
PROGRAM = """
import sys
from streamlit import net_util
from streamlit.web import cli
from streamlit.web.server import server_util
from streamlit.web.server.starlette import starlette_server as server
import uvicorn

net_util._make_blocking_http_get = lambda url, timeout: print("asked", url)
net_util.get_internal_ip = lambda: "192.0.2.7"
bind = server._bind_server_socket
server._bind_server_socket = lambda _, __, *rest: bind("127.0.0.1", "127.0.0.1", *rest)

async def briefly(self):
    print("foreign page", server_util.is_url_from_allowed_origins("http://other.invalid"))

uvicorn.Server.main_loop = briefly
from polyproj.cli import main
sys.argv[0] = "streamlit"
cli.main() if sys.argv[1] == "run" else main()
"""


@pytest.mark.parametrize(
    "line",
    [
        "--host 0.0.0.0 --no-browser --port",
        "run app.py --server.address 0.0.0.0 --server.headless true --server.port",
    ],
)
def test_hosting_asks_no_outside_service_and_names_the_address(line):
    command = [sys.executable, "-c", PROGRAM, *line.split(), str(port := free_port())]
    printed = subprocess.check_output(command, cwd=SITE, text=True, timeout=90)
    assert f"Students open http://192.0.2.7:{port}/" in printed
    assert "foreign page False" in printed and "asked" not in printed
