"""What one cell of a table holds: a number, a sense or a word."""

import re

from polyproj.files.messages import quoted
from polyproj.files.numbers import DOUBTFUL_COMMA, is_number, numbers, plain

SENSES = (
    dict.fromkeys(["<=", "=<", "<", "le", "leq", "l"], "<=")
    | dict.fromkeys([">=", "=>", ">", "ge", "geq", "g"], ">=")
    | dict.fromkeys(["=", "==", "eq", "e"], "=")
)
# What stands for a number that is missing or went wrong, and so is never a name or a comment.
MISSING = re.compile(r"#(n/a|div/0!|value!|ref!|name\?|num!|null!)|nan|n/?a|null|-+|\?", re.I)
# Thousands are taken as such only where the separator cannot be a decimal mark.
_GROUPED = re.compile(
    r"[+-]?[1-9]\d{0,2}(?:(?P<gap>[ '])\d{3}(?:(?P=gap)\d{3})*(?:[.,]\d+)?"
    r"|(?P<mark>[.,])\d{3}(?:(?P=mark)\d{3})*(?:(?P=mark)\d{3}|(?!(?P=mark))[.,]\d+))"
)


def bare(cell: str) -> str:
    """A cell without typography, thousands separators, or a spreadsheet's marks for text."""
    cell = plain(cell).strip().removeprefix("'")
    if cell.startswith('="') and cell.endswith('"'):
        cell = cell[2:-1]
    if grouped := _GROUPED.fullmatch(cell):
        return cell.replace(grouped["gap"] or grouped["mark"], "")
    return cell


def is_numeric(cell: str) -> bool:
    return is_number(bare(cell).replace(",", "."))


def sense_of(cell: str) -> str | None:
    return SENSES.get(bare(cell).lower())


def words_in(cells: list[str]) -> int:
    return sum(1 for cell in cells if cell.strip() and not is_numeric(cell) and not sense_of(cell))


def is_constraint(cells: list[str]) -> bool:
    """Whether a row has a coefficient, a right side and, at most, a name for words."""
    return sum(map(is_numeric, cells)) >= 2 and words_in(cells) <= 1


class Decimals:
    """Reads rows of numbers, and sees to it that a table has one decimal mark throughout."""

    def __init__(self, comma_expected: bool):
        self.marks: dict[str, str] = {}
        """Each mark that was seen, and where it first was."""
        self._comma_certain = comma_expected

    def read(self, cells: list[str], place: str) -> list[float]:
        try:
            return self._read(cells, place)
        except ValueError:
            if not all(map(str.strip, cells)):
                raise ValueError("a cell is empty; write 0 if that is meant") from None
            for cell in cells:
                if not is_numeric(cell):
                    raise ValueError(f"{quoted(cell.strip())} is not a number") from None
            return self._read([bare(cell) for cell in cells], place)

    def _read(self, cells: list[str], place: str) -> list[float]:
        joined = "\0".join(cells)
        if "_" in joined:  # float() would take 1_2 for 12
            raise ValueError
        values = numbers(joined.replace(",", ".").split("\0") if "," in joined else cells)
        for mark in ".,":
            if mark not in self.marks and mark in joined:
                example = next(cell for cell in cells if mark in cell)
                self.marks[mark] = f"{place}: {quoted(example.strip())}"
        if "," in joined and not self._comma_certain:
            self._comma_certain = any(
                "," in c and not DOUBTFUL_COMMA.fullmatch(bare(c)) for c in cells
            )
        return values

    def check(self) -> None:
        if len(self.marks) == 2:
            raise ValueError(
                f"{self.marks[',']} has a comma, but {self.marks['.']} has a point; "
                "use one decimal mark and no thousands separators"
            )
        if "," in self.marks and not self._comma_certain:
            raise ValueError(
                f"{self.marks[',']} is ambiguous; "
                "write decimals with a point, and thousands without a separator"
            )
