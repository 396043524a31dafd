"""Tells an objective from a row."""

import re

from polyproj.files.report import Report
from polyproj.files.spelling.source import Source
from polyproj.files.typed.context import Context
from polyproj.files.typed.expressions import CONSTANT, Parser
from polyproj.files.typed.tokens import Token, is_symbol, partners, token_at, tokens_in
from polyproj.files.typed.variables import is_usual

_FLAT_SQUARE = re.compile(r"x2[1-9]|x[1-9]2|y2")
"""What a PDF file leaves of x₁² or of y². Beside x10 or y1, they are just variables."""


def function_in(formula: list[Token], has_aim: bool, context: Context) -> list[Token]:
    """The function, if the formula is an objective. It `has_aim` beside a min or a max."""
    relations = [k for k, token in enumerate(formula) if token.kind == "relation"]
    if any(formula[k].value != "=" for k in relations):
        return []
    start = relations[-1] + 1 if relations else 0
    function = [_raised(formula, k) for k in range(start, len(formula))]
    is_announced = has_aim or has_squares(function)
    if not relations:
        return function if is_announced else []
    left = formula[: relations[0]]
    if any(t.kind in ("+", "-") for t in left) or not any(t.kind == "name" for t in function):
        return []
    name = left[0].value if len(left) == 1 else ""
    if is_usual(name) and name != "z" and not (name == "y" and context.has_numbered_x):
        return []
    is_call = len(left) > 3 and left[0].kind == "name" and partners(left).get(1) == len(left) - 1
    if is_call or (is_announced and token_at(left, 0).kind in ("name", "")):
        return function
    # So is P = 3x + 2y, if other rows have its variables but none has P.
    is_sum = any(token.kind in ("+", "-") for token in function[1:])
    if not name or not is_sum or context.uses[name] > 1:
        return []
    if not any(context.uses[token.value] > 1 for token in function):
        return []
    if name == "z":
        remedy = "Begin an objective with max or min, or move z to the other terms"
        context.doubt("", "read as an equality", "an objective", remedy)
    return [] if name == "z" else function


def _raised(tokens: list[Token], k: int) -> Token:
    """A PDF file gives (x − 3)² as (x − 3)2."""
    follows_bracket = token_at(tokens, k - 1).kind == ")" and tokens[k].text in ("2", "2.")
    is_factor = any(is_symbol(token.value) for token in tokens[k + 1 : k + 2])
    return tokens_in("^2")[0] if follows_bracket and not is_factor else tokens[k]


def has_squares(function: list[Token]) -> bool:
    kinds = {token.kind for token in function}
    return "norm" in kinds or ("square" in kinds and bool(kinds & {"+", "-"}))


def linear_variables(function: list[Token], context: Context) -> list[str]:
    """Those of a linear objective, which are the problem's too. Any other has none."""
    try:
        names = list(Parser(Context(Source.of(""), Report())).parse(function))
    except ValueError:
        return []
    strays = [name for name in names if _FLAT_SQUARE.fullmatch(name) and context.uses[name] < 2]
    has_flat_squares = strays and not {"x10", "y1"} & context.uses.keys()
    if has_flat_squares or any(token.kind in ("|", "abs") for token in function):
        return []
    if all(token.kind in ("name", "{", "}") for token in function):  # It may stand under a min.
        return [name for name in names if name in ("x", "y") and not context.has_numbered_x]
    return [name for name in names if name != CONSTANT]
