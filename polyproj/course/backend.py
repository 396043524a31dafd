"""What runs in the course file's worker: the editors of its two pages."""

import json
from collections.abc import Iterable
from dataclasses import replace

from polyproj.editor import Editor
from polyproj.geometry import link
from polyproj.teaching.gallery import Example, gallery
from polyproj.teaching.lessons import place_of


def examples_with(own: Iterable[tuple[str, str]]) -> dict[str, Example]:
    """A lecturer's own problems, each a name and a link, before the gallery."""
    return {name: Example(link.decode(text), "") for name, text in own} | gallery()


class Backend:
    def __init__(self, own: str):
        self.examples = examples_with(json.loads(own))
        self.editors: dict[str, Editor] = {}

    def answer(self, text: str) -> str:
        """A request names a page, and has the query that opens it or a batch of its edits."""
        request = json.loads(text)
        name, query = request["name"], request.get("query")
        if query is None:
            self.editors[name].receive(request["batch"])
        elif name == "learn":
            place = place_of(query.get("lesson", ""), query.get("page", ""))
            self.editors[name] = Editor.of_page(place)
        else:
            editor = self.editors[name] = Editor.of_address(query, self.examples)
            # The page may be showing this problem already, and must not take it for a new one.
            editor.now = replace(editor.now, subject=request["subject"] or editor.now.subject)
        return json.dumps(self.editors[name].shown())
