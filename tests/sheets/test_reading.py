"""What a sheet's file means, and what is said to a mistake in it."""

import json
import re
from pathlib import Path

import numpy as np
import pytest
from scipy.optimize import minimize

from polyproj.files import read_bytes
from polyproj.sheets.answers import answer
from polyproj.sheets.formulas import mathml
from polyproj.sheets.numbers import in_formula
from polyproj.sheets.online import sheet_content
from polyproj.sheets.printed import papers
from polyproj.sheets.sheet import read_sheet
from polyproj.site_files import SITE, asset
from polyproj.views.notation import plain

VERSION_1 = Path(__file__).with_name("version-1.md")
SHEET = """# Title

## First

From $({{a}}, 0)$.

```problem
x + y <= 1
x >= 0
p = ({{a}}, 0)
```

```vary
a = 3, from 1 to 4
```

1. Where? {ask=point marks=2}
2. Is it?
   - [x] Yes
   - [ ] No
"""


def changed(old="Title", new="Title"):
    assert SHEET.count(old) == 1
    return read_sheet(SHEET.replace(old, new).encode(), "name")


def ids(sheet):
    return [task.id for each in sheet.exercises for task in each.exercise.tasks]


@pytest.fixture(scope="module")
def sample():
    return read_sheet(VERSION_1.read_bytes(), "")


def test_version_1_keeps_its_tasks_marks_and_numbers(sample):
    assert sample.summary()[:2] == [
        "5 exercises, 9 tasks, 13 marks.",
        "Łódź przy nabrzeżu: 50 variants.",
    ]
    assert ids(sample)[:2] == ["point1-9c0913", "distance1-9c0913"] and not sample.warnings
    assert [[*each.numbers.values()] for each in sample.exercises[0].variants[:2]] == [
        [7, 4, 6, -1],
        [8, 4, 8, -1],
    ]


def test_every_variants_answers_agree_with_another_method(sample):
    def boat(x, n):
        return ((x[0] - n["a"]) ** 2 + (x[1] - n["b"]) ** 2) / 2

    def program(x, n):
        return (x[0] - n["a"]) ** 2 + 2 * (x[1] - 3) ** 2 + x[0] * x[1]

    def slacks(x, n):
        if "d" in n:
            return [n["c"] - 2 * x[0] - x[1], x[0], x[1] - n["d"]]
        return [n["c"] - x[0] - x[1], *x]

    for f, worked in zip((boat, program), sample.exercises, strict=False):
        for numbers, problem in worked.variants:
            rows = {"type": "ineq", "fun": slacks, "args": (numbers,)}
            x = minimize(f, [0, 0], (numbers,), "SLSQP", constraints=rows, tol=1e-13).x
            point, u = (
                answer(ask, problem).marking["blanks"]["values"] for ask in ("point", "multipliers")
            )
            gradient = [(f(x + e, numbers) - f(x - e, numbers)) / 2 for e in np.eye(2)]
            assert point == pytest.approx(x, abs=1e-5)
            assert gradient + problem.sketch.A.T @ u == pytest.approx(0, abs=1e-4)


def test_a_variant_has_the_same_walk_and_no_new_tie():
    """With a = 1, p is in X. With y ≥ −1, that row is tight for a = 3 and enters for a = 4."""
    assert [each.numbers["a"] for each in changed().exercises[0].variants] == [3, 4, 2]
    text = SHEET.replace("x >= 0", "y >= -1").replace("a = 3, from 1 to 4", "a = 2, from 1 to 4")
    [worked] = read_sheet(text.encode(), "").exercises
    assert [each.numbers["a"] for each in worked.variants] == [2]


def test_a_walks_variants_keep_their_fractions_short():
    wide = SHEET.replace("to 4", "to 40").replace("x >= 0", "x <= 99")
    counts = [
        len(read_sheet(wide.replace("point", ask).encode(), "").exercises[0].variants)
        for ask in ("point", "walk")
    ]
    assert counts == [39, 12]


