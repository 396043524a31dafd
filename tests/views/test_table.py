"""The table of iterations, against a separate dual active-set method."""

from collections import Counter
from fractions import Fraction
from itertools import pairwise

import numpy as np
import pytest

from polyproj.geometry.sketch import Sketch
from polyproj.teaching.gallery import gallery
from polyproj.views.notation import plain
from polyproj.views.stage.scene import scene
from polyproj.views.stage.story import Story
from polyproj.views.stage.table import dual_iterates, step_length, table
from tests.views.dual_method import dual_method


def seeded(seed):
    random = np.random.default_rng(seed)
    n, m = random.integers(2, 5), random.integers(3, 10)
    A = random.integers(-3, 4, (m, n))
    if seed % 3 == 0:
        A[-1] = A[0] + A[1]
    return A.tolist(), random.integers(-6, 5, m).tolist(), random.integers(-3, 4, n).tolist()


def cells(line):
    return [*map(plain, line["cells"]), plain("".join(part for _, part in line["next"]))]


def test_the_walk_is_goldfarb_and_idnanis_method_number_for_number():
    kinds = Counter()
    for A, b, p in map(seeded, range(400)):
        story, (states, is_empty) = Story(Sketch.of(A, b, p)), dual_method(A, b, p)
        iterates, lines = dual_iterates(story), table(story)["lines"]
        assert [(list(now.x), now.multipliers) for now in iterates] == [s[:2] for s in states]
        lengths = [step_length(story, *pair) for pair in pairwise(iterates)]
        assert lengths == [tau for _, _, tau, _ in states[1:]]
        assert cells(lines[-1])[-1].endswith("X is empty" if is_empty else "stop: optimal")

        for line, (x, u, _, _) in zip(lines, states, strict=True):
            assert cells(line)[1] == (" ".join(f"({row + 1})" for row in u) or "none")
            shown = [text.replace("−", "-") for text in cells(line)[2].strip("()").split(", ")]
            assert [*map(Fraction, shown)] == pytest.approx(x, rel=1e-3)
            excess = np.array(A) @ x - b
            assert line["conditions"] == {
                "stationarity": True,
                "signs": True,
                "complementarity": not any(u[row] * excess[row] for row in u),
                "feasibility": excess.max() <= 0,
            }
        duals = [now.dual_value for now in iterates]
        assert duals == sorted(duals) and (is_empty or duals[-1] == iterates[-1].objective)
        kinds.update(
            empty=is_empty,
            dropping=any("drop" in cells(line)[-1] for line in lines),
            dependent=any(state[3] for state in states),
        )
    assert min(kinds.values()) >= 40, kinds


def test_the_table_of_a_partial_step():
    lines = table(Story(Sketch.of([[-3, -3], [-1, 0], [-1, 3]], [-3, -2, 0], [0, 0])))["lines"]
    assert [cells(line) for line in lines] == [
        ["0", "none", "(0, 0)", "", "0", "add (1): full step, τ = 1/6"],
        ["1", "(1)", "(1/2, 1/2)", "1/6", "1/4", "add (2): partial step, τ = 1, drop (1)"],
        ["2", "(2)", "(1, 0)", "1", "1/2", "full step, τ = 1"],
        ["2", "(2)", "(2, 0)", "2", "2", "stop: optimal"],
    ]
    assert [plain(line["dual"]) for line in lines] == ["0", "1/4", "3/2", "2"]


def test_every_violated_row_has_its_score_or_is_counted():
    def scores(count):
        sketch = Sketch.of([[-1, k] for k in range(count)], [-1] * count, [0, 0])
        return scene(sketch)["steps"][1]["detail"]["words"]["formulas"][0]["lines"]

    assert len(scores(5)) == 5 and scores(12)[-1] == "and 3 more"


def test_an_unbounded_x_is_named_and_only_its_cut_edges_are_torn():
    shown = scene(gallery()["Unbounded in space"].sketch)
    assert shown["unbounded"] and "open" in shown["steps"][0]["detail"]["words"]["text"]
    for face in (mark for mark in shown["space"]["marks"] if mark["shape"] == "face"):
        assert len(face["at"]) - len(face["cuts"]) == 2  # Each has two true edges.
    box = scene(gallery()["Corner of a box"].sketch)
    assert not box["unbounded"] and not any("cuts" in mark for mark in box["space"]["marks"])


def test_no_row_of_the_opening_example_passes_through_p():
    sketch = next(iter(gallery().values())).sketch
    assert (sketch.A @ sketch.point != sketch.b).all()
