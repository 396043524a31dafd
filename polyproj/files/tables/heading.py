"""What stands above a table's first constraint: titles, and perhaps a header."""

import re
from collections.abc import Iterator

from polyproj.files.messages import counted, listed, quoted
from polyproj.files.tables.cells import Row, bare, is_constraint, is_name, is_numeric, words
from polyproj.files.tables.layout import SIDE, VARIABLE, counts_rows

MAX_TITLES = 100


def find_start(rows: Iterator[Row], spaced: bool) -> tuple[list[Row], Row]:
    """The rows above the first constraint, and that constraint."""
    above: list[Row] = []
    for place, cells in rows:
        # pandas heads unnamed columns with their numbers, and its index with nothing.
        if len(cells) > 2 and not cells[0] and _numbers_columns(cells[1:]) and not above:
            cells = ["", *(f"column {cell}" for cell in cells[1:])]
        elif is_constraint(cells, spaced):
            return above, (place, cells)
        above.append((place, cells))
        if len(above) > MAX_TITLES:
            break
    if not above:
        raise ValueError("there are no rows")
    place, cells = next((row for row in above if any(map(is_numeric, row[1]))), above[-1])
    raise ValueError(
        f"{place}: {quoted(' '.join(cells))} is not a row of numbers a1, …, an, b, nor is any other"
    )


def is_header(cells: list[str]) -> bool:
    """Whether a line names columns in the usual way, so that it cannot be a title."""
    titles = [bare(cell).lower() for cell in cells]
    usual = sum(bool(VARIABLE.fullmatch(t)) or t == "b" for t in titles)
    return usual > 1 or any(map(SIDE.fullmatch, titles))


def find_header(above: list[Row], sample: list[Row], spaced: bool, notes: list[str]) -> list[str]:
    """The titles of the columns, or none. No broken row may pass for a title."""
    first, row = sample[0]
    header: list[str] = []
    numbered = len(sample) > 2 and len(row) > 2 and counts_rows(sample, 0)
    if above and _heads(above[-1][1], row, spaced):
        *above, (place, header) = above
        _check_title(place, header, row)
        # R's write.table leaves out the title of its row names, and so does a printed data frame.
        if len(header) == len(row) - 1 and (is_name(row[0]) or counts_rows(sample, 0)):
            header = ["", *header]
        if len(header) < len(row):
            raise ValueError(
                f"{first}: {counted(len(row), 'cell')}, but the header in {place} has {len(header)}"
            )
        notes.append(f"The header is {place}: {listed([quoted(c.strip()) for c in header])}.")
    elif numbered and above and len(row) - len(above[-1][1]) in (0, 1):
        raise ValueError(
            f"{above[-1][0]} may be a title, or a header above numbered rows; "
            "begin a title with #, or head the columns: name x1 x2 … b"
        )
    else:
        _check_numbering(sample, notes)
    for place, cells in above:
        if not header or not any(map(is_name, cells)):
            _check_title(place, cells, row)
    if above:
        notes.append(f"Skipped as a title: {listed([place for place, _ in above])}.")
    return header


def _heads(cells: list[str], row: list[str], spaced: bool) -> bool:
    """Between spaces, a title can have as many words as the table has columns."""
    if is_header(cells) and (not spaced or abs(len(cells) - len(row)) < 2):
        return True
    filled = sum(1 for cell in cells if cell.strip())
    return not spaced and filled > 1 and len(cells) >= len(row)


def _check_title(place: str, cells: list[str], row: list[str]) -> None:
    cells = [cell for cell in cells if cell.strip()]
    count, spoilt = sum(map(is_numeric, cells)), words(cells)
    like_a_row = is_name(row[0]) or len(cells) == len(row) or not is_name(cells[0])
    if (count and like_a_row) or not any(map(is_name, cells)):
        spoilt = spoilt[is_name(row[0]) :]
        fault = f"{quoted(spoilt[0])} is not a number" if spoilt else "a number is missing"
        raise ValueError(f"{place}: {fault}; if this line is a title, begin it with #")


def _numbers_columns(cells: list[str]) -> bool:
    return all(cell == str(j) for j, cell in enumerate(cells))


def _check_numbering(sample: list[Row], notes: list[str]) -> None:
    """pandas may write the header 0,1,2. In the plane that is also the everyday row y ≤ 2."""
    (place, row), rest = sample[0], sample[1:]
    if len(row) < 3 or not rest or not _numbers_columns(row):
        return
    floats = all(re.search(r"\d[.,]\d", cell) for cell in rest[0][1])
    if len(row) > 3 or floats or any(re.search(r"[.,]0$", c) for _, cells in rest for c in cells):
        raise ValueError(
            f"{place}: 0, 1, 2 … may be a header or a row; "
            "delete a header like this, or begin a row like this with +0"
        )
    notes.append(f"The numbers 0, 1, 2 in {place} were read as a row, not as a header.")
