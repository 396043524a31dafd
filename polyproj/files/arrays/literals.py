"""Arrays pasted from MATLAB or Python, as code or as printed. Nothing is run."""

import re
from collections.abc import Iterator
from typing import Any

from polyproj.core.problem import Problem
from polyproj.files.arrays.native import as_part
from polyproj.files.arrays.parts import from_arrays
from polyproj.files.arrays.roles import find_roles
from polyproj.files.limits import check_lines, check_marks
from polyproj.files.marked import Kind, MarkedText
from polyproj.files.messages import at, quoted
from polyproj.files.numbers import exact, plain
from polyproj.files.report import Choices, Report
from polyproj.files.tables.table import read_table

MAX_DEPTH = 4
_CALL = r"(?:(?:np|numpy)\.)?(?:as)?(?:array|matrix)\("
_TYPE = r"\b(?:Big|U)?(?:Float|Int|Real|Any)\d*(?=\[)"
"""Julia writes Float32[1, 2]."""
_SKIPPED = r"(?:[ \t]*(?:[#%].*|(?:import|from) .*|(?:cl(?:ear|c)\b[\w ;,]*))?\n)*+"
_START = re.compile(
    rf"{_SKIPPED}\s*(?:(?:>+ )?(?:[^\W\d]\w*\s*=[ \t]*[-\d.]+[;\s]+)*+"
    rf"[^\W\d]\w*\s*=\s*(?:\[|{_CALL}|{_TYPE}|\n\s*-?\d)"
    rf"|{_CALL}|{_TYPE}|\[[\s\[(]*[-+]?[\d.]+(?:e[-+]?\d+)?(?:/\d+)?[,;\s]\s*[-+.\d])"
)
_NOISE = re.compile(
    rf"[#%].*|^[ \t]*(?:>+ |(?:import|from) .*|cl(?:ear|c)\b[\w ;,]*)|,\s*dtype=[\w.]+|{_TYPE}",
    re.MULTILINE,
)
_ASSIGNMENT = re.compile(r"[#%].*|\b(?!dtype)([^\W\d]\w*)\s*=")
_TOKEN = re.compile(rf"""{_CALL}|(?<=[\])])(?:'|\.T\b)|"[^"\n]*"|'[^'\n]*'|\n|[^][(),;=\s]+|\S""")


def is_literal(text: str) -> bool:
    return bool(_START.match(plain(text[:10_000])))


def read_literals(text: str, choices: Choices, report: Report) -> Problem:
    """Assignments such as `A = [2 3; 5 1]`, or one nameless matrix, which is a table."""
    check_lines(text, r"[^#%\n\d]*\d", spare=100)
    check_marks(text, "[")
    check_marks(text.partition("]")[0], ";")
    named: dict[str, tuple[int, Any]] = {}
    nameless: list[tuple[int, Any]] = []
    for line, name, value in _Parser(_NOISE.sub("", plain(text))).statements():
        if name in named:
            raise ValueError(f"line {line}: {quoted(name)} is given twice")
        if name:
            named[name] = line, value
        else:
            nameless.append((line, value))
    if nameless and (named or (len(nameless) > 1 and any(_is_nested(v) for _, v in nameless))):
        raise ValueError(f"line {nameless[-1][0]}: this array has no name; write A = … and b = …")
    if nameless:
        report.note("This is a pasted matrix.")
        rows = nameless[0][1] if _is_nested(nameless[0][1]) else [row for _, row in nameless]
        if not all(isinstance(row, list) and not _is_nested(row) for row in rows):
            raise ValueError("each row must be a list of numbers")
        cells = ((f"row {i}", [*map(str, row)]) for i, row in enumerate(rows, 1))
        return read_table(cells, choices, report)

    report.note("These are pasted arrays.")
    # Beside a matrix of costs, p is their linear part.
    if "p" in named and not named.keys() & {"point", "P", "Q", "H"}:
        named["point"] = named.pop("p")
        report.note(f"The point is from p in line {named['point'][0]}.")
    arrays, roles = {}, find_roles(named, report)
    report.marked = _marked(text, {*roles.values(), "p"} if "point" in roles else {*roles.values()})
    for role, name in roles.items():
        line, value = named[name]
        with at(f"line {line}, {name}"):
            # NumPy wraps a long vector over several lines.
            if role not in ("A", "A_eq", "bounds", "hessian", "weights") and isinstance(
                value, _Lines
            ):
                value = [entry for row in value for entry in row]
            arrays[role] = as_part(role, value)
    return from_arrays(arrays, report)


