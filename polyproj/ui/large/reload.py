"""A reload makes a new session. The tab's token leads it to the runs of the last.

The token is in the tab's own storage and not in the address, so a shared link gives no runs away.
"""

from functools import partial
from secrets import token_hex

import streamlit as st
from streamlit import runtime
from streamlit.runtime.scriptrunner import get_script_run_ctx

from polyproj.ui import shelf
from polyproj.ui.large.controls import UPLOAD
from polyproj.ui.large.runs import Workspace

SWAP_TOKENS = """
export default function ({ data, setTriggerValue }) {
  try {
    const earlier = sessionStorage.getItem("polyproj-runs");
    sessionStorage.setItem("polyproj-runs", data);
    if (earlier && earlier !== data) setTriggerValue("earlier", earlier);
  } catch {} // A browser may forbid storage, and then a reload starts afresh.
}
"""


def keep_over_reloads(space: Workspace) -> None:
    state = st.session_state

    def take_over() -> None:
        earlier = shelf.take(str(state["large_tab"]["earlier"]))
        if isinstance(earlier, Workspace) and not space.runs and not space.loaded:
            space.runs, space.loaded, space.count = earlier.runs, earlier.loaded, earlier.count
            if space.runs and space.runs[-1].request.source is space.loaded:
                state["large_source"] = UPLOAD

    token = state.setdefault("large_token", token_hex(16))
    if context := get_script_run_ctx():
        shelf.put(
            token, space, partial(runtime.get_instance().is_active_session, context.session_id)
        )
    component = st.components.v2.component("polyproj_tab", js=SWAP_TOKENS)
    component(key="large_tab", data=token, on_earlier_change=take_over)
