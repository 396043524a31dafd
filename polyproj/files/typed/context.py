"""What the whole text tells about one of its lines: its variables, and its way with commas."""

import re
from collections import Counter
from collections.abc import Iterable
from functools import cached_property

from polyproj.files.report import Report
from polyproj.files.spelling.keyboard import keyboard
from polyproj.files.spelling.source import Source
from polyproj.files.text import HEAD
from polyproj.files.typed.tokens import Token, tokens_of
from polyproj.files.typed.tuples import with_tuples
from polyproj.files.typed.variables import is_usual
from polyproj.files.typed.words import is_operand

_DECIMAL_COMMA = re.compile(r"(?<![\w.,])\d+(?:,|\{,\})\d\d?(?![\d,)\]])")
_HAS_ROW = re.compile(r"(?!.*(?:max|min|\^2|²)).*(?:[<>≤≥]|=(?! *[(\[])|\\[lg]e)", re.IGNORECASE)


class Context:
    def __init__(self, source: Source, report: Report, known: Iterable[str] = ()):
        """`known` are variables of the problem that the text is added to."""
        self.source, self.report, self.known = source, report, tuple(known)
        self.head = source.text[:HEAD]
        self.line, self.row_count = 1, 0
        self.noted: dict[str, list[int]] = {}
        """For the start of each note, the lines that it speaks of."""
        self.last_number = self.last_after = 0
        """The latest numbers that stood before a row, and after one."""

    def note(self, start: str) -> None:
        lines = self.noted.setdefault(start, [])
        lines += [self.line] * (self.line not in lines[-1:])

    def doubt(self, what: str, taken: str, other: str, remedy: str) -> None:
        place = f"line {self.line}"
        self.report.doubt(f"{what} in {place}" if what else place, taken, other, remedy)

    def expect_rows(self, count: int) -> None:
        self.report.check_rows(self.row_count + count)

    @cached_property
    def has_decimal_commas(self) -> bool:
        """One such as 2,5 shows it."""
        return bool(_DECIMAL_COMMA.search(self.head))

    @cached_property
    def is_russian(self) -> bool:
        return bool(re.search("[А-я]{3}", self.head))

    @cached_property
    def dashed_rows(self) -> list[bool]:
        """For each of the first lines with a row, whether a dash and a space begin it."""
        lines = filter(_HAS_ROW.match, self.head.split("\n"))
        return [bool(re.match(r"\s*[-–—] ", line)) for line in lines]

    @cached_property
    def has_numbered_x(self) -> bool:
        """The search of the text's start spares most texts the pass of `uses`."""
        return bool(re.search(r"[xXхХ𝑥][_{(\[\d₀-₉]", self.head) and self.family("x"))

    @cached_property
    def uses(self) -> Counter[str]:
        """How often each name stands where only a variable can. The name of a tuple has −1.

        This takes a pass over the text, which one in x, y, z or x1, x2, … seldom needs.
        """
        counts, vectors = Counter(self.known * 2), dict[str, int]()
        for tokens in (with_tuples(tokens_of(keyboard(line))) for line in self.source.lines()):
            vectors |= {token.value: -1 for token in tokens if token.kind == "tuple"}
            if any(token.kind in ("relation", "domain", "aim") for token in tokens):
                names = (k for k, token in enumerate(tokens) if token.kind == "name")
                counts.update(tokens[k].value for k in names if is_operand(tokens, k))
        return Counter({**counts, **vectors})

    def is_variable(self, token: Token) -> bool:
        return token.kind == "name" and (is_usual(token.value) or self.uses[token.value] > 0)

    @cached_property
    def _families(self) -> dict[str, list[int]]:
        found: dict[str, set[int]] = {}
        for name in +self.uses:
            if numbered := re.fullmatch(r"(\D+)(\d{1,9})", name):
                found.setdefault(numbered[1], set()).add(int(numbered[2]))
        return {stem: sorted(numbers) for stem, numbers in found.items()}

    def family(self, stem: str) -> list[int]:
        """The numbers of x1, x2, … in the text, for the stem x."""
        return self._families.get(stem, [])
