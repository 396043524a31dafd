"""Which of a file's names stands for which part of a problem."""

from collections.abc import Iterable, Mapping, Sequence

from polyproj.files.limits import check_names
from polyproj.files.messages import listed, quoted
from polyproj.files.report import Report

SPELLINGS = {
    "A": "a aineq aub",
    "b": "b bineq bub rhs",
    "A_eq": "aeq",
    "b_eq": "beq",
    "G": "g",
    "h": "h",
    "C": "c",
    "l": "l lba bl rl cl",
    "u": "u uba bu ru cu",
    "bounds": "bounds",
    "lower": "lower lb",
    "upper": "upper ub",
    "sense": "sense senses",
    "point": "point",
    "names": "names",
    "eq_names": "eqnames",
    "variables": "variables",
}
ROLES = {name: role for role, names in SPELLINGS.items() for name in names.split()}
OBJECTIVE = ("P", "q", "Q", "H", "c", "f", "obj", "objective", "cost")
QUADRATIC = {
    "hessian": ("P", "Q", "H"),
    "linear": ("q", "c", "f", "g", "p", "obj"),
    "constant": ("r",),
}
"""The names that solvers have for the parts of ½xᵀPx + qᵀx + r, the likeliest first."""
WEIGHTED = {"weights": ("weights",), "objective": ("objective",)}
"""What version 2 of our own files adds."""
HARMLESS = {
    *(*OBJECTIVE, "r", "modelsense"),
    *("m", "n", "seed", "name", "title", "description", "comment", "author", "date", "source"),
}
"""The parts of an objective, sizes, and words about the file."""
TAKE_IT = "To take it, give objective=True or --objective, or tick its box on High dimensions"
WORDS = ("sense", "names", "eq_names", "variables")


def find_roles(
    names: Iterable[str], report: Report, words: bool = True, is_weighted: bool = False
) -> dict[str, str]:
    """The name that the file has for each part. Without `words`, the reader has only numbers.

    A file that `is_weighted` says by its version that its weights are meant.
    """
    check_names(names := list(names))
    found: dict[str, str] = {}
    for name in names:
        role = ROLES.get(name.strip().lower().replace("_", ""))
        # b is meant, not B; and c is a cost, where C is a matrix.
        if role is None or name == "c" or (name == role.swapcase() and role in names):
            continue
        if role in found:
            raise ValueError(f"both {quoted(found[role])} and {quoted(name)} could be {role}")
        found[role] = name
    roles = _convention(found)
    if not (
        {"A", "b"} <= roles.keys() or {"A_eq", "b_eq"} <= roles.keys() or {"l", "u"} & {*roles}
    ):
        held = listed([quoted(name) for name in names]) or "nothing"
        raise ValueError(f"the file must hold A and b, but it holds {held}")
    if not words:
        roles = {role: name for role, name in roles.items() if role not in WORDS}
    if roles.get("A") in (found.get("G"), found.get("C")) and "A" in roles and "A" in found:
        report.note(f"Beside {quoted(roles['A'])}, A and b are equalities, as QP solvers have it.")
    elif {"P", "q", "A", "b"} <= {*names} and "A_eq" not in roles:
        remedy = "Call them A_ub and b_ub, or A_eq and b_eq"
        report.doubt("the pair A, b", "read as A x ≤ b", "A x = b beside P and q", remedy)

    if is_weighted:
        roles |= _first_of_each(WEIGHTED, names)
    elif report.objective:
        roles |= _of_objective([name for name in names if name not in roles.values()], report)
    unused = [name for name in names if name not in roles.values()]
    if unused:
        report.note(f"Not used: {listed([*map(quoted, unused)])}.")
    if objective := [
        quoted(n) for n in unused if n in OBJECTIVE or (n[1:] and n.lower() in OBJECTIVE)
    ]:
        remedy = "The problem was taken to be the nearest point to p, in the ordinary distance"
        if roles.keys() & {"hessian", "weights"}:
            remedy = "The file has another, which was taken"
        elif {*unused} & {*QUADRATIC["hessian"]}:
            remedy += f". {TAKE_IT}"
        report.doubt(f"the objective in {listed(objective)}", "set aside", "what is asked", remedy)
    harmless = HARMLESS | {*WORDS} - {"sense"}
    if odd := [
        quoted(n) for n in unused if n not in harmless and (n.lower() not in harmless or len(n) < 2)
    ]:
        remedy = "Remove it, or give it a name from the manual, such as A_eq, lb or point"
        report.doubt(f"what is called {listed(odd)}", "not used", "part of the problem", remedy)
    return roles


def _first_of_each(spellings: Mapping[str, Sequence[str]], names: list[str]) -> dict[str, str]:
    found = {role: [n for n in each if n in names] for role, each in spellings.items()}
    return {role: held[0] for role, held in found.items() if held}


def _of_objective(unused: list[str], report: Report) -> dict[str, str]:
    roles = _first_of_each(QUADRATIC, unused)
    if "hessian" not in roles:
        return {"weights": "weights"} if "weights" in unused else {}
    terms = {"hessian": "½xᵀ{}x", "linear": "{}ᵀx", "constant": "{}"}
    formula = " + ".join(terms[role].format(name) for role, name in roles.items())
    report.note(f"The objective to minimise is {formula}.")
    if roles.get("linear") == "obj":
        other, remedy = "without the ½, as in Gurobi", f"If so, double {roles['hessian']}"
        report.doubt("the objective", f"read as {formula}", other, remedy)
    return roles


def _convention(found: dict[str, str]) -> dict[str, str]:
    """G x ≤ h and l ≤ C x ≤ u go with A x = b. Without a b, l and u are the sides of A x."""
    roles = {role: name for role, name in found.items() if role not in ("G", "h", "C", "l", "u")}
    sides: dict[str, str] = {role: found[role] for role in ("l", "u") if role in found}
    if {"G", "h"} <= found.keys():
        inequalities = {"A": found["G"], "b": found["h"]}
    elif "C" in found and sides:
        inequalities = {"A": found["C"], **sides}
    else:
        return roles | sides if "A" in roles and "b" not in roles else roles
    if "A" in roles and (roles["A"].lower() != "a" or "A_eq" in roles):
        return roles  # With two systems of inequalities, the second is left as a doubt.
    equalities = {f"{role}_eq": roles.pop(role) for role in ("A", "b") if role in roles}
    return roles | equalities | inequalities