def test_a_task_keeps_its_id_through_a_corrected_sentence_and_new_tasks():
    before = ids(changed())
    assert ids(changed("Where?", "Where is it?")) == ids(changed("marks=2", "marks=5")) == before
    assert ids(changed("## First", "## New\n\n1. A\n   - [x] B\n\n## first"))[1:] == before
    assert ids(changed("1. Where?", "1. How far? {ask=distance}\n1. Where?"))[1:] == before


@pytest.mark.parametrize(
    "text",
    [SHEET.replace(" ", "\xa0"), SHEET.replace("`p", "`P"), f"---\nauthor: A\n---\n{SHEET}"],
    ids=["no-break spaces", "capitals", "front matter"],
)
def test_an_editors_habits_change_no_task(text):
    sheet = read_sheet(text.encode(), "")
    assert ids(sheet) == ids(changed()) and sheet.summary() == changed().summary()


def test_a_point_that_was_left_out_is_shown_and_warned_of():
    sheet = changed("p = ({{a}}, 0)\n", "")
    assert sheet.warnings == ["line 7: with no point or objective, p is the origin."]
    assert sheet.exercises[0].variants[0].problem.aim == "p = (0, 0)"


def test_a_number_that_joins_anothers_digits_is_warned_of():
    [warning] = changed("x >= 0", "2{{a}}x >= 0").warnings
    assert "'2{{a}}' joins two numbers' digits" in warning


def test_a_sign_in_a_formula_is_not_spaced_as_a_subtraction():
    signs = re.findall(r'(\{[^{}]*\}), "\\u2212"', json.dumps(mathml("(-4, -2) - x = -1")))
    assert ["prefix" in each for each in signs] == [True, True, False, True]


def test_a_paper_states_the_conventions_of_its_key():
    text = SHEET.replace("p = ({{a}}, 0)", "min (x - {{a}})^2 + 2y^2").replace("point", "distance")
    latex, warnings = papers(read_sheet(text.encode(), ""))
    assert re.search(r"Where\?\\quad\(\$f = .*W", latex) and not warnings


def test_a_negative_number_keeps_its_meaning():
    said = in_formula("x - {{a}}y + {{a}} <= {{a}}^2 - {{b}}", {"a": -2, "b": 3})
    assert said == "x + 2y - 2 <= (-2)^2 - 3"


