"""A text that can be respelt, and still knows where each of its characters was."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple


class Source(NamedTuple):
    text: str
    starts: Sequence[int]
    ends: Sequence[int]
    """Character k stands for original[starts[k] : ends[k]]."""

    @classmethod
    def of(cls, text: str) -> "Source":
        return cls(text, range(len(text)), range(1, len(text) + 1))

    def sub(self, pattern: re.Pattern[str], new: str | Callable[[re.Match[str]], str]) -> "Source":
        """As `re.sub`. Each character of a replacement stands for all that it replaced."""
        parts: list[str] = []
        starts: list[int] = []
        ends: list[int] = []
        done = 0
        for found in pattern.finditer(self.text):
            first, last = found.span()
            spelling = found.expand(new) if isinstance(new, str) else new(found)
            if spelling != found[0]:
                parts += [self.text[done:first], spelling]
                starts += [*self.starts[done:first], *[self.starts[first]] * len(spelling)]
                ends += [*self.ends[done:first], *[self.ends[last - 1]] * len(spelling)]
                done = last
        if not parts:
            return self
        text = "".join(parts) + self.text[done:]
        return Source(text, [*starts, *self.starts[done:]], [*ends, *self.ends[done:]])

    def lines(self) -> Iterator["Source"]:
        """Those that are not empty."""
        for found in re.finditer(".+", self.text):
            part = slice(*found.span())
            yield Source(found[0], self.starts[part], self.ends[part])
