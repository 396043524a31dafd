"""The text that Octave's plain `save` writes: blocks of numbers under `# name:` and `# type:`."""

import re
from array import array
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from polyproj.core.problem import Problem
from polyproj.files.arrays.parts import from_arrays, sparse_matrix
from polyproj.files.arrays.roles import find_roles
from polyproj.files.limits import check_shape
from polyproj.files.messages import at, counted, quoted
from polyproj.files.numbers import numbers
from polyproj.files.report import Report

KEYWORD = re.compile(r"\s*[#%]\s*(\w+):(.*)")
TYPE = re.compile(
    r"(?:global )?(?:float |u?int\d+ |null_)?"
    r"(scalar|bool|range|double_range|(?:bool |diagonal |sparse |sparse bool )?matrix)"
)


@dataclass
class Block:
    line: int
    keys: dict[str, str] = field(default_factory=dict)
    lines: list[tuple[int, str]] = field(default_factory=list)

    def count(self, key: str) -> int:
        if not re.fullmatch(r"\d{1,30}", self.keys.get(key, "")):
            raise ValueError(f"'# {key}:' with a count is missing")
        return int(self.keys[key])


def read_octave(text: str, report: Report) -> Problem:
    report.note("This is a text file saved by Octave.")
    for rows in re.finditer(r"^[#%] rows: (\d{8,30})$", text, re.MULTILINE):
        check_shape(int(rows[1]), 0)
    blocks = _variables(text, report)
    arrays = {}
    for role, name in find_roles(blocks, report, words=False).items():
        with at(f"line {blocks[name].line}, {name}"):
            arrays[role] = _array(blocks[name])
    return from_arrays(arrays, report)


def _variables(text: str, report: Report) -> dict[str, Block]:
    blocks: list[Block] = []
    for number, line in enumerate(text.split("\n"), 1):
        keyword = KEYWORD.match(line)
        if keyword and keyword[1].lower() == "name":
            blocks.append(Block(number))
        if blocks and keyword:
            blocks[-1].keys.setdefault(keyword[1].lower(), keyword[2].strip())
        elif line.strip() and line.lstrip()[0] not in "#%":
            if blocks:
                blocks[-1].lines.append((number, line))
            else:
                report.doubt(f"line {number}", "skipped", "part of an array", "Begin it with #")
    # The fields of a struct, the items of a cell and what a function captured look like
    # variables, but are not.
    variables: dict[str, Block] = {}
    inner = 0
    for block in blocks:
        if inner:
            inner -= 1
        else:
            if (name := block.keys["name"]) in variables:
                other = f"the one in line {variables[name].line} that is meant"
                report.doubt(f"the {name} in line {block.line}", "used", other, "Remove one")
            variables[name] = block
        with at(f"line {block.line}"):
            inner += _members(block)
    return variables


def _members(block: Block) -> int:
    kind = block.keys.get("type", "")
    if kind.endswith("struct") or (kind in ("function handle", "class") and "length" in block.keys):
        return block.count("length")
    if kind.endswith("cell") and "ndims" in block.keys and block.lines:
        return int(np.clip(np.prod(numbers(block.lines[0][1].split())), 0, 2**31))
    if kind.endswith("cell") and "rows" in block.keys:
        return block.count("rows") * block.count("columns")
    return 0


def _array(block: Block) -> Any:
    match = TYPE.fullmatch(block.keys.get("type", "").lower())
    if not match:
        raise ValueError(f"the type {quoted(block.keys.get('type', ''))} is not a real matrix")
    kind, values = match[1], _values(block)
    if kind in ("scalar", "bool"):
        return _shaped(values, 1, 1)
    if kind.endswith("range"):
        return _range(*_shaped(values[:3] if len(values) == 4 else values, 1, 3)[0].tolist())
    if "ndims" in block.keys:  # the shape comes first, and then the entries column by column
        if (
            block.count("ndims") != 2
            or len(values) < 2
            or not all(v.is_integer() and v >= 0 for v in values[:2])
        ):
            raise ValueError("this is not a matrix of two dimensions")
        return _shaped(values[2:], int(values[1]), int(values[0])).T
    rows, columns = block.count("rows"), block.count("columns")
    check_shape(rows, 0)
    if kind.startswith("sparse"):
        i, j, entries = _shaped(values, block.count("nnz"), 3).T
        return sparse_matrix(np.array([rows, columns], float), i - 1, j - 1, entries)
    if kind.startswith("diagonal"):
        entries = _shaped(values, 1, min(rows, columns))[0]
        places = np.arange(len(entries))
        return sparse_matrix(np.array([rows, columns], float), places, places, entries)
    for number, line in block.lines:
        if (count := len(line.split())) != columns:
            raise ValueError(f"line {number} has {counted(count, 'number')}, not {columns}")
    return _shaped(values, rows, columns)


def _values(block: Block) -> np.ndarray:
    values = array("d")
    for number, line in block.lines:
        with at(f"line {number}"):
            values.extend(numbers(line.split()))
    return np.array(values)


def _shaped(values: np.ndarray, rows: int, columns: int) -> np.ndarray:
    if len(values) != rows * columns or max(rows, columns) >= 2**31:
        raise ValueError(f"{rows:,} × {columns:,} numbers should follow, but {len(values):,} do")
    return values.reshape(rows, columns)


def _range(base: float, limit: float, step: float) -> np.ndarray:
    steps = (limit - base) / step if step else np.inf
    if not np.isfinite(steps):
        raise ValueError("the range has no end")
    count = max(0, int(np.floor(steps + 1e-10)) + 1)  # as in 0:0.1:0.3, the end may be just short
    check_shape(count, 1)
    return (base + step * np.arange(count))[np.newaxis]
