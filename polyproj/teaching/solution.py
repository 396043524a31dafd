"""A worked solution, in exact fractions, as Markdown or LaTeX."""

import re
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

import numpy as np

from polyproj.geometry.sketch import Sketch
from polyproj.solver.exact import rationals
from polyproj.solver.steps import Kind
from polyproj.views.notation import indexed, inequality, plain, untied, vector
from polyproj.views.stage.story import Story
from polyproj.views.stage.words import block, explain

TITLE = "Projection onto a polyhedron: a worked solution"
LAMP = "Below, the lamp is the origin of the lift, and the shadow of z is the x that it stands for."
_SYMBOLS = {
    "−": "-",
    "·": r"\cdot ",
    "×": r"\times ",
    "÷": r"\div ",
    "≤": r"\le ",
    "→": r"\to ",
    "←": r"\leftarrow ",
    "⟂": r"\perp ",
    "Σ": r"\sum ",
    "λ": r"\lambda ",
    "μ": r"\mu ",
    "θ": r"\theta ",
    "ᵢ": "_i",
    "ⱼ": "_j",
    "*": "^*",
}
_DIGITS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
# In a sentence, a run of these is a formula: symbols, numbers, and letters that stand alone.
_ATOM = r"(?:⟦.*?⟧|⟪.*?⟫|(?<![A-Za-z'])[bdepxzX](?![A-Za-z])|[ad](?=[ᵢⱼ₀-₉])|\d+(?:\.\d+)?|[λμθΣ⟂])"
_TERM = rf"(?:−?{_ATOM}[ᵢⱼ₀-₉*]*)+"
_VECTOR = rf"\({_TERM}(?:, {_TERM})+\)|\({_TERM} − {_TERM}\)"
_FORMULA = re.compile(rf"(?:{_TERM}|{_VECTOR})(?:(?:·| [−=≤+/] |(?<=Σ) )(?:{_TERM}|{_VECTOR}))*")


def markdown(sketch: Sketch) -> str:
    lines = [f"# {TITLE}", ""]
    for title, text, formulas in _sections(sketch):
        lines += [f"## {title}", "", text, ""]
        for heading, each in formulas:
            lines += [f"{heading}:", "", *(f"- {line}" for line in each), ""]
    return plain("\n".join(lines)).replace("*", r"\*")


def latex(sketch: Sketch) -> str:
    lines = [r"\documentclass{article}", r"\usepackage{amsmath}", r"\setlength{\parindent}{0pt}"]
    lines += [r"\allowdisplaybreaks", r"\begin{document}", rf"\section*{{{TITLE}}}"]
    for title, text, formulas in _sections(sketch):
        lines += ["", rf"\subsection*{{{_prose(title)}}}", _prose(text)]
        for heading, each in formulas:
            body = " \\\\\n".join(f"& {_math(line)}" for line in each)
            lines += ["", _prose(heading) + ":", r"\begin{align*}", body, r"\end{align*}"]
    return "\n".join([*lines, r"\end{document}", ""])


def _sections(sketch: Sketch) -> Iterator[tuple[str, str, list[tuple[str, list[str]]]]]:
    """Each section's title, text and headed lines of formulas."""
    story = Story(sketch)
    if not story.finished:
        story = Story(replace(sketch, rule="paper", picks=()))
    sides = rationals(np.c_[sketch.A, sketch.b])
    rows = [f"⟨{i + 1}⟩ {inequality(side)}" for i, side in enumerate(sides)]
    task = f"Find the point x* of X that is nearest to p = {vector(story.point)}. {LAMP}"
    yield "The problem", task, [("The rows of X", rows)] if rows else []
    for k, move in enumerate(story.moves):
        words = explain(story, k)
        if move.kind == Kind.START and rows:
            lifted = [f"{indexed('d', i)} = {vector(d)}" for i, d in enumerate(story.generators)]
            words["formulas"].append(block("The generators", lifted))
        formulas = [(each["heading"], [*map(untied, each["lines"])]) for each in words["formulas"]]
        text = untied(f"{words['gist']} {words['text']}")
        yield f"Step {k}. {untied(words['title'])}", text, formulas


def _prose(text: str) -> str:
    parts = re.split(r"⟨(\d+)⟩", text)
    parts[::2] = [_FORMULA.sub(lambda found: f"${_math(found[0])}$", part) for part in parts[::2]]
    parts[1::2] = [f"({row})" for row in parts[1::2]]
    return "".join(parts)


def _math(text: str) -> str:
    text = re.sub(r"⟦\(?(.*?)\)?\|.*?⟧", lambda found: _fraction(found[1]), text)
    text = re.sub(r"(?<=\d)e([−+]\d+)", r"\\cdot 10^{\1}", text)
    text = re.sub(r" ?(?<![\\A-Za-z])[a-z]{2,}(?: [a-z]{2,})* ?", r"\\text{\g<0>}", text)
    text = re.sub("[₀-₉]+", lambda found: f"_{{{found[0].translate(_DIGITS)}}}", text)
    text = re.sub(r"⟨(\d+)⟩ ", r"(\1)\\quad ", text).replace("  ", r"\quad ")
    text = re.sub(r"(^|quad )−", r"\1{−}", text)  # A sign, with no room for a left side.
    text = re.sub(r"⟪(.*?)\|(.*?)⟫", r"\\frac{\1}{\2}", text)
    return text.translate(str.maketrans(_SYMBOLS))


def _fraction(text: str) -> str:
    value = Fraction(text.replace("−", "-"))
    return "-" * (value < 0) + rf"\tfrac{{{abs(value.numerator)}}}{{{value.denominator}}}"
