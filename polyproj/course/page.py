"""The course's page."""

import gzip
import json
from base64 import b64encode
from collections.abc import Iterable
from html import escape
from pathlib import Path
from string import Template

from polyproj.course.backend import examples_with
from polyproj.course.notices import licences
from polyproj.course.packing import browser_files
from polyproj.course.worked import worked_out
from polyproj.geometry import link
from polyproj.geometry.sketch import MAX_NAME, Sketch
from polyproj.site_files import asset
from polyproj.teaching.gallery import gallery
from polyproj.teaching.lessons import Place, lessons
from polyproj.teaching.pages import page_data
from polyproj.views.stage.bundle import script, styles

TITLE = "Projection onto a polyhedron"
FOOTER = """<footer class="pp"><small>High dimensions and the paper's derivation are in the polyproj
app, which runs on your own Python.</small>
<details><summary><small>Licences</small></summary><pre>{licences}</pre></details></footer>"""


def course_html(problems: Iterable[tuple[str, Sketch]], pyodide: Path, numpy: Path) -> str:
    """The course as one file."""
    return page_html(problems, numpy, browser_files(pyodide, numpy))


def page_html(problems: Iterable[tuple[str, Sketch]], numpy: Path, held: dict[str, bytes]) -> str:
    """`held` has Python's files, or none if they lie beside the page."""
    own = _named_links(problems)
    content = {
        "own": own,
        "worked": worked_out(examples_with(own)),
        # One page quotes a large walk, for which the browser has no SciPy.
        "pages": [
            [page_data(Place(k, page)) for page in range(len(lesson.pages))]
            for k, lesson in enumerate(lessons())
        ],
        "worker": script("course/worker.js") if held else None,
    }
    parts = (
        f'<script type="application/gzip" data-part="{name}">{_packed(data)}</script>'
        for name, data in held.items()
    )
    footer = FOOTER.format(licences=escape(licences(numpy)))
    return started_page(TITLE, "course/course.js", "startCourse", content, [footer, *parts])


def started_page(title: str, entry: str, start: str, content: object, rest: Iterable[str]) -> str:
    """A page that hands its content to the function `start` of a script. `rest` is markup."""
    return Template(asset("course.html")).substitute(
        title=escape(title),
        styles=styles(),
        script=script(entry),
        start=start,
        content=_packed(json.dumps(content, separators=(",", ":")).encode()),
        rest="\n".join(rest),
    )


def _named_links(problems: Iterable[tuple[str, Sketch]]) -> list[tuple[str, str]]:
    """A name that is taken gets a number."""
    links: dict[str, str] = {}
    for given, sketch in problems:
        name, number = given[:MAX_NAME], 1
        while name in links or name in gallery():
            name = f"{given[:MAX_NAME]} ({(number := number + 1)})"
        links[name] = link.encode(sketch)
    return list(links.items())


def _packed(data: bytes) -> str:
    return b64encode(gzip.compress(data, compresslevel=6, mtime=0)).decode()
