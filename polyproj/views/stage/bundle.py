"""The stage's JavaScript and CSS, each as one text that needs no server to load."""

import re
from functools import cache

from polyproj.site_files import SITE, asset

ENTRY_POINTS = ("app.js", "handout.js")


def _names(pattern: str) -> list[str]:
    return sorted(path.name for path in (SITE / "assets" / "stage").glob(pattern))


@cache
def script(entry: str) -> str:
    """Join the modules. Their top-level names are unique, so imports can simply be left out."""
    names = [name for name in _names("*.js") if name not in ENTRY_POINTS]
    joined = "\n".join(asset(f"stage/{name}") for name in [*names, entry])
    return re.sub(r"^import .*\n", "", joined, flags=re.MULTILINE)


@cache
def styles() -> str:
    return "\n".join(asset(f"stage/{name}") for name in _names("*.css"))
