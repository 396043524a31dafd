"""The licences of all that the course file holds."""

import sys
import sysconfig
import zipfile
from pathlib import Path
from typing import NamedTuple

from polyproj.course.downloads import NUMPY_VERSION, PYODIDE_VERSION
from polyproj.site_files import SITE, asset


class Part(NamedTuple):
    name: str
    licence: str
    address: str
    notice: str = ""  # The file in assets/licences that has its copyright and terms.


_GITHUB = "https://github.com"
_EMSCRIPTEN = f"{_GITHUB}/emscripten-core/emscripten/blob/main"
_PYTHON = "https://docs.python.org/3.14/license.html"
_MPL = "Mozilla Public License 2.0"
# Pyodide's package lists none of these. They show in the symbols of its binary and its scripts.
IN_PYODIDE = (
    Part("Python, with the code that it took in", "Python Software Foundation License", _PYTHON),
    Part(
        "Emscripten's runtime",
        "MIT or University of Illinois/NCSA",
        f"{_EMSCRIPTEN}/LICENSE",
        "emscripten.txt",
    ),
    Part("musl", "MIT", f"{_EMSCRIPTEN}/system/lib/libc/musl/COPYRIGHT", "musl.txt"),
    Part("dlmalloc", "public domain", f"{_EMSCRIPTEN}/system/lib/dlmalloc.c"),
    Part("MiniLZ4", "MIT", f"{_EMSCRIPTEN}/third_party/mini-lz4.js", "minilz4.txt"),
    Part(
        "LLVM's libc++, libc++abi, libunwind and compiler-rt",
        "Apache 2.0 with LLVM Exceptions",
        "https://llvm.org/LICENSE.txt",
    ),
    Part("hiwire", _MPL, f"{_GITHUB}/pyodide/hiwire"),
    Part("libffi", "MIT", f"{_GITHUB}/libffi/libffi/blob/master/LICENSE", "libffi.txt"),
    Part("expat", "MIT", f"{_GITHUB}/libexpat/libexpat/blob/master/expat/COPYING", "expat.txt"),
    Part("libmpdec", "BSD 2-Clause", f"{_PYTHON}#libmpdec", "libmpdec.txt"),
    Part("mimalloc", "MIT", f"{_GITHUB}/microsoft/mimalloc/blob/master/LICENSE", "mimalloc.txt"),
    Part(
        "HACL*",
        "MIT",
        f"{_GITHUB}/python/cpython/blob/3.14/Modules/_hacl/Hacl_Hash_SHA3.h",
        "hacl.txt",
    ),
    Part("zlib", "zlib licence", "https://zlib.net/zlib_license.html", "zlib.txt"),
    Part("bzip2", "bzip2 licence", "https://sourceware.org/bzip2/manual/manual.html", "bzip2.txt"),
    Part("liblzma", "public domain", f"{_GITHUB}/tukaani-project/xz/blob/v5.2.2/COPYING"),
    Part(
        "zstd, with xxHash", "BSD 3-Clause", f"{_GITHUB}/facebook/zstd/blob/dev/LICENSE", "zstd.txt"
    ),
    Part("SQLite", "public domain", "https://sqlite.org/copyright.html"),
    Part("stackframe", "MIT", f"{_GITHUB}/stacktracejs/stackframe", "stackframe.txt"),
    Part(
        "error-stack-parser",
        "MIT",
        f"{_GITHUB}/stacktracejs/error-stack-parser",
        "error-stack-parser.txt",
    ),
)


def licences(numpy: Path) -> str:
    own = (SITE / "LICENSE").read_text("utf-8")
    texts = [f"polyproj\n\n{own}", _pyodide(), *_notices(), *_python(), *_numpy(numpy)]
    return "\n\n\n".join(texts)


def _pyodide() -> str:
    parts = "\n".join(f"{part.name}: {part.licence}\n  {part.address}" for part in IN_PYODIDE)
    return (
        f"Pyodide {PYODIDE_VERSION}\n\n{_MPL}\n  https://mozilla.org/MPL/2.0/\n"
        f"Its source is at {_GITHUB}/pyodide/pyodide.\n\n"
        f"It holds these. Under each is where to find the text of its licence.\n\n{parts}"
    )


def _notices() -> list[str]:
    parts = [part for part in IN_PYODIDE if part.notice]
    return [f"Pyodide: {part.name}\n\n{asset(f'licences/{part.notice}')}" for part in parts]


def _python() -> list[str]:
    """Pyodide's package has no text of its own, so it is taken from the Python that is running."""
    places = Path(sysconfig.get_path("stdlib")), Path(sys.base_prefix)
    files = [file for place in places if (file := place / "LICENSE.txt").is_file()]
    return [f"Python\n\n{file.read_text('utf-8')}" for file in files[:1]]


def _numpy(wheel: Path) -> list[str]:
    texts = [f"NumPy {NUMPY_VERSION}\n\nBSD 3-Clause, and the licences of its parts, which follow."]
    with zipfile.ZipFile(wheel) as archive:
        for name in archive.namelist():
            if (file := name.partition(".dist-info/licenses/")[2]) and not name.endswith("/"):
                texts.append(f"NumPy: {file}\n\n{archive.read(name).decode()}")
    return texts
