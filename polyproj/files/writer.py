"""Save a problem."""

from polyproj.core.problem import Problem
from polyproj.files.arrays.native import write_json
from polyproj.files.arrays.npz import write_npz
from polyproj.files.cdd import write_ine
from polyproj.files.messages import quoted
from polyproj.files.tables.delimited import write_csv

WRITERS = {".json": write_json, ".csv": write_csv, ".ine": write_ine, ".npz": write_npz}
ROWS_ONLY = (".csv", ".ine")
"""These keep the set alone, as dense rows."""


def write_bytes(problem: Problem, suffix: str) -> bytes:
    """The content of a file. JSON and .npz keep all of a problem."""
    if suffix.lower() not in WRITERS:
        raise ValueError(f"cannot write {quoted(suffix)} files; choose from {', '.join(WRITERS)}")
    return WRITERS[suffix.lower()](problem)
