import re
import shutil
import subprocess
from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest

import polyproj
from polyproj.geometry.sketch import Sketch
from polyproj.teaching.documents import latex, markdown
from polyproj.teaching.exercises import DROPS, exercise, own_exercise
from polyproj.teaching.gallery import gallery
from polyproj.teaching.solution import answer_key, question_sheet, worked_solution
from tests.views.sketches import awkward_sketch


@pytest.mark.parametrize("dimension", [2, 3])
@pytest.mark.parametrize("kind", DROPS)
def test_an_exercise_is_of_its_kind_and_fit_for_hand(kind, dimension):
    made = [exercise(kind, dimension, seed) for seed in (0, 1, 2, 0)]
    assert made[0] == made[3] and len(set(made)) == 3
    for sketch in made[:3]:
        steps = polyproj.trace(sketch.A, sketch.b)
        assert steps[-1].kind == ("empty" if kind == "Empty" else "optimal")
        assert kind == "Empty" or sum(step.kind == "drop" for step in steps) == DROPS[kind]
        assert np.isin(np.c_[sketch.A, sketch.b], range(-7, 8)).all()
        for value in np.concatenate([step.z for step in steps]):
            assert value == pytest.approx(Fraction(value).limit_denominator(200), abs=1e-12)


def test_a_class_gets_exercises_of_their_own_that_each_have_a_drop():
    made = [own_exercise(f"Student {k}") for k in range(30)]
    assert len(set(made)) == 30 and own_exercise(" student  7") == made[7]
    for sketch in made:
        assert [s.kind for s in polyproj.trace(sketch.A, sketch.b, sketch.point)].count("drop") == 1


def test_the_worked_solution_is_in_exact_fractions():
    sheet = worked_solution(gallery()["Vertex"].sketch)
    assert "- z = (−3/11, −3/11, 2/11)" in markdown(sheet)
    assert r"x\* = (2, 1)" in markdown(sheet)
    assert r"x = p - \frac{(z_{1}, z_{2})}{z_{3}}" in latex(sheet)
    assert not re.search(r"[][⟪⟦⟨]", markdown(sheet))
    assert r"z = (-\tfrac{3}{11}, -\tfrac{3}{11}, \tfrac{2}{11})" in latex(sheet)


def test_the_worked_solution_gives_the_weights_after_a_drop():
    text = markdown(worked_solution(gallery()["Drop, then a vertex"].sketch))
    assert "The weights that are left:\n\n- λ₂ = 3/13\n" in text


def named(*variables):
    """a + b = 3 as two rows, and a ≥ 2."""
    rows = Sketch.of([[1, 1], [-1, -1], [-2, 0]], [3, -3, -4], [0, 0])
    return replace(rows, variables=variables)


def test_the_worked_solution_has_the_names_the_equality_and_the_last_scores():
    sheet = worked_solution(named("chairs", "big_tables"))
    text = markdown(sheet)
    assert r"(1) chairs + big\_tables ≤ 3" in text and "- chairs = 2" in text
    assert "An equality became the two opposite rows (1) and (2)." in text
    assert text.endswith("- (1) d₁·z = 0\n- (2) d₂·z = 0\n- (3) d₃·z = 0\n")
    assert r"\textit{chairs} + \,\textit{big\_tables}" in latex(sheet)
    assert "x_{1} + x_{2}" in latex(worked_solution(named("стулья", "столы")))


def test_the_question_sheet_has_the_rows_and_nothing_of_the_walk():
    text = markdown(question_sheet(gallery()["Vertex"].sketch))
    assert "−x₁ − x₂ ≤ −3" in text and "p = (0, 0)" in text
    assert "dᵢ = (aᵢ, bᵢ − aᵢ·p)" in text and "e = (0, 0, 1)" in text
    assert "(2, 1)" not in text and "Step" not in text and "d₁" not in text


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_the_latex_compiles(tmp_path):
    sketches = [exercise(kind, n, 0) for kind in DROPS for n in (2, 3)]
    sketches += [each.sketch for each in gallery().values()] + [*map(awkward_sketch, range(30))]
    sketches += [awkward_sketch(seed, sizes=(4, 6)) for seed in range(5)]
    odd = "a_b_c", "Price in $", "50%", r"\end", "{", "é", "#1", "a&b", "^", "2nd", "λ", "x10"
    sketches += [named(name, "y") for name in odd]
    sketches += [Sketch.of([[-1, -1]], [-1], [0, 0], [name]) for name in (*odd, "дрова", "“a”")]
    sheets = [
        make(sketch)
        for sketch in sketches
        for make in (question_sheet, answer_key, worked_solution)
    ]
    parts = [re.split(r"\\(?:begin|end)\{document\}", latex(sheet)) for sheet in sheets]
    bodies = "".join(body for _, body, _ in parts)
    (tmp_path / "all.tex").write_text(rf"{parts[0][0]}\begin{{document}}{bodies}\end{{document}}")
    command = ["pdflatex", "-halt-on-error", "-draftmode", "all.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, stdin=subprocess.DEVNULL)
    assert done.returncode == 0, done.stdout[-600:]


def test_a_line_break_in_a_name_begins_no_heading():
    sketch = replace(Sketch.of([[-1, -1]], [-1], [0, 0]), variables=("oats\n# milk", "rye"))
    assert "\n# milk" not in markdown(worked_solution(sketch))


def test_the_table_comes_first_and_the_rows_keep_their_names():
    sketch = Sketch.of([[-1, -1], [-1, 1]], [-3, -1], [0, 0], ["wood", "50% labour"])
    for sheet in worked_solution(sketch), answer_key(sketch):
        assert sheet.sections[1].title == "The iterations"
        assert "| 2 | (1) (2) | (2, 1) | 3/2, 1/2 | 5/2 | stop: optimal |" in markdown(sheet)
        assert "“wood”" in markdown(sheet) and r"(50\% labour)" in latex(sheet)


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
@pytest.mark.parametrize(
    ("make", "example"), [(worked_solution, "Vertex"), (answer_key, "Leaves and returns")]
)
def test_two_iterations_or_a_long_key_take_one_page(make, example, tmp_path):
    (tmp_path / "one.tex").write_text(latex(make(gallery()[example].sketch)), "utf-8")
    command = ["pdflatex", "-halt-on-error", "one.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, stdin=subprocess.DEVNULL)
    assert b"(1 page," in done.stdout and b"Overfull" not in done.stdout
