"""The rules that the stage's JavaScript must keep for its checks and its bundle to work."""

import json
import re
from collections import Counter
from types import NoneType, UnionType
from typing import Literal, get_args, get_origin, get_type_hints, is_typeddict

import pytest

from polyproj.editor.shown import Shown
from polyproj.site_files import SITE, asset
from polyproj.views.stage import bundle

SCRIPTS = {
    path.relative_to(SITE).as_posix(): path.read_text("utf-8")
    for path in (SITE / "assets").rglob("*.js")
}


def test_every_script_that_is_linted_is_type_checked():
    patterns = json.loads((SITE / "biome.json").read_text("utf-8"))["files"]["includes"]
    unchecked = {name for name, text in SCRIPTS.items() if not text.startswith("// @ts-check\n")}
    assert unchecked == {pattern[1:] for pattern in patterns if pattern.startswith("!")}


def test_top_level_names_are_unique():
    declared = r"^(?:export )?(?:async )?(?:const|let|class|function) (\w+|\[.*?\])"
    found = " ".join(re.findall(declared, "\n".join(SCRIPTS.values()), re.MULTILINE))
    assert [name for name, count in Counter(re.findall(r"\w+", found)).items() if count > 1] == []


@pytest.mark.parametrize(
    "line",
    [
        'import { a as b } from "./a.js";',
        'import {\n  c,\n  a as b,\n} from "./a.js";',
        'import * as a from "./a.js";',
        'import a from "./a.js";',
        'import "./a.js";',
        'import { a } from "a-package";',
        'export { a } from "./a.js";',
    ],
)
def test_the_bundler_refuses_an_import_that_it_cannot_join(line, monkeypatch):
    monkeypatch.setattr(bundle, "asset", {"stage/b.js": f"{line}\n", "stage/a.js": ""}.get)
    with pytest.raises(ValueError, match=r"b\.js cannot be joined"):
        bundle.script("b.js")


def typescript(hint, interfaces):
    """A Python type as TypeScript spells it. Each TypedDict in it is added to `interfaces`."""
    if get_origin(hint) is Literal:
        return "string"
    kind, parts = get_origin(hint), [typescript(part, interfaces) for part in get_args(hint)]
    if is_typeddict(hint):
        fields = get_type_hints(hint).items()
        interfaces[hint.__name__] = {key: typescript(each, interfaces) for key, each in fields}
        return hint.__name__
    if hasattr(hint, "_fields"):
        return typescript(tuple[*get_type_hints(hint).values()], interfaces)
    if kind is list:
        return f"{parts[0]}[]"
    if kind in (tuple, dict):
        return ("[{}]" if kind is tuple else "Record<{}>").format(", ".join(parts))
    if kind is UnionType:
        return " | ".join(parts)
    return {str: "string", int: "number", float: "number", bool: "boolean", NoneType: "null"}[hint]


def test_the_scripts_and_python_agree_on_what_an_editor_shows():
    typescript(Shown, in_python := {})
    blocks = dict(re.findall(r"(?ms)^interface (\w+) \{(.*?)^\}", asset("stage/types.d.ts")))
    fields = {name: dict(re.findall(r"(?m)^  (\S+): (.*);$", blocks[name])) for name in in_python}
    assert fields == in_python
