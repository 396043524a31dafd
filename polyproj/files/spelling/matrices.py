"""Writes out a product such as Ax ≤ b as rows, from matrices in LaTeX or in brackets."""

import re
from functools import partial

from polyproj.files.report import Report
from polyproj.files.spelling.forms import has_form, with_sums
from polyproj.files.spelling.keyboard import TRANSPOSED, keyboard
from polyproj.files.spelling.source import Source
from polyproj.files.text import HEAD

_RELATION = r"[<>]=?|=|\\[lg]e(?:q(?:slant)?)?(?![a-z])"
_LATEX = re.compile(
    r"(?:(?<==)\s++)?(\\left[(\[]\s*)?\\begin\{(?(1)(?:array|\w*matrix)|[pb]matrix)\}(?:\{[lcr]*\})?"
    rf"(?P<body>(?:(?!\\begin|\\end|{_RELATION}).)*+)\\end\{{\w+\}}(?(1)\s*\\right[)\]])",
    re.DOTALL,
)
_ARRAY = r"\[(?:\s*+\[[^][]*+\],?)++\s*+\]|[(\[][^][()<>=]*+[)\]]"
_NAME = r"(?<![\w\\])[A-Za-z](?:_\w|_\{\w+\}|\d)?"
_DEFINITION = re.compile(rf"({_NAME})[\s&]*+=[\s&]*+({_ARRAY})({TRANSPOSED})?")
_PRODUCT = re.compile(
    rf"({_ARRAY}|{_NAME})\s*+(?:(?:\\cdot|\\,|\*)\s*+)?({_ARRAY}|x)[\s&]*+({_RELATION})[\s&]*+"
    rf"(?:({_ARRAY})(?:{TRANSPOSED})?|([A-Za-z](?:_\w|_\{{\w+\}}|\d)?|0)(?![\w]|\.\d))"
)
_HAS_MATRIX = re.compile(r"\\begin\{[pb]matrix|\\left[(\[]\s*\\begin|\b[A-Z] *= *\[[-\d\s\[]")
WRITTEN_OUT = "\ue000"
"""A character for private use. It is left where a matrix was defined that has become rows."""
IN_OBJECTIVE = "\ue001"
"""The same for one that has become part of an objective."""


def has_product(text: str) -> bool:
    is_multiplied = "\\begin" in text or re.search(r"\bA ?\*? ?x", text) or has_form(text)
    return bool(_HAS_MATRIX.search(text) and is_multiplied)


def written_out(source: Source, report: Report) -> Source:
    """The text with rows and sums for its products, and with a tuple for each other vector."""
    if len(source.text) > HEAD or not _HAS_MATRIX.search(source.text):
        return source
    source = keyboard(source).sub(_LATEX, _bracketed)
    defined = {found[1]: found for found in _DEFINITION.finditer(source.text)}
    is_multiplied = re.search(r"\bA *(?:\\cdot|\\,|\*)? *(?:[a-z]\b|\()", source.text)
    if {"A", "b"} <= defined.keys() and not is_multiplied:
        report.note("A and b were read as A x ≤ b.")
        source = source.sub(_DEFINITION, lambda found: "Ax <= b " * (found[1] == "A") + found[0])
    used: dict[str, str] = {}

    def cells(array: str, mark: str = WRITTEN_OUT) -> list[list[str]]:
        if array in defined:
            used[array] = mark
            if defined[array][3]:
                return [*map(list, zip(*_cells(defined[array][2]), strict=False))]
            array = defined[array][2]
        return _cells(array)

    def rows(product: re.Match[str]) -> str:
        matrix, unknowns, relation, side = *product.groups()[:3], product[4] or product[5]
        if matrix not in defined and not re.match(r"\[.*[;\[]", matrix, re.DOTALL):
            return product[0]
        A, x, b = cells(matrix), _flat(_cells(unknowns)), _flat(cells(side))
        x = [f"x{j + 1}" for j in range(len(A[0]) if A else 0)] if unknowns == "x" else x
        b *= len(A) if side == "0" else 1
        if len(b) != len(A) or any(len(a) != len(x) for a in A):
            raise ValueError("a matrix needs a column for each variable, and a side for each row")
        sums = (" + ".join(f"({c})*{name}" for c, name in zip(a, x, strict=True)) for a in A)
        written = (f"{left} {relation} {right}" for left, right in zip(sums, b, strict=True))
        return f" ; {' ; '.join(written)} ; "

    def spent(definition: re.Match[str]) -> str:
        return used.get(definition[1], definition[0])

    sizes = {name: _width(_cells(found[2])) for name, found in defined.items()}
    source = with_sums(source, sizes, partial(cells, mark=IN_OBJECTIVE)).sub(_DEFINITION, spent)
    return source.sub(_PRODUCT, rows).sub(_DEFINITION, spent)


def _width(rows: list[list[str]]) -> int:
    """A matrix's number of columns, or a vector's length."""
    return max(map(len, rows)) if rows and len(rows[0]) > 1 else len(rows)


def _bracketed(matrix: re.Match[str]) -> str:
    body = re.sub(r"\s|\\[,;!]|(?<=\\\\)\[\w+\]", "", matrix["body"])
    body = re.sub(r"(?<=\d)\{?,\}?(?=\d)", ".", body)
    rows = [row.split("&") for row in body.split("\\\\") if row]
    if len(rows) > 1 and len(rows[0]) > 1:
        return f"[{'; '.join(map(' '.join, rows))}]"
    return f"({'; '.join(_flat(rows))})"


def _cells(array: str) -> list[list[str]]:
    rows = (re.findall(r"[^][(),\s]+", row) for row in re.split(r"[;\n\]]", array))
    return [row for row in rows if row]


def _flat(rows: list[list[str]]) -> list[str]:
    return [cell for row in rows for cell in row]
