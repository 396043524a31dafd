"""From one statement, such as `0 <= x <= 1` or `x >= 0, y >= 0`, to rows."""

import re
from fractions import Fraction
from itertools import pairwise

from polyproj.files.messages import lost_sign, quoted
from polyproj.files.numbers import DECIMAL, DOUBTFUL_COMMA
from polyproj.files.typed.expressions import CONSTANT, Linear, Parser

# For each relation, the signs by which left − right is multiplied to give rows "… ≤ 0".
SIGNS = {"<=": [1], "=<": [1], "<": [1], ">=": [-1], "=>": [-1], ">": [-1]}
SIGNS |= {"=": [1, -1], "==": [1, -1]}
RELATION = re.compile(r"([<>=]+)")

_VARIABLE = r"\s*[xyz][_\d]*\s*"
_VARIABLES = re.compile(rf"{_VARIABLE}(,{_VARIABLE})+", re.IGNORECASE)
# Read as arithmetic, the label of `2. x <= 3` or `x <= 3 (2)` would multiply its neighbour.
_LABEL = re.compile(r"^(\d+\.|\(\d+\))(?=\s)|(?<=[\w)]\s)\s*+\(\d+\)$")
_DECIMAL_COMMA = re.compile(r"(?<![\w.])\d+,\d+")
# The 0 y of `x >= 0 y >= 0`, and the 4 -x of `x <= 4 -x <= 2`.
_RUN_TOGETHER = re.compile(rf"\s*-?{DECIMAL}\s+[-+]?[^-+*/\s]")


def statements(piece: str) -> list[str]:
    """Part a text at the commas that stand between one relation and the next."""
    parts = RELATION.split(piece)
    found = [parts[0]]
    for k in range(1, len(parts), 2):
        text, inner = parts[k + 1], k + 2 < len(parts)
        if inner and "," in text:
            if re.search(r"\d,\d", text) and text.count(",") == 1:
                raise ValueError(
                    f"{quoted(text.strip())} may hold a decimal or end one inequality; "
                    "write decimals with a point, and a space after a comma"
                )
            if _VARIABLES.fullmatch(text) and parts[k] == parts[k + 2] and not _named(found[-1]):
                raise ValueError(
                    f"both limits may hold for each of {quoted(text.strip())}, or one for each; "
                    "write one inequality a line"
                )
            text, after = re.split(r"(?<!\d),|,(?!\d)", text + ",", maxsplit=1)
            found[-1] += parts[k] + text
            found.append(after.removesuffix(",").strip())
        else:
            found[-1] += parts[k] + text
    return found


def _named(text: str) -> bool:
    return bool(re.search("[xyz]", text, re.IGNORECASE))


def run_together(statement: str) -> bool:
    """Whether a chain may be two inequalities with only a space between them."""
    first, *middles, _ = RELATION.split(statement)[::2]
    return _named(first) and any(_RUN_TOGETHER.match(text) and _named(text) for text in middles)


def rows_of(statement: str) -> list[Linear]:
    """The expressions that a statement says are at most zero."""
    if label := _LABEL.search(statement):
        raise ValueError(
            f"{quoted(label[0].strip())} may be a label or a factor; "
            "write a label as in 2: x <= 3, or a factor with *"
        )
    parts = RELATION.split(statement)
    texts, relations = parts[::2], parts[1::2]
    if not relations:
        raise ValueError(f"there is no <=, >= or ={lost_sign(statement)}")
    for relation in relations:
        if relation not in SIGNS:
            raise ValueError(f"{quoted(relation)} is not one of <=, >= and =")
    parser = Parser()

    def side(text: str) -> Linear:
        return parser.parse(_DECIMAL_COMMA.sub(_with_point, text))

    if len(texts) == 2 and _VARIABLES.fullmatch(texts[0]):  # x, y >= 0
        right = side(texts[1])
        if right.keys() != {CONSTANT}:
            raise ValueError("a list of variables can only be compared with a number")
        links = [(side(name), right, relations[0]) for name in texts[0].split(",")]
    else:
        links = [(*pair, r) for pair, r in zip(pairwise(map(side, texts)), relations, strict=True)]
    zero = Fraction(0)
    differences = (
        {name: sign * (left.get(name, zero) - right.get(name, zero)) for name in left | right}
        for left, right, relation in links
        for sign in SIGNS[relation]
    )
    return [row for difference in differences for row in parser.without_bars(difference)]


def _with_point(match: re.Match[str]) -> str:
    decimal = match[0].replace(",", ".")
    if DOUBTFUL_COMMA.fullmatch(match[0]):
        raise ValueError(f"{match[0]} is ambiguous; write {decimal} or {decimal.replace('.', '')}")
    return decimal
