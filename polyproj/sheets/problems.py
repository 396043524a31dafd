"""A problem block with its numbers put in: what it means, and how it is shown."""

import re
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from polyproj.core.exact import rationals
from polyproj.editor.opening import stage_report
from polyproj.files.marked import Kind, MarkedText
from polyproj.files.report import Report
from polyproj.files.typed.inequalities import problem_of
from polyproj.files.typed.system import System, read_system
from polyproj.files.typed.variables import factors_of, in_order
from polyproj.geometry.quadratic import Quadratic
from polyproj.geometry.sketch import MAX_NAME, Row, Sketch
from polyproj.sheets.markdown import Block
from polyproj.sheets.numbers import Numbers, in_formula
from polyproj.views.notation import inequality, polynomial, vector
from polyproj.views.stage.story import Story

_SIGNS = {"<=": "≤", ">=": "≥", "^2": "²", "**2": "²", "-": "−", "*": "·"}
_NAME = re.compile(r"[^\W\d²₀-₉][^\W²]*")


@dataclass(frozen=True)
class Posed:
    sketch: Sketch
    system: System
    report: Report

    @cached_property
    def story(self) -> Story:
        return Story(self.sketch)

    @property
    def scale(self) -> float | None:
        """The written objective's multipliers over the walk's. A norm counts as no objective."""
        written = self.system.objective
        return None if written is None or written.root else abs(written.scale)

    @cached_property
    def aim(self) -> str:
        """The objective, or else the point, in the stage's notation."""
        sketch, written = self.sketch, self.system.objective
        if written is None or (written.root and sketch.objective is None):
            return f"p = {vector(self.story.point)}"
        W = abs(written.scale) * np.eye(sketch.dimension)
        sign = int(np.sign(written.scale))
        f = sketch.objective or Quadratic(tuple(map(tuple, W)), sign, written.at_point)
        typed = re.sub(r"(?i)^m(?:in|ax)[a-z]*\b", "", self._as_typed("objective", None))
        formula = self._in_notation(typed)
        formula = formula or polynomial(f.terms(self.story.point), self.story.symbols)
        return f"{'min' if sign > 0 else 'max'} {formula}"

    @cached_property
    def rows(self) -> list[tuple[str, str]]:
        """Each one's name and inequality. One that has a line to itself is as it was typed."""
        lines = [row.line for row in self.system.rows]
        typed = (self._as_typed("row", line) * (lines.count(line) == 1) for line in lines)
        pairs = zip(self.sketch.rows, typed, strict=True)
        return [(row.name, self._in_notation(text) or self._written(row)) for row, text in pairs]

    def _written(self, row: Row) -> str:
        """One with no positive term is turned round."""
        side, symbols = rationals([*row.a, row.b]), self.story.symbols
        if max(row.a) > 0:
            return inequality(side, symbols)
        return inequality(-side, symbols).replace("≤", "≥")

    def _as_typed(self, kind: Kind, line: int | None) -> str:
        assert self.report.marked is not None
        spans = _spans(self.report.marked)
        return " ".join(text for each, k, text in spans if each == kind and line in (k, None))

    def _in_notation(self, text: str) -> str:
        """Nothing, unless it has only variables, numbers and the signs of a keyboard."""
        text = re.sub(r"\*\*2|\^2|<=|>=|[-*]", lambda sign: _SIGNS[sign[0]], " ".join(text.split()))
        text = re.sub(r"(?<![\w./])1 ?(?=[^\W\d²])", "", text)  # A varied factor may be 1.
        names = self.sketch.variables
        symbols = dict(zip(names, self.story.symbols, strict=True))
        words = [factors_of(word, names) or [word] for word in _NAME.findall(text)]
        is_plain = re.fullmatch(r"[\d .+−·/()²≤≥]*", _NAME.sub("", text))
        if not (is_plain and words and all(name in symbols for each in words for name in each)):
            return ""
        spelt = ("·".join(symbols[name] for name in each) for each in words)
        return _NAME.sub(lambda _: next(spelt), text)


def posed(block: Block, numbers: Numbers) -> Posed:
    """A ValueError begins with the line of the file."""
    # Blank lines before it make the reader count lines as the file does.
    text, report = "\n" * block.line + in_formula(block.text, numbers), stage_report()
    try:
        system = read_system(text, report)
        _refuse_unread(report)
        sketch = Sketch.from_problem(problem_of(system, report))
    except ValueError as error:
        has_line = str(error).startswith("line ")
        raise ValueError(error if has_line else f"line {block.line}: {error}") from None
    variables = tuple(name[:MAX_NAME] for name in in_order(system.variables))
    return Posed(replace(sketch, variables=variables), system, report)


def _spans(marked: MarkedText) -> list[tuple[Kind, int, str]]:
    """Each with the line on which it begins."""
    line, spans = 1, []
    for kind, text in marked.spans():
        spans.append((kind, line, text))
        line += text.count("\n")
    return spans


def _refuse_unread(report: Report) -> None:
    if report.marked and report.marked.has("unread"):
        line = next(line for kind, line, _ in _spans(report.marked) if kind == "unread")
        advice = " ".join(report.warnings) or (
            "A problem has rows, and a point or a strictly convex quadratic objective. "
            "Put other words into the prose, or after a #."
        )
        raise ValueError(f"line {line}: not read: {report.marked.quoted_unread()}. {advice}")
