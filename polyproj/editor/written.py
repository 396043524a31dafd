"""A sketch's rows, point and objective as text, and the edits that are made by typing over it."""

import re
from dataclasses import replace
from typing import NamedTuple
from uuid import uuid4

import numpy as np

from polyproj.core.problem import objective_of
from polyproj.editor.opening import for_the_stage, plain_objective_note, stage_report
from polyproj.editor.reading import Reading, Unconfirmed
from polyproj.editor.row_text import format_objective, format_row
from polyproj.files.messages import at
from polyproj.files.numbers import written
from polyproj.files.point import parse_point
from polyproj.files.reader import read_pasted
from polyproj.files.recognition import is_arrays
from polyproj.files.report import Report
from polyproj.files.text import tidy, unfenced
from polyproj.files.typed.inequalities import no_rows
from polyproj.files.typed.rows import TypedRow
from polyproj.files.typed.system import System, read_system
from polyproj.files.typed.tokens import tokens_in
from polyproj.files.typed.variables import LETTERS, in_order, is_usual
from polyproj.geometry.quadratic import Quadratic
from polyproj.geometry.sketch import (
    MAX_NAME,
    MAX_VARIABLES,
    Point,
    Row,
    Sketch,
    as_point,
    check_drawable,
)

NUMBERED = tuple(f"x{k + 1}" for k in range(MAX_VARIABLES))
AN_OBJECTIVE = "the objective must be quadratic, as in min x^2 + xy + y^2 - 3x"
LONGEST_TEXT = 100_000
"""Several times what 200 rows need. A longer text would keep a class's server busy."""


class Typed(NamedTuple):
    sketch: Sketch
    rows: range = range(0)
    """Those that the text became."""
    remark: str = ""
    doubts: tuple[str, ...] = ()
    replaced_all: bool = False


def typeable_names(sketch: Sketch) -> list[str]:
    """The variables' names as the grammar reads them. A file's may be any text."""
    spelt = [tokens_in(re.sub(r"\W+", "_", n).strip("_")) for n in sketch.variables]
    names = [tokens[0].value for tokens in spelt if [t.kind for t in tokens] == ["name"]]
    mixes_x = "x" in names and any(re.fullmatch(r"x\d+", name) for name in names)
    is_fit = len(set(names)) == sketch.dimension and not mixes_x
    return names if is_fit else [*NUMBERED[: sketch.dimension]]


def row_texts(sketch: Sketch) -> list[str]:
    names = typeable_names(sketch)
    return [format_row(row.a, row.b, names) for row in sketch.rows]


def point_text(sketch: Sketch) -> str:
    return ", ".join(map(written, sketch.point))


def objective_text(sketch: Sketch) -> str:
    if sketch.objective is None:
        return ""
    return format_objective(sketch.objective, sketch.point, typeable_names(sketch))


def type_objective(sketch: Sketch, text: str, keyed: bool = False) -> Typed:
    """With no text, the distance from p is the plain one again."""
    if not text.strip():
        return Typed(replace(sketch, objective=None, picks=()))
    has_aim = any(token.kind == "aim" for token in tokens_in(text[:LONGEST_TEXT]))
    typed = type_rows(sketch, None, text if has_aim or "\n" in text else f"min {text}", keyed)
    if typed.rows and not typed.replaced_all:
        raise ValueError(f"this is a row; {AN_OBJECTIVE}")
    return typed


def _with_objective(sketch: Sketch, system: System, report: Report) -> Typed:
    """An objective that is typed with no rows moves p, and the rows stay."""
    if not (system.objective and system.point):
        if report.warnings:
            raise ValueError(report.warnings[0])
        has_aim = report.marked and any(t.kind == "aim" for t in tokens_in(report.marked.text))
        raise ValueError(AN_OBJECTIVE) if has_aim else no_rows(report)
    if report.marked and (unread := report.marked.quoted_unread()):
        raise ValueError(f"not read: {unread}")
    names, columns = _shared_columns(sketch, range(0), [*system.point])
    if missing := [name for j, name in enumerate(names) if j not in columns.values()]:
        raise ValueError(f"the objective is not strictly convex, since it has no {missing[0]}")
    check_drawable(0, len(names))
    objective = system.objective_in(sorted(columns, key=columns.__getitem__))
    assert objective is not None
    changed = replace(
        sketch,
        rows=tuple(row._replace(a=_resized(row.a, len(names))) for row in sketch.rows),
        point=as_point(objective.point),
        objective=Quadratic.as_written(objective),
        variables=_variables(sketch, names),
        picks=(),
        spare=(),
    )
    remarks = _renamings(sketch, names)
    if changed.objective is None:
        remarks += [f"Now p = ({point_text(changed)}).", plain_objective_note(objective)]
    return Typed(changed, remark=" ".join(remarks).strip(), doubts=(*report.warnings,))


