"""From a line of mathematics, in any of its spellings, to tokens."""

import re
from collections.abc import Iterator
from enum import IntEnum
from typing import NamedTuple

from polyproj.files.relations import PHRASE, sign_of
from polyproj.files.spelling.keyboard import IDEOGRAPHS, SUBSCRIPT, keyboard
from polyproj.files.spelling.source import Source
from polyproj.files.typed.domains import DOMAIN
from polyproj.files.typed.vocabulary import LINKS, ORIGIN


class Gap(IntEnum):
    """What stands before a token. The wider it is, the less likely is a product across it."""

    NONE = 0
    SPACE = 1
    WIDE = 2
    BREAK = 3
    """A tab, or layout such as & and \\quad."""
    DOLLAR = 4
    """Where a formula meets its sentence in LaTeX."""


class Token(NamedTuple):
    kind: str
    """The name of a pattern below, or a sign such as "+" or "("."""
    text: str
    gap: Gap
    value: str = ""
    """A name in its usual spelling, the sign of a relation, or "min" or "max"."""
    start: int = 0
    end: int = 0
    """Its place in the text as it was given."""


NO_TOKEN = Token("", "", Gap.NONE)
OPENERS, CLOSERS = ("(", "[", "{"), (")", "]", "}")
OPERATORS = ("+", "-", "*", "/")
OPERAND_ENDS = ("number", "name", *CLOSERS)
OPERAND_STARTS = ("number", "name", "frac", "abs", *OPENERS)

_LETTER = r"[^\W\d_²³¹⁰-⁹①-⑳]"
_SYMBOL = re.compile(rf"[^\W\d{IDEOGRAPHS}](?:\d*|_\w+)")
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
_AIM = r"m(?:[aá]x|[ií]n)(?:im[a-zé]++)?|м(?:акс|ин)(?:им[а-я]++)?"
_GREEK = "alpha|beta|gamma|delta|theta|lambda|mu|rho|sigma|tau|phi|xi|eta"

# In the order in which they are tried. The commonest come first, for speed.
_PATTERNS = {
    "space": r" +",
    "symbol": r"[a-z]\d*(?![\w.(\[]| [(\[])",
    "mixed": r"\d+ +\d+/\d",
    "exponent": rf"[\d.]++e[+-]\d+(?![xyz]){_LETTER}",
    "number": rf"{_GROUPED}|{_DECIMAL}",
    "square": r"²|\^ ?(?:\{2\}|2(?!\.?\d))|(?:(?<=[\w)‖])\*\*|(?<=[\w)] )\*\* )2(?!\.?\w)",
    "norm": r"‖(?:[_^]\{2\}|[_^]?2(?![xyz])|²)*+",
    "comment": r"(?:#(?! of\b)|//|(?<![\d.])%).*|/\*.*?\*/",
    "arrow": r"-+>|=>(?=\s*(?:max|min))|<--+|[→⟶←]|\\(?:to|(?:long)?(?:right|left)arrow)(?![a-z])",
    "unequal": r"!=|<>|≠|\\neq?(?![a-z])",
    "or": rf"\|\|(?= )|∨|\\(?:lor|vee)(?![a-z])|(?:or|или){_END}",
    "sum": r"\\sum(?![a-z])|∑|(?-i:Σ)",
    "relation": rf"{_VERB}(?:[<>] =|[<>=]+|\\(?:[lg]e(?:q(?:slant|q)?)?|[lg]t)(?![a-z]))",
    "worded": rf"{_VERB}(?:{PHRASE.pattern})",
    "break": r"\s|(?<![^\s:])\*\*(?=\S)|(?<=\S)\*\*(?!\S)|[$&`\"“”⎧⎨⎩⎪]|\\[][()]"
    r"|\\(?:begin|end)\{[\w*]+\}(?:\{[lcr|@{} \d]*\})?|\\(?:label|tag|hspace)\*?\{[^{}]*\}"
    r"|\\(?:q?quad|nonumber|notag|displaystyle|item)(?![a-z])",
    "thin": r"\\[,;:! $]|[~£€]",
    "size": r"\\(?:left|middle|right)(?![a-z])\.?|\\bigg?[lr]?(?![a-z])",
    "domain": rf"(?<!non-)(?<!not )(?:- )?{_VERB}(?:{DOMAIN})",
    "text": rf"{_TEXT}|(?<![\w}}])\{{{_TEXT}\}}",
    "abs": r"abs(?= ?[(])",
    "frac": r"\\[dt]?frac(?![a-z])",
    "dots": r"\.\.+|[…⋯]+|\\[lc]?dots(?![a-z])|---+|--(?= *(?:\(\w+\)|[a-z]{2,}) *$)",
    "bullet": r"[•◦▪●‣①-⑳]",
    "newline": r"\\\\(?:\[\w+\])?",
    "and": rf"(?:and|и){_END}|∧|\\(?:land|wedge|&)(?![a-z])",
    "link": rf"(?:{LINKS})(?!\w)",
    "origin": rf"(?:{ORIGIN})(?!\w)",
    "aim": rf"\\?(?:{_AIM}|obj(?:ective)?(?: function)?|целевая функция)(?!_?{_LETTER}{{2}})"
    rf"{_END}\.?(?:_(?:{SUBSCRIPT}|\w)?)?",
    "all": rf"(?:all(?: variables)?|все переменные)(?= *{_VERB}(?:[<>=\\]|{DOMAIN}|at ))",
    "word": r"(?:[a-z]\.){2,4}|(?:constraint|row|equation|inequality) \d+(?: -(?= )|(?= [^+]))",
    "infinity": rf"inf(?:inity)?{_END}|\\infty",
    "name": rf"{_MATLAB_INDEX}|(?:\\(?:{_GREEK})(?![a-z])|{_LETTER})(?:{_LETTER}|\d|_(?!\{{))*+"
    rf"(?:{_INDEX})?|#",
    "sign": r"\\(?:[{}]|(?:cdot|times|ast|[lr]?vert|mid|colon)(?![a-z]))|\\[a-z]+|/\*|.",
}
_TOKEN = re.compile("|".join(f"(?P<{kind}>{p})" for kind, p in _PATTERNS.items()), re.IGNORECASE)
_SIGNS = {r"\{": "{", r"\}": "}", r"\colon": ":"}
_SIGNS |= dict.fromkeys([r"\cdot", r"\times", r"\ast"], "*")
_SIGNS |= dict.fromkeys([r"\vert", r"\lvert", r"\rvert", r"\mid", "∣"], "|")
_RELATIONS = {"=<": "<=", "=>": ">=", "==": "=", r"\lt": "<", r"\gt": ">"}


