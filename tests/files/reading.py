"""Shorthands that the tests of the readers share."""

import numpy as np

from polyproj.files import as_rows, read_bytes
from polyproj.files.report import Choices, Report


def read(content, name="", **choices):
    return read_bytes(
        content.encode() if isinstance(content, str) else content, name, Choices(**choices)
    )


def rows_of(problem):
    """Every constraint as a list [a1, …, an, b]."""
    rows = as_rows(problem)
    return np.column_stack([rows.A, rows.b]).tolist()


def spans_of(text):
    read_bytes(text.encode(), report=(report := Report()))
    return report.marked.spans() if report.marked else []


def unread_in(text):
    return [words for kind, words in spans_of(text) if kind == "unread"]


def notes_of(problem):
    return " ".join(problem.notes)


def warnings_of(problem):
    return " ".join(problem.warnings)


def doubts_of(problem):
    return [warning for warning in problem.warnings if not warning.startswith("Not read: ")]
