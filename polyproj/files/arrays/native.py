"""Our own JSON format, which keeps a problem exactly."""

import json
import re
from collections import Counter
from typing import Any

import numpy as np

from polyproj.core.problem import Problem
from polyproj.files.arrays.parts import from_arrays, sparse_matrix, to_arrays, to_words, version_of
from polyproj.files.arrays.roles import WORDS, find_roles
from polyproj.files.limits import check_marks
from polyproj.files.messages import at, quoted
from polyproj.files.numbers import number
from polyproj.files.report import Report
from polyproj.files.sparse import is_sparse

FORMAT = "polyproj"


def read_json(text: str, report: Report) -> Problem:
    if "−" in text:  # a minus outside the strings
        text = re.sub(r'"(?:[^"\\]|\\.)*+"?|−', lambda m: "-" if m[0] == "−" else m[0], text)
    check_marks(text, "[")
    try:
        document = json.loads(text, object_pairs_hook=_object, parse_int=float)
    except json.JSONDecodeError as error:
        raise ValueError(f"line {error.lineno}: this is not valid JSON: {error.msg}") from None
    except RecursionError:
        raise ValueError("the JSON is nested too deeply") from None
    if not isinstance(document, dict):
        raise ValueError('the JSON must be an object with "A" and "b"')
    if document.pop("format", FORMAT) != FORMAT:
        raise ValueError(f'"format" must be "{FORMAT}"')
    if (version := document.pop("version", 1)) not in (1, "1", 2, "2"):
        raise ValueError('"version" is not 1 or 2; a newer polyproj may read this file')
    report.note("This is a problem in JSON.")
    arrays = {}
    # A G of null still says that A and b are equalities.
    keys = (key for key, value in document.items() if value is not None or key in ("G", "h"))
    for role, key in find_roles(keys, report, is_weighted=version in (2, "2")).items():
        with at(key):
            arrays[role] = as_part(role, [] if document[key] is None else document[key])
    return from_arrays(arrays, report)


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    for key, count in Counter(key for key, _ in pairs).most_common(1):
        if count > 1:
            raise ValueError(f"{quoted(key)} is given twice")
    return dict(pairs)


def as_part(role: str, value: Any) -> Any:
    """An array from nested lists of floats, strings and None."""
    if role in ("bounds", "lower", "upper", "l", "u"):
        value = _filled(value, {"bounds": np.nan, "lower": -np.inf, "l": -np.inf}.get(role, np.inf))
    if role in WORDS:
        value = [value] if isinstance(value, str) else value
        if not isinstance(value, list) or not all(isinstance(name, str) for name in value):
            raise ValueError("this must be a list of strings")
        return np.array(value, object)
    if isinstance(value, dict):
        return _sparse(value)
    if not isinstance(value, list) or not value or not isinstance(value[0], list):
        return _vector(value)
    rows = []
    for index, row in enumerate(value, 1):
        with at(f"row {index}"):
            rows.append(_vector(row))
            if len(rows[-1]) != len(rows[0]):
                raise ValueError(f"{len(rows[-1])} entries, but row 1 has {len(rows[0])}")
    return np.array(rows)


def _filled(value: Any, none: float, depth: int = 2) -> Any:
    if isinstance(value, list) and depth:
        return [_filled(entry, none, depth - 1) for entry in value]
    return none if value is None else value


def _vector(value: Any) -> np.ndarray:
    entries = value if isinstance(value, list) else [value]
    return np.array([entry if type(entry) is float else _number(entry) for entry in entries])


def _number(entry: Any) -> float:
    if not isinstance(entry, str):
        kind = "a list or an object" if isinstance(entry, list | dict) else json.dumps(entry)
        raise ValueError(f"{kind} is not a number")
    return number(entry)


def _sparse(value: dict[str, Any]) -> Any:
    if value.keys() != {"shape", "rows", "columns", "values"}:
        raise ValueError('a sparse matrix needs "shape", "rows", "columns" and "values"')
    shape, rows, columns = (_vector(value[key]) for key in ("shape", "rows", "columns"))
    return sparse_matrix(shape, rows, columns, _vector(value["values"]))


def write_json(problem: Problem) -> bytes:
    document: dict[str, Any] = {"format": FORMAT, "version": version_of(problem)}
    document |= {role: _plain(value) for role, value in to_arrays(problem).items()}
    document |= to_words(problem)
    lines = [f'  "{key}": {json.dumps(value, allow_nan=False)}' for key, value in document.items()]
    return ("{\n" + ",\n".join(lines) + "\n}\n").encode()


def _plain(array: Any) -> Any:
    if array.ndim == 2 and not array.shape[0]:  # [] would lose the width
        return {"shape": array.shape, "rows": [], "columns": [], "values": []}
    if is_sparse(array):
        matrix = array.tocoo()
        parts = {"rows": matrix.row, "columns": matrix.col, "values": matrix.data}
        return {"shape": matrix.shape} | {key: part.tolist() for key, part in parts.items()}
    if array.ndim == 2:
        return array.tolist()
    # Strict JSON has no infinity.
    return [v if np.isfinite(v) else str(v) for v in np.atleast_1d(array).tolist()]
