"""The paper: its route to one cone projection on the polyhedron of Explore, and its experiment."""

import streamlit as st

from polyproj.teaching.gallery import gallery, opening_example
from polyproj.ui.paper_sections import SECTIONS, show_section
from polyproj.ui.reload import keep_over_reloads
from polyproj.ui.reproduction import reproduction
from polyproj.ui.stage import own_editor
from polyproj.ui.text_page import choose_part

CITATION = (
    "The paper is E. A. Nurminski, “Projection onto polyhedra in outer representation”, "
    "*Computational Mathematics and Mathematical Physics*, 2008."
)

sketch = own_editor().sketch
sections = list(SECTIONS.values())
part = choose_part("Section", [*SECTIONS, "Reproduction"], "section")
st.caption(CITATION)
if part < len(sections):
    if not sketch.is_drawn:
        st.info("Explore's problem has too many variables for these pictures. Here is an example.")
        sketch = gallery()[opening_example(2)].sketch
    show_section(sections[part], sketch)
else:
    reproduction()
    keep_over_reloads()
