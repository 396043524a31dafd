"""From a line of mathematics, in any of its spellings, to tokens."""

import re
import unicodedata
from collections.abc import Iterator
from enum import IntEnum
from typing import NamedTuple

from polyproj.files.numbers import latin, plain
from polyproj.files.relations import PHRASE, sign_of
from polyproj.files.typed.domains import DOMAIN


class Gap(IntEnum):
    """What stands before a token. The wider it is, the less likely is a product across it."""

    NONE = 0
    SPACE = 1
    WIDE = 2
    BREAK = 3
    """A tab, or layout such as &, $ and \\quad."""


class Token(NamedTuple):
    kind: str
    """The name of a pattern below, or a sign such as "+" or "("."""
    text: str
    gap: Gap
    value: str = ""
    """A name in its usual spelling, or the sign of a relation."""


OPENERS, CLOSERS = ("(", "[", "{"), (")", "]", "}")
OPERATORS = ("+", "-", "*", "/")
OPERAND_ENDS = ("number", "name", *CLOSERS)
OPERAND_STARTS = ("number", "name", "frac", *OPENERS)

_LETTER = r"[^\W\d_²³¹⁰-⁹①-⑳]"
_END = rf"(?!{_LETTER})"
_COMMA = r"(?:,|\{,\})"
_GROUPED = (
    rf"[1-9]\d{{0,2}}(?:(?:{_COMMA}\d{{3}})++(?:\.\d+)?"
    rf"|(?:(?: |\\,)(?:0\d\d|\d{{3}}{_END}))++)(?!\d)"
)
_DECIMAL = rf"(?:\d+{_COMMA}\d+|\d+(?:\.(?!\.)\d*)?|\.\d+)(?:e[+-]?\d+)?"
_INDEX = r"_\{\w+\}|\[\s*(?:\d+|[ijk])\s*\]"
_MATLAB_INDEX = r"x\(\s*\d+\s*\)|x (?:\(\s*\d+\s*\)|\[\s*\d+\s*\])(?=\s*[-+*<>=,])"
_TEXT = r"\\(?:text\w*|math(?:rm|it|bf)|operatorname|mbox)\s*\{[^{}]*\}"
_VERB = r"(?:(?:is|are|must be|should be)\s+)?"
_AIM = r"m(?:ax|in)(?:imi[sz]e|imum)?|макс(?:имизировать|имум)?|мин(?:имизировать|имум)?"
_GREEK = "alpha|beta|gamma|delta|theta|lambda|mu|rho|sigma|tau|phi|xi|eta"

# In the order in which they are tried. The commonest come first, for speed.
_PATTERNS = {
    "space": r" +",
    "symbol": r"[a-z]\d*(?![\w.(\[]| [(\[])",
    "mixed": r"\d+ +\d+/\d",
    "exponent": rf"[\d.]++e[+-]\d+(?![xyz]){_LETTER}",
    "number": rf"{_GROUPED}|{_DECIMAL}",
    "comment": r"(?:#(?! of\b)|//|(?<![\d.])%).*",
    "arrow": r"-+>|=>(?=\s*(?:max|min))|<--+|[→⟶←]|\\(?:to|(?:long)?(?:right|left)arrow)(?![a-z])",
    "refused": rf"!=|<>|≠|\\neq?(?![a-z])|\|\|(?= )|∨|\\(?:lor|vee)(?![a-z])|(?:or|или){_END}",
    "relation": rf"{_VERB}(?:[<>] =|[<>=]+|\\(?:[lg]e(?:q(?:slant|q)?)?|[lg]t)(?![a-z]))",
    "worded": rf"{_VERB}(?:{PHRASE.pattern})",
    "break": r"\s|/\*.*?\*/|(?<![^\s:])\*\*(?=\S)|(?<=\S)\*\*(?!\S)|[$&`\"“”⎧⎨⎩⎪]|\\[][()]"
    r"|\\(?:begin|end)\{[\w*]+\}(?:\{[lcr|@{} \d]*\})?|\\(?:label|tag|hspace)\*?\{[^{}]*\}"
    r"|\\(?:q?quad|nonumber|notag|displaystyle|item)(?![a-z])",
    "thin": r"\\[,;:! $]|[~£€]",
    "size": r"\\(?:left|right)(?![a-z])\.?|\\bigg?[lr]?(?![a-z])",
    "domain": rf"{_VERB}(?:{DOMAIN})",
    "text": rf"{_TEXT}|(?<![\w}}])\{{{_TEXT}\}}",
    "digits": r"\\[dt]?frac\s*\d\s*\d",
    "frac": r"\\[dt]?frac(?![a-z])",
    "dots": r"\.\.+|[…⋯]+|\\[lc]?dots(?![a-z])",
    "newline": r"\\\\(?:\[\w+\])?",
    "and": rf"(?:and|и){_END}|∧|\\(?:land|wedge|&)(?![a-z])",
    "link": r"(?:subject(?:ed)? to(?: the)?(?: following)?(?: constraints| conditions)?|such that"
    r"|s\.\s?t\.?|st|where|with|при (?:ограничениях|условиях|условии)|где)(?!\w)",
    "aim": rf"\\?(?:{_AIM}|obj(?:ective)?(?: function)?|целевая функция)(?!_?{_LETTER}{{2}})"
    rf"{_END}\.?(?:_(?:\{{[\w, ]*\}}|\w)?)?",
    "infinity": rf"inf(?:inity)?{_END}|\\infty",
    "name": rf"{_MATLAB_INDEX}|(?:\\(?:{_GREEK})(?![a-z])|{_LETTER})(?:{_LETTER}|\d|_(?!\{{))*"
    rf"(?:{_INDEX})?|#",
    "sign": r"\\(?:[{}]|(?:cdot|times|ast|[lr]?vert|mid|colon)(?![a-z]))|\\[a-z]+|/\*|.",
}
_TOKEN = re.compile("|".join(f"(?P<{kind}>{p})" for kind, p in _PATTERNS.items()), re.IGNORECASE)
_SIGNS = {r"\{": "{", r"\}": "}", r"\colon": ":"}
_SIGNS |= dict.fromkeys([r"\cdot", r"\times", r"\ast"], "*")
_SIGNS |= dict.fromkeys([r"\vert", r"\lvert", r"\rvert", r"\mid", "∣"], "|")
_RELATIONS = {"=<": "<=", "=>": ">=", "==": "=", r"\lt": "<", r"\gt": ">"}
# Word and PDF files set variables in letters of their own.
_LETTERS = {c: unicodedata.normalize("NFKC", chr(c)) for c in range(0x1D400, 0x1D800)}
_LETTERS |= str.maketrans({"ᵢ": "_i", "ⱼ": "_j", "ₖ": "_k", "ₙ": "_n"})


