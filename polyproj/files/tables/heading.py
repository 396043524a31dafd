"""What stands above a table's first constraint: titles, and perhaps a header."""

import re
from collections.abc import Iterator, Sequence

from polyproj.files.messages import counted, listed, quoted
from polyproj.files.numbers import plain
from polyproj.files.relations import senses_in
from polyproj.files.report import Choices, Report
from polyproj.files.tables.cells import (
    Indented,
    Quoted,
    Row,
    Uncomputed,
    is_constraint,
    is_name,
    is_numeric,
    require_computed,
    sense_in_cell,
    words,
)
from polyproj.files.tables.points import Points, is_pandas_header, names_variables
from polyproj.files.tables.roles import counts_rows
from polyproj.files.tables.titles import LABEL, VARIABLE, folded, is_header, is_side

MAX_TITLES = 100
BY_HEADER = "Say which with the option header"
_CORNERS = re.compile(r"\b(vertices|vertexes|corners|points|hull|вершины|точки)\b", re.I)
# A tuple, a list after a colon or =, a variable with its value, or the square of a distance.
_POINT = re.compile(
    r"[(\[]\s*-?[\d./]+([,;|\s]+-?[\d./]+)+\s*[)\]]|(?<!\d)[:=]\s*-?[\d./]+[,;\s]+-?[\d.]"
    r"|\b([xyz]|x_?\d+)\s*=\s*-?\d|\)\s*(\^2|\*\*2|²)|‖"
)
_TWO_NUMBERS = re.compile(
    r"\s-?\d{1,3}(\.\d+)?[,;]? +-?\d{1,3}(?![\w:/-])"
)  # A year has four digits.


def find_start(rows: Iterator[Row], spaced: bool, choices: Choices) -> tuple[list[Row], Row]:
    """The rows above the first constraint, and that constraint."""
    above: list[Row] = []
    for place, cells in rows:
        if choices.header is not False and (titles := _pandas_titles(cells)):
            cells = titles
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


def _numbers_columns(cells: list[str]) -> bool:
    """pandas heads unnamed columns 0, 1, 2, …, and begins again for each frame that it joins."""
    expected = 0
    for cell in cells:
        if cell not in ("0", str(expected)):
            return False
        expected = int(cell) + 1
    return cells[:2] == ["0", "1"]


def _pandas_titles(cells: list[str]) -> list[str] | None:
    """The titles in a line of column numbers that has an index before it, or words after it."""
    start = int(not cells[0] or bool(LABEL.fullmatch(cells[0].lower())))
    end = next((j for j in range(start, len(cells)) if not cells[j].isdecimal()), len(cells))
    named = cells[end:]
    if not all(is_name(cell) and not sense_in_cell(cell) for cell in named):
        return None
    if (start or named) and (
        _numbers_columns(cells[start:end]) or (cells[start:end] == ["0"] and named)
    ):
        return [*cells[:start], *(f"column {j + 1}" for j in range(end - start)), *named]
    return None


def find_header(
    above: list[Row], sample: list[Row], spaced: bool, choices: Choices, report: Report
) -> list[str]:
    """The titles of the columns, or none. A first row that proves to be them leaves `sample`."""
    if above and not spaced and choices.header is not False:
        above = [*above[:-1], (above[-1][0], _widened(above[-1][1], sample[0][1]))]
    header: list[str] = []
    if above and _is_the_header(above[-1][1], sample[0][1], spaced, choices):
        header = _fitted(above[-1], sample, choices, report)
        above = above[:-1]
    elif _begins_with_header(sample, spaced, choices, report):
        if len(sample) < 2:
            raise ValueError(f"{sample[0][0]} is the header, and there is no row below it")
        place, cells = sample.pop(0)
        titles = [f"column {j + 1}" if is_numeric(c) else c for j, c in enumerate(cells)]
        header = _fitted((place, titles), sample, choices, report)
    elif choices.header is None and choices.columns is None:
        _question_header(above, sample, report)
        if not isinstance(choices, Points):
            _question_numbers(sample, report)
    _skip_titles(above, header, sample[0][1], choices, report)
    return header


