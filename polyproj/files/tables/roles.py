"""Guess which column of a table holds what, from its header and its first rows."""

import re

from polyproj.files.messages import quoted
from polyproj.files.report import Choices, Report
from polyproj.files.tables import titles as words
from polyproj.files.tables.cells import Quoted, Row, is_blank, is_name, is_numeric, sense_in_cell
from polyproj.files.tables.titles import LABEL, PLACEHOLDER, VARIABLE, folded, is_side

BY_COLUMNS = "Say which with the option columns"


def column(sample: list[Row], j: int) -> list[str]:
    return [cells[j] if j < len(cells) else "" for _, cells in sample]


def counts_rows(sample: list[Row], j: int) -> bool:
    """Whether a column runs 0, 1, 2, … or 1, 2, 3, …."""
    cells = [cell.strip() for cell in column(sample, j)]
    return any(cells == [str(start + i) for i in range(len(cells))] for start in (0, 1))


class Guess:
    """`roles` are the best guess. Where they are in doubt, `question` refuses them or warns."""

    def __init__(self, header: list[str], sample: list[Row], choices: Choices):
        self.header, self.sample, self.choices = header, sample, choices
        width = len(header or sample[0][1])
        self.titles = [folded(cell) for cell in header] or [""] * width
        self.sense = self._find_sense()
        self.pair = self._find_pair()
        rest = [j for j in range(width) if j != self.sense and j not in self.pair]
        self.labels = [j for j in rest if self._is_label(j)]
        numbers = [j for j in rest if j not in self.labels]
        self.side = None if choices.hull or self.pair or not numbers else self._find_side(numbers)
        self.variables = [j for j in numbers if j != self.side and not self._is_left_side(j)]
        worded = (j for j in self.labels if is_name(column(sample, j)[0]))
        self.name = next(worded, next(iter(self.labels), None))
        roles = {self.side: "b", self.sense: "sense", self.name: "name"}
        roles.update(dict.fromkeys(self.variables, "x").items())
        roles.update(dict.fromkeys(self.pair, "b").items())
        self.roles = [roles.get(j, "skip") for j in range(width)]

    def _find_sense(self) -> int | None:
        row, titles = self.sample[0][1], self.titles
        found = [
            j for j, c in enumerate(row) if sense_in_cell(c) and not LABEL.fullmatch(titles[j])
        ]
        if found == [0] and not all(map(sense_in_cell, column(self.sample, 0))):
            found = [0] if words.MAYBE_SENSE.fullmatch(titles[0]) or not is_name(row[0]) else []
        # A column that is headed as senses, or that has lost its signs, must hold senses.
        lost = [j for j, cell in enumerate(row) if re.fullmatch("[?\ufffd]+", cell.strip())]
        headed = [j for j, title in enumerate(titles) if words.SENSE.fullmatch(title)]
        return next(reversed(found or headed or lost), None)

    def _find_pair(self) -> list[int]:
        """The columns min and max. Beside senses or another right side, they are variables."""
        if (
            self.sense is not None
            or self.choices.hull
            or not (pair := words.two_sides(self.header))
        ):
            return []
        limits = (cell for j in pair for cell in column(self.sample, j))
        if all(is_name(cell) for cell in limits if not is_blank(cell)):
            return []
        others = (j for j, title in enumerate(self.titles) if j not in pair and is_side(title))
        return pair if all(self._is_label(j) or self._is_product(j) for j in others) else []

    def _is_product(self, j: int) -> bool:
        """Whether a column b is one of the products A, B, …."""
        if self.titles[j] != "b":
            return False
        capitals = sum(bool(re.fullmatch("[A-W]", title.strip())) for title in self.header)
        return "a" in self.titles or "c" in self.titles or (capitals > 1 and "B" in self.header[j])

    def _is_label(self, j: int) -> bool:
        """Whether a column holds words or an index. One of amounts such as `5 kg` does not."""
        title, cells = self.titles[j], [cell for cell in column(self.sample, j) if cell.strip()]
        if not self.header:
            return j == 0 and is_name(self.sample[0][1][0])
        if LABEL.fullmatch(title) or (j == 0 and not title and self._has_index()):
            return True
        if VARIABLE.fullmatch(title) or words.SIDE.fullmatch(title) or title == "b":
            return False
        if j and words.COMPUTED.fullmatch(title):
            return False
        if j == 0:
            return bool(cells) and is_name(cells[0])
        amounts = (is_numeric(cell) or re.match(r"\W*\d", cell) for cell in cells)
        return any(map(is_name, cells)) and not any(amounts)

    def _has_index(self) -> bool:
        """pandas and R leave their index untitled. R may leave other columns so, but quotes it."""
        first = self.sample[0][1]
        if isinstance(first[0], Quoted):
            return True
        return all(
            t or sense_in_cell(c) for t, c in zip(self.titles[1:-1], first[1:], strict=False)
        )

    def _find_side(self, numbers: list[int]) -> int:
        titles, last = self.titles, numbers[-1]
        sides = [j for j in numbers if words.SIDE.fullmatch(titles[j])]
        after_sense = self.sense == last - 1 and len(numbers) > 2
        if not sides and not is_side(titles[last]) and not after_sense and "c" not in titles:
            others = [j for j in numbers if not VARIABLE.fullmatch(titles[j])]
            sides = [
                j for j in others if titles[j] == "b" or (others == [j] and is_side(titles[j]))
            ]
            sides = [j for j in sides if not self._is_product(j)]
        return sides[0] if len(sides) == 1 else last

    def _is_left_side(self, j: int) -> bool:
        """Excel's Solver has a column for a·x just before the sense."""
        if self.side is None and not self.pair:
            return False
        if not words.COMPUTED.fullmatch(self.titles[j]):
            untitled = not self.titles[j] and j > 2 and all(self.titles[1:j])
            return untitled and j + 1 == self.sense
        return j + 1 == self.sense or bool(words.LEFT.fullmatch(self.titles[j]))

    def _place(self, j: int) -> str:
        return f"column {j + 1}" + (f", {quoted(self.header[j])}," if self.titles[j] else "")

    def question(self, report: Report) -> None:
        self._question_senses(report)
        self._question_first(report)
        if self.header:
            self._question_variables(report)
        if self.header and self.side is not None and self.sense is None:
            self._question_side(self.side, report)
        if (
            self.sense
            and self.roles[j := self.sense - 1] == "skip"
            and not self.titles[j]
            and j not in self.labels
        ):
            report.doubt(self._place(j), "left out as the value of a·x", "a variable", BY_COLUMNS)

    def _question_senses(self, report: Report) -> None:
        (place, row), titles, sense = self.sample[0], self.titles, self.sense
        if sense is None:
            for j in self.labels:
                between = self.variables and self.variables[-1] < j < (self.side or 0)
                if not LABEL.fullmatch(titles[j]) and (
                    between or words.MAYBE_SENSE.fullmatch(titles[j])
                ):
                    other = "senses in words that are not known"
                    remedy = "Write them as <=, >= and =, or use the option columns"
                    report.doubt(self._place(j), "read as labels", other, remedy)
            return
        declared = words.MAYBE_SENSE.fullmatch(titles[sense])
        if sense == 0 and row[0].strip().lower() in "leg" and not declared:
            raise ValueError(
                f"{place}: {quoted(row[0])} may be a name or a sense; "
                "head its column 'name' or 'sense'"
            )
        # `4, >=, 1, 2` would read from left to right as 4 ≥ x + 2y, unless a header says otherwise.
        after = [j for j in self.variables if j > sense]
        headed = declared and is_side(titles[self.side or 0])
        if after and min(*self.variables, self.side or 0) < sense and not headed:
            raise ValueError(f"{place}: the sense must stand just before the right side")

    def _question_first(self, report: Report) -> None:
        sample, title = self.sample, self.titles[0]
        counting = counts_rows(sample, 0) and len(self.variables) > 1 and 0 in self.variables
        if counting and len(sample) > 2 and title and not VARIABLE.fullmatch(title):
            raise ValueError(
                f"{sample[0][0]}: the column {quoted(self.header[0])} may number the rows or hold "
                "coefficients; head it 'name' or 'x1'"
            )
        if counting and not title and len(sample) > (1 if self.header else 2):
            report.doubt("column 1", "read as a variable", "the numbers of the rows", BY_COLUMNS)
        cells = [cell.strip() for cell in column(sample, 0)]
        if (
            0 in self.labels
            and not title
            and any(is_numeric(c) and not c.isdecimal() for c in cells)
        ):
            report.doubt("the untitled column 1", "read as an index", "a variable", BY_COLUMNS)

    def _question_variables(self, report: Report) -> None:
        titles = [self.titles[j] for j in self.variables]
        usual = any(VARIABLE.fullmatch(title) for title in titles)
        for k, (j, title) in enumerate(zip(self.variables, titles, strict=True)):
            if self.sense is None and words.LOWER.fullmatch(title):
                raise ValueError(_suggests_lower(self.header[j]))
            odd = not VARIABLE.fullmatch(title) and (usual or (any(titles) and not title))
            odd &= title != "w" and not (title and PLACEHOLDER.fullmatch(title))
            past = self.side is not None and self.variables[0] < self.side < j
            if self.pair and not usual and j > max(self.pair):  # unless the limits stand first
                past = self.variables[0] < max(self.pair) or len(titles) == 1
            special = any(
                w.fullmatch(title) for w in (words.MAYBE_SENSE, words.SIDE, words.COMPUTED)
            )
            if odd or past or special or (title and title in titles[:k]):
                other = "a right side, or no part of the problem"
                report.doubt(self._place(j), "read as a variable", other, BY_COLUMNS)

    def _question_side(self, side: int, report: Report) -> None:
        title = self.titles[side]
        if words.LOWER.fullmatch(title) and not self.choices.sense:
            raise ValueError(_suggests_lower(self.header[side]))
        unnamed = all(PLACEHOLDER.fullmatch(self.titles[j]) for j in (*self.variables, side))
        if not (is_side(title) or unnamed or self.choices.sense):
            report.doubt(
                f"the header names no right side. C{self._place(side)[1:]}",
                "read as that of a·x ≤ b",
                "a lower limit (≥), or a variable in a list of corner points",
                "Head it b, or use the option sense, columns or hull",
            )
        usual = all(VARIABLE.fullmatch(self.titles[j]) for j in self.variables)
        if title == "b" and side < max(self.variables, default=0) and not usual:
            report.doubt(self._place(side), "read as the right side", "a variable", BY_COLUMNS)


def _suggests_lower(title: str) -> str:
    return (
        f"the header {quoted(title)} suggests ≥, but a row means a·x ≤ b; give each row one right "
        "side with a column of senses before it, or columns min and max, or use the option sense"
    )
