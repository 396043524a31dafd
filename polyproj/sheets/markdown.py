"""Parts a sheet's Markdown into its title, its exercises and their tasks."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from difflib import get_close_matches
from hashlib import sha256
from typing import NamedTuple

from markdown_it import MarkdownIt
from markdown_it.tree import SyntaxTreeNode as Node
from mdit_py_plugins.dollarmath import dollarmath_plugin
from mdit_py_plugins.front_matter import front_matter_plugin

from polyproj.files.messages import at, quoted

ASKS = "point", "distance", "tight", "multipliers", "certificate", "walk"
CHOICE = "choice"
"""What a task with choices counts as asking."""
MOST_EXERCISES, MOST_TASKS = 40, 80
"""A platform keeps 4,096 characters of progress, and a task takes up to 40."""
MOST_MARKS = 100
BLOCKS = "problem", "vary"
LIKE_A_BLOCK = 0.75
"""As difflib measures it. So "vray" is a slip, and "prolog" is another language."""
_SETTINGS = re.compile(r"\s*(?<!\{)\{([^{}]*=[^{}]*)\}\s*$")
_BOX = re.compile(r"^\[([\sxX]?)\]\s*")
_ASK = re.compile(r"\{[^{}]*\bask\s*=")
_MARKERS = re.compile(r"(?m)^[ \xa0]*(?:(?:#+|[0-9]+[.)]|[-+*])[ \xa0]+)?")


class Block(NamedTuple):
    text: str
    line: int
    """That of its opening fence, so that its text begins on the next."""


@dataclass
class Task:
    line: int
    number: int
    text: list[Node]
    ask: str
    marks: int
    choices: list[tuple[list[Node], bool]]
    id: str = ""


@dataclass
class Exercise:
    heading: Node
    parts: list[Node | Task | Block] = field(default_factory=list)
    """Its prose, its tasks and its problem, as they follow each other."""
    problem: Block | None = None
    vary: Block | None = None

    @property
    def line(self) -> int:
        return line_of(self.heading)

    @property
    def tasks(self) -> list[Task]:
        return [part for part in self.parts if isinstance(part, Task)]

    @property
    def id(self) -> str:
        return digest(self.heading.children[0].content)

    @property
    def prose(self) -> Iterator[Node]:
        yield self.heading
        for part in self.parts:
            if isinstance(part, Task):
                yield from part.text
                yield from (node for nodes, _ in part.choices for node in nodes)
            elif isinstance(part, Node):
                yield part


class Outline(NamedTuple):
    title: Node | None
    introduction: list[Node]
    exercises: list[Exercise]


def digest(text: str) -> str:
    """A short name that a platform takes, whatever the text's script, spacing and capitals."""
    return sha256(" ".join(text.casefold().split()).encode(errors="replace")).hexdigest()[:6]


def line_of(node: Node) -> int:
    """Counted from 1. Only a block knows its own, so a part of one counts the breaks before it."""
    if node.map or not node.parent:
        return (node.map or (0,))[0] + 1
    before = node.parent.children[: node.parent.children.index(node)]
    breaks = (each for sibling in before for each in sibling.walk() if each.type.endswith("break"))
    return line_of(node.parent) + sum(1 for _ in breaks)


def outline(text: str) -> Outline:
    parser = MarkdownIt("commonmark", {"html": False}).enable("table").use(front_matter_plugin)
    # As in Pandoc, so that "from $5 to $8" is no formula.
    parser.use(
        dollarmath_plugin,
        allow_labels=False,
        allow_space=False,
        allow_digits=False,
        double_inline=True,
    )
    title, introduction, exercises = None, list[Node](), list[Exercise]()
    # Word processors and some keyboards put no-break spaces where Markdown needs plain ones.
    text = _MARKERS.sub(lambda found: found[0].replace("\xa0", " "), text)
    for node in Node(parser.parse(text)).children:
        if node.type == "front_matter":  # Editors keep their own settings there.
            continue
        _check_blocks(node)
        if node.tag == "h1" and (title or exercises):
            raise _mistake(node, "only the title has one #; an exercise has ##")
        if node.tag == "h1":
            title = node
        elif node.tag == "h2":
            exercises.append(Exercise(node))
        elif exercises:
            _add(exercises[-1], node)
        elif _kind(node):
            raise _mistake(node, f"a {_kind(node)} block belongs under a ## heading")
        else:
            introduction.append(node)
    for prose in (introduction, *(each.prose for each in exercises)):
        _refuse_lost_tasks(prose)
    _name_tasks(exercises)
    return Outline(title, introduction, exercises)


def _mistake(node: Node, cause: str) -> ValueError:
    return ValueError(f"line {line_of(node)}: {cause}")


def _kind(node: Node) -> str:
    """Whether it is a block that says "problem" or "vary", and which."""
    return _info(node) if _info(node) in BLOCKS else ""


def _info(node: Node) -> str:
    return node.info.strip().lower() if node.type == "fence" else ""


def _check_blocks(top: Node) -> None:
    if not _kind(top) and (meant := get_close_matches(_info(top), BLOCKS, 1, LIKE_A_BLOCK)):
        raise _mistake(top, f"there is no {quoted(_info(top))} block; write {meant[0]}")
    if _kind(top) and _has_run_on(top):
        raise _mistake(top, f"this {_kind(top)} block needs a line of {top.markup} at its end")
    for node in top.walk(include_self=False):
        if kind := _kind(node):
            raise _mistake(node, f"a {kind} block must not be indented or quoted")
        if node.type == "image":
            raise _mistake(node, "a sheet is one file, so it can have no image")


