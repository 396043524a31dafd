"""What an editor gives the stage. A test holds assets/stage/types.d.ts to the same fields."""

from typing import TypedDict

from polyproj.editor.choices import Offers, SavedFile
from polyproj.editor.reading import Reading
from polyproj.teaching.documents import Printout
from polyproj.teaching.lessons import Place


class Reply(TypedDict):
    """What became of a text that was typed, or of a file by its name."""

    gesture: float | None
    text: str
    rows: list[int]
    replacedAll: bool
    error: str
    doubts: list[str]
    reading: Reading | None
    """That of an exercise which was not used, since it has unread words."""


class Shown(TypedDict):
    scene: str
    """A `Scene`, as JSON text."""
    subject: str
    revision: int
    echo: float | None
    step: int
    predicting: bool
    caption: str
    texts: list[str]
    pointText: str
    objectiveText: str
    replies: list[Reply]
    files: list[SavedFile]
    printout: Printout | None
    """What the last batch asked to print."""
    offers: Offers
    examples: list[tuple[str, int, bool]]
    """Each one's name and dimension, and whether it stands under More."""
    example: str | None
    link: str
    exercise: str | None
    """The query of the exercise, if the problem is one."""
    place: Place | None
    student: str
    remark: str
    error: str
    edited: bool
    """Whether a lesson's problem is no longer its own."""
    canUndo: bool
    canRedo: bool
