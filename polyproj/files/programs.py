"""The feasible set of a linear program in MPS or LP format, read by HiGHS."""

import tempfile
from pathlib import Path
from typing import Any

import numpy as np
import scipy.sparse as sp

from polyproj.files.arrays import from_arrays
from polyproj.files.limits import check_shape
from polyproj.files.messages import unpacking
from polyproj.solver.problem import Problem


def read_program(text: str, suffix: str) -> Problem:
    kind = suffix[1:].upper()
    with unpacking(f"{kind} file"):
        lp, complaints = _load(text, suffix)
        check_shape(lp.num_row_, lp.num_col_, len(lp.a_matrix_.value_))
        columns = lp.a_matrix_.value_, lp.a_matrix_.index_, lp.a_matrix_.start_
        M = sp.csc_array(columns, shape=(lp.num_row_, lp.num_col_)).tocsr()
        names = lp.row_names_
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
        f"This is a linear program in {kind} format. Its objective and any integrality are ignored.",
        "As the format has it, a variable without bounds of its own is at least 0.",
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
        raise ValueError("; ".join(complaints[:3]) or "it has no variables")
    return lp, complaints
