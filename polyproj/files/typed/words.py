"""Tells the variables of a line from its words. A word is a variable only inside a formula."""

from collections.abc import Callable

from polyproj.files.typed.tokens import Token, is_sign, is_word, joined, partners, token_at
from polyproj.files.typed.variables import factors_of, is_usual
from polyproj.files.typed.vocabulary import is_understood

_BINDING = ("+", "*", "/", "square")
"""Signs that no sentence has. A minus may be a dash, and a bar may begin a formula."""


def is_operand(tokens: list[Token], k: int) -> bool:
    """Whether a name stands where only a variable can."""
    before = "" if _is_hyphen(tokens, k - 1) else token_at(tokens, k - 1).kind
    after = "" if _is_hyphen(tokens, k + 1) else token_at(tokens, k + 1).kind
    if before == "+" or after in _BINDING or is_sign(token_at(tokens, k + 1)):
        return True
    if before in ("number", "-", ")", "}") and factors_of(tokens[k].value):
        return True
    if after == "name":  # x = number of cakes
        return False
    if is_word(tokens[k]):
        return not is_understood(tokens[k].text) and _is_bound(tokens, k, before, after)
    signs = (*_BINDING, "-", "|", "relation", "domain")
    if before == "number":  # A letter that ends a row may be a unit, unless it ends a sum.
        return after in (*signs, ")") or token_at(tokens, k - 2).kind in ("+", "-")
    return before in signs or after in signs or (after == "," and before != "name")


def _is_bound(tokens: list[Token], k: int, before: str, after: str) -> bool:
    """Whether a word is held by a sign that a sentence may have too."""
    word, first, second, third = (token_at(tokens, j) for j in range(k, k + 4))
    if after == "relation":  # `2 chairs is at most 5`, but not `he has at most 5 hours`
        ends_in_number = second.kind == "number" and third.kind != "name"
        return before in ("number", "-") or (before != "name" and ends_in_number)
    if after == "-" and first.gap <= second.gap:  # not `wood -x <= 1`
        return True
    if before == "relation":  # not `Let y = pies`
        is_definition = tokens[k - 1].value == "=" and not is_word(tokens[k - 2])
        return is_sign(tokens[k - 1]) and not is_definition
    if before + after in ("()", "{}", "||"):  # abs(chairs) <= 1
        return second.kind in (*_BINDING, "relation", "{")
    if after == "," and before != "name":  # `oats, milk >= 0`, but not `First, x >= 0`
        is_alike = is_word(second) and second.text.islower() == word.text.islower()
        return is_alike and third.kind in (",", "relation")
    is_in_interval = after == "domain" and first.text[-1] in ")]"
    return is_in_interval or (before in ("-", "*", "/") and after not in ("number", "tuple", ":"))


def _is_hyphen(tokens: list[Token], k: int) -> bool:
    """Whether this sign may just join two words, as in non-negativity or hours/week."""
    before, sign, after = (token_at(tokens, j) for j in (k - 1, k, k + 1))
    is_tight = sign.kind in ("-", "/") and not sign.gap and not after.gap
    return is_tight and is_word(before) and is_word(after)


def with_words(tokens: list[Token], is_variable: Callable[[Token], bool]) -> list[Token]:
    """Each name that is no variable becomes a "word", and so does a whole remark in brackets."""
    words = {k for k in range(len(tokens)) if _is_outside_formulas(tokens, k, is_variable)}
    closers, line, k = partners(tokens), [], 0
    while words and k < len(tokens):
        end = closers.get(k, k) + 1
        says_more = (t.kind in ("domain", "tuple", "origin") or is_sign(t) for t in tokens[k:end])
        is_remark = not words.isdisjoint(range(k, end)) and not any(says_more)
        while is_remark and _is_hyphen(tokens, end):
            end += 2
        line.append(joined("word", tokens[k:end]) if is_remark else tokens[k])
        k = end if is_remark else k + 1
    return line or tokens


def _is_outside_formulas(tokens: list[Token], k: int, is_variable: Callable[[Token], bool]) -> bool:
    before, token, after = (token_at(tokens, j) for j in (k - 1, k, k + 1))
    if token.kind != "name":
        return token.kind in ("word", r"\in", "∈")
    if is_usual(token.value) or is_operand(tokens, k) or is_variable(token):
        return False
    if is_understood(token.text) and token.value not in ("a", "A"):
        return True
    if is_word(token):
        is_function = after.kind == "(" and not after.gap  # The parser refuses it.
        twins = (tokens[k + 2 * step] for step in (-1, 1) if _is_hyphen(tokens, k + step))
        return not is_function and not any(map(is_variable, twins))  # chairs-tables <= 3
    if after.kind != "name":
        return before.kind + after.kind in ("()", "[]")  # the label (a)
    # The a of `a x <= 1` is a factor, but not that of `soggetto a x <= 1`.
    follows_prose = is_word(before) and not is_understood(before.text)
    return is_word(after) or follows_prose or (before.kind == "number" and bool(token.gap))
