"""The course file's notices."""

import os
import re
import subprocess
import sys
import tarfile
import zipfile
from pathlib import Path

import pytest

from polyproj.course import downloads, notices
from polyproj.course.packing import RUNTIME
from polyproj.site_files import SITE

OWN = (SITE / "LICENSE").read_text("utf-8")
SIGNS = {
    "Emscripten": b"emscripten_",
    "musl": b"musl_",
    "dlmalloc": b"malloc_footprint",
    "MiniLZ4": b"MiniLZ4",
    "LLVM": b"libcxxabi",
    "hiwire": b"hiwire_",
    "libffi": b"ffi_prep_cif",
    "expat": b"expat_2.",
    "libmpdec": b"libmpdec",
    "mimalloc": b"mimalloc: ",
    "HACL": b"Hacl_",
    "zlib": b"inflate_copyright",
    "bzip2": b"BZ2_",
    "liblzma": b"lzma_code",
    "zstd": b"ZSTD_",
    "SQLite": b"sqlite3_open",
    "stackframe": b"StackFrame",
    "error-stack-parser": b"ErrorStackParser",
}
HOLDERS = {
    "Emscripten's runtime": "Emscripten authors",
    "musl": "Rich Felker",
    "MiniLZ4": "Pierre Curto",
    "libffi": "Anthony Green",
    "expat": "Expat maintainers",
    "libmpdec": "Stefan Krah",
    "mimalloc": "Daan Leijen",
    "HACL*": "INRIA",
    "zlib": "Mark Adler",
    "bzip2": "Julian R Seward",
    "zstd, with xxHash": "Yann Collet",
    "stackframe": "Eric Wendelin",
    "error-stack-parser": "Eric Wendelin",
}
TERMS = {
    "MIT": ("Permission is hereby granted", "shall be included in all", "IN THE SOFTWARE."),
    "BSD": ("Redistribution and use", "in binary form must reproduce", "OF SUCH DAMAGE."),
    "zlib": ("Permission is granted to anyone", "This notice may not be removed"),
    "bzip2": ("Redistribution and use", "must not be misrepresented", "OF SUCH DAMAGE."),
}


@pytest.fixture
def numpy(tmp_path):
    with zipfile.ZipFile(tmp_path / "numpy.zip", "w") as archive:
        archive.writestr("numpy-2.dist-info/licenses/LICENSE.txt", "NumPy's terms")
    return tmp_path / "numpy.zip"


def test_each_thing_in_pyodide_has_a_licence_and_an_address(numpy):
    with tarfile.open(downloads.fetched(downloads.PYODIDE, print)) as archive:
        held = b"".join(archive.extractfile(f"package/{name}").read() for name in RUNTIME)
    text = notices.licences(numpy)
    for name, sign in SIGNS.items():
        assert sign in held, name
        assert re.search(rf"(?m)^{name}.*: .+\n  https://", text), name
    assert OWN in text and "NumPy's terms" in text


@pytest.mark.parametrize(
    "part",
    [part for part in notices.IN_PYODIDE if part.licence.split()[0] in TERMS],
    ids=lambda part: part.name,
)
def test_a_part_comes_with_its_copyright_and_its_terms(part: notices.Part, numpy: Path) -> None:
    notice = notices.licences(numpy).partition(f"Pyodide: {part.name}\n\n")[2].split("\n\n\n")[0]
    assert re.search(rf"Copyright .*{HOLDERS[part.name]}", notice)
    for words in TERMS[part.licence.split()[0]]:
        assert words in " ".join(notice.split())


def test_an_installed_wheel_finds_our_own_licence(numpy, tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=SITE, check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(installed := tmp_path / "installed")
    program = "from polyproj.course.notices import *; print(SITE, licences(Path(sys.argv[1])))"
    settings = os.environ | {"PYTHONPATH": str(installed), "PYTHONIOENCODING": "utf-8"}
    command = [sys.executable, "-c", program, numpy]
    printed = subprocess.check_output(command, cwd=tmp_path, env=settings, encoding="utf-8")
    assert printed.startswith(str(installed.resolve())) and OWN in printed
