"""Variables that a writer of LP or MPS files adds, and that are no coordinates of the model."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from polyproj.files.messages import quoted
from polyproj.files.report import Report

CONSTANTS = {"__dummy": 0.0, "ONE_VAR_CONSTANT": 1.0}
"""What PuLP and Pyomo write for a constant term, and the value that they fix it at."""
# Without symbolic labels Pyomo numbers its constant like any variable, but bounds it first.
_NUMBERED = re.compile(r"^bounds\n +1 <= (x\d+) <= 1$", re.MULTILINE)


@dataclass
class Program:
    """low ≤ M x ≤ high and lower ≤ x ≤ upper, with M stored by columns."""

    M: Any
    low: np.ndarray
    high: np.ndarray
    lower: np.ndarray
    upper: np.ndarray
    names: list[str]
    variables: list[str]

    def without(self, rows: list[int], columns: list[int]) -> "Program":
        i = np.delete(np.arange(len(self.low)), rows)
        j = np.delete(np.arange(len(self.lower)), columns)
        names = [self.names[k] for k in i] if self.names else []
        limits = self.low[i], self.high[i], self.lower[j], self.upper[j]
        return Program(self.M[:, j][i], *limits, names, [self.variables[k] for k in j])


def without_slacks(program: Program, report: Report) -> Program:
    """LP format has no ranged row: GLPK adds a variable ~r_2 to row 2, and CPLEX Rg + its name."""
    M, low, high, names = program.M, program.low, program.high, program.names
    slacks = []
    for j in np.flatnonzero(np.diff(M.indptr) == 1).tolist():
        i, name = M.indices[M.indptr[j]], program.variables[j]
        named = re.fullmatch(r"~r_\d+", name) or (names and name == f"Rg{names[i]}")
        if named and low[i] == high[i]:
            ends = low[i] - M.data[M.indptr[j]] * np.array([program.lower[j], program.upper[j]])
            low[i], high[i] = ends.min(), ends.max()
            slacks.append(j)
    if not slacks:
        return program
    report.note("The slack variables that stand for ranged rows were taken out again.")
    return program.without([], slacks)


def without_constants(program: Program, text: str, report: Report) -> Program:
    """Their values move to the right sides. A true row that held nothing else goes too."""
    constants = dict(_constants(program, text))
    if not constants or len(constants) == len(program.variables):
        return program
    for j, value in constants.items():
        name = quoted(program.variables[j])
        report.note(f"{name} stands for the constant {value:g}, and is no coordinate.")
    columns = program.M[:, list(constants)]
    shift = columns @ np.array(list(constants.values()))
    program.low, program.high = program.low - shift, program.high - shift
    alone = (program.M != 0).sum(axis=1) == (columns != 0).sum(axis=1)
    true = (program.low <= 0) & (program.high >= 0)
    return program.without(np.flatnonzero(alone & true).tolist(), list(constants))


def _constants(program: Program, text: str) -> Iterator[tuple[int, float]]:
    # A user might choose these names too. The writers give them no weight in any constraint.
    in_objective = {"Constant"}  # OR-Tools
    if text.startswith("\\* Source Pyomo"):
        in_objective.update(_NUMBERED.findall(text))
    for j, name in enumerate(program.variables):
        if name in CONSTANTS or (name in in_objective and not program.M[:, [j]].count_nonzero()):
            value = CONSTANTS.get(name, 1.0)
            if _is_fixed(program, j, value):
                yield j, value


def _is_fixed(program: Program, j: int, value: float) -> bool:
    """By its bounds, or by an equality of its own."""
    lower, upper = program.lower[j], program.upper[j]
    weights = program.M[:, [j]].toarray().ravel()
    own = (weights != 0) & ((program.M != 0).sum(axis=1) == 1)
    fixing = own & (program.low == weights * value) & (program.high == weights * value)
    return bool(lower <= value <= upper and (lower == upper or fixing.any()))
