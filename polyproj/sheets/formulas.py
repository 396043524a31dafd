"""The formulas of a sheet's prose, as MathML and as LaTeX in which nothing but mathematics runs."""

import re
from functools import cache, lru_cache
from html import unescape
from itertools import accumulate, pairwise
from typing import Any
from xml.etree.ElementTree import Element

from latex2mathml.converter import convert_to_element

from polyproj.files.messages import quoted
from polyproj.site_files import asset

Rich = Any
"""A text, or [tag, attributes, *children]. The browser builds it, so no text can become markup."""

LONGEST = 2000
"""Characters. It keeps the converter far from Python's limit on recursion."""
ENVIRONMENTS = "aligned", "array", "bmatrix", "cases", "matrix", "pmatrix", "vmatrix"
_TEXT = re.compile(r"(\\text(?:bf|it)?\s*\{)((?:[^{}\\]|\\.)*)\}", re.DOTALL)
_PIECE = re.compile(rf"{_TEXT.pattern}|\\(begin|end)\s*\{{(\w*\*?)\}}|\\[A-Za-z]+|\\?.", re.DOTALL)
_ESCAPED = " ,;:!|{}%#&_$"
"""These may follow a backslash."""
_ARGUMENTS = dict.fromkeys(("mfrac", "msub", "msup", "munder", "mover", "mroot"), 2)
_LOOKS = {
    *("display", "displaystyle", "scriptlevel", "mathvariant", "stretchy", "fence", "form"),
    *("accent", "width", "linethickness", "minsize", "maxsize", "lspace", "rspace", "columnalign"),
}
"""The attributes of MathML that are passed on. Others could be links, styles or scripts."""
_BEFORE_A_TERM = set("([{⟨,;:=<>≤≥≠≈·⋅×/")


@cache
def _commands() -> set[str]:
    words = re.sub("#.*", "", asset("latex-commands.txt")).split()
    return {f"\\{word}" for word in (*words, *_ESCAPED)}


def unknown_commands(formula: str) -> list[str]:
    """They are shown as the text that they are."""
    pieces = (found[0] for found in _PIECE.finditer(formula) if not (found[1] or found[3]))
    return [p for p in pieces if p[0] == "\\" and p not in _commands() and p != "\\\\"]


def defused(formula: str) -> str:
    """The same formula, with each unknown command and each stray special sign as text."""
    depth = 0

    def piece(found: re.Match[str]) -> str:
        nonlocal depth
        text = found[0]
        if found[1]:
            return f"{found[1]}{_as_text(found[2])}}}"
        if found[3]:
            if found[4] not in ENVIRONMENTS:
                known = ", ".join(ENVIRONMENTS)
                raise ValueError(f"a formula may have {known}, but not {quoted(found[4])}")
            depth += 1 if found[3] == "begin" else -1
        elif text in ("%", "#", "$") or (text == "&" and depth <= 0):
            return f"\\{text}"
        elif text == "\\\\":
            return text if depth > 0 else r"\quad "
        elif text[0] == "\\" and text not in _commands():
            return rf"{{\backslash \text{{{_as_text(text[1:])} }}}}"
        return text

    # TeX reads ^^5c as a backslash, and a blank line as the end of the formula.
    return _PIECE.sub(piece, " ".join(re.sub(r"\^(?=\^)", "^ ", formula).split()))


def _as_text(text: str) -> str:
    """With LaTeX's special signs escaped, or else replaced by ones that look alike."""
    bare = re.sub(r"\\([%#&_${} ])", r"\1", text).translate(str.maketrans("\\^~{}", "∖ˆ ()"))
    return re.sub("[%#&_$]", r"\\\g<0>", bare)


@lru_cache(maxsize=4096)
def mathml(formula: str, is_block: bool = False) -> Rich:
    """A ValueError says what is wrong with the formula."""
    if len(formula) > LONGEST:
        raise ValueError(f"a formula is longer than the limit of {LONGEST:,} characters")
    safe = defused(formula)
    depths = [0, *accumulate({"{": 1, "}": -1}.get(s, 0) for s in re.findall(r"\\?.", safe))]
    if depths[-1] or min(depths) < 0:
        raise ValueError(f"the braces of the formula {quoted(formula)} do not match")
    # The converter knows these only by their other names.
    safe = safe.replace("{aligned}", "{align*}").replace(r"\arg", r"\operatorname{arg}")
    try:
        return _rich(convert_to_element(safe, display="block" if is_block else "inline"))
    except Exception:  # It has a class of its own for each kind of fault, and says no more.
        raise ValueError(f"the formula {quoted(formula)} is incomplete, or malformed") from None


def _operator(element: Element) -> str:
    return unescape(element.text or "") if element.tag == "mo" else ""


def _rich(element: Element) -> Rich:
    if len(element) != _ARGUMENTS.get(element.tag, len(element)):
        raise ValueError
    looks = {name: value for name, value in element.items() if name in _LOOKS}
    text = re.sub(r"&#x\w+;", lambda code: unescape(code[0]), element.text or "")
    if element.tag == "mtext":
        text = re.sub(r"\\([%#&_$])", r"\1", text)
    for before, sign in pairwise(element):
        if _operator(sign) in ("−", "+") and _operator(before) in _BEFORE_A_TERM:
            sign.set("form", "prefix")  # A browser would space (−4, −2) as two subtractions.
    return [element.tag, looks, *filter(None, [text]), *map(_rich, element)]