def _has_run_on(block: Node) -> bool:
    """A block with no fence of its own at its end takes in the next block, or the whole file."""
    start, end = block.map or (0, 0)
    reaches_the_end = end - start < len(block.content.rstrip("\n").split("\n")) + 2
    return bool(block.content) and (reaches_the_end or block.markup in block.content)


def _refuse_lost_tasks(prose: Iterable[Node]) -> None:
    """Left in the prose, an ask would earn no marks, and choices would show which is right."""
    for node in (each for top in prose for each in top.walk()):
        if _has_choices(node) or (node.type == "text" and _ASK.search(node.content)):
            cause = (
                "this belongs to no task, which is a numbered item such as 1. under a ## heading, "
                "with its ask at its end or its choices indented below it"
            )
            raise _mistake(node, cause)


def _add(exercise: Exercise, node: Node) -> None:
    if kind := _kind(node):
        if getattr(exercise, kind):
            raise _mistake(node, f"an exercise has only one {kind} block")
        setattr(exercise, kind, block := Block(node.content, line_of(node)))
        exercise.parts += [block] * (kind == "problem")
    elif node.type == "ordered_list":
        for number, item in enumerate(node.children, int(node.attrs.get("start", 1))):
            with at(f"line {line_of(item)}"):
                exercise.parts.append(_task(item, number))
    else:
        exercise.parts.append(node)


def _task(item: Node, number: int) -> Task:
    lists = [node for node in item.children if _has_choices(node)]
    text = [node for node in item.children if node not in lists]
    settings = _settings(text)
    choices = [_choice(option) for each in lists for option in each.children]
    ask, marks = settings.get("ask", CHOICE), settings.get("marks", "1")
    if "ask" in settings and ask not in ASKS:
        raise ValueError(f"ask is one of {', '.join(ASKS)}, not {quoted(ask)}")
    if ("ask" in settings) == bool(choices):
        raise ValueError(
            "a numbered item is a task, which either ends with an ask, as in {ask=point}, or has "
            "indented choices, as in - [x] Yes"
        )
    if choices and not any(is_right for _, is_right in choices):
        raise ValueError("no choice is right; mark one with [x]")
    if not (re.fullmatch("[0-9]{1,3}", marks) and 1 <= int(marks) <= MOST_MARKS):
        raise ValueError(f"marks is a whole number from 1 to {MOST_MARKS}, not {quoted(marks)}")
    return Task(line_of(item), number, text, ask, int(marks), choices)


def _words(paragraph: Node, end: int) -> Node | None:
    """The plain text at one end of a paragraph, if there is any."""
    pieces = paragraph.children[0].children if paragraph.type == "paragraph" else []
    return pieces[end] if pieces and pieces[end].type == "text" else None


def _cut(words: Node | None, pattern: re.Pattern[str]) -> str | None:
    """Take a match out of the text, and return its group."""
    if not (words and words.token and (found := pattern.search(words.content))):
        return None
    words.token.content = pattern.sub("", words.content)
    return found[1]


def _settings(text: list[Node]) -> dict[str, str]:
    written = " ".join(_cut(_words(node, -1), _SETTINGS) or "" for node in text)
    settings: dict[str, str] = {}
    for setting in re.sub(r"\s*=\s*", "=", written).replace(",", " ").split():
        key, _, value = setting.partition("=")
        if key not in ("ask", "marks") or key in settings:
            raise ValueError(f"a task sets ask and marks once at most, and not {quoted(setting)}")
        settings[key] = value.strip("\"'")
    return settings


def _has_choices(node: Node) -> bool:
    options = node.children if node.type == "bullet_list" else []
    starts = (_words(option.children[0], 0) for option in options if option.children)
    return any(words and _BOX.match(words.content) for words in starts)


def _choice(option: Node) -> tuple[list[Node], bool]:
    box = _cut(_words(option.children[0], 0), _BOX) if option.children else None
    if box is None:
        raise ValueError(f"the choice in line {line_of(option)} must begin with [x] or [ ]")
    return option.children, bool(box.strip())


def _name_tasks(exercises: list[Exercise]) -> None:
    """By the heading, the ask and the place among its like, which a corrected sentence keeps."""
    if not exercises:
        raise ValueError("a sheet needs an exercise, which begins with a ## heading")
    if surplus := exercises[MOST_EXERCISES:]:
        raise _mistake(surplus[0].heading, f"a sheet may have only {MOST_EXERCISES} exercises")
    if tasks := [task for each in exercises for task in each.tasks][MOST_TASKS:]:
        raise ValueError(f"line {tasks[0].line}: a sheet may have only {MOST_TASKS} tasks")
    lines: dict[str, int] = {}
    for exercise in exercises:
        if (first := lines.setdefault(exercise.id, exercise.line)) != exercise.line:
            cause = f"line {first} has this heading too, but progress is kept by the heading"
            raise _mistake(exercise.heading, cause)
        asks = [task.ask for task in exercise.tasks]
        for k, task in enumerate(exercise.tasks):
            task.id = f"{task.ask}{asks[: k + 1].count(task.ask)}-{exercise.id}"
