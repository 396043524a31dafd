"""Recognise a file's format, by its content first and its name second, and read it."""

import gzip
import os
import re
from dataclasses import replace
from pathlib import Path

from polyproj.files.arrays.matlab import read_matlab
from polyproj.files.arrays.native import read_json
from polyproj.files.arrays.npz import read_npz
from polyproj.files.arrays.octave import read_octave
from polyproj.files.cdd import read_cdd
from polyproj.files.hull import Hull, dimension
from polyproj.files.limits import check_bytes, open_zip, read_limited, unpacked_size
from polyproj.files.messages import counted, unpacking
from polyproj.files.programs.highs import read_program
from polyproj.files.tables.delimited import find_delimiter, read_delimited
from polyproj.files.tables.workbook import read_workbook
from polyproj.files.text import decode
from polyproj.files.typed import textbook as typed
from polyproj.solver.problem import Problem

SUFFIXES = (
    *(".csv", ".tsv", ".txt", ".dat", ".xlsx"),
    *(".json", ".npz", ".mat", ".ine", ".ext", ".mps", ".lp", ".gz"),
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
    ".lp": r"(subject to|such that|s\.t\.|st)\b",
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
    if name.endswith((".ods", ".numbers")):
        raise ValueError("this kind of spreadsheet cannot be read; save it as .xlsx or CSV")
    if data.startswith(b"\x1f\x8b"):
        with unpacking("gzip file"):
            # The size that the file states may be false, but it makes the usual refusal instant.
            check_bytes(int.from_bytes(data[-4:], "little"), "it is cut short, or its content")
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
        found = (k for k, sign in SIGNATURES.items() if re.search(rf"(?im)^[ \t]*{sign}", head))
        suffix = next(found, "")
        if suffix == ".lp" and not text[-100:].rstrip().lower().endswith("end"):
            suffix = ""
    if suffix == ".mat":
        return read_octave(text)
    if suffix in (".ine", ".ext"):
        return read_cdd(text, points_by_default=suffix == ".ext")
    if suffix in (".mps", ".lp"):
        return read_program(text, suffix)
    # Without a row of numbers, a relation shows that typing was meant, however faulty.
    statements = typed.statements(text)
    if any(map(typed.is_inequality, statements)) or (statements and not find_delimiter(text)[1]):
        return typed.read_typed(text)
    return read_delimited(text)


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
