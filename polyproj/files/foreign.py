"""Formats that are not read. Many would pass for others, so they are refused by name."""

import re

SAVE_V7 = "save with: save -v7 problem.mat A b"
MESH = "list its vertices in a table, one a line, and read that with the option hull"
ROWS = "give a table of rows a1, …, an, b for a·x ≤ b, or a cdd file"

STARTS = {
    b"MATLAB 7.3": f"MATLAB's version 7.3 cannot be read; {SAVE_V7}",
    b"\x89HDF": f"HDF5 cannot be read; in Octave or MATLAB, {SAVE_V7}",
    b"Octave-1-": f"Octave's binary format cannot be read; {SAVE_V7}",
    b"\xd0\xcf\x11\xe0": "this is an old or encrypted Excel file; save it as plain .xlsx or CSV",
    b"\x93NUMPY": "this is a single array; save both with: numpy.savez('problem.npz', A=A, b=b)",
    b"ply\n": f"a PLY mesh cannot be read; {MESH}",
    b"ply\r": f"a PLY mesh cannot be read; {MESH}",
    **{bytes([0x80, v]): "this is a pickle, and pickles are never loaded" for v in range(2, 6)},
}
_NUMBERS = r"(?:[ \t]+[-+.\d][-+.\deE/]*)"
_COMMENTS = r"\A(?:[ \t]*(?:#.*)?\n)*+[ \t]*"
_SECTION = "INEQUALITIES|EQUATIONS|FACETS|POINTS|VERTICES|INPUT_RAYS|RAYS|AFFINE_HULL"
# Each kind, the end of its files' names, what gives its text away, and what to do instead.
TEXTS = (
    ("an OBJ mesh", ".obj", rf"(?:^v{_NUMBERS}{{3,7}}[ \t]*\n(?:(?:v[nt] |#).*\n)*+){{3}}", MESH),
    ("an OFF mesh", ".off", rf"{_COMMENTS}(?:ST)?C?N?4?n?OFF\b", MESH),
    ("an STL mesh", ".stl", r"(?i:^[ \t]*facet[ \t]+normal\b)", MESH),
    ("a Matrix Market file", ".mtx", r"(?i:\A\s*%+ ?MatrixMarket)", "save A and b as .npz or .mat"),
    (
        "a polymake file",
        ".poly",
        rf"^(?:(?:{_SECTION})[ \t]*\n[ \t]*-?\d[\d/]*{_NUMBERS}+[ \t]*$|_application )"
        rf"|polymake\.org|/polymake/|new Polytope\b",
        ROWS,
    ),
    ("a PORTA file", (".ieq", ".poi"), r"^[ \t]*(?:INEQUALITIES|CONV|CONE)_SECTION", ROWS),
    ("a Normaliz file", (), r"^amb_space\b", ROWS),
    # The dimension and then the counts, each on a line. A half-space file begins with a point.
    (
        "a Qhull file",
        (),
        rf"{_COMMENTS}(?:\d+(?:[ \t]+rbox.*)?[ \t]*\n[ \t]*\d+(?:[ \t]+\d+[ \t]+\d+)?"
        rf"|\d+ 1[ \t]*\n.+\n[ \t]*\d+[ \t]*\n[ \t]*\d+)[ \t]*\n[ \t]*[-+.\d]",
        f"its rows mean a·x + b ≤ 0, or are points; {ROWS}",
    ),
)
LANGUAGES = {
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
"""Program code and modelling languages look like typed inequalities, but mean more."""


def refuse_data(data: bytes, suffix: str) -> None:
    if suffix in (".ods", ".numbers"):
        raise ValueError("this kind of spreadsheet cannot be read; save it as .xlsx or CSV")
    for start, reason in STARTS.items():
        if data.startswith(start):
            raise ValueError(reason)
    if len(data) == 84 + 50 * int.from_bytes(data[80:84], "little") and len(data) > 84:
        raise ValueError(f"a binary STL mesh cannot be read; {MESH}")


def is_sheet(text: str) -> bool:
    """Whether it is Markdown with a `problem` block."""
    return bool(re.search(r"(?im)^[ \t]*(?:`{3,}|~{3,})[ \t]*problem[ \t]*$", text))


def refuse_text(head: str, suffix: str) -> None:
    for kind, suffixes, sign, advice in TEXTS:
        if suffix.endswith(suffixes) or re.search(sign, head + "\n", re.MULTILINE):
            raise ValueError(f"this is {kind}, which cannot be read; {advice}")


def language_of(head: str) -> str | None:
    found = (k for k, sign in LANGUAGES.items() if re.search(rf"(?m)^[^#%\n]*?(?:{sign})", head))
    return next(found, None)


def refuse_code(head: str) -> None:
    if language := language_of(head):
        raise ValueError(
            f"this is {language} code, which cannot be read; have it write an .lp or .mps file, "
            "or give the inequalities alone"
        )
