"""A question sheet, a key or a worked solution, in exact fractions."""

from dataclasses import replace

import numpy as np

from polyproj.core.exact import rationals
from polyproj.core.steps import Kind
from polyproj.geometry.sketch import Sketch
from polyproj.teaching.documents import Printout, Section
from polyproj.views.notation import (
    badge,
    harmless,
    indexed,
    inequality,
    number,
    symbols_of,
    untied,
    vector,
)
from polyproj.views.stage.story import Story
from polyproj.views.stage.table import table
from polyproj.views.stage.words import (
    aim,
    best,
    completed_square,
    explain,
    lift_metric,
    shadow_formula,
)

LAMP = "The shadow of z is the x that it stands for."
DUAL_METHOD = (
    "As the dual active-set method has them. The multipliers u are the weights λ, divided by the "
    "last coordinate of z. In a step of length τ, that of the added row grows by τ."
)
TO_DO = (
    "Lift the rows to generators dᵢ, and walk from z = e. At each test, the row with the least "
    "score dᵢ·z enters. Write down the scores, the weights of each trial and the share θ of each "
    "drop. End with x* and its multipliers, or with weights that prove X empty."
)
FIRST_TO_DO = (
    "Complete the square about p, to find the positive definite matrix W of f. In z, each normal "
    "is then multiplied by the inverse of W."
)


def question_sheet(sketch: Sketch) -> Printout:
    text = f"{FIRST_TO_DO} {TO_DO}" if sketch.objective else TO_DO
    formulas = [_lift_formulas(sketch.dimension)]
    sections = [_problem(sketch), Section("What to hand in", text, formulas, [])]
    return Printout("Projection onto a polyhedron: an exercise", sections, _symbols(sketch))


def answer_key(sketch: Sketch) -> Printout:
    story = _whole_story(sketch)
    words = explain(story, len(story.moves) - 1)
    end = _step(story, len(story.moves) - 1)._replace(title=untied(words["title"]))
    sections = [_problem(sketch), iterations(story), end]
    return Printout("Projection onto a polyhedron: the key", sections, story.symbols)


def worked_solution(sketch: Sketch) -> Printout:
    story = _whole_story(sketch)
    sections = [_problem(sketch), iterations(story), _lift(story)]
    sections += [_step(story, k) for k in range(1, len(story.moves))]
    if story.last.kind == Kind.OPTIMAL and sketch.rows:
        sections.append(_check(story))
    return Printout("Projection onto a polyhedron: a worked solution", sections, story.symbols)


def _whole_story(sketch: Sketch) -> Story:
    story = Story(sketch)
    return story if story.finished else Story(replace(sketch, rule="paper", picks=()))


def iterations(story: Story) -> Section:
    made = table(story)
    lines = ([*line["cells"], "".join(part for _, part in line["next"])] for line in made["lines"])
    return Section("The iterations", DUAL_METHOD, [], [[*made["headings"]], *lines])


def _step(story: Story, k: int) -> Section:
    """The gist is left out, since it speaks of a picture."""
    words = explain(story, k)
    formulas = [
        (untied(each["heading"]), [*map(untied, each["lines"])]) for each in words["formulas"]
    ]
    return Section(f"Step {k}. {untied(words['title'])}", untied(words["text"]), formulas, [])


def _symbols(sketch: Sketch) -> list[str]:
    return symbols_of(sketch.variables, sketch.dimension)


def _problem(sketch: Sketch) -> Section:
    sides, symbols = rationals(np.c_[sketch.A, sketch.b]), _symbols(sketch)
    rows = [
        f"{badge(i)} {inequality(side, symbols)}" + f" “{harmless(row.name)}”" * bool(row.name)
        for i, (side, row) in enumerate(zip(sides, sketch.rows, strict=True))
    ]
    text = f"Find the point x* of X that is nearest to p = {vector(rationals(sketch.point))}."
    formulas = []
    if sketch.objective:
        story = Story(sketch)
        text = f"Find the point x* of X at which f is {best(story)}."
        text += f" The centre of its level sets is p = {vector(story.point)}."
        formulas += [("The objective", [aim(story)])]
    for i in range(len(sides) - 1):
        if sides[i].any() and (sides[i] == -sides[i + 1]).all():
            text += f" An equality became the two opposite rows {badge(i)} and {badge(i + 1)}."
    formulas += [("The rows of X", rows)] if rows else []
    if sketch.variables:
        formulas.append(("The variables, in order", [", ".join(symbols)]))
    return Section("The problem", text, formulas, [])


def _check(story: Story) -> Section:
    text = (
        "The last z has no negative score, and each row that has a weight scores 0. So no point "
        "of the cone is shorter, and its shadow is x*."
    )
    scores = enumerate(story.scores(story.last))
    lines = [f"{badge(i)} {indexed('d', i)}·z = {number(score)}" for i, score in scores]
    return Section("The check", text, [(f"Scores at z = {vector(story.last.z)}", lines)], [])


def _lift_formulas(variables: int) -> tuple[str, list[str]]:
    e = vector(rationals([0] * variables + [1]))
    return "The lift", ["dᵢ = (aᵢ, bᵢ − aᵢ·p)", f"e = {e}", f"x = {shadow_formula(variables)}"]


def _lift(story: Story) -> Section:
    text = f"Each row aᵢ·x ≤ bᵢ gives a generator dᵢ. The walk starts at z = e. {LAMP}"
    lifted = [f"{indexed('d', i)} = {vector(d)}" for i, d in enumerate(story.generators)]
    formulas = [_lift_formulas(story.sketch.dimension), ("The generators", lifted)]
    if story.objective:
        formulas.insert(0, ("With its square completed", completed_square(story)))
        formulas.append(("The weights make z", ["z = e + M·Σ λⱼdⱼ", *lift_metric(story)]))
    return Section("Step 0. The lift", text, [each for each in formulas if each[1]], [])
