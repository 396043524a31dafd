"""A linear or quadratic program in MPS or LP format, read by HiGHS."""

import re
import tempfile
from pathlib import Path
from typing import Any

import numpy as np

from polyproj.core.problem import Problem
from polyproj.files.arrays.parts import from_arrays, two_sided
from polyproj.files.limits import check_shape
from polyproj.files.messages import unpacking
from polyproj.files.numbers import plain
from polyproj.files.programs.auxiliary import CONSTANTS, Program, without_constants, without_slacks
from polyproj.files.programs.syntax import (
    checked_fixed,
    checked_lp,
    checked_mps,
    question_names,
    question_unused,
)
from polyproj.files.report import Report

SAFE = (1, 16, 1)
"""Earlier releases read 2,5 as 2, print to standard output, drop constants or crash."""


def read_program(text: str, suffix: str, report: Report) -> Problem:
    from scipy.sparse import csc_array  # The stage reads typed rows without SciPy.

    kind = suffix[1:].upper()
    ignored = "Any integrality is" if report.objective else "Its objective and any integrality are"
    report.note(
        f"This is a {'quadratic' if report.objective else 'linear'} program in {kind} form. "
        f"{ignored} ignored.",
        "As the format has it, a variable without bounds of its own is at least 0.",
    )
    with unpacking(f"{kind} file"):
        text = (checked_lp if kind == "LP" else checked_mps)(plain(text) + "\n", report)
        model, complaints = _load(text, suffix)
        fixed = any("fixed format" in line for line in complaints)
        if fixed and (mended := checked_fixed(text)) != text:
            model, complaints = _load(mended, suffix)
        lp = model.lp_
        check_shape(lp.num_row_, lp.num_col_, len(lp.a_matrix_.value_))
        columns = lp.a_matrix_.value_, lp.a_matrix_.index_, lp.a_matrix_.start_
        M = csc_array(columns, shape=(lp.num_row_, lp.num_col_))
        names, variables = list(lp.row_names_), list(lp.col_names_)
    if any(" " in name for name in names):  # Only fixed format has such rows, so HiGHS was right.
        complaints = [line for line in complaints if "with spaces" not in line]
    for complaint in complaints[:5]:
        place = f"{_place(complaint, text).rstrip(': ') or 'the file'}, of which HiGHS says"
        said = f"{place} {complaint!r},"
        report.doubt(said, "read as far as possible", "another problem", "Mend the rows or names")

    question_unused([variables[j] for j in np.flatnonzero(np.diff(M.indptr) == 0)], text, report)
    low, high = np.array(lp.row_lower_), np.array(lp.row_upper_)
    lower, upper = np.array(lp.col_lower_), np.array(lp.col_upper_)
    program = Program(M, low, high, lower, upper, names, variables)
    program = without_constants(without_slacks(program, report), text, report)
    if kind == "LP":
        question_names(program.variables, report)
    objective = _objective(model, program.variables) if report.objective else {}
    return from_arrays(_arrays(program) | objective, report)


def _objective(model: Any, kept: list[str]) -> dict[str, Any]:
    """In the `kept` variables. Any other that has a cost stands for the constant 1."""
    from scipy.sparse import csc_array, diags_array

    lp, hessian = model.lp_, model.hessian_
    if not len(hessian.value_):
        return {}
    half = csc_array((hessian.value_, hessian.index_, hessian.start_), shape=(lp.num_col_,) * 2)
    P, costs = half + half.T - diags_array(half.diagonal()), np.array(lp.col_cost_)
    is_kept = np.isin(lp.col_names_, kept)
    is_one = ~is_kept & np.array([CONSTANTS.get(name) != 0 for name in lp.col_names_])
    parts = {"hessian": P[is_kept][:, is_kept], "linear": costs[is_kept]}
    parts["constant"] = np.array([lp.offset_ + costs[is_one].sum()])
    return parts | ({"max": True} if lp.sense_.name == "kMaximize" else {})


def _arrays(program: Program) -> dict[str, Any]:
    M, names = program.M.tocsr(), np.array(program.names, object)
    A, b, equal, rows = two_sided(M, program.low, program.high)
    return {
        "A": A,
        "b": b,
        "A_eq": M[equal],
        "b_eq": program.high[equal],
        "lower": program.lower,
        "upper": program.upper,
        "variables": np.array(program.variables, object),
        "names": names[rows] if len(names) else names,
        "eq_names": names[equal] if len(names) else names,
    }


def _load(text: str, suffix: str) -> tuple[Any, list[str]]:
    try:
        import highspy
    except ImportError:
        raise ValueError("it needs highspy; install that with: pip install highspy") from None
    found = highspy.HIGHS_VERSION_MAJOR, highspy.HIGHS_VERSION_MINOR, highspy.HIGHS_VERSION_PATCH
    if found < SAFE:
        raise ValueError(
            "highspy {}.{}.{} misreads some files, so {}.{}.{} or later is needed; "
            "get it with: pip install --upgrade highspy".format(*found, *SAFE)
        )
    highs = highspy.Highs()
    with tempfile.TemporaryDirectory() as folder:
        path, log = Path(folder, "problem" + suffix), Path(folder, "log")
        path.write_text(text, encoding="utf-8")
        highs.setOptionValue("log_to_console", False)
        highs.setOptionValue("log_file", str(log))
        highs.setOptionValue("small_matrix_value", 1e-12)  # the least that it allows
        highs.setOptionValue("large_matrix_value", np.inf)
        status = highs.readModel(str(path))
        highs.setOptionValue("log_file", "")
        lines = log.read_text(errors="replace").replace(str(path), "the file").splitlines()
    complaints = [" ".join(line.split()[1:]) for line in lines if line.startswith(("WARN", "ERR"))]
    lp = highs.getLp()
    if status == highspy.HighsStatus.kError or not lp.num_col_:
        cause = "; ".join(line for line in complaints[:3] if not line.startswith("Parser error"))
        if suffix == ".mps" and not re.search("^ENDATA", text, re.MULTILINE):
            raise ValueError("the file ends early, since it has no line ENDATA")
        raise ValueError(_place(cause, text) + (cause or "it holds no linear program"))
    if any("constant on the left" in line for line in complaints):  # HiGHS would drop it
        raise ValueError("a constraint has a constant on its left side; move it to the right")
    if len(lp.col_names_) != lp.num_col_:
        raise ValueError(f"{complaints[-1]}; keep the lines of each variable together")
    if any("Semi" in kind.name for kind in lp.integrality_):
        raise ValueError("it has semi-continuous variables, so its set is not a polyhedron")
    return highs.getModel(), complaints


def _place(cause: str, text: str) -> str:
    """HiGHS quotes the piece at fault, but not its line. That is certain if the piece is unique."""
    piece = re.search(r'\((\S+)\)|found `(.+?)`|(?:Line|Entry) "(.+?)"', cause)
    if not piece or text.count(found := piece[piece.lastindex or 0]) != 1:
        return ""
    return "line {}: ".format(text.count("\n", 0, text.index(found)) + 1)
