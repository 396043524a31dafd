"""What a textbook sets around its inequalities: an objective, "subject to" and the like."""

import re

from polyproj.files.relations import SIGN_WORDS

_AIM = r"m(?:ax|in)(?:imi[sz]e|imum)?|макс(?:имизировать|имум)?|мин(?:имизировать|имум)?"
_OBJECTIVE = re.compile(
    rf"(?<![^\W\d])(?:{_AIM}|obj(?:ective)?(?: function)?|целевая функция)(?![^\W\d])\.?", re.I
)
# z =, f(x1, x2) = or Profit =
_FUNCTION = re.compile(r"\s*([^\W\d]\w*)\s*(?:\([^()]*\))?\s*=(?![<>=])")
_LINKS = re.compile(
    r"(?<![^\W\d])(?:subject to(?: the)?(?: constraints)?|such that|s\.\s?t\.?|st|where|and"
    r"|при (?:ограничениях|условиях|условии)|где|и)(?![^\W\d])\s*:?",
    re.I,
)
_HEADING = re.compile(r"(constraints|bounds|end|ограничения|условия)?\s*:?", re.I)
_LIST = r"(?:[xyz][_\d]*\s*,?\s*)+"
_KIND = re.compile(
    rf"({_LIST})(?:is |are |- )?(?:(free|unrestricted(?: in sign)?|urs|любые|любого знака)"
    rf"|(integers?|целые)|((?:{SIGN_WORDS.pattern})\w*))",
    re.I,
)


def pieces(line: str) -> list[str]:
    """The parts of a line between semicolons and linking words. A row's name is kept whole."""
    name, colon, rest = line.partition(":")
    linked = _LINKS.fullmatch(name.strip()) or (_OBJECTIVE.search(name) and _LINKS.search(name))
    if not colon or linked or re.search("[<>=]", name):
        name, colon, rest = "", "", line
    first, *others = _LINKS.sub(";", rest).split(";")
    parts = (part.strip(" ,\t") for part in (name + colon + first, *others))
    return [part for part in parts if not _HEADING.fullmatch(part)]


def objective(piece: str, announced: bool) -> str | None:
    """The function of an objective, which is blank if it is to follow, or None for a constraint.

    After a line that only `announced` one, it needs no word of its own.
    """
    piece = piece.replace("→", "->").replace("⟶", "->")
    rest = re.sub(r"-+>|=>\s*(?=max|min)", " ", piece, flags=re.I)
    if re.search("[<>]", rest) or not (announced or _OBJECTIVE.search(rest)):
        return None
    rest = _OBJECTIVE.sub(" ", rest).rpartition(":")[2]
    if named := _FUNCTION.match(rest):
        rest = rest[named.end() :]
        # As in the rows `max: z = 3` and `max: x = 2y`. Beside x1, a y is no variable.
        own = r"x_?\d*" if re.search(r"x_?\d", rest, re.I) else r"[xy]"
        if not re.search(r"[xy]", rest, re.I) or re.fullmatch(own, named[1], re.I):
            return None
    return None if "=" in rest else rest.strip()


def declaration(piece: str) -> tuple[str, str] | None:
    """The variables of a line such as `x, y free`, and one of "free", "integer" and "sign"."""
    if found := _KIND.fullmatch(piece.rstrip(".")):
        return found[1].strip(" ,"), "free" if found[2] else "integer" if found[3] else "sign"
    return None


def is_prose(piece: str) -> bool:
    """Whether a line without a relation may be a title. A faulty inequality may not."""
    sums = re.search(r"\d\s?\*?[xyz]\d*\b|\b[xyz]\d*\s*[-+*?]|:.*\b[xyz]\d*\b", piece)
    return bool(re.search(r"[^\W\d]{4}", piece)) and not sums and not re.search("[<>=]", piece)