def _is_the_header(cells: list[str], row: list[str], spaced: bool, choices: Choices) -> bool:
    """For the line just above the first row."""
    looks_like_one = choices.header is not False and _heads(cells, row, spaced)
    is_asked_for = bool(choices.header) and abs(len(cells) - len(row)) < 2
    return looks_like_one or is_asked_for or names_variables(cells, choices)


def _begins_with_header(sample: list[Row], spaced: bool, choices: Choices, report: Report) -> bool:
    """Whether the first row of numbers is the header, as the user says or as pandas writes it."""
    row = sample[0][1]
    has_index = len(sample) > 1 and len(sample[1][1]) == len(row) + 1
    is_printed_frame = spaced and choices.header is None and has_index and _numbers_columns(row)
    if choices.header or is_printed_frame:
        return True
    return isinstance(choices, Points) and is_pandas_header(sample, report)


def _fitted(line: Row, sample: list[Row], choices: Choices, report: Report) -> list[str]:
    """The header in this line, with a title for each column."""
    (place, header), (first, row) = line, sample[0]
    if not choices.header:
        _check_title(place, header, row)
    # R's write.table leaves out the title of its row names, and so does a printed data frame.
    indexed = is_name(row[0]) or isinstance(row[0], Quoted) or isinstance(header[0], Indented)
    if len(header) == len(row) - 1 and (indexed or choices.header or counts_rows(sample, 0)):
        header = ["", *header]
    if len(header) < len(row):
        cells = counted(len(row), "cell")
        raise ValueError(f"{first}: {cells}, but the header in {place} has {len(header)}")
    report.note(f"The header is {place}: {listed([quoted(c.strip()) for c in header])}.")
    return header


def _skip_titles(
    titles: list[Row], header: list[str], row: list[str], choices: Choices, report: Report
) -> None:
    for place, cells in titles:
        if not header or not any(map(is_name, cells)):
            _check_title(place, cells, row)
        text = " ".join(cell for cell in cells if not isinstance(cell, Uncomputed))
        question_remark(place, text, choices, report, title=True, header=header)
        if is_header(cells) and abs(len(cells) - len(row)) < 2 and choices.header is None:
            remedy = "Put the header just above the rows, or begin this line with #"
            report.doubt(place, "skipped as a title", "the header", remedy)
    if titles:
        report.note(f"Skipped as a title: {listed([place for place, _ in titles])}.")


def question_point(place: str, text: str, report: Report) -> bool:
    """Whether skipped words may state the point, for which a table has no place."""
    if found := bool(_POINT.search(plain(text))):
        quote = f"{place}, {quoted(text.strip(' ,'))},"
        remedy = "Give the point apart from the table"
        report.doubt(quote, "skipped", "the point to project", remedy)
    return found


def question_remark(
    place: str,
    text: str,
    choices: Choices,
    report: Report,
    title: bool = False,
    header: Sequence[str] = (),
) -> None:
    """Words beside a table may say what its rows mean. Unlike a title, a comment holds no row."""
    if question_point(place, text, report):
        return
    senses, settled = senses_in(text), choices.sense or choices.hull
    if (title and senses and re.search(r"\d", text)) or (not settled and ">=" in senses):
        doubted = True
    else:  # A x = b speaks of the rows, and n = 3 does not.
        doubted = not settled and "=" in senses and not re.search(r"=\s*[-\d]", text)
    quote = f"{place}, {quoted(text.strip())},"
    if doubted:
        remedy = "Write a constraint as a row, or use the option sense"
        report.doubt(quote, "skipped", "a constraint or the sense of the rows", remedy)
    elif not settled and title and _CORNERS.search(text):
        report.doubt(
            quote, "skipped", "a sign that the rows are corners", "Use the option hull or sense"
        )
    elif (
        title and not choices.hull and (_names_variable(text, header) or _TWO_NUMBERS.search(text))
    ):
        remedy = "Write a constraint as a row, or begin this line with #"
        report.doubt(
            quote, "skipped as a title", "a condition on the variables, or the point", remedy
        )


