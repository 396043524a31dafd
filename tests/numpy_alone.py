"""A tour of all that needs only NumPy. As a script, it blocks the rest and prints JSON."""

import json
import sys
import threading

BLOCKED = (
    *("scipy", "threadpoolctl", "piqp", "qdldl", "plotly", "openpyxl", "streamlit"),
    *("subprocess", "multiprocessing", "polyproj.solver"),
)
if __name__ == "__main__":
    sys.modules.update(dict.fromkeys(BLOCKED))
    del threading.Thread.start

from polyproj import Problem, files  # noqa: E402
from polyproj.editor import Editor, Version  # noqa: E402
from polyproj.geometry import link, shapes  # noqa: E402
from polyproj.teaching import exercises, solution  # noqa: E402
from polyproj.teaching.documents import latex, markdown  # noqa: E402
from polyproj.teaching.gallery import gallery  # noqa: E402
from polyproj.teaching.lessons import Place, lessons  # noqa: E402
from polyproj.teaching.pages import page_data  # noqa: E402
from polyproj.views.stage.handout import handout_html  # noqa: E402

BOX = [[-1, 0, -1], [0, -1, -1], [1, 0, 5], [0, 1, 3]]
ACTIONS = [
    ("clear", {}),
    ("outline", {"points": [[1, 1], [5, 1], [5, 3], [1, 3]]}),
    ("move_point", {"to": [-1, -2]}),
    ("move_corner", {"at": [1, 1], "to": [3, 1]}),
    ("add_corner", {"to": [6, 2]}),
    ("delete_corner", {"at": [6, 2]}),
    ("slice_corner", {"at": [5, 3]}),
    ("push_row", {"row": 0, "by": 1, "grid": 1}),
    ("add_line", {"at": [0, 0], "to": [0, 1]}),
    ("flip_row", {"row": 5}),
    ("delete_row", {"row": 5}),
    ("set_rows", {"rows": BOX}),
    ("set_rule", {"rule": "own"}),
    ("pick_row", {"entries": 0, "row": 0}),
    ("type_objective", {"text": "min x^2 + xy + y^2"}),
    ("type_point", {"text": "p = (1/2, 7)"}),
    (
        "type_reading",
        {"text": "1, 2", "rows": [["", "0 <= x <= y"]], "variables": [], "merge": False},
    ),
    *(
        ("type_rows", {"row": 0, "text": text})
        for text in (
            "x + 2y <= 4",
            "A = [2 3; 5 1]; b = [12; 10]",
            "A = np.array([[2, 3], [5, 1]])\nb = np.array([12, 10])",
            "A = [1 2]\nb = [4]\nAeq = [1 -1]\nbeq = [0]\nlb = [0 0]",
            "A = [1 2; 3 1]\nl = [0 1]\nu = [4 5]",
            "x\ty\tb\n1\t2\t4\n3\t1\t6",
            "0 <= x <= 1\n0 <= y <= 2\nx + y + z = 3",
        )
    ),
    ("move_corner", {"at": [0, 0, 3], "to": [0, 0, 5]}),
]


def examples():
    return {name: Editor(Version.of_example(name), comparing=True).shown() for name in gallery()}


def edits():
    editor, seen = Editor(Version.of_example("One drop"), comparing=True), {}
    for number, (name, values) in enumerate(ACTIONS):
        editor.receive({"id": number, "actions": [{"name": name, "values": values}]})
        assert editor.revision == number + 1, (name, editor.error, editor.replies)
        seen[f"{number} {name}"] = editor.shown()
    return seen


def pages():
    seen = {}
    for i, lesson in enumerate(lessons()):
        for j, page in enumerate(lesson.pages):
            place = Place(i, j)
            data = (
                None if page.radii or page.rules else page_data(place)
            )  # The large walk is SciPy's.
            seen[f"{i} {j}"] = Editor.of_page(place).shown() | {"page": data}
    return seen


def generated():
    sketches = [shapes.solid(name, 1) for name in shapes.SOLIDS]
    sketches += [shapes.regular_polygon(7, 1), shapes.random_hull(3, 12, 1)]
    sketches += [shapes.paper_instance(2, 100, 0.3, 1), shapes.paper_instance(3, 60, 0.3, 1)]
    sketches += [exercises.exercise(kind, n, 1) for kind in exercises.DROPS for n in (2, 3)]
    links = map(link.encode, sketches)
    return {text: Editor(Version.of_address({"p": text}, gallery())).shown() for text in links}


def documents():
    sketch = gallery()["One drop"].sketch
    sheets = solution.question_sheet(sketch), solution.worked_solution(sketch)
    seen = {
        "handout": handout_html(sketch),
        "sheets": [*map(markdown, sheets), *map(latex, sheets)],
    }
    problem = sketch.to_problem()
    saved = [(problem, suffix) for suffix in (".json", ".csv", ".ine", ".npz")]
    for each, suffix in [*saved, (Problem(problem.A[:0], problem.b[:0]), ".json")]:
        read = files.read_bytes(files.write_bytes(each, suffix), f"saved{suffix}")
        seen[f"{len(each.b)} rows{suffix}"] = [read.A.shape, read.A.tolist(), read.b.tolist()]
    return seen


def tour():
    """As JSON. A stage's subject is left out, since it is random."""
    seen = {part.__name__: part() for part in (examples, edits, pages, generated)}
    for part in seen.values():
        for shown in part.values():
            del shown["subject"]
    return json.dumps(seen | {"documents": documents()})


if __name__ == "__main__":
    print(tour())
