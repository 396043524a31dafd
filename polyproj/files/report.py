"""What a reader says of a file, and what the user may say in return.

Every line, column and key of a file is understood, or known to be harmless, or a doubt. A doubt
that leaves no usable reading is a ValueError. Any other is a warning.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from polyproj.files.limits import check_shape
from polyproj.files.marked import MarkedText

ROLES = ("x", "b", "sense", "name", "skip")
SENSES = ("<=", ">=", "=")
MOST_WARNINGS = 12


@dataclass(frozen=True)
class Choices:
    """How to read a table. What is None is left to the reader."""

    columns: str | Sequence[str] | None = None
    """One of ROLES a column. A star after one of them repeats it to fill the table's width."""
    header: bool | None = None
    sense: str | None = None
    """That of the rows which do not give their own."""
    hull: bool = False

    def __post_init__(self) -> None:
        if self.sense not in (None, *SENSES):
            raise ValueError(f"the sense must be one of {', '.join(SENSES)}, not {self.sense!r}")
        if self.hull and self.sense:
            raise ValueError("the corners of a hull have no sense; choose one of the two")

    def roles(self, width: int) -> list[str] | None:
        if self.columns is None:
            return None
        given = self.columns.split(",") if isinstance(self.columns, str) else self.columns
        roles = [str(role).strip() for role in given]
        if star := next((role for role in roles if role.endswith("*")), None):
            k = roles.index(star)
            roles[k : k + 1] = [star[:-1]] * (width - len(roles) + 1)
        if odd := [role for role in roles if role not in ROLES]:
            raise ValueError(f"a column's role is one of {', '.join(ROLES)}, not {odd[0]!r}")
        if len(roles) != width:
            raise ValueError(f"{len(roles)} roles are given, but the table has {width} columns")
        return roles


class Columns(NamedTuple):
    """A table as it was taken, for the user to correct."""

    titles: list[str]
    """Empty without a header."""
    first: list[str]
    roles: list[str]
    sense: str = "<="


class TakenRow(NamedTuple):
    name: str
    numbers: list[float]
    sense: str
    """Blank for the corner of a hull."""


@dataclass
class Report:
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    columns: Columns | None = None
    """Set as soon as a table is found, so it is there also if the table is then refused."""
    rows: list[TakenRow] = field(default_factory=list)
    """A table's first few."""
    marked: MarkedText | None = None
    """A typed or pasted text, with what each part of it was read as."""
    check_rows: Callable[[int], None] = lambda count: check_shape(count, 0)
    """Hears how many rows a typed text stands for before they are made, and may refuse them."""
    objective: bool = False
    """Whether the user asks for the quadratic objective of a file that would set it aside."""

    def note(self, *sentences: str) -> None:
        self.notes += sentences

    def doubt(self, place: str, taken: str, other: str, remedy: str) -> None:
        """Warn that `place` was `taken` in one way, while it may be something `other`."""
        if len(self.warnings) < MOST_WARNINGS:
            start = place[0].upper() + place[1:]
            self.warnings.append(f"{start} was {taken}, but it may be {other}. {remedy}.")
        elif len(self.warnings) == MOST_WARNINGS:
            self.warnings.append("There are more doubts than these.")
