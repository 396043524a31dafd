"""Typed answers, against the same numbers worked out from what the question shows."""

import numpy as np
import pytest

import polyproj
from polyproj.teaching.exercises import exercise
from polyproj.views.stage.questions import questions
from polyproj.views.stage.story import Story


@pytest.mark.parametrize("dimension", [2, 3])
@pytest.mark.parametrize("seed", range(4))
def test_typed_answers_are_those_of_the_formulas_and_no_slip_is(seed, dimension):
    sketch = exercise("Two drops", dimension, seed)
    story, D = Story(sketch), np.c_[sketch.A, sketch.b - sketch.A @ sketch.point]
    seen = set()
    for k, move in enumerate(story.moves):
        for question in (each for each in questions(story, k) if "blanks" in each):
            seen.add(move.kind)
            if move.kind == "trial":
                given = D[question["generators"]]
                right = np.linalg.solve(given @ given.T, -given[:, -1])
            elif move.kind == "drop":
                old, new = (story.moves[k - back].weights.astype(float) for back in (2, 1))
                right = [(old / (old - new))[new < 0].min()]
            else:
                right = polyproj.project(sketch.A, sketch.b, sketch.point).x
            blanks = question["blanks"]
            assert blanks["values"] == pytest.approx(right)
            assert all(slip.values != pytest.approx(right) for slip in blanks["slips"])
            for constant, coefficients, wanted, _ in blanks["equations"]:
                assert constant + np.dot(coefficients, right) == pytest.approx(wanted)
    assert seen == {"trial", "drop", "optimal"}
