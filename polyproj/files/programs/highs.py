"""The feasible set of a linear program in MPS or LP format, read by HiGHS."""

import re
import tempfile
from pathlib import Path
from typing import Any

import numpy as np
import scipy.sparse as sp

from polyproj.files.arrays.parts import from_arrays
from polyproj.files.limits import check_shape
from polyproj.files.messages import listed, quoted, unpacking
from polyproj.files.numbers import plain
from polyproj.solver.problem import Problem


def read_program(text: str, suffix: str) -> Problem:
    kind = suffix[1:].upper()
    if kind == "MPS" and not re.search("^ROWS", text, re.MULTILINE):
        text = text.upper()  # HiGHS knows the types of rows and bounds in capitals only
    with unpacking(f"{kind} file"):
        lp, complaints = _load(plain(text), suffix)
        check_shape(lp.num_row_, lp.num_col_, len(lp.a_matrix_.value_))
        columns = lp.a_matrix_.value_, lp.a_matrix_.index_, lp.a_matrix_.start_
        M = sp.csc_array(columns, shape=(lp.num_row_, lp.num_col_)).tocsr()
        names, variables = lp.row_names_, [quoted(name) for name in lp.col_names_]
    low, high = np.array(lp.row_lower_), np.array(lp.row_upper_)
    equal = low == high
    # A row with two sides gives two inequalities, which stay next to each other.
    rows, sides = np.nonzero(np.isfinite(np.column_stack([high, low])) & ~equal[:, np.newaxis])
    arrays = {
        "A": sp.diags_array(1.0 - 2 * sides) @ M[rows] if len(rows) else M[rows],
        "b": np.where(sides, 0.0 - low[rows], high[rows]),
        "A_eq": M[equal],
        "b_eq": high[equal],
        "lower": np.array(lp.col_lower_),
        "upper": np.array(lp.col_upper_),
        "names": np.array([names[row] for row in rows] if names else [], object),
    }
    notes = [
        f"This is a linear program in {kind} form. Its objective and any integrality are ignored.",
        "As the format has it, a variable without bounds of its own is at least 0.",
        f"The variables are, in order: {listed(variables)}.",
    ]
    return from_arrays(arrays, notes + [f"HiGHS warned: {line}" for line in complaints[:5]])


def _load(text: str, suffix: str) -> tuple[Any, list[str]]:
    try:
        import highspy
    except ImportError:
        raise ValueError("it needs highspy; install that with: pip install highspy") from None
    highs = highspy.Highs()
    with tempfile.TemporaryDirectory() as folder:
        path, log = Path(folder, "problem" + suffix), Path(folder, "log")
        path.write_text(text + "\n", encoding="utf-8")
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
        raise ValueError(_place(cause, text) + (cause or "it holds no linear program"))
    if any("constant on the left" in line for line in complaints):  # HiGHS would drop it
        raise ValueError("a constraint has a constant on its left side; move it to the right")
    if any("Semi" in kind.name for kind in lp.integrality_):
        raise ValueError("it has semi-continuous variables, so its set is not a polyhedron")
    return lp, complaints


def _place(cause: str, text: str) -> str:
    """HiGHS quotes the piece at fault, but not its line. That is certain if the piece is unique."""
    piece = re.search(r'\((\S+)\)|found `(.+?)`|(?:Line|Entry) "(.+?)"', cause)
    if not piece or text.count(found := piece[piece.lastindex or 0]) != 1:
        return ""
    return "line {}: ".format(text.count("\n", 0, text.index(found)) + 1)
