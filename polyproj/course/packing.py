"""The files that Python needs in the browser."""

import io
import json
import re
import tarfile
import zipfile
from collections.abc import Iterator
from pathlib import Path

from polyproj.site_files import SITE

PACKAGE = Path(__file__).parents[1]
RUNTIME = ("pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "python_stdlib.zip")
_UNUSED_OF_NUMPY = re.compile(
    r"/(tests|testing|f2py|fft|polynomial|include|_examples|_pyinstaller)/|_tests\.|\.(pyi|pxd|a)$"
)
_SERVER_ONLY = ("cli", "lab", "notebook", "sheets", "site", "solver", "ui")
_ASSETS = ("gallery.toml", "handout.html", "lessons/*", "stage/**/*.*")


def browser_files(pyodide: Path, numpy: Path) -> dict[str, bytes]:
    with tarfile.open(pyodide) as archive:
        # Many hosts do not know that .mjs is a script.
        files = {name.replace(".mjs", ".js"): _member(archive, name) for name in RUNTIME}
        lock = json.loads(_member(archive, "pyodide-lock.json"))
    # The lock lists hundreds of packages to fetch, of which the file has none.
    files["pyodide-lock.json"] = json.dumps(lock | {"packages": {}}).encode()
    with tarfile.open(fileobj=(packed := io.BytesIO()), mode="w") as archive:
        for name, content in (*_numpy_files(numpy), *_own_files()):
            entry = tarfile.TarInfo(name)
            entry.size = len(content)
            archive.addfile(entry, io.BytesIO(content))
    return files | {"packages.tar": packed.getvalue()}


def _member(archive: tarfile.TarFile, name: str) -> bytes:
    stream = archive.extractfile(f"package/{name}")
    assert stream
    return stream.read()


def _numpy_files(wheel: Path) -> Iterator[tuple[str, bytes]]:
    with zipfile.ZipFile(wheel) as archive:
        for name in archive.namelist():
            if re.match(r"numpy/.*[^/]$", name) and not _UNUSED_OF_NUMPY.search(name):
                yield name, archive.read(name)


def _own_files() -> Iterator[tuple[str, bytes]]:
    """Laid out as in an installed package."""
    for path in sorted(PACKAGE.rglob("*.py")):
        if (name := path.relative_to(PACKAGE)).parts[0] not in _SERVER_ONLY:
            yield f"polyproj/{name.as_posix()}", path.read_bytes()
    for pattern in _ASSETS:
        for path in sorted((SITE / "assets").glob(pattern)):
            yield f"polyproj/site/{path.relative_to(SITE).as_posix()}", path.read_bytes()
