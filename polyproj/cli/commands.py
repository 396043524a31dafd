"""The short commands: the app, `export`, `course` and `generate`."""

from argparse import Namespace
from dataclasses import replace
from pathlib import Path

from polyproj.cli.output import write_file
from polyproj.cli.source import holds_a_sheet, load, protect
from polyproj.cli.terminal import Exit, say, warn
from polyproj.cli.watching import watching
from polyproj.core.problem import Problem
from polyproj.files import as_rows, write_bytes
from polyproj.files.messages import at, counted
from polyproj.files.paths import read_file
from polyproj.files.report import Choices
from polyproj.files.writer import ROWS_ONLY
from polyproj.geometry.hull import Hull, dimension
from polyproj.geometry.sketch import Sketch, TooLarge, check_drawable
from polyproj.paper.experiment import INFERRED_R
from polyproj.paper.generator import random_polyhedron
from polyproj.solver.model.result import SOLVED
from polyproj.uses import USES


def serve(options: Namespace) -> int:
    from polyproj.ui.launch import launch  # Streamlit is slow to import

    return launch(options.host, options.port, not options.no_browser)


def export(options: Namespace) -> int:
    from polyproj.views.large_walk import large_handout_html, walked
    from polyproj.views.stage.handout import handout_html

    if holds_a_sheet(options.file):
        from polyproj.cli.sheets import export_sheet

        return export_sheet(options)
    if options.variants or options.key:
        raise ValueError("--variants and --key are for a sheet, which has a ```problem block")
    problem, rule, code = load(options), options.rule or "paper", Exit.DONE
    _question_suffix(options.output)
    try:
        rows = _drawable(problem)
        sketch = replace(Sketch.from_problem(rows), rule=rule)
        page, problem = handout_html(sketch, title=Path(options.file).stem), rows
    except TooLarge:
        problem = problem.half_spaces() if isinstance(problem, Hull) else problem
        with watching() as callback:
            history = walked(problem, rule, callback)
        page = large_handout_html(history)
        if history.projection.status not in SOLVED:
            warn(f"warning: the walk has not found the answer. {history.projection.message}")
            code = Exit.NOT_FINISHED
    write_file(options.output, page)
    say(*problem.notes, f"Wrote {options.output}. Open it in a browser.")
    return code


def course(options: Namespace) -> int:
    output, is_package = options.output, options.output.suffix.lower() == ".zip"
    if not any(map(holds_a_sheet, options.files)):
        content = _course_of_lessons(options.files, output, is_package)
    elif len(options.files) == 1:
        from polyproj.cli.sheets import course_of_sheet

        content = course_of_sheet(options.files[0], output, is_package)
    else:
        raise ValueError("a sheet is a course of its own, so give no other file beside it")
    if is_package:
        use = "Upload it to a course platform as a SCORM package, or unzip it on a web server."
    else:
        _question_suffix(output)
        use = "Open it in a browser, or put it on a web page."
    write_file(output, content)
    say(f"Wrote {output} ({len(content) / 1e6:.1f} MB). {use}")
    return Exit.DONE


def _course_of_lessons(files: list[str], output: Path, is_package: bool) -> bytes:
    from polyproj.course import downloads
    from polyproj.course.package import course_zip
    from polyproj.course.page import course_html

    problems = []
    for path in map(Path, files):
        protect(str(path), output)
        with at(str(path)):
            rows = _drawable(read_file(path, Choices()))
            problems.append((path.stem, Sketch.from_problem(rows)))
        warn(*(f"warning: {path}: {warning}" for warning in rows.warnings))
    pyodide, numpy = (
        downloads.fetched(each, warn) for each in (downloads.PYODIDE, downloads.NUMPY)
    )
    if is_package:
        return course_zip(problems, pyodide, numpy)
    return course_html(problems, pyodide, numpy).encode()


def _question_suffix(output: Path) -> None:
    if output.suffix.lower() not in ("", ".html", ".htm"):
        warn(f"warning: {output} will hold HTML, whatever its name; end the name with .html")


def _drawable(problem: Problem) -> Problem:
    check_drawable(0, dimension(problem))
    return as_rows(problem)


def generate(options: Namespace) -> int:
    kind, n, m, seed, output = options.kind, options.n, options.m, options.seed, options.output
    if options.r is not None and kind != "paper":
        raise ValueError("--r is only for the kind paper")
    if kind == "paper":
        n, m, r = n or 1000, m or 1500, INFERRED_R if options.r is None else options.r
        problem, said = random_polyhedron(n, m, r, seed), f"n = {n}, m = {m}, r = {r:g}"
    else:
        problem = _use(kind, n, m, seed)
        said = f"{USES[kind].title.lower()} in {counted(dimension(problem), 'variable')}"
    if output.suffix.lower() in ROWS_ONLY and problem.point is not None and problem.point.any():
        raise ValueError(f"{output.suffix} has no place for the point; write .json or .npz")
    write_file(output, write_bytes(problem, output.suffix))
    say(f"Wrote {output}: {said}.")
    return Exit.DONE


def _use(kind: str, n: int | None, m: int | None, seed: int) -> Problem:
    use = USES[kind]
    if kind == "margin":
        return use.make(m or use.size, seed, n or 2)
    if kind == "table":
        return use.make(n or use.size, seed, m)
    if m:
        raise ValueError(f"the kind {kind} has no --m, as its rows follow from --n")
    return use.make(n or use.size, seed)
