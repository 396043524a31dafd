"""The numbers and words that stand before or after a row, and are no part of it."""

import re
from itertools import pairwise

from polyproj.files.messages import quoted
from polyproj.files.typed.context import Context, is_hyphen, is_symbol, is_word
from polyproj.files.typed.tokens import (
    CLOSERS,
    OPENERS,
    OPERAND_ENDS,
    OPERAND_STARTS,
    OPERATORS,
    Gap,
    Token,
    is_leading_minus,
    partners,
    spelt,
)

_BULLET = re.compile("[•◦▪●‣*①-⑳]")
_COUNTER = re.compile(r"\d{1,4}|[a-zа-я]|[ivx]{1,4}", re.IGNORECASE)
_LEAD_IN = re.compile(
    r"(?:(?:graph|sketch|shade|plot|solve|consider|let|given|also|the|following|system|of|linear"
    r"|inequalit(?:y|ies)|constraints?|conditions|region|defined|by|is|are|that|feasible)(?: |$))+",
    re.IGNORECASE,
)
_COUNTED = re.compile(r"\b(?:constraint|row|equation|inequality)$", re.IGNORECASE)
_CONDITIONAL = ("if", "when", "unless", "not", "если")
_BY_COLON = "Write a label as in wood: x <= 3, or a factor with *"


def enumerator_length(tokens: list[Token], k: int, context: Context) -> int:
    """How many tokens at the start of a clause are a mark such as 1., a), (2) or (wood)."""
    first, *rest = tokens[k : k + 3]
    if not rest:
        return 0
    is_set_off = first.kind == "-" and not k and rest[0].gap
    if _BULLET.fullmatch(first.kind) or (
        is_set_off and (rest[0].gap == Gap.BREAK or context.has_bullets)
    ):
        return 1
    if _COUNTER.fullmatch(first.text) and rest[0].kind == ")":
        return 2
    if first.kind == "name":
        is_lettered = _COUNTER.fullmatch(first.text) and rest[0].kind == "."
        return 2 if is_lettered and rest[-1].gap else 0
    if first.kind == "number":
        return int(_is_line_number(tokens, k, context))
    return _bracket_length(tokens, k, context) if first.kind in ("(", "[") else 0


def _is_line_number(tokens: list[Token], k: int, context: Context) -> bool:
    text, following = tokens[k].text, tokens[k + 1]
    if not re.fullmatch(r"\d{1,4}\.?", text) or following.kind not in (*OPERAND_STARTS, "-", "|"):
        return False
    if not text.endswith("."):
        # A tab after it alone sets it apart. One after every token is just the way of the line.
        is_apart = following.gap > Gap.SPACE and all(
            t.gap < Gap.WIDE for t in tokens[k + 2 : k + 4]
        )
        is_label = following.kind == "number" or (is_apart and following.gap == Gap.BREAK)
        if is_apart and not is_label:
            context.doubt(quoted(text), "read as a number", "a label", _BY_COLON)
        return is_label and _counted(text, context)
    nearby = tokens[k + 1 : k + 20]
    pairs = pairwise(nearby)
    if any(t.kind == "number" and t.text[-1] == "." and not after.gap for t, after in pairs):
        return False  # 2.x + 3.y
    return _counted(text, context)


def _counted(text: str, context: Context) -> bool:
    """Take a number for a label. It may be a factor, unless it counts on from the last label."""
    number = int(text.strip(".()[]"))
    if number not in (1, context.last_before + 1):
        context.doubt(quoted(text), "read as a label", "a factor", _BY_COLON)
    context.last_before = number
    return True


