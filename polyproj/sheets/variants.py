"""Other numbers for an exercise, which make it just as hard as its first."""

from collections.abc import Iterator
from itertools import islice, product
from math import prod
from random import Random
from typing import NamedTuple

from polyproj.core.steps import Kind
from polyproj.sheets.markdown import Block
from polyproj.sheets.numbers import Numbers, Range
from polyproj.sheets.problems import Posed, posed
from polyproj.teaching.exercises import LARGEST_DENOMINATOR, denominator, is_tied
from polyproj.views.stage.table import dual_iterates

MOST_VARIANTS = 50
MOST_ROWS_TRIED = 6000
"""In all the tries for one exercise, which then take a few seconds."""


class Variant(NamedTuple):
    numbers: Numbers
    problem: Posed | None


class Difficulty(NamedTuple):
    course: tuple[object, ...]
    """What must be the same: the variables, the kind of objective, and each move with its row."""
    ties: set[object]
    denominator: int
    """The largest that a student meets."""

    def allows(self, other: "Difficulty", fit_for_hand: int) -> bool:
        is_short = other.denominator <= max(self.denominator, fit_for_hand)
        return other.course == self.course and other.ties <= self.ties and is_short


def difficulty(problem: Posed, is_walked: bool) -> Difficulty:
    """Only a student who works the walk meets the fractions of the lift."""
    story, sketch = problem.story, problem.sketch
    moves, last = story.moves, story.last
    ties: set[object] = {k for k, move in enumerate(moves) if is_tied(story.cone, move)}
    if last.kind == Kind.OPTIMAL:  # A row may be tight at the end though it never entered.
        ties |= {("tight", row) for row, score in enumerate(story.generators @ last.z) if not score}
    values = [v for now in dual_iterates(story) for v in (*now.x, *now.multipliers.values())]
    if is_walked:
        values += [value for move in moves for value in (*move.z, *move.weights)]
    kind = sketch.variables, len(sketch.rows), sketch.objective is None, sketch.fit_for_hand
    return Difficulty((*kind, *((m.kind, m.row) for m in moves)), ties, denominator(values))


def variants(block: Block | None, ranges: dict[str, Range], is_walked: bool) -> list[Variant]:
    """The first has the author's numbers. The order depends on the two blocks alone."""
    numbers = {name: each.first for name, each in ranges.items()}
    first = posed(block, numbers) if block else None
    tries = MOST_ROWS_TRIED // (len(first.sketch.rows) if first else 1)
    others = (each for each in _candidates(ranges, tries) if each != numbers)
    found: Iterator[Variant]
    if block is None or first is None:
        found = (Variant(each, None) for each in others)
    else:
        found = _alike(block, first, others, is_walked)
    return _new_answers_first([Variant(numbers, first), *islice(found, MOST_VARIANTS - 1)])


def _alike(
    block: Block, first: Posed, candidates: Iterator[Numbers], is_walked: bool
) -> Iterator[Variant]:
    model = difficulty(first, is_walked)
    fit_for_hand = LARGEST_DENOMINATOR[2 if first.sketch.dimension <= 2 else 3]
    for numbers in candidates:
        try:
            problem = posed(block, numbers)
        except ValueError:  # These numbers divide by 0, or the objective is no longer convex.
            continue
        if model.allows(difficulty(problem, is_walked), fit_for_hand):
            yield Variant(numbers, problem)


def _candidates(ranges: dict[str, Range], most: int) -> Iterator[Numbers]:
    """All of them in a fixed random order, or so many if there are more."""
    # Only `random` itself is promised to give the same numbers in every Python.
    random, values = Random(0).random, [each.values for each in ranges.values()]
    if prod(map(len, values)) <= most:
        tuples = sorted(product(*values), key=lambda _: random())
    else:
        drawn = (tuple(each[int(len(each) * random())] for each in values) for _ in range(most))
        tuples = [*dict.fromkeys(drawn)]
    return (dict(zip(ranges, each, strict=True)) for each in tuples)


def _new_answers_first(found: list[Variant]) -> list[Variant]:
    """So that a few printed papers differ in their answers too."""
    by_answer: dict[object, Variant] = {}
    for variant in found:
        x = variant.problem.story.x(variant.problem.story.last) if variant.problem else None
        by_answer.setdefault(None if x is None else tuple(x), variant)
    fresh = [*by_answer.values()]
    return fresh + [each for each in found if not any(each is other for other in fresh)]
