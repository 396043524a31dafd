"""Which point an exercise asks to project, of all that its text offers."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from polyproj.core.objective import Objective
from polyproj.files.messages import counted, listed, quoted
from polyproj.files.numbers import rounded, written
from polyproj.files.objective import NotConvex
from polyproj.files.typed.context import Context
from polyproj.files.typed.expressions import CONSTANT, Parser, is_constant
from polyproj.files.typed.pieces import Piece
from polyproj.files.typed.quadratics import quadratic
from polyproj.files.typed.tokens import tokens_in
from polyproj.files.typed.tuples import parts_of
from polyproj.files.typed.variables import in_order, is_alphabetical, lengthened

Point = dict[str, float]
AS_A_POINT = "Give the point alone, as in p = (6, 5)"
_IN_A_HEADING = re.compile(r"^#+ .*\( ?[-−]?[\d./]+[,;] ?[-−]?\d.*\)", re.MULTILINE)
"""A heading of Markdown passes for a comment."""


class Offer(NamedTuple):
    point: Point
    piece: Piece
    objective: Objective | None = None
    """That whose centre the point is. Its variables are in the point's order."""


def chosen_point(pieces: list[Piece], variables: list[str], context: Context) -> Offer | None:
    """An objective comes before a tuple, and an earlier one before a later. It is marked."""
    tuples = [piece for piece in pieces if piece.role in ("tuple", "origin")]
    offers = [*_of_objectives(pieces, variables, context)]
    names = in_order(variables or context.known)
    names = [*offers[0].point] if offers else _coordinates(tuples, names)
    lists = ([t.value for t in piece.tokens if t.value] for piece in pieces if piece.is_list)
    order = next((each for each in lists if sorted(each) == sorted(names)), [])
    offers += _of_tuples(tuples, names, order, context)
    if not offers:
        if heading := _IN_A_HEADING.search(context.head):
            taken = "skipped as a comment"
            context.report.doubt(quoted(heading[0]), taken, "the point", AS_A_POINT)
        return None
    point, source, objective = offers[0]
    context.line, values = source.line, [f"{name} = {written(c)}" for name, c in point.items()]
    place = f"{_named(source)} in line {source.line}"
    context.report.note(f"The point is from {place}: {listed(values)}.")
    if objective and objective.weights is not None:
        context.report.note("The weights of the distance are the objective's second derivatives.")
    for other, piece, rival_objective in offers:
        has_other_weights = (
            objective
            and rival_objective
            and not (rival_objective.is_about(objective.point, objective.weights))
        )
        if other != point or has_other_weights:
            rival, piece.kind = f"that {_named(piece)} in line {piece.line} is meant", "unread"
            context.doubt(_named(source), "taken for the point", rival, AS_A_POINT)
    return offers[0]


def _named(piece: Piece) -> str:
    return quoted(f"({piece.tokens[0].text})") if piece.role == "tuple" else f"the {piece.role}"


def _of_objectives(pieces: list[Piece], variables: list[str], context: Context) -> Iterator[Offer]:
    aims = {piece.tokens[0].value for piece in pieces if piece.role == "aim"} - {""}
    vectors = {p.tokens[0].value: p.tokens[0].text for p in pieces if p.role == "tuple"}
    for piece in (piece for piece in pieces if piece.function):
        context.line = piece.line
        try:
            names, objective = quadratic(piece.function, variables, vectors, aims)
        except NotConvex as reason:
            remedy = "Only a strictly convex quadratic is a distance from a point"
            context.doubt("the objective", f"set aside as {reason}", "what is asked", remedy)
            continue
        except ValueError:
            continue
        piece.kind = "objective"
        if len(aims) != 1:
            context.doubt("the objective", "read as a least distance", "a greatest", "Write min")
        yield Offer(dict(zip(names, objective.point.tolist(), strict=True)), piece, objective)


def _coordinates(tuples: list[Piece], variables: list[str]) -> list[str]:
    """If every tuple is too long, the first shows that there are variables in no row."""
    tokens = [piece.tokens[0] for piece in tuples if piece.role == "tuple"]
    if tokens and set(variables) < set(tokens[0].value.split()):
        return in_order(dict.fromkeys([*variables, *tokens[0].value.split()]))
    sizes = [len(parts_of(token.text, len(variables))) for token in tokens]
    is_short = sizes and min(sizes) > len(variables) and len(tokens) == len(tuples)
    return lengthened(variables, sizes[0]) if is_short else variables


def _of_tuples(
    tuples: list[Piece], variables: list[str], order: list[str], context: Context
) -> Iterator[Offer]:
    """`order` is that of the variables in a list of them all, if the text has one."""
    for piece in tuples:
        context.line, names, source = piece.line, piece.tokens[0].value.split(), _named(piece)
        parts = parts_of(piece.tokens[0].text, len(variables))
        values = _values(parts, context) if piece.role == "tuple" else [0.0] * len(variables)
        if len(values) != len(variables) or not values:
            if all(each.kind == "unread" for each in tuples):
                remedy = f"A point here has {counted(len(variables), 'plain number')}"
                context.doubt(source, "skipped", "the point", remedy)
            continue
        if names == ["c"]:
            context.doubt(source, "taken for the point", "the costs", AS_A_POINT)
        names, piece.kind = names if sorted(names) == sorted(variables) else order, "point"
        if not names and not is_alphabetical(variables) and len(set(values)) > 1:
            remedy = f"Write ({listed(variables)}) = before it"
            context.doubt(source, f"read as ({listed(variables)})", "in another order", remedy)
        yield Offer(dict(zip(names or variables, values, strict=True)), piece)


def _values(parts: list[str], context: Context) -> list[float]:
    """None at all, unless each part is a number."""
    try:
        values = [Parser(context).parse(tokens_in(part)) for part in parts]
        return [rounded(v[CONSTANT]) for v in values] if all(map(is_constant, values)) else []
    except ValueError:
        return []
