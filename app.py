"""Start the app: `streamlit run app.py`."""

import streamlit as st

from polyproj.ui.server import settings

app = st.App(**settings())