def test_a_problem_is_shown_as_it_was_typed_and_has_its_own_multipliers(sample):
    program, corner = (sample.exercises[k].variants[0].problem for k in (1, 2))
    assert program.aim == "min (x − 4)² + 2(y − 3)² + x·y"
    assert [plain(text) for _, text in program.rows] == ["x + y ≤ 3", "x ≥ 0", "y ≥ 0"]
    assert answer("multipliers", corner).marking["blanks"]["values"] == [0, 0, 2]


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("ask=point", "ask=piont", "line 17: ask is one of point, distance"),
        ("marks=2", "mark=2", "line 17: a task sets ask and marks"),
        ("marks=2", "marks=-1", "line 17: marks is a whole number"),
        (" {ask=point marks=2}", "", "line 17: a numbered item is a task"),
        ("```vary", "```vray", "line 13: there is no 'vray' block; write vary"),
        ("0)\n```", "0)", "line 7: this problem block needs a line of ```"),
        ("4\n```", "4", "line 13: this vary block needs a line of ```"),
        ("x >= 0", "max x + y", "line 9: not read: 'max x + y'. A problem has rows, and a point"),
        ("1. Where?", "a) Where?", "line 17: this belongs to no task"),
        ("2. Is it?\n   - [x] Yes\n   -", "- [x] Yes\n-", "line 18: this belongs to no task"),
        ("2. Is", "   1. And? {ask=tight}\n2. Is", "line 18: this belongs to no task"),
        ("ask=point", "ask=certificate", "line 17: this set is not empty"),
        ("x >= 0", "x + y >= 2", "line 17: this set is empty, so ask=point"),
        ("[x]", "[ ]", "line 18: no choice is right"),
        ("[ ] No", "No", "line 18: the choice in line 20"),
        ("From $", "From\n*{{b}}* $", "line 6: '{{b}}' is not defined"),
        ("x >= 0", "x >= {{b}}", "line 9: '{{b}}' is not defined"),
        ("x >= 0", "x >= {{a+1}}", "line 9: '{{a+1}}' must be one name"),
        ("x >= 0", "x >= ", "line 9: a number or a variable is missing"),
        ("x >= 0", "x >= 0 if it rains", "line 9: not read: 'if it rains'"),
        ("x >= 0", "min x^2 - y^2", "line 9: not read: 'min x^2 - y^2'. The objective in line 9"),
        ("to 4", "to 4000000000", "line 14: this range is too large"),
        ("a = 3,", "a = 9,", "line 14: a = 9 is not in its range"),
        ("to 4", "to 4.5", "line 14: 'a = 3, from 1 to 4.5' must be whole"),
        ("to 4", "to 4\nb = 1, from 0 to 1", "line 15: the exercise never uses '{{b}}'"),
        ("From $", r"From $\frac{1}$ $", r"line 5: the formula '\\frac{1}' is incomplete"),
        ("From $", "From $x}$ $", "line 5: the braces"),
        ("From $", "![a](a.png) $", "line 5: a sheet is one file"),
        ("## First", "", "line 7: a problem block belongs under"),
        ("## First", "# First", "line 3: only the title has one #"),
        ("## First", "## First\n## First", "line 4: line 3 has this heading too"),
        ("## First", "## A\n1. B {ask=walk}\n## First", "line 4: ask=walk needs a problem"),
        ("## First", "".join(f"## {k}\n" for k in range(41)), "line 43: a sheet may have only 40"),
        ("1. Where?", "1. A {ask=tight}\n" * 80 + "1. B", "line 97: a sheet may have only 80"),
        ("Title", "a" * 100_000, "a sheet may have 100,000 bytes"),
    ],
    ids=lambda text: text[:20],
)
def test_a_mistake_is_named_with_its_line(old, new, said):
    with pytest.raises(ValueError, match=f"^{re.escape(said)}"):
        changed(old, new)


def test_markup_stays_text():
    markup = r"<img src=x> [a](javascript:x) $\text{<i>} \href{javascript:x}{y} \style{a}{b}$ $"
    sheet = changed("From $", markup)
    [paragraph, *_] = sheet_content(sheet)["exercises"][0]["variants"][0]["parts"]
    written = json.dumps(paragraph)
    assert set(re.findall(r'\["(\w+)", \{', written)) <= {
        "p",
        "math",
        "mrow",
        "mtext",
        "mi",
        "mo",
        "mn",
    }
    assert '"<i>"' in written and "<img src=x> [a](javascript:x)" in written
    assert '"href":' not in written and len(sheet.warnings) == 2


def test_the_picture_of_a_question_has_nothing_of_the_walk():
    [exercise] = sheet_content(changed())["exercises"]
    question = exercise["variants"][0]["question"]
    assert len(question["steps"]) == 1 and "lift" not in question
    assert not question["steps"][0]["detail"]["space"] and "x*" not in json.dumps(question)


def test_a_sheet_is_not_taken_for_one_problem_but_a_lone_block_is():
    with pytest.raises(ValueError, match="this is a sheet"):
        read_bytes(SHEET.encode())
    assert read_bytes(b"```problem\nx + y <= 1\n```").b.tolist() == [1]


def test_the_manual_has_the_apps_example():
    assert asset("example-sheet.md") in (SITE / "docs/sheets.md").read_text("utf-8")
    assert not read_sheet(asset("example-sheet.md").encode(), "").warnings
