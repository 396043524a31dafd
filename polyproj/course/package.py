"""The course as ordinary files in a zip archive, with a SCORM 1.2 manifest."""

import io
import zipfile
from collections.abc import Iterable
from html import escape
from pathlib import Path
from string import Template

from polyproj.course.packing import browser_files
from polyproj.course.page import TITLE, page_html
from polyproj.geometry.sketch import Sketch
from polyproj.site_files import asset
from polyproj.views.stage.bundle import script


def course_zip(problems: Iterable[tuple[str, Sketch]], pyodide: Path, numpy: Path) -> bytes:
    python = browser_files(pyodide, numpy) | {"worker.js": script("course/worker.js").encode()}
    files = {"index.html": page_html(problems, numpy, {}).encode()}
    files |= {f"python/{name}": data for name, data in python.items()}
    return scorm_zip(TITLE, files)


def scorm_zip(title: str, files: dict[str, bytes]) -> bytes:
    """The files have an index.html."""
    listed = "\n".join(f'      <file href="{name}"/>' for name in files)
    manifest = Template(asset("imsmanifest.xml")).substitute(files=listed, title=escape(title))
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in {"imsmanifest.xml": manifest.encode(), **files}.items():
            archive.writestr(name, data)
    return packed.getvalue()
