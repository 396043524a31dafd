"""Makes one token of a tuple such as p = (6, 5). Its text is 6, 5, and its value the name p."""

import re

from polyproj.files.spelling.keyboard import TRANSPOSED
from polyproj.files.typed.tokens import Token, is_symbol, is_word, joined, spelt, token_at

LONGEST_MARK = 4
"""The tokens of ^{T}."""
_CALCULATING = ("+", "-", "*", "/", "relation", "square", "^")
_SEPARATORS = (";", r"\|", r",(?!\d)|(?<!\d),", ",", r"(?<=\d) (?=-?\d)")
"""The most telling comes first, so (1,5; 2) and (1,5, 2) have a decimal comma."""


def parts_of(text: str, count: int = 0) -> list[str]:
    """The numbers between a tuple's brackets. If its commas allow it, there are `count` of them."""
    parts = next((re.split(mark, text) for mark in _SEPARATORS if re.search(mark, text)), [text])
    if len(parts) < count == text.count(",") + 1 and not re.search("[;|]", text):
        parts = text.split(",")
    return [part.strip() for part in parts[: None if parts[-1].strip() else -1]]  # (3,) has one


def with_tuples(tokens: list[Token]) -> list[Token]:
    line: list[Token] = []
    opener, k = None, 0
    while k < len(tokens):
        line.append(token := tokens[k])
        k += 1
        if token.kind in ("(", "["):
            opener = len(line) - 1
        elif token.kind in (")", "]") and opener is not None:
            inner, end = line[opener + 1 : -1], _after_transposition(tokens, k)
            start = _start_of_name(line, opener)
            listing = (t.kind in (",", ";", "dots") or is_symbol(t.value) for t in inner)
            if len(inner) > 2 and all(listing):
                if start < opener and line[opener - 1].value == "=":  # x = (x1, x2)
                    line[start:opener] = [joined("naming", line[start:opener])]
                k = end
            elif _are_numbers(inner) and _stands_free(line, start, inner, tokens[end : end + 1]):
                names = " ".join(t.value for t in line[start:opener] if t.kind == "name")
                whole, k = joined("tuple", line[start:] + tokens[k:end]), end
                line[start:] = [whole._replace(text=spelt(inner), value=names)]
            opener = None
    return line


def _are_numbers(inner: list[Token]) -> bool:
    """A letter may be among them, as in (a, 2). Such a tuple is then a doubt."""
    kinds, parts = {token.kind for token in inner}, parts_of(spelt(inner))
    is_list = len(parts) > 1 or token_at(inner, len(inner) - 1).kind == ","
    is_remark = any(map(is_word, inner)) or kinds & {"relation", "domain"}
    return bool(kinds & {"number", "mixed"}) and not is_remark and is_list and all(parts)


def _after_transposition(tokens: list[Token], k: int) -> int:
    if token_at(tokens, k + 1).kind in ("", ".", ",") and spelt(tokens[k : k + 1]) == ">":
        return k + 1  # So a PDF file gives ⊤.
    for end in range(k + LONGEST_MARK, k, -1):
        if re.fullmatch(TRANSPOSED, "".join(token.text for token in tokens[k:end])):
            return end
    return k


def _start_of_name(tokens: list[Token], opener: int) -> int:
    """Where the P of P(2, 3) begins, or the left side of p = (2, 3) or (x, y) = (2, 3)."""
    k = opener - 1
    if k >= 0 and is_symbol(tokens[k].value) and not tokens[opener].gap:
        return k
    if k < 1 or tokens[k].value != "=":
        return opener
    if tokens[k - 1].kind == ")":
        return next((j for j in range(k - 1, -1, -1) if tokens[j].kind == "("), opener)
    return k - 1 if tokens[k - 1].kind == "name" else opener


def _stands_free(line: list[Token], start: int, inner: list[Token], after: list[Token]) -> bool:
    """Whether it is no part of a formula, as the decimal of 3(2,5) or of (2,5)x is."""
    before = token_at(line, start - 1).kind
    is_dash = before == "-" and line[start].gap and (start == 1 or is_word(line[start - 2]))
    if (before in _CALCULATING and not is_dash) or token_at(after, 0).kind in _CALCULATING:
        return False
    is_factor = before == "number" or any(is_symbol(token.value) for token in after)
    return not (len(inner) == 1 and is_factor)
