"""Program code and modelling languages, which look like typed inequalities but mean more."""

import re

_SIGNS = {
    "PuLP": r"\bLp(?:Variable|Problem)\b|^\s*\w+\s*\+=.*[<>=]=",
    "Pyomo": r"\b(?:ConcreteModel|Constraint|ConstraintList)\(|\bmodel\.\w+\s*[-+*<>]",
    "CVXPY": r"\b(?:cp|cvx|cvxpy)\.[A-Za-z]",
    "Gurobi or OR-Tools": r"\.(?:addConstrs?|addVars?|add_constraint|Add|NumVar)\(",
    "JuMP": r"^\s*@(?:constraints?|variables?|objective)\b",
    "GAMS": r"=[lgeLGE]=",
    "AMPL, MathProg or MiniZinc": r"^\s*(?:var|param)\s.*;",
    "OPL": r"^\s*dvar\s",
    "CVX": r"^\s*cvx_begin\b",
    "Mathematica": r"\b(?:N?M(?:ax|in)imize|RegionPlot(?:3D)?|Reduce|LinearOptimization)\[",
    "Python": r"^\s*(?:import \w|from \S+ import|def \w+\()",
}
_BOUNDED_BY_DEFAULT = re.compile(
    r"^\s*(?:max|min)[a-z]*\s*[:=][^<>=\n]*;\s*(?:$|/[/*])", re.I | re.M
)


def language_of(head: str) -> str | None:
    found = (k for k, sign in _SIGNS.items() if re.search(rf"(?m)^[^#%\n]*?(?:{sign})", head))
    return next(found, None)


def refuse_code(head: str) -> None:
    if language := language_of(head):
        raise ValueError(
            f"this is {language} code, which cannot be read; have it write an .lp or .mps file, "
            "or give the inequalities alone"
        )


def is_lp_solve(head: str) -> bool:
    """There, and in LINGO, a variable with no lower bound of its own is at least 0."""
    return bool(_BOUNDED_BY_DEFAULT.search(head))
