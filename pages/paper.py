"""The paper: its route to one cone projection on the polyhedron of Explore, and its experiment."""

import streamlit as st

from polyproj.geometry import link
from polyproj.ui.reading import choose_part
from polyproj.ui.reproduction import reproduction
from polyproj.ui.route import SECTIONS, show_section
from polyproj.ui.stage import own_editor

sketch = own_editor().sketch
st.query_params["p"] = link.encode(sketch)  # So that a reload keeps the polyhedron.
sections = list(SECTIONS.values())
part = choose_part("Section", [*SECTIONS, "Reproduction"], "section")
if part < len(sections):
    show_section(sections[part], sketch)
else:
    reproduction()
