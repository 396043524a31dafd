"""The rules that the stage's JavaScript must keep for its checks and its bundle to work."""

import json
import re
from collections import Counter

from polyproj.site_files import SITE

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
