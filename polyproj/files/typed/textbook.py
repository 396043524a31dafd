"""A file of typed inequalities, which unlike the text on the page may have a title."""

import re
from dataclasses import replace
from itertools import islice

from polyproj.files.numbers import plain
from polyproj.files.text import lines_of
from polyproj.files.typed.inequalities import COMMENT, RELATION, parse_inequalities
from polyproj.solver.problem import Problem


def statements(text: str) -> list[str]:
    """Those of the first lines that hold a relation."""
    lines = (plain(COMMENT.split(line, maxsplit=1)[0]) for line in lines_of(text))
    return [line for line in islice(filter(str.strip, lines), 5) if RELATION.search(line)]


def is_inequality(line: str) -> bool:
    """No row of a table passes: it has no variable, or no sign between its numbers."""
    try:
        parse_inequalities(line)
    except ValueError:
        return False
    return True


def read_typed(text: str) -> Problem:
    notes = ["These are typed inequalities, each turned into a·x ≤ b."]
    start = len(text) - len(text.lstrip())
    title = COMMENT.split(next(lines_of(text[start:])))[0]
    # A name before a faulty inequality is no title.
    words = re.search(r"[^\W\d]{4}", title) and not re.search(r":.*\b\d*[xyz]\d*\b", title)
    if words and not RELATION.search(plain(title)):
        text = text[:start] + "#" + text[start:]
        notes.append(f"Skipped as a title: line {text.count(chr(10), 0, start) + 1}.")
    problem = parse_inequalities(text)
    return replace(problem, notes=(*notes, *problem.notes))
