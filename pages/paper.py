"""The paper: its route to one cone projection on the polyhedron of Explore, and its experiment."""

from polyproj.ui.paper_sections import SECTIONS, show_section
from polyproj.ui.reproduction import reproduction
from polyproj.ui.stage import own_editor
from polyproj.ui.text_page import choose_part

sketch = own_editor().sketch
sections = list(SECTIONS.values())
part = choose_part("Section", [*SECTIONS, "Reproduction"], "section")
if part < len(sections):
    show_section(sections[part], sketch)
else:
    reproduction()
