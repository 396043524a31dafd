"""Tables as text: CSV, TSV and columns separated by spaces."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import chain, islice

from polyproj.files.cells import MISSING, is_constraint, words_in
from polyproj.files.rows import constraints
from polyproj.files.table import Row, read_table
from polyproj.solver.problem import Problem

# In order of preference: where a comma and another would both do, the comma is a decimal mark.
DELIMITERS = {"\t": "tabs", ";": "semicolons", "|": "bars", " ": "spaces", ",": "commas"}
COMMENT = re.compile(r"""\s*"?(#(?![,;]\s*"?[^\W\d])|%|//)""")
REMARK = re.compile(r"(?<=[\d.])\s+(#|//|%\s*[^\W\d])")


def read_delimited(text: str) -> Problem:
    lines = text.split("\n")
    delimiter = find_delimiter(lines)[0]
    notes = [f"This is a table whose columns are separated by {DELIMITERS[delimiter]}."]
    return read_table(_split(lines, delimiter), notes, comma_expected=delimiter == ";")


def find_delimiter(lines: list[str]) -> tuple[str, bool]:
    """The delimiter that best makes constraints of the first lines, and whether it makes any."""
    telling = (line for line in lines if not _is_comment(line) and re.search(r"\d", line))
    sample = [line[:300] for line in islice(telling, 30)]

    def merit(delimiter: str) -> tuple[int, int, int]:
        rows = [cells for line in sample for _, cells in _split([line], delimiter)]
        good = [cells for cells in rows if is_constraint(cells)]
        return len(good), -sum(map(words_in, good)), 0 if good else sum(map(len, rows))

    best = max(DELIMITERS, key=merit)
    return best, merit(best)[0] > 0


def _is_comment(line: str) -> bool:
    return bool(COMMENT.match(line)) and not MISSING.match(line.lstrip(' "'))


def _split(lines: list[str], delimiter: str) -> Iterator[Row]:
    numbered = enumerate(lines, 1)
    for number, line in numbered:
        if not line or _is_comment(line):
            continue
        if '"' in line:
            # A quoted cell may run on over the lines that follow.
            rest = ("\n" + more for _, more in numbered)
            line = line.replace("\t", " ").strip() if delimiter == " " else line
            reader = csv.reader(chain([line], rest), delimiter=delimiter, skipinitialspace=True)
            try:
                cells = next(reader)
            except csv.Error:
                raise ValueError(f"line {number}: a quotation mark is not closed") from None
        else:
            remark = ("#" in line or "%" in line or "/" in line) and REMARK.search(line)
            if remark and not MISSING.match(line, remark.start(1)):
                line = line[: remark.start()]
            cells = line.split(None if delimiter == " " else delimiter)
        yield f"line {number}", cells


def write_csv(problem: Problem) -> bytes:
    rows, equal, names = constraints(problem)
    if not len(rows):  # a table has no other way to give the number of variables
        rows, equal, names = rows.sum(axis=0, keepdims=True), equal.any(keepdims=True), ["all"]
    lines = [[*(f"x{j}" for j in range(1, rows.shape[1])), "b"]]
    lines += [[repr(value).removesuffix(".0") for value in row.tolist()] for row in rows + 0.0]
    if equal.any():
        # A spreadsheet would take = for the start of a formula.
        for line, sense in zip(
            lines, ["sense", *("eq" if e else "<=" for e in equal)], strict=True
        ):
            line.insert(-1, sense)
    if problem.names:
        for line, name in zip(lines, ["name", *map(inert, names)], strict=True):
            line.insert(0, name)
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(lines)
    # Excel needs the byte-order mark to recognise UTF-8.
    return text.getvalue().encode("ascii" if text.getvalue().isascii() else "utf-8-sig", "replace")


def inert(name: str) -> str:
    """A name that a spreadsheet shows as text, and that is not read back as a comment."""
    # Where semicolons separate cells, one inside a name would begin a new cell.
    name = re.sub(r";(?=[\s\"]*[=+\-@])", ";'", " ".join(name.split()))
    return name if name[:1].isalnum() or not name else "'" + name
