"""Keys for widgets that follow the problem.

When the problem is changed elsewhere, such a widget is made anew. A message on its way here may
still hold the old widget's value, which would otherwise pass for the user's choice.
"""

import streamlit as st

TURNS = 16
"""Keys are used again in turn, since Streamlit keeps a record of each for the whole session."""


def current_key(name: str) -> str:
    return f"{name}-{st.session_state.get(f'{name}-turn', 0)}"


def renew_key(name: str) -> str:
    st.session_state[f"{name}-turn"] = (st.session_state.get(f"{name}-turn", 0) + 1) % TURNS
    st.session_state.pop(key := current_key(name), None)
    return key
