"""The app as a server that makes no outside request."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import Path
from typing import Any

import streamlit as st
from starlette.middleware import Middleware
from streamlit import net_util

from polyproj.ui import memory


def settings() -> dict[str, Any]:
    """The arguments of the app. Streamlit looks for the call itself in app.py."""
    # When a page of another origin connects, Streamlit asks a web service for this machine's public
    # address. It has no option against that.
    vars(net_util)["get_external_ip"] = lambda: None
    # The shell lives here because a script with `pages/` beside it is bypassed by deep links.
    shell = Path(__file__).with_name("shell.py")
    return {
        "script_path": shell,
        "lifespan": _announced,
        "middleware": [Middleware(memory.Uploads)],
    }


@asynccontextmanager
async def _announced(_: st.App) -> AsyncIterator[None]:
    host = st.get_option("server.address") or "0.0.0.0"
    rest = f"{st.get_option('server.port')}/{st.get_option('server.baseUrlPath').strip('/')}"
    if host in ("0.0.0.0", "::"):
        print(f"Students open http://{net_util.get_internal_ip()}:{rest}")
        host = "localhost"
    host = f"[{host}]" if ":" in host else host
    print(f"polyproj is at http://{host}:{rest}  (Ctrl-C stops it)", flush=True)
    yield
