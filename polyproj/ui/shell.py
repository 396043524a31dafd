"""The navigation that every page shares.

This script must have no folder named pages beside it, or a deep link to a cold server bypasses it.
"""

import streamlit as st

from polyproj.site_files import SITE, asset
from polyproj.ui.stage import keep_session

PAGES = {"explore": "Explore", "learn": "Learn", "paper": "The paper", "large": "High dimensions"}

st.set_page_config(page_title="polyproj", page_icon=str(SITE / "assets/icon.svg"), layout="wide")
st.html(f"<style>{asset('page.css')}</style>")
st.html('<h1 class="product">polyproj</h1>')
keep_session()
pages = [
    st.Page(SITE / "pages" / f"{name}.py", title=title, url_path=name, default=name == "explore")
    for name, title in PAGES.items()
]
st.navigation(pages, position="top").run()
