"""The one rule: every character has a mark, and a word that is not understood is unread."""

import random
from dataclasses import replace

import numpy as np
import pytest

from polyproj.files import read_bytes
from polyproj.files.marked import KINDS
from polyproj.files.report import Report
from polyproj.geometry.sketch import Sketch
from polyproj.teaching.documents import latex, markdown
from polyproj.teaching.gallery import gallery
from polyproj.teaching.solution import question_sheet
from tests.files.reading import read, rows_of, spans_of, unread_in, warnings_of
from tests.files.test_exercises import EXERCISES
from tests.files.test_grammar import scrambled
from tests.files.test_random_input import spoilt


def test_each_kind_has_its_span():
    text = "# a farm\n(1) min (x-1)^2 + y^2 quickly\nwood: x + y ≤ 4 and p = (1, 0)"
    assert spans_of(text) == [
        ("comment", "# a farm"),
        ("word", "\n"),
        ("label", "(1)"),
        ("word", " "),
        ("objective", "min"),
        ("word", " "),
        ("objective", "(x-1)^2 + y^2"),
        ("word", " "),
        ("unread", "quickly"),
        ("word", "\n"),
        ("label", "wood"),
        ("word", ": "),
        ("row", "x + y ≤ 4"),
        ("word", " and "),
        ("point", "p = (1, 0)"),
    ]


@pytest.mark.parametrize("seed", range(3))
def test_the_spans_cover_every_character(seed):
    chance, kinds = random.Random(seed), set()
    for _ in range(300):
        text = chance.choice([scrambled(chance)[0], chance.choice(EXERCISES).text])
        report = Report()
        try:
            read_bytes(
                (spoilt(text, chance) if chance.random() < 0.5 else text).encode(), report=report
            )
        except ValueError:
            continue
        spans = report.marked.spans() if report.marked else []
        assert "".join(span.text for span in spans) == (report.marked.text if spans else "")
        assert all(span.text for span in spans)
        kinds |= {span.kind for span in spans}
        has_warning = any(warning.startswith("Not read") for warning in report.warnings)
        if report.notes[0].startswith("These are typed"):
            assert has_warning == any(span.kind == "unread" for span in spans), text
    assert kinds == set(KINDS)


def test_a_strange_word_is_unread_in_any_sentence_and_changes_nothing_else():
    chance, tried = random.Random(0), 0
    for exercise in EXERCISES:
        spans = spans_of(exercise.text)
        before = read(exercise.text)
        places = [k for k, (kind, text) in enumerate(spans) if kind == "word" and " the " in text]
        for k in chance.sample(places, min(2, len(places))):
            texts = [text for _, text in spans]
            texts[k] = texts[k].replace(" the ", " oddly the ", 1)
            after = read("".join(texts))
            assert "oddly" in after.warnings[0], exercise.name
            assert rows_of(after) == rows_of(before) and after.variables == before.variables
            assert np.array_equal(after.point, before.point), exercise.name
            tried += 1
    assert tried > 40


@pytest.mark.parametrize(
    ("text", "unread"),
    [
        ("Find the point farthest from (1, 1) with x + y <= 4", ["farthest"]),
        ("Project (1, 1) onto the boundary: x + y <= 4", ["boundary"]),
        ("Project (1, 1) onto x + y <= 4 in L1", ["L1"]),
        ("Project -(5, 3) onto x + y <= 4", ["Project -(5, 3) onto"]),
        ("Find the nearest point with x + y <= 4", ["nearest"]),
        ("x + y <= 4\nx, y integer", ["x, y integer"]),
        (r"\min_{x \in \mathbb{Z}^2} x^2 + y^2, x + y <= 4", [r"x \in \mathbb{Z}^2"]),
        (r"\min_{x \in C} x^2 + y^2, x + y <= 4", [r"{x \in C}"]),
        ("max 3x + y\nx + y <= 4", ["max 3x + y"]),
        ("min x, p = (1, 1), x + y <= 4", ["min x"]),
        ("machine time: x + y <= 4", ["machine time"]),
        ("First, x + y <= 4 hours", ["First", "hours"]),
        ("Name / Date\nx + y <= 4", ["Name / Date"]),
        (
            "He has at most 5 hours, by hand or by computer.\nx + y <= 4",
            ["He has at most 5 hours", "hand or", "computer"],
        ),
        ("Project the origin onto x + y <= 4", []),
        ("Find the point x* of X that is closest to q = (6, 5), where X is x + y <= 4.", []),
        ("Minimize the distance from (6, 5) subject to\nx + y <= 4 (wood)", []),
        ("Constraint 1: x + y <= 4 # or so", []),
    ],
)
def test_what_is_not_understood_is_unread_and_is_no_variable(text, unread):
    assert (unread_in(text), rows_of(read(text))) == (unread, [[1, 1, 4]])


def test_one_warning_quotes_the_words_and_says_what_was_solved():
    problem = read("Find the vertex closest to (6, 5), quickly.\nx + 2y <= 8\nx >= 0")
    assert problem.warnings == (
        "Not read: 'vertex', 'quickly'. The problem was taken to be the nearest point to "
        "p = (6, 5), in the ordinary distance, with 2 rows.",
    )
    assert "the origin" in warnings_of(read("Sketch x <= 1"))


def test_a_long_label_still_names_its_row():
    assert read("machine time: x <= 1\ny <= 2 (iron ore)").names == ("machine time", "iron ore")


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("The triangle with vertices (0, 0, 1), (4, 0, 2)", "no inequality.*'triangle', 'vertices"),
        ("Either x <= 1, or else y <= 1", "'or' cannot be read"),
        ("x <= 1\nor\ny <= 1", "'or' cannot be read"),
        ("Suppose that x ≠ 0 and x <= 1", "'≠' cannot be read"),
        ("Take the ∑ of all x_i <= 1", "a sum sign"),
        ("Sketch log(x) <= 1", "a function"),
    ],
)
def test_what_is_refused_by_name(text, said):
    with pytest.raises(ValueError, match=said):
        read(text)


OWN = Sketch.of([[0, -1 / 3], [1, 1], [-2.5, 1], [-1, -1]], [5, 1, 0.5, -1], [1 / 2, -3])
SKETCHES = {name: example.sketch for name, example in gallery().items()}
SKETCHES |= {n: replace(OWN, variables=tuple(n.split())) for n in ("oats milk", "y x", "p e")}


@pytest.mark.parametrize("spell", [markdown, latex])
@pytest.mark.parametrize("name", SKETCHES)
def test_the_apps_own_question_sheet_is_read_back(name, spell):
    sketch = SKETCHES[name]
    problem = read(spell(question_sheet(sketch)))
    found = problem.variables or sorted(sketch.variables)
    columns = [found.index(each) for each in sketch.variables] or slice(None)
    # A sheet prints a long fraction to four digits.
    np.testing.assert_allclose(problem.A[:, columns], sketch.A, rtol=1e-3)
    np.testing.assert_allclose(problem.b, sketch.b, rtol=1e-3)
    np.testing.assert_allclose(problem.point[columns], sketch.point, rtol=1e-3)
    assert [warning[:8] for warning in problem.warnings] == ["Not read"]