def _marked(text: str, used: set[str]) -> MarkedText:
    """Each assignment is rows, the point, or unread."""
    marked = MarkedText(text)
    found = [each for each in _ASSIGNMENT.finditer(text) if each[1]]
    for each, end in zip(found, [*(each.start() for each in found[1:]), len(text)], strict=True):
        kind: Kind = "point" if each[1] in ("p", "point") else "row"
        length = len(text[each.start() : end].rstrip())
        marked.mark(each.start(), each.start() + length, kind if each[1] in used else "unread")
    for comment in re.finditer("[#%].*", text):
        marked.mark(*comment.span(), "comment")
    return marked


def _is_nested(value: Any) -> bool:
    return isinstance(value, list) and any(isinstance(entry, list) for entry in value)


class _Lines(list[Any]):
    """Rows that only line ends part."""


class _Parser:
    def __init__(self, text: str):
        self.tokens = (match[0] for match in _TOKEN.finditer(text))
        self.line, self.next = 1, next(self.tokens, "")

    def take(self) -> str:
        token, self.next = self.next, next(self.tokens, "")
        self.line += token == "\n"
        return token

    def fault(self, token: str) -> ValueError:
        if token == "...":
            cause = "'...' stands for numbers that were left out; print the whole array, or save it"
        elif token:
            cause = f"{quoted(token)} is not expected here; only plain arrays are read"
        else:
            cause = "a bracket is not closed"
        return ValueError(f"line {self.line}: {cause}")

    def statements(self) -> Iterator[tuple[int, str, Any]]:
        while self.next:
            if self.next in ("\n", ";", ","):
                self.take()
                continue
            line, name = self.line, ""
            if self.next.isidentifier():
                name = self.take()
                if self.take() != "=":
                    raise self.fault(name)
            value = self.displayed() if name and self.next == "\n" else self.value(0)
            if self.next not in ("", "\n", ";", ",") and not isinstance(value, _Lines):
                raise self.fault(self.next)
            yield line, name, value

    def displayed(self) -> Any:
        """A matrix as MATLAB shows it: with no brackets, and perhaps below a factor `1.0e+03 *`."""
        rows: list[list[str]] = [[]]
        factor = None
        while self.next == "\n" or re.fullmatch(r"[-+]?([\d.].*|inf)", self.next, re.IGNORECASE):
            if (token := self.take()) == "\n":
                rows.append([])
            elif self.next == "*" and not factor and not any(rows):
                factor, _ = exact(token), self.take()
            else:
                is_finite = "inf" not in token.lower()
                rows[-1].append(str(exact(token) * factor) if factor and is_finite else token)
        return _Lines(filter(None, rows))

    def value(self, depth: int) -> Any:
        token = self.take()
        if depth > MAX_DEPTH or token in ("", "]", ")", "=", ";", ",", "\n", "..."):
            raise self.fault(token)
        if token in ("[", "("):
            value = self.items("]" if token == "[" else ")", depth)
        elif token.endswith("("):
            if len(arguments := self.items(")", depth)) != 1:
                raise self.fault(token)
            value = arguments[0]
        elif token[0] in "'\"":
            return token[1:-1]
        else:
            return None if token == "None" else re.sub(r"(np|numpy|math)\.inf$", "inf", token)
        if self.next not in ("'", ".T") or (self.take() == ".T" and not _is_nested(value)):
            return value
        rows = value if _is_nested(value) else [value]
        if not all(isinstance(row, list) and len(row) == len(rows[0]) for row in rows):
            raise ValueError(f"line {self.line}: the rows differ in length")
        return [list(column) for column in zip(*rows, strict=True)]

    def items(self, closing: str, depth: int) -> list[Any]:
        rows: list[list[Any]] = [[]]
        marked = False
        while self.next != closing:
            if self.next == "...":  # MATLAB's mark that a line goes on
                if (self.take(), self.take()) != ("...", "\n") or depth:
                    raise self.fault("...")
            elif self.next in ("\n", ";", ","):
                marked |= self.next == ";"
                rows += [[]] * (self.take() != ",")
            else:
                rows[-1].append(self.value(depth + 1))
        self.take()
        rows = [row for row in rows if row]
        if len(rows) < 2 or any(map(_is_nested, rows)) or (depth and not marked):
            return [entry for row in rows for entry in row]
        return rows if marked else _Lines(rows)
