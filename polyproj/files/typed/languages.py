"""Program code and modelling languages, which look like typed inequalities but mean more."""

import re

_SIGNS = {
    "PuLP": r"\bLp(?:Variable|Problem)\b|^[ \t]*\w+\s*\+=.*[<>=]=",
    "Pyomo": r"\b(?:ConcreteModel|Constraint|ConstraintList)\(|\bmodel\.\w+\s*[-+*<>]",
    "CVXPY": r"\b(?:cp|cvx|cvxpy)\.[A-Za-z]",
    "Gurobi or OR-Tools": r"\.(?:addConstrs?|addVars?|add_constraint|Add|NumVar)\(",
    "JuMP": r"^[ \t]*@(?:constraints?|variables?|objective)\b",
    "GAMS": r"=[lgeLGE]=",
    "AMPL, MathProg or MiniZinc": r"^[ \t]*(?:var|param) .*;",
    "OPL": r"^[ \t]*dvar\s",
    "CVX": r"^[ \t]*cvx_begin\b",
    "Mathematica": r"\b(?:N?M(?:ax|in)imize|RegionPlot(?:3D)?|Reduce|LinearOptimization)\[",
    "Python": r"^[ \t]*(?:import \w|from \S+ import|def \w+\()",
}
_BOUNDED_BY_DEFAULT = re.compile(
    r"^[ \t]*(?:max|min)[a-z]* *[:=][^<>=\n]*; *(?:$|/[/*])", re.I | re.M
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
