"""A whole sheet, checked, with the variants of each exercise."""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import NamedTuple

from markdown_it.tree import SyntaxTreeNode as Node

from polyproj.core.steps import Kind
from polyproj.files.foreign import is_sheet
from polyproj.files.messages import at, counted, quoted
from polyproj.files.text import decode
from polyproj.sheets.answers import answer
from polyproj.sheets.formulas import mathml, unknown_commands
from polyproj.sheets.markdown import CHOICE, Exercise, line_of, outline
from polyproj.sheets.numbers import PLACEHOLDER, Numbers, in_formula, ranges_of
from polyproj.sheets.problems import Posed, posed
from polyproj.sheets.variants import Variant, variants

MOST_BYTES = 100_000
"""Some thirty pages of text."""
MOST_ROWS = 400
"""In all its problems. Each is drawn in every variant, so more would take minutes to build."""
MOST_WARNINGS = 12
_IN_BRACES = re.compile(r"\{\{([^{}]*)\}\}")
_AFTER_A_DIGIT = re.compile(rf"[0-9]{PLACEHOLDER.pattern}")


class Worked(NamedTuple):
    exercise: Exercise
    variants: list[Variant]

    @property
    def title(self) -> str:
        """For a tab or a message, which serve all variants."""
        return PLACEHOLDER.sub(r"\1", _plain_words(self.exercise.heading))


class Sheet(NamedTuple):
    title: str
    heading: Node | None
    """The title with its formulas, unless it is only the file's name."""
    introduction: list[Node]
    exercises: list[Worked]
    warnings: list[str]

    def summary(self) -> list[str]:
        tasks = [task for each in self.exercises for task in each.exercise.tasks]
        sizes = {"exercise": len(self.exercises), "task": len(tasks)}
        sizes["mark"] = sum(task.marks for task in tasks)
        varied = (each for each in self.exercises if each.exercise.vary)
        lines = [f"{each.title}: {counted(len(each.variants), 'variant')}." for each in varied]
        return [", ".join(counted(size, noun) for noun, size in sizes.items()) + ".", *lines]


def read_sheet(data: bytes, name: str) -> Sheet:
    """`name` stands in for a missing title. A ValueError names the line and the cause."""
    if len(data) > MOST_BYTES:
        raise ValueError(f"a sheet may have {MOST_BYTES:,} bytes, and this has {len(data):,}")
    if not is_sheet(text := decode(data)[0]):
        raise ValueError("this is no sheet, since it has no block that begins with ```problem")
    heading, introduction, exercises = outline(text)
    warnings = _checked_prose([heading, *introduction] if heading else introduction, {})
    # Every mistake is found before the first long search for variants.
    rows = 0
    for exercise in exercises:
        problem, doubts = _checked(exercise)
        warnings += doubts
        if (rows := rows + (len(problem.sketch.rows) if problem else 0)) > MOST_ROWS:
            raise ValueError(f"line {exercise.line}: a sheet may have only {MOST_ROWS} rows in all")
    worked = [
        Worked(each, variants(each.problem, ranges_of(each.vary), _is_walked(each)))
        for each in exercises
    ]
    title = _plain_words(heading) if heading else ""
    return Sheet(
        title or name, heading if title else None, introduction, worked, warnings[:MOST_WARNINGS]
    )


def _pieces(prose: Iterable[Node]) -> Iterator[Node]:
    """Its texts, formulas and code."""
    return (each for top in prose for each in top.walk() if each.token and each.type != "inline")


def _plain_words(heading: Node) -> str:
    words = "".join(each.content for each in _pieces([heading]))
    return " ".join(re.sub(r"[\0-\x1f]", " ", words).split())


def _is_walked(exercise: Exercise) -> bool:
    return any(task.ask == "walk" for task in exercise.tasks)


def _checked(exercise: Exercise) -> tuple[Posed | None, list[str]]:
    """Its problem with the first numbers, and its warnings."""
    ranges, block = ranges_of(exercise.vary), exercise.problem
    numbers = {name: each.first for name, each in ranges.items()}
    warnings, problem = _checked_prose(exercise.prose, numbers), None
    texts = [each.content for each in _pieces(exercise.prose)]
    if block:
        _check_names(block.text, lambda: block.line + 1, numbers)
        texts.append(block.text)
    used = PLACEHOLDER.findall("\n".join(texts))
    if name := next((name for name in ranges if name not in used), None):
        placeholder = "{{" + name + "}}"
        raise ValueError(f"line {ranges[name].line}: the exercise never uses {quoted(placeholder)}")
    if joined := _AFTER_A_DIGIT.search("\n".join(texts)):
        warnings.append(
            f"line {exercise.line}: in this exercise, {quoted(joined[0])} joins two numbers' "
            "digits. A product needs a sign between them."
        )
    if block:
        problem = posed(block, numbers)
        warnings += problem.report.warnings
        if problem.system.point is None and problem.story.last.kind != Kind.EMPTY:
            warnings.append(f"line {block.line}: with no point or objective, p is the origin.")
    for task in (task for task in exercise.tasks if task.ask != CHOICE):
        with at(f"line {task.line}"):
            if problem is None:
                raise ValueError(f"ask={task.ask} needs a problem block in its exercise")
            if task.id.startswith("walk2"):
                raise ValueError("an exercise has only one walk to ask for")
            answer(task.ask, problem)
    return problem, warnings


def _check_names(text: str, line: Callable[[], int], numbers: Numbers) -> None:
    """LaTeX may have double braces of its own, as in x^{{2}}."""
    for found in _IN_BRACES.finditer(text):
        if name := PLACEHOLDER.fullmatch(found[0]):
            cause = "is not defined in a vary block of this exercise" * (name[1] not in numbers)
        else:
            has_name = numbers.keys() & re.findall(r"[^\W\d]\w*", found[1])
            cause = "must be one name, since nothing is worked out there" * bool(has_name)
        if cause:
            place = line() + text.count("\n", 0, found.start())
            raise ValueError(f"line {place}: {quoted(found[0])} {cause}")


def _checked_prose(prose: Iterable[Node], numbers: Numbers) -> list[str]:
    """Returns its warnings. A line is looked for only when it is needed, since that is slow."""
    warnings: dict[str, str] = {}
    for node in _pieces(prose):
        _check_names(node.content, partial(line_of, node), numbers)
        if not node.type.startswith("math"):
            continue
        try:
            mathml(formula := in_formula(node.content, numbers))
        except ValueError as error:
            raise ValueError(f"line {line_of(node)}: {error}") from None
        for command in unknown_commands(formula):
            if command not in warnings and len(warnings) < MOST_WARNINGS:
                warnings[command] = (
                    f"line {line_of(node)}: {command} is unknown, and shown as text."
                )
    return [*warnings.values()]
