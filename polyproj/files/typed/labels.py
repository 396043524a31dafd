"""The words that name a row. One that is set apart is a label, and any others stay unread."""

import re

from polyproj.files.typed.pieces import Piece, role_at
from polyproj.files.typed.tokens import Gap, spelt
from polyproj.files.typed.vocabulary import is_understood

_ONE_WORD = re.compile(r"\w+(?:[-/'.]\w+)*|constraint \d+|\w+\([\w, ]+\)", re.IGNORECASE)


def name_of_row(pieces: list[Piece], k: int, text: str) -> str:
    """That of the row at k, spelt as in the `text`. Its label is marked."""
    heading = _heading(pieces, k)
    sides = [(heading, True)] if heading else [_beside(pieces, k, -1)]
    names = []
    for words, is_apart in [*sides, _beside(pieces, k, 1)]:
        if not words:
            continue
        tokens = [token for piece in words for token in piece.tokens]
        name = text[tokens[0].start : tokens[-1].end]
        name = spelt(tokens) if re.search(r"[\\$*]", name) else name
        name = name[1:-1].strip() if len(words) == 1 and name[0] in "([{" else name
        is_label = is_apart and _ONE_WORD.fullmatch(name) and words[0].role != "domain"
        for piece in words if is_label else ():
            piece.kind = "label"
        understood = [is_understood(word) for word in name.split()]
        is_sentence = all(understood) or (any(understood) and not is_apart)
        if not is_sentence and (words is heading or re.search(r"[^\W\d]{3}", name)):
            names.append(name.partition("(")[0] if words[0].role == "name" else name)
    return names[0] if names else ""


def _heading(pieces: list[Piece], k: int) -> list[Piece]:
    """What stands before a colon. At the start of a line it may have commas and an "and"."""
    end = k - 1
    while role_at(pieces, end) in ("bullet", "separator") and not pieces[end].has(",", ";"):
        end -= 1
    if role_at(pieces, end) != ":":
        return []
    stops = {"stop", "link", "bullet", "tuple", "origin", "naming", ":"}
    if any(piece.kind == "row" for piece in pieces[:end]):
        stops.add("separator")
    start = end
    while start and pieces[start - 1].role not in stops and _is_loose(pieces[start - 1]):
        start -= 1
    return pieces[start:end]


def _is_loose(piece: Piece) -> bool:
    return piece.kind == "unread" or piece.has(",", ";", "and")


def _beside(pieces: list[Piece], k: int, step: int) -> tuple[list[Piece], bool]:
    """The words on one side of a row, and whether brackets, a gap or a leader set them apart."""
    first = k + step
    while role_at(pieces, first) in ("bullet", "leader", ":"):
        first += step
    end = first
    while role_at(pieces, end) == "word" and pieces[end].kind == "unread":
        end += step
    words = [pieces[j] for j in range(first, end, step)]
    if not words:
        return [], False
    if words[0].tokens[0].text[0] in "([":
        return words[:1], True
    if step > 0 and role_at(pieces, end) in (":", "formula"):  # They lead to the next row.
        return [], False
    gap = pieces[max(first, first - step)].tokens[0].gap
    is_led = role_at(pieces, first - step) in ("leader", ":")
    is_apart = is_led or Gap.SPACE < gap < Gap.DOLLAR
    return words[::step] if is_apart or not role_at(pieces, end) else [], is_apart