def type_point(sketch: Sketch, text: str, keyed: bool = False) -> Typed:
    """An objective or a whole exercise may be pasted here too."""
    try:
        point = _point(text, sketch.dimension)
    except ValueError:
        try:
            typed = type_rows(sketch, None, text, keyed)
            if typed.replaced_all or (text.strip() and not typed.rows):
                return typed
        except Unconfirmed:
            raise
        except ValueError:
            pass
        raise
    return Typed(sketch if point == sketch.point else replace(sketch, point=point, picks=()))


def _point(text: str, dimension: int) -> Point:
    return as_point(parse_point(re.sub(r"^\s*p\s*=", "", text), dimension))


def type_rows(sketch: Sketch, row: int | None, text: str, keyed: bool = False) -> Typed:
    """Type over a row, or with None below the last. Several lines over a row replace them all.

    Rows with a point, an objective or unread words are an exercise, which replaces the problem.
    One line that is `keyed` in, and has no point, is a row whatever its words.
    """
    if len(text) > LONGEST_TEXT:
        raise ValueError("this text is too long for the stage; use polyproj solve")
    text = unfenced(tidy(text)).strip()
    replaces_all = "\n" in text and (row is not None or not sketch.rows)
    known = typeable_names(sketch) if sketch.variables and not replaces_all else []
    system, report = _read(text, known)
    if text and not system.rows:
        return _with_objective(sketch, system, report)
    unread = report.marked.quoted_unread() if report.marked else ""
    if system.point or (unread and ("\n" in text or not keyed)):
        # An exercise has nothing to do with the names that were here.
        return _exercise(sketch, *(_read(text, []) if known else (system, report)))
    typed = _placed(sketch, row, system, replaces_all)
    remarks = [*report.notes, typed.remark]
    if replaces_all and sketch.rows:
        remarks.insert(0, "This system replaced all the rows. To add one, paste it below the last.")
    elif "\n" in text and sketch.rows:
        remarks.insert(0, "The earlier rows stay. To replace them, paste into one of them.")
    doubts = (*[f"not read: {unread}"] * bool(unread), *report.warnings)
    return typed._replace(remark=" ".join(remarks).strip(), doubts=doubts)


def _exercise(sketch: Sketch, system: System, report: Report) -> Typed:
    """It is used at once if all of it was read. If it states no point, p is the origin."""
    names = in_order(system.variables) if system.point else _own_names(sketch, system.variables)
    check_drawable(len(system.rows), len(names))
    point = {name: (system.point or {}).get(name, 0.0) for name in names}
    objective = Quadratic.as_written(system.objective_in(names))
    if report.marked and (unread := report.marked.quoted_unread()):
        sides = (([terms.get(v, 0.0) for v in names], b, name) for terms, b, name, _ in system.rows)
        reading = Reading(
            identity=uuid4().hex,
            spans=report.marked.spans(),
            variables=names,
            point=", ".join(map(written, point.values())),
            objective=format_objective(objective, [*point.values()], names) if objective else "",
            rows=[(name, format_row(a, b, names)) for a, b, name in sides],
            doubts=report.warnings,
        )
        raise Unconfirmed(unread, reading)
    plain = replace(sketch, objective=None)
    typed = _placed(plain, None, System(system.rows, names, point), replaces_all=True)
    typed = typed._replace(sketch=replace(typed.sketch, objective=objective))
    remark = f"This exercise is now the problem, with p = ({point_text(typed.sketch)})."
    remarks = [remark, plain_objective_note(system.objective), *report.notes]
    return typed._replace(remark=" ".join(filter(None, remarks)), doubts=(*report.warnings,))


def type_reading(
    sketch: Sketch,
    text: str,
    rows: list[tuple[str, str]],
    variables: list[str],
    merge: bool,
    is_objective: bool = False,
) -> Typed:
    """Use an exercise as the student has corrected it. `text` is its point, or its objective."""
    typed: list[TypedRow] = []
    for number, (name, line) in enumerate(rows, 1):
        with at(f"row {number}"):
            system, report = _read(line[:LONGEST_TEXT], variables)
            if report.marked and (unread := report.marked.quoted_unread()):
                raise ValueError(f"not read: {unread}")
        typed += [row._replace(name=row.name or name) for row in system.rows]
        check_drawable(len(typed), 0)
    used = dict.fromkeys(name for row in typed for name in row.coefficients)
    if not typed:
        raise no_rows(Report())
    if merge:
        merged = _placed(sketch, None, System(typed, [*used]), replaces_all=False)
        return merged._replace(remark=f"The rows were added, and p stays. {merged.remark}".strip())
    names = in_order(dict.fromkeys([*variables, *used]))
    if is_objective:
        used_alone = _exercise(sketch, System(typed, names, dict.fromkeys(names, 0.0)), Report())
        with at("the objective"):
            posed = type_objective(used_alone.sketch, text).sketch
        return used_alone._replace(sketch=posed, remark="This exercise is now the problem.")
    if len(kept := in_order([name for name in names if name in used])) == text.count(",") + 1 > 1:
        names = kept  # The student has taken a variable out of the rows and of p.
    with at("the point"):
        point = dict(zip(names, _point(text, len(names)), strict=True))
    return _exercise(sketch, System(typed, names, point), Report())


