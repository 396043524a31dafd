"""A table of points for a problem whose variables are known."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from polyproj.files.messages import listed, quoted
from polyproj.files.report import Choices, Report
from polyproj.files.tables.cells import Row, is_constraint
from polyproj.files.tables.titles import PLACEHOLDER, VARIABLE, folded

# A program that writes 7.0, or ten decimals, would have written the point (0, 1) as 0.0,1.0.
_MACHINE_FLOAT = re.compile(r"[.,](0|\d{10,})$")


@dataclass(frozen=True)
class Points(Choices):
    """The choice to read each row as a point in these `variables`, if they have names."""

    hull: bool = True
    variables: tuple[str, ...] = ()


def named_columns(header: list[str], choices: Choices) -> list[int | None]:
    """For each variable, the one column that bears its name, exactly or else loosely."""
    if not isinstance(choices, Points):
        return []
    found: list[int | None] = [None] * len(choices.variables)
    for key in (_cell_text, _loosely):
        places: dict[str, int | None] = {}
        for j, title in enumerate(map(key, header)):
            places[title] = None if title in places else j
        taken = set(found)
        for k, name in enumerate(choices.variables):
            if found[k] is None and (place := places.get(key(name))) not in taken:
                found[k] = place
                taken.add(place)
    return found


def _cell_text(title: str) -> str:
    return title.strip().removeprefix("'")


def _loosely(title: str) -> str:
    return re.sub(r"[\s_]", "", folded(title))


def names_variables(cells: list[str], choices: Choices) -> bool:
    """Whether a line is a header, since it names some of the variables and is wide enough."""
    found = named_columns(cells, choices)
    named = len(found) - found.count(None)
    return named > 1 or (named == 1 and len(cells) == len(found))


def coordinates(
    header: list[str], guessed: list[int], choices: Choices, report: Report
) -> list[int]:
    """The variables' columns, if the header names them all. `guessed` are those with numbers."""
    found = named_columns(header, choices)
    if not header or not found or not isinstance(choices, Points):
        return []
    columns = [j for j in found if j is not None]
    if len(columns) == len(found):
        for j in sorted({*guessed} - {*columns}):
            if VARIABLE.fullmatch(folded(header[j])):
                raise ValueError(f"the column {quoted(header[j])} is no variable of the problem")
            place, other = f"column {j + 1}, {quoted(header[j])},", "a coordinate"
            report.doubt(place, "not used", other, "Delete it, or head it 'name'")
        return columns
    titles = [folded(header[j]) for j in guessed]
    if not columns and all(VARIABLE.fullmatch(t) or PLACEHOLDER.fullmatch(t) for t in titles):
        return []
    missing = listed(
        [quoted(v) for v, j in zip(choices.variables, found, strict=True) if j is None]
    )
    if any(j is not None and [j] != guessed[k : k + 1] for k, j in enumerate(found)):
        raise ValueError(f"the header needs one column for each variable, and lacks {missing}")
    place, remedy = (
        f"the header, which does not name {missing},",
        "Head each column by its variable",
    )
    report.doubt(place, "taken to follow the order of the variables", "in another order", remedy)
    return []


def is_pandas_header(sample: list[Row], report: Report) -> bool:
    """pandas heads unnamed columns 0, 1, …, which may also be a point."""
    place, row = sample[0]
    if len(sample) < 2 or row != [str(j) for j in range(len(row))]:
        return False
    if any(_MACHINE_FLOAT.search(cell) for _, cells in sample[1:] for cell in cells):
        return True
    remedy = "Begin a point like this with +0, or head the columns by their variables"
    report.doubt(place, "read as a point", "the header that pandas writes", remedy)
    return False


def question_gaps(rows: Iterator[Row], report: Report) -> Iterator[Row]:
    """To skip a row of empty cells puts the answers below it out of step with their points."""
    gaps: list[str] = []
    started = False
    for row in rows:
        if not any(map(str.strip, row[1])):
            gaps.append(row[0])
        elif not (started := started or is_constraint(row[1])):
            gaps.clear()
        yield row
    if gaps:
        place = f"{listed(gaps)}, where every cell is empty,"
        report.doubt(place, "skipped", "a missing point", "Fill it in, or delete it")
