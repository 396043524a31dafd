"""What a page of a lesson asks a student to do, as its file has it."""

from dataclasses import dataclass, field
from typing import Annotated, Any, Literal, TypedDict

from polyproj.geometry.edits import EDITS
from polyproj.rivals.race import RIVALS

Count = Annotated[int, range(10_000)]
Handle = Literal["tip", "q"]


class Conditions(TypedDict, total=False):
    """CONDITIONS in assets/stage/lessons/goals.js."""

    step: Count
    finished: Literal[True]
    tight: Count
    farthest: Literal[True]
    negative: Literal[True]
    empty: bool
    drops: Count
    best: list[Handle]
    dykstra: int


class Edit(TypedDict):
    name: Annotated[str, tuple(EDITS)]
    values: dict[str, Any]


class Commands(TypedDict, total=False):
    """COMMANDS in assets/stage/lessons/goals.js."""

    edit: Edit
    slope: Count
    layers: list[str]
    hide: list[Annotated[str, tuple(RIVALS)]]
    weights: list[float]
    step: Count
    best: list[Handle]


class Link(TypedDict):
    page: Literal["explore", "learn", "paper", "large"]
    words: str


@dataclass(frozen=True, kw_only=True)
class _Task:
    id: str
    text: str
    sequel: str = ""
    link: Link | None = None


@dataclass(frozen=True, kw_only=True)
class Goal(_Task):
    when: Conditions
    show: Commands


@dataclass(frozen=True, kw_only=True)
class Blanks(_Task):
    answer: str
    labels: list[str]
    hint: str
    slips: list[tuple[list[float], str]] = field(default_factory=list)
    point: list[float] | None = None

    def __post_init__(self) -> None:
        if any(len(values) != len(self.labels) for values, _ in self.slips):
            raise ValueError("slips: each must have one number for each label")


@dataclass(frozen=True, kw_only=True)
class Question(_Task):
    choices: list[tuple[str, bool, str]]

    def __post_init__(self) -> None:
        if not any(right for _, right, _ in self.choices):
            raise ValueError("choices: none is right")


Task = Goal | Blanks | Question
