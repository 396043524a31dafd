"""Where app.py, pages/ and assets/ are: in the installed package, or beside it in a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
SITE = _PACKAGE / "site" if (_PACKAGE / "site").is_dir() else _PACKAGE.parent


def asset(name: str) -> str:
    return (SITE / "assets" / name).read_text(encoding="utf-8")
