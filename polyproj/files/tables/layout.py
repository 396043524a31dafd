"""Which column of a table holds what, going by its header and its first rows."""

import re
from dataclasses import dataclass

from polyproj.files.messages import listed, quoted
from polyproj.files.tables.cells import Row, bare, is_name, is_numeric, sense_of

VARIABLE = re.compile(r"[xyz]|[axv]_?\d{1,9}")
SIDE = re.compile(r"rhs|right[ _-](hand[ _-])?side")
_LABEL = re.compile(
    r"#|(row|constraint)s?|(row|constraint)?[ _.]?(names?|label|id|index|no\.?|nr\.?|number)"
    r"|unnamed: 0(\.\d+)?|notes?|comments?|remarks?|description"
)
_SENSE = re.compile(r"sense|type|sign|relation|op(erator)?|dir(ection)?")
_LOWER = re.compile(r"(lower|lb|min(imum)?|at least)([ _](bound|limit))?|.*>.*")


@dataclass(frozen=True)
class Layout:
    width: int
    numbers: list[int]
    """The columns of a1, …, an and b."""
    sense: int | None
    name: int | None
    vouched: bool
    """Whether the header vouches for the names, which may then look like numbers."""


def counts_rows(sample: list[Row], j: int) -> bool:
    """Whether a column runs 0, 1, 2, … or 1, 2, 3, …."""
    column = [cell.strip() for cell in _column(sample, j)]
    return any(column == [str(start + i) for i in range(len(column))] for start in (0, 1))


def find_layout(header: list[str], sample: list[Row], notes: list[str]) -> Layout:
    place, row = sample[0]
    width = len(header or row)
    titles = [bare(cell).lower() for cell in header] or [""] * width
    sense = _find_sense(titles, sample)
    if header:
        labels = [j for j in range(width) if j != sense and _is_label(titles, sample, j)]
    else:
        labels = [0] if sense != 0 and is_name(row[0]) else []
    numbers = [j for j in range(width) if j != sense and j not in labels]
    if len(numbers) < 2:
        raise ValueError(f"{place}: a row needs a coefficient and a right side")
    name = next((j for j in labels if is_name(_column(sample, j)[0])), next(iter(labels), None))
    ordered = _ordered(numbers, titles)
    # `4, >=, 1, 2` would read from left to right as 4 ≥ x + 2y, unless a header says otherwise.
    if sense is not None and numbers[0] < sense < numbers[-1]:
        declared = ordered != numbers and _SENSE.fullmatch(titles[sense])
        if not declared and [j for j in numbers if j > sense] != ordered[-1:]:
            raise ValueError(f"{place}: the sense must stand just before the right side")
    if sense is None and (lower := [j for j in numbers if _LOWER.fullmatch(titles[j])]):
        raise ValueError(
            f"the header {quoted(header[lower[0]])} suggests ≥, but a row means a·x ≤ b; "
            "give each row one right side, with a column of senses before it"
        )
    if ordered[0] == 0 and len(sample) > 2 and len(numbers) > 2 and counts_rows(sample, 0):
        if not header:
            notes.append("Column 1 counts the rows, but was read as coefficients.")
        elif not VARIABLE.fullmatch(titles[0]):
            raise ValueError(
                f"{place}: the column {quoted(header[0])} may number the rows or hold "
                "coefficients; head it 'name' or 'x1'"
            )

    if ordered != numbers:
        notes.append("The columns were put in order by the names in the header.")
    if header and titles[ordered[-1]] != "b":
        notes.append(f"The right side is column {ordered[-1] + 1}, {quoted(header[ordered[-1]])}.")
    if name is not None:
        notes.append(f"Column {name + 1} holds the names of the rows.")
    if unused := [j + 1 for j in labels if j != name]:
        notes.append(f"Not used: column {listed(unused)}.")
    vouched = bool(header) and name is not None and (name > 0 or _declared(titles, name))
    return Layout(width, ordered, sense, name, vouched)


def _column(sample: list[Row], j: int) -> list[str]:
    return [cells[j] if j < len(cells) else "" for _, cells in sample]


def _find_sense(titles: list[str], sample: list[Row]) -> int | None:
    place, row = sample[0]
    found = [j for j, cell in enumerate(row) if sense_of(cell) and not _LABEL.fullmatch(titles[j])]
    if found == [0] and row[0].strip().lower() in "leg" and not _SENSE.fullmatch(titles[0]):
        if not all(map(sense_of, _column(sample, 0))):
            return None
        raise ValueError(
            f"{place}: {quoted(row[0])} may be a name or a sense; head its column 'name' or 'sense'"
        )
    return found[-1] if found else None


def _declared(titles: list[str], j: int) -> bool:
    """pandas and R leave the title of their index empty."""
    index = j == 0 and not titles[0] and all(titles[1:-2])
    return index or bool(_LABEL.fullmatch(titles[j]))


def _is_label(titles: list[str], sample: list[Row], j: int) -> bool:
    """Whether a column under a header holds words. One of amounts such as `5 kg` does not."""
    if _declared(titles, j):
        return True
    if VARIABLE.fullmatch(titles[j]) or SIDE.fullmatch(titles[j]) or titles[j] == "b":
        return False
    cells = [cell for cell in _column(sample, j) if cell.strip()]
    if j == 0:
        return bool(cells) and is_name(cells[0])
    amounts = (is_numeric(cell) or re.match(r"\W*\d", cell) for cell in cells)
    return any(map(is_name, cells)) and not any(amounts)


def _ordered(columns: list[int], titles: list[str]) -> list[int]:
    """Follow a header that says which column is which; otherwise take them as they come."""
    others = [j for j in columns if not VARIABLE.fullmatch(titles[j])]
    sides = [j for j in others if SIDE.fullmatch(titles[j]) or (titles[j] == "b" and others == [j])]
    if len(sides) != 1:
        return columns
    variables = [j for j in columns if j != sides[0]]
    if others == sides and len({titles[j][0] if titles[j][1:] else "" for j in variables}) == 1:
        variables.sort(key=lambda j: int(re.sub(r"\D", "", titles[j]) or ord(titles[j])))
    return variables + sides
