"""Start the app: `streamlit run app.py`."""

from pathlib import Path

import streamlit as st

import polyproj

# The shell lives in the package because a script with `pages/` beside it is bypassed by deep links.
app = st.App(Path(polyproj.__file__).parent / "ui" / "shell.py")
