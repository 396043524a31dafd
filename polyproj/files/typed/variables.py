"""The order of a text's variables, and the doubts about their names."""

import re
from collections import Counter
from collections.abc import Collection
from difflib import get_close_matches

from polyproj.files.limits import check_shape
from polyproj.files.messages import quoted
from polyproj.files.report import Report

LETTERS = ("x", "y", "z")
_USUAL = re.compile(r"[xyz]|x[0-9]+")
_TWO_SYMBOLS = re.compile(r"([^\W\d]\d*)([^\W\d]\d*)")
MOST_COMPARED = 100
"""Names are compared pair by pair. A text with more than these was not typed by hand."""
LIKENESS = 0.75
"""By difflib's measure, one wrong letter in four."""


def is_usual(name: str) -> bool:
    """Whether it is x, y, z or one of x1, x2, …, which have fixed places among the variables."""
    return bool(_USUAL.fullmatch(name))


def factors_of(name: str, variables: Collection[str] = ()) -> tuple[str, str] | None:
    """The two variables of a name that is a product with no sign, as xy and x1x2 are."""
    found = name not in variables and _TWO_SYMBOLS.fullmatch(name.replace("_", ""))
    if found and all(is_usual(each) or each in variables for each in found.groups()):
        return found[1], found[2]
    return None


def in_order(names: Collection[str]) -> list[str]:
    """x, y, z or x1, x2, … in their own order, and then the others as they came."""
    numbers = [int(name[1:20]) for name in names if _is_numbered(name)]
    if numbers:
        check_shape(0, max(numbers))
        first = [f"x{k}" for k in range(min(1, *numbers), max(numbers) + 1)]
        return first + [name for name in names if not _is_numbered(name)]
    others = [name for name in names if name not in LETTERS]
    letters = [name for name in LETTERS if name in names]
    if letters and not others:  # y <= 1 is a half-plane.
        return [*LETTERS[: LETTERS.index(letters[-1]) + 1]]
    return letters + others


def is_alphabetical(names: list[str]) -> bool:
    """With x2 before x10. Only then is it plain which number of a point belongs to which."""
    return names == sorted(names, key=lambda name: re.sub(r"\d+", lambda k: k[0].zfill(9), name))


def lengthened(names: list[str], size: int) -> list[str]:
    """x, y, z or x1, x2, … go on as far as `size`. Other names give no clue to the next."""
    if names and all(map(_is_numbered, names)):
        return [f"x{int(names[0][1:]) + k}" for k in range(size)]
    return [*LETTERS[:size]] if {*names} <= {*LETTERS} and size <= len(LETTERS) else names


def check_new_name(name: str, uses: Counter[str]) -> None:
    numbered = [other for other in (+uses if name == "x" else [name]) if _is_numbered(other)]
    if numbered and (name == "x" or uses["x"]):
        raise ValueError(f"{numbered[0]} is mixed with x; use either x, y, z or x1, x2, …")
    if _is_numbered(name):
        check_shape(0, int(name[1:20]))


def _is_numbered(name: str) -> bool:
    return is_usual(name) and len(name) > 1


def question_names(uses: Counter[str], first_row: Collection[str], report: Report) -> None:
    """Doubt each name that may be mistyped, or no variable. `uses` counts the clauses with it."""
    if len(uses) > MOST_COMPARED:
        return
    for name in uses:
        if other := _other_reading(name, uses, name in first_row):
            remedy = f"Correct it, or confirm it with a line: {name} free"
            report.doubt(quoted(name), "read as a variable of its own", other, remedy)
    if len(uses) > 3 and all(re.fullmatch("x[1-9][1-9]", name) for name in uses):
        taken, remedy = "read as one number", "If so, write x1, x2, … or other letters"
        report.doubt(f"the index of {next(iter(uses))}", taken, "two indices", remedy)


def _other_reading(name: str, uses: Counter[str], is_in_first_row: bool) -> str | None:
    numbered = any(map(_is_numbered, uses))
    if is_usual(name) and not (numbered and name in LETTERS):
        return None
    others = [other for other in uses if other != name]
    for other in others:
        if other.lower() == name.lower() and uses[other] >= uses[name]:
            return f"another spelling of {quoted(other)}"
    if len(name) > 1 and all(letter in LETTERS or letter in others for letter in name):
        return "a product of variables"
    if uses[name] > 1:
        return None
    if re.fullmatch("[a-cmA-C][xy]", name):
        return f"{name[0]} times {name[1]}"
    stem = name.rstrip("0123456789")
    if stem != name and any(other.rstrip("0123456789") == stem for other in others):
        return None
    close = get_close_matches(name, others, 1, LIKENESS) if len(name) > 3 else []
    if close and (uses[close[0]] > 1 or not is_in_first_row):
        return f"a mistyped {quoted(close[0])}"
    beside_usual = any(map(is_usual, others)) and not (is_in_first_row and name == "w")
    latecomer = not is_in_first_row and sum(uses[other] > 1 for other in others) > 1
    return "a label or a mistyped variable" if beside_usual or latecomer else None
