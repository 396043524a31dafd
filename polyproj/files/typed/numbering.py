"""Makes a "bullet" of a row's number or dash, which must be told from a factor or a minus."""

import re

from polyproj.files.messages import quoted
from polyproj.files.typed.context import Context
from polyproj.files.typed.tokens import (
    OPERAND_ENDS,
    OPERAND_STARTS,
    Gap,
    Token,
    is_word,
    joined,
    partners,
    spelt,
    token_at,
)
from polyproj.files.typed.vocabulary import is_understood

_COUNTER = re.compile(r"\d{1,4}|[a-zа-я]|[ivx]{1,4}", re.IGNORECASE)
_IN_BRACKETS = re.compile(r"[(\[](?:[1-9]\d{0,3}(?:\.\d+)*|[A-Za-z])[)\]]")
_BEFORE_A_ROW = (*OPERAND_STARTS, "-", "|", "aim")
_SIGNS = ("+", "*", "/", "relation", "^", "square")
_FACTOR_IN_BRACKETS = r"(?<!-)[-+] ?\([\d.]+\) ?[^\W\d]"
"""As in (2) x + (3) y."""
NEARBY = 20
"""So many tokens after a number show how its row writes factors."""
_BY_COLON = "Write a label as in wood: x <= 3, or a factor with *"


def with_bullets(tokens: list[Token], context: Context) -> list[Token]:
    line: list[Token] = []
    closers, k = set(partners(tokens).values()), 0
    while k < len(tokens):
        last, ahead, length = token_at(line, len(line) - 1), tokens[k : k + NEARBY], 0
        mark = token_at(ahead, 1).kind
        if ahead[0].kind in ("-", "*"):
            length = _dash_length(last, ahead, context)
        elif last.kind in (*_SIGNS, "-"):
            pass
        elif (mark == ")" and k + 1 not in closers) or (mark == "." and not k):  # a) or a.
            length = 2 * bool(_COUNTER.fullmatch(ahead[0].text))
        elif ahead[0].kind == "number":
            length = int(_is_line_number(last, ahead[0].text, ahead[1:], context))
        elif mark and ahead[0].kind in ("(", "[") and _IN_BRACKETS.fullmatch(spelt(ahead[:3])):
            length = 3 * _is_label(last, ahead[:3], ahead[3:], context)
        line.append(joined("bullet", ahead[:length]) if length else ahead[0])
        k += length or 1
    return line


def _dash_length(last: Token, ahead: list[Token], context: Context) -> int:
    """A dash is a bullet if every row has it. Before a row, it may always be a minus."""
    following, remedy = token_at(ahead, 1), "Remove the dash, or the space after it"
    is_before_label = following.kind == "(" and _IN_BRACKETS.fullmatch(spelt(ahead[1:4]))
    is_after_row = last.kind in OPERAND_ENDS and not _goes_on(token_at(ahead, 4))
    if is_before_label and is_after_row and not context.is_variable(ahead[2]):
        context.doubt(quoted(spelt(ahead[:4])), "read as a label", "a term", _BY_COLON)
        return 4
    if not following.gap or (last.kind and not (is_word(last) and is_understood(last.text))):
        return 0
    is_before_word = following.value and (
        following.kind == "tuple" or is_understood(following.text)
    )
    is_before_names = all(token.kind in ("name", ",") for token in ahead[1:])
    is_plain = (
        is_before_label
        or is_before_names
        or following.kind == "aim"
        or (is_before_word and len(following.text) > 1)
    )
    if ahead[0].kind == "*" or is_plain or following.gap >= Gap.BREAK:
        return int(not last.kind)
    dashed = context.dashed_rows
    is_bullet = not last.kind and len(dashed) > 1 and all(dashed)
    if is_bullet and not context.row_count:
        context.report.doubt("the dash before each row", "read as a bullet", "a minus", remedy)
    is_alone = sum(dashed) < 2 and (len(dashed) > 1 or context.line == 1)
    is_row = any(token.kind == "number" or token.value[:1] in ("<", ">") for token in ahead)
    if is_row and (last.kind or not (is_bullet or is_alone)):
        context.doubt("the dash", "read as a minus", "a bullet", remedy)
    return int(is_bullet)


def _goes_on(token: Token) -> bool:
    """Whether a formula goes on with this token, after a number in brackets."""
    return token.kind in _SIGNS or (token.kind in ("name", "-") and not token.gap)


def _is_line_number(last: Token, text: str, row: list[Token], context: Context) -> bool:
    if not re.fullmatch(r"\d{1,4}\.?", text) or token_at(row, 0).kind not in _BEFORE_A_ROW:
        return False
    if text.endswith("."):
        factors_have_points = re.search(r"(?<![\w.])\d+\.[^\s\d.]", spelt(row))  # 2.x + 3.y
        begins_words = row[0].kind == "name" and not context.is_variable(row[0])
        return not factors_have_points and (begins_words or _counted(text, context))
    # A tab after it alone sets it apart. One after every token is just the way of the line.
    is_apart = row[0].gap > Gap.SPACE and all(token.gap < Gap.WIDE for token in row[1:3])
    if (row[0].kind == "number" and last.kind != "name") or (is_apart and row[0].gap >= Gap.BREAK):
        return _counted(text, context)
    if is_apart:
        context.doubt(quoted(text), "read as a number", "a label", _BY_COLON)
    return False


def _counted(text: str, context: Context) -> bool:
    """Take a number for a label. It may be a factor, unless it counts on from the last label."""
    if (number := int(text.rstrip("."))) not in (1, context.last_number + 1):
        context.doubt(quoted(text), "read as a label", "a factor", _BY_COLON)
    context.last_number = number
    return True


def _is_label(last: Token, bracket: list[Token], row: list[Token], context: Context) -> bool:
    text, inner, following = quoted(spelt(bracket)), bracket[1].text, token_at(row, 0)
    factors_have_brackets = re.search(_FACTOR_IN_BRACKETS, spelt(row))
    is_after_row = last.kind in (*OPERAND_ENDS, "|")
    touches_last = is_after_row and not bracket[0].gap and bracket[0].kind == "("
    if factors_have_brackets or following.kind in _SIGNS or (touches_last and last.kind == "name"):
        return False
    if touches_last or _goes_on(following):  # y <= 15(2) and (2)y <= 1
        is_label = inner == str((context.last_after if touches_last else context.last_number) + 1)
        if touches_last or (is_label and inner != "1"):
            taken, other = ("a label", "a factor") if is_label else ("a factor", "a label")
            context.doubt(text, f"read as {taken}", other, "Put a space or a * beside it")
        context.last_after += is_label and touches_last
        return is_label and (touches_last or _counted(inner, context))
    if is_after_row and context.is_variable(bracket[1]):
        context.doubt(text, "read as a factor", "a label", _BY_COLON)
        return False
    if is_after_row or last.kind in ("dots", "arrow") or following.kind not in _BEFORE_A_ROW:
        return True
    if "." in inner and following.kind != "number":  # (2.5) x <= 1
        context.doubt(text, "read as a number", "a label", _BY_COLON)
        return False
    return not inner.isdecimal() or _counted(inner, context)
