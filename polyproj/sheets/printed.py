"""A sheet as printed papers, with their key."""

from collections.abc import Iterator
from typing import NamedTuple

from polyproj.files.messages import counted, listed
from polyproj.sheets import tex
from polyproj.sheets.answers import answer
from polyproj.sheets.markdown import CHOICE, Block, Task
from polyproj.sheets.problems import Posed
from polyproj.sheets.sheet import Sheet, Worked
from polyproj.sheets.variants import Variant
from polyproj.teaching.documents import LATEX_PAGE, latex_line, latex_names, latex_table
from polyproj.teaching.solution import iterations
from polyproj.views.notation import badge

PREAMBLE = r"""\usepackage{amssymb,graphicx,iftex}
\ifPDFTeX
  \usepackage[T1]{fontenc}
  \IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}
\else
  \usepackage{fontspec}
  \setmainfont{DejaVu Serif} % Name a font that has the sheet's letters.
\fi
\setlength{\parskip}{4pt}
\newcommand{\task}[3]{\begin{list}{#1.}{\topsep=0pt\parskip=0pt}\item\leavevmode#3\unskip
  \nobreak\hfill\mbox{[#2]}\end{list}}"""


class Papers(NamedTuple):
    latex: str
    warnings: list[str]


def most_variants(sheet: Sheet) -> int:
    return min((len(each.variants) for each in sheet.exercises if each.exercise.vary), default=1)


def papers(sheet: Sheet, count: int = 1, has_key: bool = False) -> Papers:
    """Paper k has variant k of each exercise, or its only one."""
    _check_count(sheet, count)
    pages = [_paper(sheet, k, count) for k in range(count)]
    pages += [_key(sheet, k, count) for k in range(count) if has_key]
    body = "\n\\newpage\\setcounter{page}{1}\n".join("\n".join(page) for page in pages)
    lines = [LATEX_PAGE, PREAMBLE, tex.MACROS, r"\begin{document}", body, r"\end{document}", ""]
    if not (scripts := tex.foreign_scripts(body)):
        return Papers("\n".join(lines), [])
    advice = (
        f"It has {listed(scripts)}, which pdflatex cannot set. Compile it with lualatex or "
        r"xelatex, and name a suitable font in its line \setmainfont."
    )
    return Papers("\n".join([f"% {advice}", *lines]), [advice])


def _check_count(sheet: Sheet, count: int) -> None:
    if count <= most_variants(sheet):
        return
    for each in sheet.exercises:
        if (vary := each.exercise.vary) and len(each.variants) < count:
            raise ValueError(
                f"line {vary.line}: {count} variants were asked for, but this exercise has only "
                f"{counted(len(each.variants), 'variant')} as hard as its first. "
                "Widen its ranges, vary more of its numbers, or ask for fewer"
            )
    raise ValueError(f"no exercise has a vary block, so there is one variant and not {count}")


def _title(sheet: Sheet, remark: str) -> str:
    title = tex.prose(sheet.heading.children, {}) if sheet.heading else tex.text(sheet.title)
    return rf"\section*{{{title}\hfill\normalsize\mbox{{{remark}}}}}"


def _variant(worked: Worked, paper: int) -> Variant:
    return worked.variants[paper if worked.exercise.vary else 0]


def _heading(number: int, worked: Worked, variant: Variant) -> str:
    heading = tex.prose(worked.exercise.heading.children, variant.numbers)
    return rf"\subsection*{{{number}\quad {heading}}}"


def _paper(sheet: Sheet, paper: int, count: int) -> Iterator[str]:
    yield _title(sheet, f"Variant {paper + 1}" * (count > 1))
    yield tex.prose(sheet.introduction, {})
    for number, worked in enumerate(sheet.exercises, 1):
        numbers, problem = variant = _variant(worked, paper)
        yield _heading(number, worked, variant)
        for part in worked.exercise.parts:
            if isinstance(part, Task):
                words = tex.prose(part.text, numbers).removesuffix("\\par\n")
                yield _task(part, words + _convention(part, problem))
                for k, (nodes, _) in enumerate(part.choices):
                    option = f"{_letter(k)} {tex.prose(nodes, numbers)}"
                    yield rf"{{\leftskip=3em\parskip=0pt $\bigcirc$\ {option}\par}}"
            elif isinstance(part, Block):
                assert problem is not None
                yield _statement(problem)
            else:
                yield tex.prose([part], numbers)


def _line(notation: str, problem: Posed) -> str:
    return latex_line(notation, _names(problem))


def _names(problem: Posed) -> dict[str, str]:
    """A sheet's preamble can set any letters, so no variable has to give way to a number."""
    symbols = problem.story.symbols
    words = (name for name in symbols if not name.rstrip("₀₁₂₃₄₅₆₇₈₉").isascii())
    return latex_names(symbols) | {name: rf"\,\textit{{{tex.text(name)}}}" for name in words}


def _statement(problem: Posed) -> str:
    lines = [_line(problem.aim, problem)]
    for row, (name, inequality) in enumerate(problem.rows):
        remark = rf"\quad({tex.text(name)})" if name else ""
        lines.append(_line(f"{badge(row)} {inequality}", problem) + remark)
    return "\\begin{quote}" + "\\\\\n".join(lines) + "\\end{quote}"


def _convention(task: Task, problem: Posed | None) -> str:
    if problem is None or task.ask == CHOICE:
        return ""
    formula = answer(task.ask, problem).convention
    return rf"\quad({_line(formula, problem)})" if formula else ""


def _task(task: Task, words: str) -> str:
    return rf"\task{{{task.number}}}{{{task.marks}}}{{{words}}}"


def _letter(choice: int) -> str:
    return f"({chr(ord('a') + choice) if choice < 26 else choice + 1})"


def _key(sheet: Sheet, paper: int, count: int) -> Iterator[str]:
    yield _title(sheet, f"Key to variant {paper + 1}" if count > 1 else "Key")
    for number, worked in enumerate(sheet.exercises, 1):
        numbers, problem = variant = _variant(worked, paper)
        yield _heading(number, worked, variant)
        if numbers:
            given = ", ".join(f"{name} = {value}" for name, value in numbers.items())
            yield tex.text(given.replace("-", "−")) + r"\par"
        for task in worked.exercise.tasks:
            if task.ask == CHOICE or problem is None:
                rights = (k for k, (_, is_right) in enumerate(task.choices) if is_right)
                yield _task(task, " or ".join(map(_letter, rights)))
            else:
                found = answer(task.ask, problem)
                said = [_line(each, problem) for each in found.lines]
                said += ["other answers may be right too"] * found.has_others
                yield _task(task, r";\quad ".join(said))
        if problem:
            yield from _table(problem)


def _table(problem: Posed) -> Iterator[str]:
    yield r"\smallskip{\footnotesize"
    yield from latex_table(iterations(problem.story).table, _names(problem))
    yield "}"
    if problem.scale not in (None, 1):
        yield f"The objective's multipliers are {problem.scale:g} times the table's.\\par"
