"""Scroll to a new run, which on a phone is a screen or more below the button that started it."""

import streamlit as st

from polyproj.ui.large.runs import Run

SCROLL_ONCE = """
export default function ({ data }) {
  const summary = document.querySelector(".st-key-large_summary");
  if (!summary || window.polyprojRevealed === data) return;
  window.polyprojRevealed = data;
  const { top, bottom } = summary.getBoundingClientRect();
  if (top < 0 || bottom > innerHeight) summary.scrollIntoView();
}
"""


def reveal(latest: Run) -> None:
    component = st.components.v2.component("polyproj_reveal", js=SCROLL_ONCE)
    component(key="large_reveal", data=latest.number)
