"""A text, with what each of its characters was read as."""

import re
from typing import Literal, NamedTuple, get_args

Kind = Literal["word", "row", "point", "objective", "label", "comment", "unread"]
"""A "word" is an understood one. So are the spaces, punctuation and layout between the others."""
KINDS: tuple[Kind, ...] = get_args(Kind)
_RUN = re.compile(b"|".join(bytes([code]) + b"+" for code in range(len(KINDS))))
MOST_QUOTED = 2000
"""Characters of unread words in a message. That is a page, and more than an exercise has."""


class Span(NamedTuple):
    kind: Kind
    text: str


class MarkedText:
    def __init__(self, text: str):
        self.text = text
        self._codes = bytearray(len(text))

    def mark(self, start: int, end: int, kind: Kind) -> None:
        self._codes[start:end] = bytes([KINDS.index(kind)]) * (end - start)

    def spans(self) -> list[Span]:
        """Together they are the text. Unread words with only spaces or commas between are one."""
        spans: list[Span] = []
        for run in _RUN.finditer(self._codes):
            kind, text = KINDS[run[0][0]], self.text[run.start() : run.end()]
            follows_unread = len(spans) > 1 and spans[-2].kind == "unread"
            if kind == "unread" and follows_unread and not spans[-1].text.strip(" ,"):
                text = "".join(span.text for span in spans[-2:]) + text
                del spans[-2:]
            spans.append(Span(kind, text))
        return spans

    def quoted_unread(self) -> str:
        """Nothing, if all of the text was read."""
        spans = self.spans() if self.has("unread") else []
        stretches = (" ".join(text.split()) for kind, text in spans if kind == "unread")
        words = ", ".join(map(repr, dict.fromkeys(stretches))).replace("\\\\", "\\")
        return words if len(words) <= MOST_QUOTED else f"{words[:MOST_QUOTED]}…"

    def has(self, kind: Kind) -> bool:
        return KINDS.index(kind) in self._codes
