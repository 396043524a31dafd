"""Recognise a file's format, by its content first and its name second, and read it."""

import gzip
import os
import re
from dataclasses import replace
from itertools import islice
from pathlib import Path

from polyproj.files import inequalities
from polyproj.files.cdd import read_cdd
from polyproj.files.delimited import find_delimiter, read_delimited
from polyproj.files.hull import Hull, dimension
from polyproj.files.limits import check_bytes, open_zip, read_limited, unpacked_size
from polyproj.files.matlab import read_matlab
from polyproj.files.messages import counted, unpacking
from polyproj.files.native import read_json
from polyproj.files.npz import read_npz
from polyproj.files.numbers import plain
from polyproj.files.octave import read_octave
from polyproj.files.programs import read_program
from polyproj.files.text import decode
from polyproj.files.workbook import read_workbook
from polyproj.solver.problem import Problem

SUFFIXES = tuple(
    [
        ".csv",
        ".tsv",
        ".txt",
        ".dat",
        ".xlsx",
        ".json",
        ".npz",
        ".mat",
        ".ine",
        ".ext",
        ".mps",
        ".lp",
        ".gz",
    ]
)
REFUSED = {
    b"MATLAB 7.3": "MATLAB's version 7.3 cannot be read; save with: save -v7 problem.mat A b",
    b"\x89HDF": "HDF5 cannot be read; in Octave or MATLAB, save with: save -v7 problem.mat A b",
    b"Octave-1-": "Octave's binary format cannot be read; save with: save -v7 problem.mat A b",
    b"\xd0\xcf\x11\xe0": "this is an old or encrypted Excel file; save it as plain .xlsx or CSV",
    b"\x93NUMPY": "this is a single array; save both with: numpy.savez('problem.npz', A=A, b=b)",
    **{bytes([0x80, v]): "this is a pickle, and pickles are never loaded" for v in range(2, 6)},
}
# What gives a text format away, at the start of a line.
SIGNATURES = {
    ".mat": r"[#%] name: .*\n[#%] type: ",
    ".ine": r"(begin[ \t]*$|begin[ \t]+\d+[ \t]+\d+[ \t]+[ir]|[hv]-representation)",
    ".mps": r"rows[ \t]*\n(\*.*\n|\n){0,50}[ \t]+[nelg][ \t]",
    ".lp": r"(subject to|such that|s\.t\.|st)\b(?=[\s\S]*+(?<=end))",
}
HEAD = 2**16


def read(path: str | os.PathLike[str]) -> Problem:
    """Read a polyhedron from a file in any of the formats of the manual.

    The result's `notes` say how the file was understood. A ValueError names what is wrong with it.
    """
    file = Path(path)
    check_bytes(file.stat().st_size)
    with file.open("rb") as stream:
        return read_bytes(read_limited(stream), file.name)


def read_bytes(data: bytes, name: str = "") -> Problem:
    """Read the content of a file. Pasted text has no name."""
    check_bytes(len(data))
    name = name.lower()
    if data.startswith(b"\x1f\x8b"):
        with unpacking("gzip file"):
            unpacked_size(data)
            data = gzip.decompress(data)
    problem = _read(data, Path(name.removesuffix(".gz")).suffix)
    return replace(problem, notes=(_summary(problem), *problem.notes))


def _read(data: bytes, suffix: str) -> Problem:
    for start, reason in REFUSED.items():
        if data.startswith(start):
            raise ValueError(reason)
    if data.startswith((b"PK\3\4", b"PK\5\6")):
        with unpacking("archive"):
            archive = open_zip(data)
        if "[Content_Types].xml" in archive.namelist():
            return read_workbook(data)
        if any(name.endswith(".npy") for name in archive.namelist()):
            return read_npz(archive)
        raise ValueError("this archive is neither an .xlsx workbook nor an .npz file of arrays")
    # Version 4 has no signature, but begins with a small integer.
    if (data[126:128] in (b"IM", b"MI") and 0 in data[124:126]) or (
        suffix == ".mat" and data[:4].count(0) > 2
    ):
        return read_matlab(data)
    text, notes = decode(data)
    problem = _read_text(text, suffix)
    return replace(problem, notes=problem.notes + notes)


def _read_text(text: str, suffix: str) -> Problem:
    head = text[:HEAD].lstrip()
    if not text or text.isspace():
        raise ValueError("there is nothing to read")
    if suffix == ".json" or head.startswith("{"):
        return read_json(text)
    if suffix not in (".ine", ".ext", ".mps", ".lp"):
        ending = head + text[-100:].rstrip()
        found = (k for k, sign in SIGNATURES.items() if re.search(rf"(?im)^[ \t]*{sign}", ending))
        suffix = next(found, "")
    if suffix == ".mat":
        return read_octave(text)
    if suffix in (".ine", ".ext"):
        return read_cdd(text, points_by_default=suffix == ".ext")
    if suffix in (".mps", ".lp"):
        return read_program(text, suffix)
    return _read_typed(text) if _is_typed(head.split("\n")) else read_delimited(text)


def _is_typed(lines: list[str]) -> bool:
    """Typed inequalities have relations, but unlike a table with senses no rows of numbers."""
    statements = (plain(inequalities.COMMENT.split(line)[0]) for line in lines)
    related = [
        s for s in islice(filter(str.strip, statements), 30) if inequalities.RELATION.search(s)
    ]
    related = [s for s in related if not s.lower().startswith("sep=")]
    if not related:
        return False
    if not find_delimiter(lines)[1]:
        return True
    # `2 x <= 4` could be either. In a table only a name has letters, and it comes first.
    return any(
        re.search(r"(^|\s)[-+*]\s|[\d\s][xyz]\d*\s*[-+<>=]", s, re.I)
        and not re.search(r"\d\s+-?\d|[;\t|]|,.*,", s)
        for s in related
    )


def _read_typed(text: str) -> Problem:
    notes = ["These are typed inequalities, each turned into a·x ≤ b."]
    start = len(text) - len(text.lstrip())
    title = inequalities.COMMENT.split(text[start:].partition("\n")[0])[0]
    if re.search(r"[^\W\d]{4}", title) and not inequalities.RELATION.search(plain(title)):
        text = text[:start] + "#" + text[start:]
        notes.append(f"Skipped as a title: line {text.count(chr(10), 0, start) + 1}.")
    problem = inequalities.parse_inequalities(text)
    return replace(problem, notes=(*notes, *problem.notes))


def _summary(problem: Problem) -> str:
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
    return f"Read {', '.join(parts)} in {counted(dimension(problem), 'variable')}{point}."