def keyboard(line: str) -> str:
    """The line in the signs and letters of a keyboard."""
    return line if line.isascii() else latin(plain(line.translate(_LETTERS)))


def tokens_of(line: str) -> list[Token]:
    """Those of a line that has been through `keyboard`."""
    tokens, gap = [], Gap.NONE
    for kind, text in _matches(line, is_latex="\\" in line):
        if kind == "space":
            gap = max(gap, Gap.SPACE if text == " " and not gap else Gap.WIDE)
        elif kind in ("break", "thin"):
            gap = max(gap, Gap.BREAK if kind == "break" else Gap.SPACE)
        elif kind not in ("size", "comment"):
            tokens.append(_token(kind, text, gap))
            gap = Gap.NONE
    return tokens


def _matches(line: str, is_latex: bool) -> Iterator[tuple[str, str]]:
    for found in _TOKEN.finditer(line):
        kind, text = found.lastgroup or "", found[0]
        if kind == "text":
            yield from _matches(text.rpartition("{")[2].rstrip("}"), is_latex)
        elif kind == "digits":  # \frac12
            above, below = re.findall(r"\d", text)
            yield from _matches(rf"\frac{{{above}}}{{{below}}}", is_latex)
        elif text == "&" and not is_latex and line.startswith("&&", found.start()):
            yield "and", "&&"  # In LaTeX it may only align columns.
        else:
            yield kind, text


def _token(kind: str, text: str, gap: Gap) -> Token:
    if kind in ("symbol", "name"):
        return Token("name", text, gap, _usual_name(text))
    if kind == "sign":
        return Token(_SIGNS.get(text, text), text, gap)
    if kind == "relation":
        sign = re.sub(r"^[a-z ]+| ", "", text.lower())
        latex = {r"\le": "<=", r"\ge": ">="}.get(sign[:3])
        return Token(kind, text, gap, latex or _RELATIONS.get(sign, sign))
    if kind == "worded" and (phrase := PHRASE.search(text)):
        return Token("relation", text, gap, sign_of(phrase))
    return Token(";" if kind == "newline" else kind, text, gap)


def _usual_name(text: str) -> str:
    """X is x, and x_1, x(1) and x[01] are x1."""
    if not text.isalnum():
        stem, *indices = re.findall(r"[^\W_]+", text) or [text]
        text = stem + "".join(index if index.isdigit() else f"_{index}" for index in indices)
    if text[0] in "xX" and text[1:].isdecimal():
        return f"x{text[1:].lstrip('0') or 0}"
    return text.lower() if text in ("X", "Y", "Z", "X_i", "X_j", "X_k") else text


def is_worded(token: Token) -> bool:
    return token.kind == "relation" and token.text[-1].isalpha() and "\\" not in token.text


def is_sign_of_relation(token: Token) -> bool:
    return token.kind == "relation" and not is_worded(token)


def is_leading_minus(tokens: list[Token], k: int) -> bool:
    """Whether it is nearer to what follows than to what it follows, as in `wood -x + y`."""
    return k + 1 < len(tokens) and tokens[k].kind == "-" and tokens[k].gap > tokens[k + 1].gap


def spelt(tokens: list[Token]) -> str:
    return "".join(" " * bool(token.gap) + token.text for token in tokens).strip()


def partners(tokens: list[Token]) -> dict[int, int]:
    """For each opening bracket that is closed, where."""
    found, waiting = {}, []
    for k, token in enumerate(tokens):
        if token.kind in OPENERS:
            waiting.append(k)
        elif waiting and token.kind == CLOSERS[OPENERS.index(tokens[waiting[-1]].kind)]:
            found[waiting.pop()] = k
    return found
