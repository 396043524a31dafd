"""What the whole text tells about one of its lines: its variables, and its way with commas."""

import re
from collections import Counter
from collections.abc import Iterable
from functools import cached_property

from polyproj.files.report import Report
from polyproj.files.text import HEAD, lines_of
from polyproj.files.typed.tokens import Token, is_leading_minus, keyboard, tokens_of

_USUAL = re.compile(r"[xyz]|x\d+")
_SYMBOL = re.compile(r"[^\W\d](?:\d*|_\w+)")
_DECIMAL_COMMA = re.compile(r"(?<![\w.,])\d+(?:,|\{,\})\d\d?(?![\d,])|[А-я]{3}")
_SIGN = re.compile(r"^(?!\s*(?:max|min)).*(?:[<>=≤≥]|\\[lg]e)", re.IGNORECASE)
_BESIDE_A_VARIABLE = ("+", "-", "*", "relation", "domain", "|")


def is_usual(name: str) -> bool:
    """Whether it is x, y, z or one of x1, x2, …, which have fixed places among the variables."""
    return bool(_USUAL.fullmatch(name))


def is_symbol(name: str) -> bool:
    """Whether it is a letter, perhaps with an index, and not a word."""
    return bool(_SYMBOL.fullmatch(name))


def is_word(token: Token) -> bool:
    return token.kind == "name" and not is_symbol(token.value)


def is_hyphen(tokens: list[Token], k: int) -> bool:
    """Whether this sign may just join two words, as in non-negativity or hours/week."""
    if not 0 < k < len(tokens) - 1 or tokens[k].kind not in ("-", "/"):
        return False
    before, sign, after = tokens[k - 1 : k + 2]
    return is_word(before) and is_word(after) and not sign.gap and not after.gap


class Context:
    def __init__(self, text: str, report: Report, known: Iterable[str] = ()):
        """`known` are variables of the problem that the text is added to."""
        self.text, self.report, self.known = text, report, tuple(known)
        self.line = 0
        self.noted: dict[str, list[int]] = {}
        """For the start of each note, the lines that it speaks of."""
        self.last_before = self.last_after = 0
        """The latest numbers that stood before a row, and after one."""

    def note(self, start: str) -> None:
        lines = self.noted.setdefault(start, [])
        lines += [self.line] * (self.line not in lines[-1:])

    def doubt(self, what: str, taken: str, other: str, remedy: str) -> None:
        place = f"line {self.line}"
        self.report.doubt(f"{what} in {place}" if what else place, taken, other, remedy)

    @cached_property
    def has_decimal_commas(self) -> bool:
        """One such as 2,5 shows it, and Russian has them."""
        return bool(_DECIMAL_COMMA.search(self.text[:HEAD]))

    @cached_property
    def has_bullets(self) -> bool:
        """Whether a dash and a space begin every row. That is seldom a minus, but may be."""
        starts = [line.lstrip()[:2] for line in self.text[:HEAD].split("\n") if _SIGN.search(line)]
        if is_list := len(starts) > 1 and set(starts) == {"- "}:
            remedy = "Remove the dashes, or the spaces after them"
            self.report.doubt("the dash before each line", "read as a bullet", "a minus", remedy)
        return is_list

    @cached_property
    def has_numbered_x(self) -> bool:
        """The search of the text's start spares most texts the pass of `uses`."""
        return bool(re.search(r"[xXхХ𝑥][_{(\[\d₀-₉]", self.text[:HEAD]) and self.family("x"))

    @cached_property
    def uses(self) -> Counter[str]:
        """How often each name stands where only a variable can.

        This takes a pass over the text, which one in x, y, z or x1, x2, … never needs.
        """
        counts = Counter(self.known * 2)
        for line in lines_of(self.text):
            tokens = tokens_of(keyboard(line))
            if any(token.kind in ("relation", "domain", "aim") for token in tokens):
                counts.update(t.value for k, t in enumerate(tokens) if _is_operand(tokens, k))
        return counts

    def is_variable(self, token: Token) -> bool:
        return token.kind == "name" and (is_usual(token.value) or token.value in self.uses)

    @cached_property
    def _families(self) -> dict[str, list[int]]:
        found: dict[str, set[int]] = {}
        for name in self.uses:
            if numbered := re.fullmatch(r"(\D+)(\d{1,9})", name):
                found.setdefault(numbered[1], set()).add(int(numbered[2]))
        return {stem: sorted(numbers) for stem, numbers in found.items()}

    def family(self, stem: str) -> list[int]:
        """The numbers of x1, x2, … in the text, for the stem x."""
        return self._families.get(stem, [])


def _is_operand(tokens: list[Token], k: int) -> bool:
    if tokens[k].kind != "name":
        return False
    before = tokens[k - 1].kind if k and not is_hyphen(tokens, k - 1) else ""
    after = tokens[k + 1].kind if k + 1 < len(tokens) and not is_hyphen(tokens, k + 1) else ""
    # As in `x = number of cakes`, and in `wood -x + y <= 1`.
    if after == "name" or (is_word(tokens[k]) and is_leading_minus(tokens, k + 1)):
        return False
    if before == "number":  # A word that ends a row may be a unit, unless it ends a sum.
        ends_a_sum = is_symbol(tokens[k].value) and tokens[k - 2].kind in ("+", "-")
        return after in (*_BESIDE_A_VARIABLE, ")") or ends_a_sum
    starts_a_list = after == "," and before in ("", ",", ";", ":", "link")
    return before in _BESIDE_A_VARIABLE or after in _BESIDE_A_VARIABLE or starts_a_list
