"""Tables as text: CSV, TSV and columns separated by spaces."""

import csv
import io
import re
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import chain, islice

import numpy as np

from polyproj.core.problem import Problem
from polyproj.files import limits
from polyproj.files.messages import listed
from polyproj.files.relations import PHRASE
from polyproj.files.report import Choices, Report
from polyproj.files.rows import constraints
from polyproj.files.tables.cells import (
    MISSING,
    Indented,
    Quoted,
    Row,
    is_comment,
    is_constraint,
    words,
)
from polyproj.files.tables.heading import question_remark
from polyproj.files.tables.objective import suggests_objective
from polyproj.files.tables.points import names_variables
from polyproj.files.tables.table import SAMPLE, read_table
from polyproj.files.tables.titles import is_header
from polyproj.files.text import HEAD, lines_of

# In order of preference: where a comma and another would both do, the comma is a decimal mark.
DELIMITERS = {"\t": "tabs", ";": "semicolons", "|": "bars", " ": "spaces", ",": "commas"}
_REMARK = re.compile(r"(?<=[\d.])\s+(#|//|%\s*[^\W\d])")
_WORD = re.compile(r"[^\W\d]{2} [^\W\d]")
# Rules, and Excel's hint at the delimiter.
_DECORATION = re.compile(r"[ |:+]*+[-=_]{3}[-=_ |:+]*+|\"?sep=.\"?", re.IGNORECASE)


def read_delimited(text: str, choices: Choices, report: Report) -> Problem:
    if "[1,]" in text[:HEAD]:  # a matrix as R prints it
        text = re.sub(r"\[(\d+),\]", r'"\1"', re.sub(r"\[,(\d+)\]", r"V\1", text))
    delimiter = find_delimiter(text)[0]
    report.note(f"This is a table whose columns are separated by {DELIMITERS[delimiter]}.")
    rows = _rows(lines_of(text), delimiter, choices, report)
    check_size = partial(limits.check_lines, text, r"[^#%/\n\d]*\d")
    return read_table(rows, choices, report, delimiter, check_size)


def find_delimiter(text: str) -> tuple[str, bool]:
    """The delimiter that best makes constraints of the first lines, and whether it makes any."""
    telling = (line for line in lines_of(text) if not is_comment(line) and re.search(r"\d", line))
    sample = [line[:300] for line in islice(telling, 30)]

    def merit(delimiter: str) -> tuple[int, int, int]:
        rows = [_cells(line, delimiter) for line in sample]
        good = [cells for cells in rows if is_constraint(cells, delimiter == " ")]
        return len(good), -sum(len(words(c)) for c in good), 0 if good else sum(map(len, rows))

    best = max(DELIMITERS, key=merit)
    return best, merit(best)[0] > 0


def _rows(lines: Iterable[str], delimiter: str, choices: Choices, report: Report) -> Iterator[Row]:
    numbered = enumerate(lines, 1)
    rest = ("\n" + line for _, line in numbered)  # a quoted cell may run on over more lines
    comments: list[int] = []
    header, started = (0, [""]), False
    for number, line in numbered:
        if is_comment(line):
            comments.append(number)
            # numpy.savetxt writes its header as a comment.
            if not started:
                cells = _cells(line.lstrip("#%/ ")[:100_000], delimiter)
                if is_header(cells) or names_variables(cells, choices):
                    header = number, cells
            question_remark(f"line {number}", line, choices, report)
        elif (line.strip() or delimiter == line[:1] == "\t") and not _DECORATION.fullmatch(line):
            if remark := _remark(line):
                question_remark(f"the remark in line {number}", remark, choices, report)
            try:
                cells = _cells(line, delimiter, rest)
            except csv.Error:
                raise ValueError(f"line {number}: a quotation mark is not closed") from None
            if not started and len(header[1]) == len(cells) and is_constraint(cells):
                comments.remove(header[0])
                yield f"line {header[0]}", header[1]
            started = True
            yield f"line {number}", cells
    if comments:
        report.note(f"Skipped as a comment: line {listed(comments)}.")


def _remark(line: str) -> str:
    """The comment at the end of a line."""
    found = ("#" in line or "%" in line or "/" in line) and '"' not in line and _REMARK.search(line)
    return line[found.start() :] if found and not MISSING.match(line, found.start(1)) else ""


def _cells(line: str, delimiter: str, rest: Iterable[str] = ()) -> list[str]:
    spaced, indented = delimiter == " ", line[:1] == " "
    if '"' in line:
        line = line.replace("\t", " ").strip() if spaced else line
        cells = next(csv.reader(chain([line], rest), delimiter=delimiter, skipinitialspace=True))
        if re.match(r'"\d+"\s*[^"\s]?\s*[-+.\d]', line):
            cells[0] = Quoted(cells[0])
        return cells
    line = line.removesuffix(_remark(line))
    if spaced and _WORD.search(line):  # a sense in words is one cell
        line = PHRASE.sub(lambda phrase: phrase[0].replace(" ", "_"), line)
    cells = line.split(None if spaced else delimiter, 2 * limits.MAX_VARIABLES)
    if spaced and indented and cells:
        cells[0] = Indented(cells[0])
    return cells


def write_csv(problem: Problem) -> bytes:
    rows, equal, names = constraints(problem)
    if not len(rows):  # a table has no other way to give the number of variables
        rows, equal, names = np.zeros((1, rows.shape[1])), np.zeros(1, bool), ["all"]
    usual = [f"x{j}" for j in range(1, rows.shape[1])]
    lines = [[*usual, "b"]]
    lines += [[repr(value).removesuffix(".0") for value in row.tolist()] for row in rows + 0.0]
    # A sense keeps a row named cost, or one whose right side is 0, from passing for the objective.
    doubtful = (problem.names or problem.eq_names) and (
        not rows[:, -1].all() or any(map(suggests_objective, names))
    )
    if equal.any() or doubtful:
        # A spreadsheet would take = for the start of a formula.
        for line, sense in zip(
            lines, ["sense", *("eq" if e else "<=" for e in equal)], strict=True
        ):
            line.insert(-1, sense)
    if problem.names or problem.eq_names:
        for line, name in zip(lines, ["name", *map(inert, names)], strict=True):
            line.insert(0, name)
    if problem.variables:
        titles = dict(zip(usual, map(inert, problem.variables), strict=True))
        header = [titles.get(title, title) for title in lines[0]]
        if _variables([header, *lines[1 : SAMPLE + 1]]) == problem.variables:
            lines[0] = header
    return csv_bytes(lines)


def _variables(lines: list[list[str]]) -> tuple[str, ...] | None:
    """The names that these lines are read back with, if that raises no doubt."""
    try:
        problem = read_delimited(
            csv_bytes(lines).decode("utf-8-sig"), Choices(), report := Report()
        )
    except ValueError:
        return None
    return None if report.warnings else problem.variables


def csv_bytes(lines: Iterable[Iterable[object]]) -> bytes:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(lines)
    # Excel needs the byte-order mark to recognise UTF-8.
    return text.getvalue().encode("ascii" if text.getvalue().isascii() else "utf-8-sig", "replace")


def inert(name: str) -> str:
    """A name that a spreadsheet shows as text, and that is not read back as a comment."""
    # Where semicolons separate cells, one inside a name would begin a new cell.
    name = re.sub(r";(?=[\s\"]*[=+\-@])", ";'", " ".join(name.split()))
    return name if name[:1].isalnum() or not name else "'" + name
