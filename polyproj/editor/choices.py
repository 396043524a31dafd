"""What the stage's menus offer: problems to generate, exercises, and files to save."""

from base64 import b64encode
from dataclasses import replace
from typing import TypedDict

from polyproj.files.writer import WRITERS, write_bytes
from polyproj.geometry import link, shapes
from polyproj.geometry.sketch import MAX_ROWS, Sketch
from polyproj.teaching.documents import latex, markdown
from polyproj.teaching.exercises import DROPS
from polyproj.teaching.solution import answer_key, question_sheet, worked_solution
from polyproj.views.stage.handout import handout_html

TASK = "Find the point of X nearest to p. Work each step by hand, and answer below."
MOST_POINTS, LARGEST_SEED = 100, 10**9
"""The hull of more points has more faces than the stage draws."""
MOST_BYTES = 2 * 10**6
"""Of a file that the stage opens itself. One that it can take is far smaller."""
SHEETS = {"solution": worked_solution, "key": answer_key, "question": question_sheet}


class SavedFile(TypedDict):
    name: str
    base64: str


class Offers(TypedDict):
    solids: list[str]
    exercises: list[str]
    formats: list[str]
    most: dict[str, int]


OFFERS = Offers(
    solids=[*shapes.SOLIDS],
    exercises=[*DROPS],
    formats=[*WRITERS],
    most={
        "points": MOST_POINTS,
        "rows": MAX_ROWS,
        "seed": LARGEST_SEED,
        "bytes": MOST_BYTES,
        "link": link.MAX_LENGTH,
    },
)


def generated(
    dimension: int, kind: str, seed: int, count: int = 0, solid: str = "", r: float = 0.3
) -> Sketch:
    """`count` is that of the points, sides or rows. The form keeps each within its limit."""
    if kind == "hull":
        return shapes.random_hull(dimension, min(count, MOST_POINTS), seed)
    if kind == "paper":
        return shapes.paper_instance(dimension, min(count, MAX_ROWS), r, seed)
    if dimension == 2:
        return shapes.regular_polygon(min(count, MAX_ROWS), seed)
    return shapes.solid(solid, seed)


def as_set(sketch: Sketch) -> Sketch:
    """An exercise as it was set, whichever rule its author has tried since."""
    return replace(sketch, rule="paper", picks=())


def exercise_query(sketch: Sketch) -> str:
    return f"p={link.encode(as_set(sketch))}&predict=1"


def saved_file(name: str, sketch: Sketch, predicting: bool, title: str) -> SavedFile:
    stem, dot, suffix = name.partition(".")
    if stem == "walk":
        content = handout_html(sketch, predicting, title).encode()
    elif stem in SHEETS:
        content = (latex if suffix == "tex" else markdown)(SHEETS[stem](sketch)).encode()
    else:
        content = write_bytes(sketch.to_problem(), dot + suffix)
    return {"name": name, "base64": b64encode(content).decode()}