def _names_variable(text: str, header: Sequence[str]) -> bool:
    """A header's first and last cells mostly head the names and the limits."""
    named = {cell.strip() for cell in header[1:-1]}
    return any(word in named or VARIABLE.fullmatch(word) for word in re.findall(r"\w+", text))


def _widened(cells: list[str], row: list[str]) -> list[str]:
    """A sheet for the Solver may head only its variables, and not a·x, the sense or the limit."""
    short = len(row) - len(cells)
    if short in (2, 3) and len(cells) > 2 and is_name(row[0]) and sense_in_cell(row[-2]):
        return cells + [""] * short if all(map(is_name, cells[1:])) else cells
    return cells


def _heads(cells: list[str], row: list[str], spaced: bool) -> bool:
    """Between spaces, a title can have as many words as the table has columns."""
    if spaced:
        named = is_header(cells) or isinstance(row[0], Quoted) or is_side(folded(cells[-1]))
        return named and abs(len(cells) - len(row)) < 2
    filled = sum(1 for cell in cells if cell.strip())
    return is_header(cells) or (len(cells) >= len(row) and (filled > 1 or not cells[0]))


def _check_title(place: str, line: list[str], row: list[str]) -> None:
    """No broken row may pass for a title."""
    cells = [cell for cell in line if cell.strip()]
    if len(cells) > 1 and senses_in(" ".join(cells)) and any(map(is_name, cells)):
        return  # It is no row, and is questioned as a remark.
    if len(cells) == 1 and isinstance(cells[0], Uncomputed):
        return
    require_computed(cells)
    count, spoilt = sum(map(is_numeric, cells)), words(cells)
    like_a_row = is_name(row[0]) or len(cells) == len(row) or not is_name(cells[0])
    if (count and like_a_row) or not any(map(is_name, cells)):
        spoilt = spoilt[is_name(row[0]) :]
        fault = "a number is missing"
        if spoilt:
            fault = f"{quoted(spoilt[0])} is not a number, in column {line.index(spoilt[0]) + 1}"
        raise ValueError(f"{place}: {fault}; if this line is a title, begin it with #")


def _question_header(above: list[Row], sample: list[Row], report: Report) -> None:
    """A title may be the header of a table whose first column is an index."""
    row = sample[0][1]
    numbered = len(sample) > 2 and len(row) > 2 and counts_rows(sample, 0)
    if numbered and above and len(row) - len(above[-1][1]) in (0, 1):
        raise ValueError(
            f"{above[-1][0]} may be a title, or a header above numbered rows; "
            "begin a title with #, or head the columns: name x1 x2 … b"
        )
    if above and isinstance(above[-1][1][0], Indented) and len(above[-1][1]) == len(row) - 1:
        other = "the header of a printed data frame, whose first column is an index"
        report.doubt(above[-1][0], "skipped as a title", other, BY_HEADER)


def _question_numbers(sample: list[Row], report: Report) -> None:
    """pandas may write the header 0,1,2. In the plane that is also the everyday row y ≤ 2."""
    (place, row), rest = sample[0], [cell for _, cells in sample[1:] for cell in cells]
    if len(row) < 3 or not rest:
        return
    floats = all(re.search(r"\d[.,]\d", cell) for cell in sample[1][1])
    floats |= any(re.search(r"[.,]0$", cell) for cell in rest)
    counting = [[str(j) for j in range(k, len(row) + k)] for k in (0, 1)]
    if row == counting[0] and (len(row) > 3 or floats):
        raise ValueError(
            f"{place}: 0, 1, 2 … may be a header or a row; "
            "use the option header, or begin a row like this with +0"
        )
    if (_numbers_columns(row) and (floats or row[:-1] == counting[0][:-1])) or (
        floats and row == counting[1]
    ):
        quote = f"{place}, {', '.join(row[:4])}{', …' * (len(row) > 4)},"
        report.doubt(quote, "read as a row", "a header that numbers the columns", BY_HEADER)
