"""Which point an exercise asks to project, of all that its text offers."""

import re
from collections.abc import Iterator
from fractions import Fraction

from polyproj.files.messages import counted, listed, quoted
from polyproj.files.numbers import rounded, written
from polyproj.files.typed.context import Context
from polyproj.files.typed.expressions import CONSTANT, Parser, is_constant
from polyproj.files.typed.objectives import multiplied_out
from polyproj.files.typed.pieces import Piece
from polyproj.files.typed.tokens import tokens_in
from polyproj.files.typed.tuples import parts_of
from polyproj.files.typed.variables import in_order, is_alphabetical, lengthened

Point = dict[str, float]
Offer = tuple[Point, Piece]
AS_A_POINT = "Give the point alone, as in p = (6, 5)"
_IN_A_HEADING = re.compile(r"^#+ .*\( ?[-−]?[\d./]+[,;] ?[-−]?\d.*\)", re.MULTILINE)
"""A heading of Markdown passes for a comment."""


def chosen_point(pieces: list[Piece], variables: list[str], context: Context) -> Point | None:
    """An objective comes before a tuple, and an earlier one before a later. It is marked."""
    tuples = [piece for piece in pieces if piece.role in ("tuple", "origin")]
    offers = [*_of_objectives(pieces, variables, context)]
    names = in_order(variables or context.known)
    names = [*offers[0][0]] if offers else _coordinates(tuples, names)
    lists = ([t.value for t in piece.tokens if t.value] for piece in pieces if piece.is_list)
    order = next((each for each in lists if sorted(each) == sorted(names)), [])
    offers += _of_tuples(tuples, names, order, context)
    if not offers:
        if heading := _IN_A_HEADING.search(context.head):
            taken = "skipped as a comment"
            context.report.doubt(quoted(heading[0]), taken, "the point", AS_A_POINT)
        return None
    point, source = offers[0]
    context.line, values = source.line, [f"{name} = {written(c)}" for name, c in point.items()]
    place = f"{_named(source)} in line {source.line}"
    context.report.note(f"The point is from {place}: {listed(values)}.")
    for other, piece in offers:
        if other != point:
            rival, piece.kind = f"that {_named(piece)} in line {piece.line} is meant", "unread"
            context.doubt(_named(source), "taken for the point", rival, AS_A_POINT)
    return point


def _named(piece: Piece) -> str:
    return quoted(f"({piece.tokens[0].text})") if piece.role == "tuple" else f"the {piece.role}"


def _of_objectives(pieces: list[Piece], variables: list[str], context: Context) -> Iterator[Offer]:
    aims = {piece.tokens[0].value for piece in pieces if piece.role == "aim"} - {""}
    vectors = {p.tokens[0].value: p.tokens[0].text for p in pieces if p.role == "tuple"}
    for piece in (piece for piece in pieces if piece.function):
        try:
            terms = multiplied_out(piece.function, in_order(variables), vectors)
        except ValueError:
            continue
        terms = {name: c for name, c in terms.items() if c and name != CONSTANT}
        names = in_order(dict.fromkeys([*variables, *(n.split("*")[0] for n in terms)]))
        factors = [terms.get(f"{name}*{name}", Fraction(0)) for name in names]
        has_mixed_term = any(len(set(name.split("*"))) > 1 for name in terms)
        is_distance = terms and not has_mixed_term and min(factors) * max(factors) > 0
        aim = "min" if is_distance and factors[0] > 0 else "max"
        if not is_distance or (aims and aim not in aims):
            continue
        context.line, piece.kind = piece.line, "objective"
        if aims != {aim}:
            context.doubt("the objective", "read as a least distance", "a greatest", "Write min")
        if len(set(factors)) > 1:
            weights = ", ".join(written(rounded(abs(factor))) for factor in factors)
            taken, other = "read as a plain distance", "meant with its unequal factors"
            context.doubt("the objective", taken, other, f"Give the weights {weights}")
            piece.kind = "unread"  # since the factors are set aside
        centre = (-terms.get(n, 0) / (2 * c) for n, c in zip(names, factors, strict=True))
        yield dict(zip(names, map(rounded, centre), strict=True)), piece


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
        yield dict(zip(names or variables, values, strict=True)), piece


def _values(parts: list[str], context: Context) -> list[float]:
    """None at all, unless each part is a number."""
    try:
        values = [Parser(context).parse(tokens_in(part)) for part in parts]
        return [rounded(v[CONSTANT]) for v in values] if all(map(is_constant, values)) else []
    except ValueError:
        return []
