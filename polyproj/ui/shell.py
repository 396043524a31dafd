"""The navigation that every page shares.

This script must have no folder named pages beside it, or a deep link to a cold server bypasses it.
"""

import streamlit as st

from polyproj.site_files import SITE, asset
from polyproj.ui.stage import keep_session

PAGES = {"explore": "Explore", "learn": "Learn", "paper": "The paper", "large": "High dimensions"}

st.set_page_config(page_title="polyproj", page_icon=str(SITE / "assets/icon.svg"), layout="wide")
# Streamlit drops a component's styles if an old browser cannot parse its script.
st.html(f"<style>{asset('page.css')}{asset('stage/browsers.css')}</style>")
st.html('<h1 class="product">polyproj</h1>')
visited = keep_session()
pages = {
    name: st.Page(
        SITE / "pages" / f"{name}.py", title=title, url_path=name, default=name == "explore"
    )
    for name, title in PAGES.items()
}
page = st.navigation(list(pages.values()), position="top")
if visited == "open":
    st.session_state["panel"] = "Open"
if visited == "sheet":
    st.query_params.from_dict({"sheet": "1"})
if visited in pages:
    st.switch_page(pages[visited])
page.run()
