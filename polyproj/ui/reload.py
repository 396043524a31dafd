"""A reload makes a new session. The tab's token leads it to the work of the last.

The token is in the tab's own storage and not in the address, so a shared link gives no runs away.
"""

from copy import copy
from functools import partial
from secrets import token_hex

import streamlit as st
from streamlit import runtime
from streamlit.runtime.scriptrunner import get_script_run_ctx

from polyproj.ui import shelf
from polyproj.uses import USES

RESULTS = {
    "large_space": "large_job",
    "sheet": "sheet_job",
    "reproduction_table_runs": "reproduction_table",
    "reproduction_sweep_runs": "reproduction_sweep",
}
"""The keys of what the session has worked out, which is false while empty, and of its job.
A sheet is worked out at once, so its job is never there."""
_FIELDS = (
    *("source", "kind", "n", "m", "r", "seed", "use_seed", "overlap", "own", "readings", *USES),
    *("upload_text", "point", "method", "rule", "tolerance", "weights", "view", "beside"),
)
TYPED = *(f"large_{name}" for name in _FIELDS), "reproduction_mode"
"""What the user has typed or chosen."""
SWAP_TOKENS = """
export default function ({ data, setTriggerValue }) {
  try {
    const earlier = sessionStorage.getItem("polyproj-runs");
    sessionStorage.setItem("polyproj-runs", data);
    if (earlier && earlier !== data) setTriggerValue("earlier", earlier);
  } catch {} // A browser may forbid storage, and then a reload starts afresh.
}
"""


def keep_over_reloads() -> None:
    """Call it at the end of a page, when its widgets have their values."""
    state, address = st.session_state, st.query_params.to_dict()
    token = state.setdefault("large_token", token_hex(16))
    context = get_script_run_ctx()
    assert context is not None
    is_connected = partial(runtime.get_instance().is_active_session, context.session_id)
    kept = {key: state[key] for key in (*RESULTS, *RESULTS.values(), *TYPED) if key in state}
    shelf.put(token, (kept, address), is_connected)

    def take_over() -> None:
        earlier = shelf.take(str(state["large_tab"]["earlier"]))
        if not isinstance(earlier, tuple):
            return
        kept, earlier_address = earlier
        for key, job in RESULTS.items():
            if key not in kept or state.get(key):
                continue
            if job in kept and not kept[job].finished.is_set():
                state.update({key: kept[key], job: kept[job]})
                kept[job].hand_over(is_connected)
            else:  # A duplicated tab gets a copy, so that the two go on apart.
                state[key] = copy(kept[key])
        if address in ({}, earlier_address):  # Another address brings settings of its own.
            state.update({key: kept[key] for key in TYPED if key in kept})

    component = st.components.v2.component("polyproj_tab", js=SWAP_TOKENS)
    component(key="large_tab", data=token, on_earlier_change=take_over)
