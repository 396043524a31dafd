"""What one cell of a table holds: a number, a sense or a word."""

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import count

from polyproj.files.messages import quoted
from polyproj.files.numbers import is_number, numbers, plain
from polyproj.files.relations import sense_of

Row = tuple[str, list[str]]
"""Where a row is, such as "line 3", and its cells."""


class Quoted(str):
    """A cell that was in quotes, at the start of a line with other cells that were not."""


class Indented(str):
    """The first cell of a line that begins with a space."""


class Uncomputed(str):
    """A formula with no saved value. It passes for a number until its value is needed."""

    address: str


# What stands for a number that is missing or went wrong, and so is never a name or a comment.
MISSING = re.compile(
    r"#(n/a|div/0!|value!|ref!|name\?|num!|null!|#+(?=[,;\t]))|nan|n/?a|null", re.I
)
# A lone # heads a column of row numbers.
_COMMENT = re.compile(r"""\s*"?(#(?!"?[,;\t]\s*"?[^\W\d])|%|//)""")
# Thousands are taken as such only where the separator cannot be a decimal mark.
_GROUPED = re.compile(
    r"[+-]?[1-9]\d{0,2}(?:(?P<gap>[ '])\d{3}(?:(?P=gap)\d{3})*(?:[.,]\d+)?"
    r"|(?P<mark>[.,])\d{3}(?:(?P=mark)\d{3})*(?:(?P=mark)\d{3}|(?!(?P=mark))[.,]\d+))"
)
_BLANK = re.compile(r"-*|none|no limit|n/?a|nan|нет", re.I)
RECALCULATE = "recalculate the workbook in Excel or LibreOffice and save it, or write numbers"
DECIMAL_COMMA = "A comma in a number is a decimal mark."
# A comma that cannot mark thousands, or points that can mark nothing else.
_CONTINENTAL = re.compile(r"\s*[+-]?(\d+,\d\d?|\d{1,3}(\.\d{3}){2,})\s*")
_DOUBTFUL = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")


def is_comment(line: str) -> bool:
    return bool(_COMMENT.match(line)) and not MISSING.match(line.lstrip(' "'))


def bare(cell: str) -> str:
    """A cell without typography, thousands separators, or a spreadsheet's marks for text."""
    cell = plain(cell).strip().removeprefix("'").replace("- ", "-", 1)
    if cell.startswith('="') and cell.endswith('"'):
        cell = cell[2:-1]
    if grouped := _GROUPED.fullmatch(cell):
        return cell.replace(grouped["gap"] or grouped["mark"], "")
    return cell


def is_blank(cell: str) -> bool:
    """Whether a cell says that there is no limit."""
    return bool(_BLANK.fullmatch(bare(cell)))


def require_computed(cells: Sequence[str]) -> None:
    for cell in cells:
        if isinstance(cell, Uncomputed):
            raise ValueError(
                f"the formula {quoted(cell)} in cell {cell.address} was never computed; "
                + RECALCULATE
            )


def is_numeric(cell: str) -> bool:
    return isinstance(cell, Uncomputed) or is_number(re.sub(r"(?<=\d),(?=\d)", ".", bare(cell)))


def is_name(cell: str) -> bool:
    """A cell such as 1..5 or NaN is a spoilt number, and must not pass for a name."""
    text = bare(cell)
    return any(map(str.isalpha, text)) and not is_numeric(cell) and not MISSING.fullmatch(text)


@lru_cache(maxsize=64)
def sense_in_cell(cell: str) -> str | None:
    return sense_of(bare(cell))


def words(cells: list[str]) -> list[str]:
    return [c for c in cells if c.strip() and not is_numeric(c) and not sense_in_cell(c)]


def is_constraint(cells: list[str], spaced: bool = False) -> bool:
    """Whether a row has a coefficient and a right side. Split at spaces, so may a sentence."""
    return sum(map(is_numeric, cells)) >= 2 and not (spaced and len(words(cells)) > 1)


class Decimals:
    """Reads rows of numbers, and sees to it that a table has one decimal mark throughout."""

    def __init__(self, expected: str):
        self.marks: dict[str, str] = {}
        """Each mark that was seen, and where it first was."""
        self._expected = expected
        self._certain: set[str] = set()

    def notice(self, cells: Sequence[str]) -> None:
        """Cells that are not read as they stand may still show which mark the writer uses."""
        if any(map(_CONTINENTAL.fullmatch, cells)):
            self._expected = ","

    def read(self, cells: Sequence[str], place: str, columns: Sequence[int] = ()) -> list[float]:
        """`columns` are those of the cells, counted from 1, if the row has others too."""
        try:
            return self._read(cells, place)
        except ValueError:
            require_computed(cells)
            for column, cell in zip(columns or count(1), cells, strict=False):
                if not cell.strip():
                    raise ValueError(
                        f"a cell is empty in column {column}; write 0 if that is meant"
                    ) from None
                if not is_numeric(cell):
                    raise ValueError(
                        f"{quoted(cell.strip())} is not a number, in column {column}"
                    ) from None
            self.notice(cells)
            return self._read([bare(cell) for cell in cells], place)

    def _read(self, cells: Sequence[str], place: str) -> list[float]:
        joined = "\0".join(cells)
        values = numbers(joined.replace(",", ".").split("\0") if "," in joined else cells)
        for mark in ".,":
            if mark not in self._certain and mark in joined:
                marked = [bare(cell) for cell in cells if mark in cell]
                self.marks.setdefault(mark, f"{place}: {quoted(marked[0])}")
                if not all(map(_DOUBTFUL.fullmatch, marked)):
                    self._certain.add(mark)
        return values

    def check(self) -> None:
        if len(self.marks) == 2:
            raise ValueError(
                f"{self.marks[',']} has a comma, but {self.marks['.']} has a point; "
                "use one decimal mark and no thousands separators"
            )
        for mark in self.marks.keys() - self._certain - {self._expected}:
            raise ValueError(
                f"{self.marks[mark]} is ambiguous; add a 0 at its end if it is a decimal, "
                "or write thousands without a separator"
            )