def _bracket_length(tokens: list[Token], k: int, context: Context) -> int:
    end = k + 1
    while end < len(tokens) and (tokens[end].kind in ("name", "number") or is_hyphen(tokens, end)):
        end += 1
    if end == k + 1 or end + 1 >= len(tokens) or tokens[end].kind not in CLOSERS:
        return 0
    inner, following, length = tokens[k + 1 : end], tokens[end + 1], end + 1 - k
    if following.kind not in (*OPERAND_STARTS, "-", "|"):
        return 0
    if any(token.kind == "name" for token in inner):
        if not _is_arithmetic(inner, context):
            return length
        return length * (len(inner) == 1 and following.kind != "-" and bool(following.gap))
    if len(inner) > 1 or not (following.gap or following.kind == "number"):
        return 0
    text, nearby = spelt(tokens[k : end + 1]), spelt(tokens[end + 1 : end + 20])
    if re.search(r"[-+] ?\([\d.]+\) ?[^\W\d]", nearby) or inner[0].text.startswith("0"):
        return 0  # (2) x + (3) y
    if inner[0].text.isdecimal() and len(text) < 7:
        return length * _counted(text, context)
    if following.kind == "number":
        return length
    context.doubt(quoted(text), "read as a number", "a label", _BY_COLON)
    return 0


def _is_arithmetic(inner: list[Token], context: Context) -> bool:
    """Whether what a bracket holds is an expression, and not words."""
    names = [token for token in inner if token.kind == "name"]
    if len(inner) == 1:
        return all(map(context.is_variable, names))
    for token, following in pairwise(inner):
        if token.kind == "name" and following.kind in ("name", "number"):
            return False
    if not any(token.kind in ("name", "number") for token in inner):  # (*)
        return False
    signs = ("name", "number", "frac", "mixed", "|", "^", *OPERATORS, *OPENERS, *CLOSERS)
    if not all(token.kind in signs for token in inner):
        return False
    return any(map(context.is_variable, names)) or all(is_symbol(t.value) for t in names)


def without_labels(tokens: list[Token], context: Context) -> tuple[list[Token], str]:
    """A comparison without the labels around it, and the name that they give it."""
    start, end = _start_of_row(tokens, context), _end_of_row(tokens, context)
    words = [token for token in tokens[end:] if token.kind not in ("dots", "arrow", ":")]
    name = spelt(tokens[:start]) or spelt(words).strip("-()[] ")
    is_name = re.search(r"[^\W\d]{3}", name) and not _LEAD_IN.fullmatch(name)
    for label in tokens[:start], tokens[end:]:
        check_label(label, context)
    return tokens[start:end], name if is_name else ""


def check_label(label: list[Token], context: Context) -> None:
    """Doubt a label that says something of a variable, or under which the row may not hold."""
    if not label:
        return
    says = any(t.kind in ("relation", "domain") or t.value.lower() in _CONDITIONAL for t in label)
    if label[0].value.lower() in _CONDITIONAL or (says and any(map(context.is_variable, label))):
        remedy = "Write it with <= or >=, or begin it with #"
        context.doubt(quoted(spelt(label)), "read as a label", "a condition", remedy)


def _start_of_row(tokens: list[Token], context: Context) -> int:
    """Words are a label if the row begins after them with no sign between."""
    start = _words_before(tokens, context)
    if not start:
        return 0
    label = spelt(tokens[:start])
    first, second = (*tokens[start : start + 2], tokens[-1])[:2]
    is_counted = _COUNTED.search(label) and first.text.isdecimal() and second.gap
    if is_counted and second.kind == "-" and not is_leading_minus(tokens, start + 1):
        context.doubt("the dash", "read as the end of a label", "a minus", _BY_COLON)
        return start + 2
    if first.kind == "arrow" or (is_counted and second.kind != "+"):
        start += 1
    start += enumerator_length(tokens, start, context)
    is_clear = tokens[start].gap > Gap.SPACE or (_LEAD_IN.fullmatch(label) and not is_counted)
    if not is_clear or any(map(context.is_variable, tokens[:start])):
        context.doubt(quoted(label), "read as a label", "part of the row", _BY_COLON)
    return start


def _words_before(tokens: list[Token], context: Context) -> int:
    count = k = 0
    while k + 2 < len(tokens) and (tokens[k].kind in ("name", "aim") or is_hyphen(tokens, k)):
        k += 1
        begins = tokens[k].kind in (*OPERAND_STARTS, "arrow") and tokens[k].gap
        if begins or (is_leading_minus(tokens, k) and not context.is_variable(tokens[k - 1])):
            count = k
    if not count or context.is_variable(tokens[0]):
        return 0
    return 0 if is_symbol(tokens[0].value) and tokens[count].gap < Gap.WIDE else count