def _placed(sketch: Sketch, row: int | None, system: System, replaces_all: bool) -> Typed:
    check_drawable(len(system.rows), len(in_order(system.variables)))
    start = 0 if replaces_all else len(sketch.rows) if row is None else row
    end = len(sketch.rows) if replaces_all or row is None else row + 1
    if replaces_all:
        names = [*system.point] if system.point else _own_names(sketch, system.variables)
        columns = {name: j for j, name in enumerate(names)}
    else:
        names, columns = _shared_columns(sketch, range(start, end), system.variables)
    check_drawable(0, len(names))
    point = as_point(system.point.values()) if system.point else sketch.point
    old_name = sketch.rows[start].name if end > start and not replaces_all else ""
    new = []
    for terms, side, name, _ in system.rows:
        a = [sum(c for v, c in terms.items() if columns[v] == j) for j in range(len(names))]
        new.append(Row(as_point(a), side + 0.0, name[:MAX_NAME] or old_name))
    kept = [each._replace(a=_resized(each.a, len(names))) for each in sketch.rows]
    changed = replace(
        sketch,
        rows=(*kept[:start], *new, *kept[end:]),
        point=_resized(point, len(names)),
        objective=sketch.objective and sketch.objective.resized(len(names)),
        variables=_variables(sketch, names),
        picks=(),
        spare=(),
    )
    remark = "" if replaces_all else " ".join(_renamings(sketch, names))
    return Typed(changed, range(start, start + len(new)), remark, (), replaces_all)


def _read(text: str, known: list[str]) -> tuple[System, Report]:
    report = stage_report()
    if not is_arrays(text):
        return read_system(text, report, known), report
    problem = read_pasted(text, report)
    sketch, _ = for_the_stage(problem)
    names = typeable_names(sketch)
    rows = [TypedRow(dict(zip(names, a, strict=True)), b, name) for a, b, name in sketch.rows]
    point = None if problem.point is None else dict(zip(names, sketch.point, strict=True))
    if sketch.objective is None:
        return System(rows, names, point, objective_of(problem)), report
    point = dict(zip(names, sketch.point, strict=True))
    return System(rows, names, point, sketch.objective.about(np.array(sketch.point))), report


def _resized(values: tuple[float, ...], size: int) -> tuple[float, ...]:
    return (*values, *[0.0] * size)[:size]


def _own_names(sketch: Sketch, variables: list[str]) -> list[str]:
    """Those of a whole system's variables, in the order of their columns."""
    names = in_order(variables) or typeable_names(sketch)
    if len(names) == 1 < sketch.dimension and is_usual(names[0]):  # x <= 1 is a half-plane.
        names.append("y" if names == ["x"] else "x2")
    return names


def _shared_columns(
    sketch: Sketch, replaced: range, variables: list[str]
) -> tuple[list[str], dict[str, int]]:
    """The names, and the columns of rows among others. A new name takes a free one, or adds one."""
    names = typeable_names(sketch)
    is_plain = names in ([*LETTERS[: len(names)]], [*NUMBERED[: len(names)]])
    columns = {name: names.index(name) for name in variables if name in names}
    may_be_letters = is_plain and len(names) <= len(LETTERS)
    for style in (NUMBERED, LETTERS) if may_be_letters else (NUMBERED,):
        if places := {name: style.index(name) for name in variables if name in style}:
            columns = places | columns
            size = max(len(names), max(columns.values()) + 1)
            names = [*style[:size]] if is_plain else [*names, *style[len(names) : size]]
    others = [row for i, row in enumerate(sketch.rows) if i not in replaced]
    used = {j for row in others for j, c in enumerate(row.a) if c}
    for name in variables:
        if name not in columns:
            free = (j for j, old in enumerate(names) if j not in used or old in NUMBERED)
            columns[name] = j = next((j for j in free if j not in columns.values()), len(names))
            names[j : j + 1] = [name]
    # From the third on, the last variable goes with the last row that has it.
    last = len(names) - 1
    had_last = len(names) == sketch.dimension > 2 and any(sketch.rows[i].a[last] for i in replaced)
    is_unused = last not in used and last not in columns.values()
    return names[:last] if had_last and is_unused else names, columns


def _variables(sketch: Sketch, names: list[str]) -> tuple[str, ...]:
    """A name that is as it was keeps the spelling that its file gave it."""
    if names == typeable_names(sketch):
        return sketch.variables
    return () if names == [*NUMBERED[: len(names)]] else tuple(n[:MAX_NAME] for n in names)


def _renamings(sketch: Sketch, names: list[str]) -> list[str]:
    pairs = zip(typeable_names(sketch), names, strict=False)
    return [f"{old} is now called {new}." for old, new in pairs if old != new]
