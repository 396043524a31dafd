"""A sheet as a course of its own. See SheetContent in assets/stage/types.d.ts."""

from collections.abc import Iterable
from typing import Any

from markdown_it.tree import SyntaxTreeNode as Node

from polyproj.course.package import scorm_zip
from polyproj.course.page import started_page
from polyproj.geometry.sketch import Sketch
from polyproj.sheets.answers import answer
from polyproj.sheets.formulas import Rich, mathml
from polyproj.sheets.markdown import CHOICE, Block, Task, digest
from polyproj.sheets.numbers import Numbers, in_formula, in_words
from polyproj.sheets.problems import Posed
from polyproj.sheets.sheet import Sheet, Worked
from polyproj.sheets.variants import Variant
from polyproj.views.space import Space
from polyproj.views.stage.handout import all_walks
from polyproj.views.stage.scene import Scene, question_scene, scene

Content = dict[str, Any]
NO_PROBLEM = Sketch((), (0.0, 0.0))


def sheet_zip(content: Content) -> bytes:
    page = sheet_html(content, is_package=True)
    return scorm_zip(content["title"], {"index.html": page.encode()})


def sheet_html(content: Content, is_package: bool = False, preview: int | None = None) -> str:
    """A `preview` keeps no progress, and starts each exercise at the variant with that number."""
    content = content | {"isPackage": is_package, "preview": preview}
    return started_page(content["title"], "sheet/start.js", "startSheet", content, ())


def sheet_content(sheet: Sheet) -> Content:
    return {
        "id": digest(sheet.title),
        "title": sheet.title,
        "introduction": _prose(sheet.introduction, {}),
        "blank": question_scene(NO_PROBLEM),
        "exercises": [*map(_exercise, sheet.exercises)],
    }


def _exercise(worked: Worked) -> dict[str, Any]:
    exercise = worked.exercise
    # An example with no task has the lecturer's own numbers for everyone.
    variants = worked.variants if exercise.tasks else worked.variants[:1]
    return {
        "id": exercise.id,
        "title": worked.title,
        "marks": {task.id: task.marks for task in exercise.tasks},
        "variants": [_variant(worked, each, is_alone=len(variants) == 1) for each in variants],
    }


def _variant(worked: Worked, variant: Variant, is_alone: bool) -> dict[str, Any]:
    exercise, (numbers, problem) = worked.exercise, variant
    parts: list[Any] = []
    for part in exercise.parts:
        if isinstance(part, Task):
            parts.append({"task": exercise.tasks.index(part)})
        elif isinstance(part, Block) and problem:
            parts.append({"aim": problem.aim, "rows": problem.rows})
        elif isinstance(part, Node):
            parts += [{"prose": each} for each in _rich(part, numbers)]
    is_drawn = problem and problem.sketch.is_drawn
    return {
        "heading": _prose(exercise.heading.children, numbers),
        "parts": parts,
        "tasks": [_task(task, variant) for task in exercise.tasks],
        "question": question_scene(problem.sketch) if problem and is_drawn else None,
        "walks": _walks(problem, bool(exercise.tasks), is_alone) if problem else None,
    }


def _walks(problem: Posed, is_asked: bool, is_alone: bool) -> dict[str, Scene]:
    """Other rules and the rivals would make fifty variants too large to upload."""
    sketch = problem.sketch
    # The lamp usually hangs as high as the answer is far, which would give that away.
    height = float(f"{Space(sketch, []).stretched_size / 2:.1g}") if is_asked else None
    if is_alone:
        return all_walks(sketch, height)[0]
    paper = scene(sketch, height=height)
    paper["counts"] = {}
    return {"paper": paper}


def _task(task: Task, variant: Variant) -> dict[str, Any]:
    data: dict[str, Any] = {"id": task.id, "ask": task.ask, "number": task.number}
    data |= {"text": _prose(task.text, variant.numbers), "sequel": "", "essence": ""}
    if task.ask == CHOICE:
        options = ((_prose(nodes, variant.numbers), is_right) for nodes, is_right in task.choices)
        return data | {"choices": [[words, is_right, ""] for words, is_right in options]}
    assert variant.problem is not None
    found = answer(task.ask, variant.problem)
    return data | found.marking | {"note": found.note, "essence": str(found.essence or found.lines)}


def _prose(nodes: Iterable[Node], numbers: Numbers) -> list[Rich]:
    return [each for node in nodes for each in _rich(node, numbers)]


def _rich(node: Node, numbers: Numbers) -> list[Rich]:
    if node.type.startswith("math"):
        return [mathml(in_formula(node.content, numbers), is_block=node.type != "math_inline")]
    if node.type == "inline":
        return _prose(node.children, numbers)
    if node.type == "softbreak":
        return [" "]
    if node.type in ("text", "code_inline", "code_block", "fence"):
        text = in_words(node.content, numbers)
        return [text if node.type == "text" else ["pre" if node.block else "code", {}, text]]
    attributes = {name: value for name, value in node.attrs.items() if name in ("href", "start")}
    return [[node.tag, attributes, *_prose(node.children, numbers)]]