def _end_of_row(tokens: list[Token], context: Context) -> int:
    closers = partners(tokens)
    k = last = 0
    while k < len(tokens):
        last = k if tokens[k].kind == "relation" else last
        k = closers.get(k, k) + 1
    k = last + 1
    while k < len(tokens):
        if tokens[k - 1].kind in (*OPERAND_ENDS, "|", "infinity") and _begins_label(
            tokens, k, closers.get(k), context
        ):
            break
        k = closers.get(k, k) + 1
    return k


def _begins_label(tokens: list[Token], k: int, close: int | None, context: Context) -> bool:
    """For a token that comes after a whole operand of the last side."""
    kind = tokens[k].kind
    if kind in ("dots", "arrow", ":", "aim") or (kind != "*" and _BULLET.fullmatch(kind)):
        return not any(token.kind == "+" for token in tokens[k : k + 2])
    if kind == "-":
        return _begins_leader(tokens[k : k + 6], len(tokens) - k, context)
    if kind == "name":
        return _begins_words(tokens, k, context)
    if close is None or kind == "{":
        return False
    if close + 1 < len(tokens) and tokens[close + 1].kind in OPERATORS:
        return False
    inner, text = tokens[k + 1 : close], quoted(spelt(tokens[k : close + 1]))
    is_numbered = re.fullmatch(r"[1-9]\d{0,3}(?:\.\d+)*", spelt(inner))
    if is_numbered and close + 1 == len(tokens):
        return bool(tokens[k].gap) or kind == "[" or _is_touching_label(spelt(inner), context)
    if not _is_arithmetic(inner, context):
        if len(inner) > 1 and any(t.kind in ("+", "*") for t in inner):
            context.doubt(text, "read as a label", "a factor", _BY_COLON)
        return True
    if tokens[k].gap and (
        len(inner) == 1 or tokens[k].gap > Gap.SPACE or tokens[k - 1].kind == "name"
    ):
        context.doubt(text, "read as a factor", "a label", _BY_COLON)
    return False


def _is_touching_label(number: str, context: Context) -> bool:
    """The (2) of `<= 15(2)` is a label if it counts on from the last, and always a doubt."""
    is_label = number == str(context.last_after + 1)
    context.last_after += is_label
    taken, other = ("a label", "a factor") if is_label else ("a factor", "a label")
    context.doubt(f"({number})", f"read as {taken}", other, "Put a space or a * before it")
    return is_label


def _begins_leader(ahead: list[Token], left: int, context: Context) -> bool:
    """Whether dashes lead to a label, as in --- (1). `left` tokens remain, of which these."""
    dashes = next((k for k, token in enumerate(ahead) if token.kind != "-"), len(ahead))
    rest = ahead[dashes:]
    is_numbered = left - dashes == 3 and re.fullmatch(r"\((\d+|[ivx]{2,}|i)\)", spelt(rest))
    is_prose = len(rest) > 1 and is_word(rest[0]) and rest[1].kind == "name"
    is_alone = left - dashes == 1 and bool(rest) and is_word(rest[0])
    if dashes > 2 or is_prose or (dashes == 2 and (is_numbered or is_alone)):
        return True
    if is_numbered:
        context.doubt(quoted(spelt(ahead)), "read as a label", "a term", _BY_COLON)
    return bool(is_numbered)


def _begins_words(tokens: list[Token], k: int, context: Context) -> bool:
    """A unit or a label, as in <= 40 hours. It is no variable anywhere else."""
    token, after_name = tokens[k], tokens[k - 1].kind == "name"
    goes_on = (
        k + 1 < len(tokens) and tokens[k + 1].kind in OPERATORS and not is_hyphen(tokens, k + 1)
    )
    if goes_on or context.is_variable(token) or token.value == "abs" or "_" in token.value:
        return False
    text = quoted(spelt(tokens[k:]))
    if is_symbol(token.value) and token.gap < Gap.WIDE and k + 1 == len(tokens):
        if not after_name and tokens[k - 2].kind == "relation":
            context.doubt(text, "read as a variable", "a unit or a label", _BY_COLON)
        return False
    if token.gap < Gap.WIDE or any(map(context.is_variable, tokens[k:])):
        context.doubt(text, "read as a label", "a variable", _BY_COLON)
    return True
