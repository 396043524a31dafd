"""Whether a text is typed inequalities, or else a table or pasted arrays."""

import re
from itertools import islice

from polyproj.files.arrays.literals import is_literal
from polyproj.files.foreign import language_of
from polyproj.files.relations import senses_in
from polyproj.files.report import Report
from polyproj.files.spelling.matrices import has_product
from polyproj.files.tables.delimited import find_delimiter
from polyproj.files.text import lines_of
from polyproj.files.typed.system import read_system
from polyproj.files.typed.tokens import tokens_in
from polyproj.files.typed.variables import is_usual

COMMENT = re.compile(r"#|//|(?<![\d.])%")
SIGN = re.compile(r"[<>=≤≥∈]|\\[lg][et]")
LIST_OF_ROWS = re.compile(r"""\[[^]"'#%]*(?:[<>≤≥]|\\[lg]e)""")
"""As in constraints = [x <= 1], which is no array."""
SENTENCE = re.compile(r"[^\W\d]{2} [^\W\d]+ [^\W\d]{2}")
FIRST_LINES = 12
LONG = 10_000
"""So much of each end of a line decides what it is."""


def _first_lines(text: str) -> list[str]:
    ends = (line if len(line) < 2 * LONG else line[:LONG] + line[-LONG:] for line in lines_of(text))
    lines = (COMMENT.split(line, maxsplit=1)[0] for line in ends)
    return list(islice(filter(str.strip, lines), FIRST_LINES))


def is_typed(text: str) -> bool:
    """Without a row of numbers, a relation shows that typing was meant, however faulty."""
    lines = _first_lines(text)
    if not any(SIGN.search(line) or senses_in(line[:LONG]) for line in lines):
        prose = re.sub(r"\(.*?\)", "", "\n".join(lines))
        return (
            bool(SENTENCE.search(prose)) and not is_literal(text) and not find_delimiter(prose)[1]
        )
    if has_product("\n".join(lines)):
        return True
    if is_literal(text):
        rows = (line for line in lines if len(line) < LONG and re.search(r"[<>≤≥]|\\[lg]e", line))
        return bool(LIST_OF_ROWS.search(text[:LONG])) or any(map(_is_inequality, rows))
    is_code = language_of(text[:LONG]) is not None
    return is_code or not find_delimiter(text)[1] or _outweighs_a_table(lines)


def is_arrays(text: str) -> bool:
    """Whether it is a table or pasted arrays. Anything else that is typed is taken for rows."""
    return not is_typed(text) and (is_literal(text) or _is_numbers(text))


def _is_numbers(text: str) -> bool:
    """An unfinished row such as `2x + 3` would pass for a table with a name in it."""
    return bool(find_delimiter(text)[1]) and ("\n" in text or not re.search(r"[^\W\deE]", text))


def _outweighs_a_table(lines: list[str]) -> bool:
    """Whether they have inequalities, and no more rows of numbers than that."""
    inequalities = tables = 0
    for line in lines:
        kinds = [token.kind for token in tokens_in(line[:LONG])]
        names, numbers = kinds.count("name"), kinds.count("number")
        if _is_inequality(line) if len(line) < LONG else names > numbers / 10:
            inequalities += 1
        else:
            tables += numbers > names
    return inequalities >= max(tables, 1)


def _is_inequality(line: str) -> bool:
    """No row of a table passes, and neither does a title such as n = 2 or cost <= budget."""
    try:
        rows, variables, *_ = read_system(line, report := Report())
    except ValueError:
        return False
    spans = report.marked.spans() if report.marked else []
    if any(kind == "unread" and re.fullmatch(r"[-+\d.,; ]+", text) for kind, text in spans):
        return False  # x>=1,2,3,4 is a row with a name.
    has_number = re.search(r"\d", line) and not re.fullmatch(r"\s*\w+\s*=\s*\d+\s*", line)
    return bool(rows and variables and (has_number or all(map(is_usual, variables))))