def tokens_of(line: Source) -> list[Token]:
    """Those of a line that has been through `keyboard`."""
    tokens, gap = [], Gap.NONE
    for kind, found in _matches(line.text, 0, len(line.text)):
        if kind == "space":
            gap = max(gap, Gap.SPACE if found[0] == " " and not gap else Gap.WIDE)
        elif found[0] in ("$", r"\(", r"\)"):
            gap = Gap.DOLLAR
        elif kind in ("break", "thin"):
            gap = max(gap, Gap.BREAK if kind == "break" else Gap.SPACE)
        elif kind != "size":
            kind, value = _meaning(kind, found[0])
            start, end = line.starts[found.start()], line.ends[found.end() - 1]
            tokens.append(Token(kind, found[0], gap, value, start, end))
            gap = Gap.NONE
    return tokens


def tokens_in(text: str) -> list[Token]:
    """Those of a text whose place does not matter."""
    return tokens_of(keyboard(Source.of(text)))


def _matches(line: str, start: int, end: int) -> Iterator[tuple[str, re.Match[str]]]:
    is_latex = "\\" in line
    for found in _TOKEN.finditer(line, start, end):
        if found.lastgroup == "text":
            inside = line.rindex("{", *found.span()) + 1
            yield from _matches(line, inside, line.index("}", inside))
        elif found[0] == "&" and not is_latex and line.startswith("&&", found.start()):
            yield "and", found  # In LaTeX it may only align columns.
        else:
            yield found.lastgroup or "", found


def _meaning(kind: str, text: str) -> tuple[str, str]:
    """A token's kind and value."""
    if kind in ("symbol", "name"):
        return "name", _usual_name(text)
    if kind == "sign":
        return _SIGNS.get(text, text), ""
    if kind == "relation":
        sign = re.sub(r"^[a-z ]+| ", "", text.lower())
        return kind, {r"\le": "<=", r"\ge": ">="}.get(sign[:3]) or _RELATIONS.get(sign, sign)
    if kind == "aim" and (aim := re.search(r"(m[ií]n|мин)|m[aá]x|макс", text.lower())):
        return kind, "min" if aim[1] else "max"
    if kind == "worded" and (phrase := PHRASE.search(text)):
        return "relation", sign_of(phrase)
    return ";" if kind == "newline" else kind, ""


def _usual_name(text: str) -> str:
    """X is x, and x_1, x(1) and x[01] are x1."""
    if not text.isalnum():
        stem, *indices = re.findall(r"[^\W_]+", text) or [text]
        text = stem + "".join(index if index.isdigit() else f"_{index}" for index in indices)
    if text[0] in "xX" and text[1:].isdecimal():
        return f"x{text[1:].lstrip('0') or 0}"
    return text.lower() if text in ("X", "Y", "Z", "X_i", "X_j", "X_k") else text


def is_symbol(name: str) -> bool:
    """Whether it is a letter, perhaps with an index, and not a word."""
    return bool(_SYMBOL.fullmatch(name))


def is_word(token: Token) -> bool:
    return token.kind == "name" and not is_symbol(token.value)


def token_at(tokens: list[Token], k: int) -> Token:
    return tokens[k] if 0 <= k < len(tokens) else NO_TOKEN


def is_sign(token: Token) -> bool:
    """Whether it is a relation, and not one in words."""
    return token.kind == "relation" and (not token.text[-1].isalpha() or "\\" in token.text)


def joined(kind: str, tokens: list[Token]) -> Token:
    return Token(kind, spelt(tokens), tokens[0].gap, "", tokens[0].start, tokens[-1].end)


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
