"""The whole numbers that a `vary` block names, and the {{name}} that stands for each."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from polyproj.files.messages import at, quoted
from polyproj.sheets.markdown import Block

Numbers = Mapping[str, int]
LARGEST = 9999
"""The stage shows fractions only while the problem's numbers are no larger."""
MOST_NAMES = 12
PLACEHOLDER = re.compile(r"\{\{\s*([^\W\d]\w*)\s*\}\}")
_SIGNED = re.compile(rf"(?:([-+−])( *))?{PLACEHOLDER.pattern}(?=( *(?:\^|²|\*\*))?)")
_WHOLE = r"([-+]?[0-9]+)"
_RANGE = re.compile(rf"([^\W\d]\w*) *= *{_WHOLE} *,? *from +{_WHOLE} +to +{_WHOLE}")


class Range(NamedTuple):
    first: int
    """The number that the author has thought through."""
    values: range
    line: int


def ranges_of(vary: Block | None) -> dict[str, Range]:
    ranges: dict[str, Range] = {}
    for line, whole in enumerate(vary.text.split("\n"), vary.line + 1) if vary else ():
        if not (text := " ".join(whole.partition("#")[0].replace("−", "-").split())):
            continue
        with at(f"line {line}"):
            if not (found := _RANGE.fullmatch(text)):
                raise ValueError(f"{quoted(text)} must be whole numbers, as in a = 6, from 4 to 9")
            name, *digits = found.groups()
            if any(len(each) > 9 or abs(int(each)) > LARGEST for each in digits):
                raise ValueError(f"this range is too large: its numbers may be up to {LARGEST:,}")
            first, low, high = map(int, digits)
            if not low <= first <= high:
                raise ValueError(f"{name} = {first} is not in its range, from {low} to {high}")
            if name in ranges:
                raise ValueError(f"{quoted(name)} is defined twice")
            if len(ranges) == MOST_NAMES:
                raise ValueError(f"an exercise may vary only {MOST_NAMES} numbers")
        ranges[name] = Range(first, range(low, high + 1), line)
    return ranges


def in_words(text: str, numbers: Numbers) -> str:
    return PLACEHOLDER.sub(lambda found: str(numbers[found[1]]).replace("-", "−"), text)


def in_formula(text: str, numbers: Numbers) -> str:
    """A negative number takes over the sign before it, or gets brackets before a power."""

    def number(found: re.Match[str]) -> str:
        sign, gap, value = found[1] or "", found[2] or "", numbers[found[3]]
        if value >= 0:
            return f"{sign}{gap}{value}"
        if found[4]:
            return f"{sign}{gap}({value})"
        return f"{'+' if sign in ('-', '−') else '-'}{gap}{-value}"

    return _SIGNED.sub(number, text)
