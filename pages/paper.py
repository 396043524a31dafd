"""The paper: its route to one cone projection on the polyhedron of Explore, and its experiment."""

from polyproj.ui.reading import choose_part
from polyproj.ui.reproduction import reproduction
from polyproj.ui.route import SECTIONS, show_section
from polyproj.ui.stage import own_editor

sketch = own_editor().sketch
sections = list(SECTIONS.values())
part = choose_part("Section", [*SECTIONS, "Reproduction"], "section")
if part < len(sections):
    show_section(sections[part], sketch)
else:
    reproduction()
