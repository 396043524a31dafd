"""Recognise a file's format, by its content first and its name second, and read it."""

import gzip
import re
from dataclasses import replace
from pathlib import Path

from polyproj.core.problem import Problem
from polyproj.files.arrays.literals import is_literal, read_literals
from polyproj.files.arrays.matlab import read_matlab
from polyproj.files.arrays.native import read_json
from polyproj.files.arrays.npz import read_npz
from polyproj.files.arrays.octave import read_octave
from polyproj.files.cdd import read_cdd
from polyproj.files.foreign import is_sheet, refuse_data, refuse_text
from polyproj.files.limits import check_bytes, check_words, open_zip, unpacked_size
from polyproj.files.messages import counted, listed, quoted, unpacking
from polyproj.files.programs.highs import read_program
from polyproj.files.recognition import is_typed
from polyproj.files.report import Choices, Report
from polyproj.files.tables.delimited import read_delimited
from polyproj.files.tables.workbook import read_workbook
from polyproj.files.text import HEAD, decode, unfenced
from polyproj.files.typed.inequalities import read_typed
from polyproj.geometry.hull import Hull, dimension

SUFFIXES = (
    *(".csv", ".tsv", ".txt", ".dat", ".xlsx"),
    *(".json", ".npz", ".mat", ".ine", ".ext", ".mps", ".lp", ".gz"),
)
# What gives a text format away, at the start of a line.
SIGNATURES = {
    ".mat": r"[#%] name: .*\n[#%] type: ",
    ".ine": r"(begin[ \t]*$|begin[ \t]+\d+[ \t]+\d+[ \t]+[ir]|[hv]-representation)",
    ".mps": r"rows[ \t]*\n(\*.*\n|\n){0,50}[ \t]+[nelg][ \t]",
    ".lp": r"(subject to|such that|s\.t\.|st)\b",
}
NO_CHOICES = Choices()


class NoTable(ValueError):
    """The file is good, but in a format that takes none of a table's choices."""


def read_bytes(
    data: bytes, name: str = "", choices: Choices = NO_CHOICES, report: Report | None = None
) -> Problem:
    """Read the content of a file. Pasted text has no name."""
    check_bytes(len(data))
    if data.startswith(b"\x1f\x8b"):
        with unpacking("gzip file"):
            # The size that the file states may be false, but it makes the usual refusal instant.
            check_bytes(int.from_bytes(data[-4:], "little"), "it is cut short, or its content")
            unpacked_size(data)
            data = gzip.decompress(data)
    report = report or Report()
    problem = _read(data, Path(name.lower().removesuffix(".gz")).suffix, choices, report)
    if choices != NO_CHOICES and report.columns is None:
        raise NoTable("columns, header, sense and hull are options for a table, and this is none")
    return described(problem, report)


def described(problem: Problem, report: Report) -> Problem:
    """With the notes and warnings of its reading."""
    if report.objective and problem._objective is None and problem.weights is None:
        raise ValueError(
            "a quadratic objective was asked for, but there is none, such as P and q, or H and f"
        )
    notes = (*_summary(problem), *report.notes)
    return replace(problem, notes=notes, warnings=tuple(report.warnings))


def read_pasted(text: str, report: Report) -> Problem:
    """Text in any format."""
    return _read_text(text, "", NO_CHOICES, report)


def _read(data: bytes, suffix: str, choices: Choices, report: Report) -> Problem:
    refuse_data(data, suffix)
    if data.startswith((b"PK\3\4", b"PK\5\6")):
        with unpacking("archive"):
            archive = open_zip(data)
        if "[Content_Types].xml" in archive.namelist():
            return read_workbook(data, choices, report)
        if any(name.endswith(".npy") for name in archive.namelist()):
            return read_npz(archive, report)
        raise ValueError("this archive is neither an .xlsx workbook nor an .npz file of arrays")
    # Version 4 has no signature, but begins with a small integer.
    if (data[126:128] in (b"IM", b"MI") and 0 in data[124:126]) or (
        suffix == ".mat" and data[:4].count(0) > 2
    ):
        return read_matlab(data, report)
    text, notes = decode(data)
    if is_sheet(text[:HEAD]) and re.search("(?m)^## ", text[:HEAD]):
        raise ValueError(
            "this is a sheet of exercises; open it in Learn, or give it to polyproj course"
        )
    problem = _read_text(unfenced(text), suffix, choices, report)
    report.note(*notes)
    return problem


def _read_text(text: str, suffix: str, choices: Choices, report: Report) -> Problem:
    head = text[:HEAD].lstrip()
    if not text or text.isspace():
        raise ValueError("there is nothing to read")
    check_words(text)
    if not re.search(SIGNATURES[".mat"], head):  # A column of Octave's would pass for Qhull's.
        refuse_text(head, suffix)
    if re.match(r'\{\s*["}]', head) or (suffix == ".json" and not head.startswith("[")):
        return read_json(text, report)
    if suffix not in (".ine", ".ext", ".mps", ".lp"):
        found = (k for k, sign in SIGNATURES.items() if re.search(rf"(?im)^[ \t]*{sign}", head))
        suffix = next(found, "")
        if suffix == ".lp" and not text[-100:].rstrip().lower().endswith("end"):
            suffix = ""
    if suffix == ".mat":
        return read_octave(text, report)
    if suffix in (".ine", ".ext"):
        return read_cdd(text, report, points_by_default=suffix == ".ext")
    if suffix in (".mps", ".lp"):
        return read_program(text, suffix, report)
    if is_typed(text):
        report.note("These are typed inequalities, each turned into a·x ≤ b.")
        return read_typed(text, report)
    if is_literal(head):
        return read_literals(text, choices, report)
    return read_delimited(text, choices, report)


def _summary(problem: Problem) -> list[str]:
    if isinstance(problem, Hull):
        parts = [counted(len(problem.points), "point")]
        parts += [counted(len(problem.rays), "ray")] if problem.rays else []
    else:
        parts = [counted(len(problem.b), "inequality", "inequalities")]
        if problem.b_eq is not None:
            parts.append(counted(len(problem.b_eq), "equality", "equalities"))
        if problem.bounds is not None:
            parts.append(
                counted(sum(int((abs(s) < float("inf")).sum()) for s in problem.bounds), "bound")
            )
    point = "" if problem.point is None else ", and a point to project"
    if problem.weights is not None:
        point = f"{point}, with weights" if point else ", and weights"
    said = [f"Read {', '.join(parts)} in {counted(dimension(problem), 'variable')}{point}."]
    if problem.variables:
        said.append(f"The variables are, in order: {listed([*map(quoted, problem.variables)])}.")
    return said
