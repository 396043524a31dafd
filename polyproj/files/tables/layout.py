"""Which column of a table holds what: as the user says, or else as it is guessed."""

from dataclasses import dataclass

from polyproj.files.messages import listed, quoted
from polyproj.files.relations import senses_in
from polyproj.files.report import Choices, Columns, Report
from polyproj.files.tables.cells import Row
from polyproj.files.tables.matching import matched
from polyproj.files.tables.points import Points
from polyproj.files.tables.roles import Guess
from polyproj.files.tables.titles import (
    LABEL,
    PLACEHOLDER,
    REMARK,
    SIDE,
    UNIT,
    folded,
    own_order,
    two_sides,
)


@dataclass(frozen=True)
class Layout:
    width: int
    coefficients: list[int]
    """The columns of a1, …, an, or of a corner's coordinates."""
    sides: list[int]
    """The column of b, or those of the lower and the upper limit. A corner has none."""
    variables: tuple[str, ...] | None
    sense: int | None
    usual: str
    """The sense of a row that gives none."""
    name: int | None
    vouched: bool
    """Whether the header or the user vouches for the names, which may then look like numbers."""
    unread: dict[int, bool]
    """Columns of words, which must not speak of relations. True for one that is headed as names."""
    units: set[int]


def find_layout(header: list[str], sample: list[Row], choices: Choices, report: Report) -> Layout:
    guess = Guess(header, sample, choices)
    titles, given = guess.titles, choices.roles(len(guess.roles))
    wanted = choices.variables if header and isinstance(choices, Points) else ()
    if named := matched(header, guess.variables, wanted, report) if wanted else []:
        chosen = set(named)
        given = ["x" if j in chosen else "skip" for j in range(len(titles))]
    roles = given or guess.roles
    variables, sides, senses, names = (
        [j for j, each in enumerate(roles) if each == role] for role in ("x", "b", "sense", "name")
    )
    headed = senses_in(titles[sides[0]]) if len(sides) == 1 and not senses else set()
    usual = choices.sense or (headed.pop() if len(headed) == 1 else "<=")
    report.columns = Columns(header, sample[0][1], roles, usual)
    _check_roles(roles, usual, choices, sample[0][0])
    if sides[::-1] == two_sides(header):
        sides.reverse()

    name, sense = next(iter(names), None), next(iter(senses), None)
    unread: dict[int, bool] = {}
    if given:
        variables = named or variables
    else:
        guess.question(report)
        variables = _ordered(variables, titles, sides, report)
        placed = variables + sides if len(sides) == 1 else variables
        if placed != sorted(placed):
            report.note("The columns were put in order by the names in the header.")
        unread = {j: j == name and _heads_names(titles[j]) for j in guess.labels}
    layout = Layout(
        width=len(roles),
        coefficients=variables,
        sides=sides,
        variables=variable_names([header[j] for j in variables]) if header else None,
        sense=sense,
        usual=usual,
        name=name,
        vouched=bool(given) or (bool(header) and _is_vouched_for(name, titles)),
        unread=unread,
        units={j for j in unread if UNIT.fullmatch(titles[j])},
    )
    _describe(layout, header, roles, report)
    return layout


def _check_roles(roles: list[str], usual: str, choices: Choices, place: str) -> None:
    variables, sides, senses, names = map(roles.count, ("x", "b", "sense", "name"))
    if choices.hull and (sides or senses):
        raise ValueError("the corners of a hull have no right side and no sense; skip that column")
    if not variables or not (sides or choices.hull):
        raise ValueError(f"{place}: a row needs a coefficient and a right side")
    if max(sides - 1, senses, names) > 1:
        raise ValueError("only one column each can be the sense and the name, and two the limits")
    if sides == 2 and (senses or usual != "<="):
        raise ValueError("rows with a lower and an upper limit take no sense; skip a column")


def _heads_names(title: str) -> bool:
    return bool(LABEL.fullmatch(title)) and not REMARK.fullmatch(title)


def _is_vouched_for(name: int | None, titles: list[str]) -> bool:
    """A first column under an unknown title may be a variable with a spoilt number."""
    if name is None:
        return False
    is_first, is_untitled = name == 0, not titles[0]
    return not is_first or is_untitled or bool(LABEL.fullmatch(titles[name]))


def _describe(layout: Layout, header: list[str], roles: list[str], report: Report) -> None:
    sides = layout.sides
    if len(sides) == 2:
        report.note(f"Column {sides[0] + 1} holds lower limits, and {sides[1] + 1} upper limits.")
    elif header and sides and folded(header[sides[0]]) != "b":
        report.note(f"The right side is column {sides[0] + 1}, {quoted(header[sides[0]])}.")
    if layout.name is not None:
        report.note(f"Column {layout.name + 1} holds the names of the rows.")
    if unused := [j + 1 for j, role in enumerate(roles) if role == "skip"]:
        report.note(f"Not used: column {listed(unused)}.")


def _ordered(variables: list[int], titles: list[str], side: list[int], report: Report) -> list[int]:
    """The variables go in their own order, if the header says where the right side is."""
    ordered = [variables[k] for k in own_order([titles[j] for j in variables])]
    if len(side) == 2 or all(
        titles[j] == "b" or SIDE.fullmatch(titles[j]) or j < variables[-1] for j in side
    ):
        return ordered
    if ordered != variables:
        taken, remedy = "kept as it is", "Head the right side b, or use the option columns"
        report.doubt("the order of the variables", taken, "that of their names", remedy)
    return variables


def variable_names(titles: list[str]) -> tuple[str, ...] | None:
    """None if the titles say no more than the places do."""
    names = [folded(title) for title in titles]
    usual = [f"x{j + 1}" for j in range(len(names))]
    if names == usual or all(map(PLACEHOLDER.fullmatch, names)):
        return None
    return tuple(title.strip() or default for title, default in zip(titles, usual, strict=True))
