"""How an exercise was read. One with unread words is shown so before it is used."""

from typing import TypedDict

from polyproj.files.marked import Span


class Reading(TypedDict):
    identity: str
    """The stage opens each reading once, however often it is sent."""
    spans: list[Span]
    variables: list[str]
    point: str
    objective: str
    """If it has weights. It then stands for the point too."""
    rows: list[tuple[str, str]]
    """Each one's name and text."""
    doubts: list[str]


class Unconfirmed(ValueError):
    def __init__(self, unread: str, reading: Reading):
        super().__init__(f"not read: {unread}")
        self.reading = reading
