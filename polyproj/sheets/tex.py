"""A sheet's prose as LaTeX. All but a formula's mathematics is set as the text that it is."""

import re
import unicodedata
from collections.abc import Iterable

from markdown_it.tree import SyntaxTreeNode as Node

from polyproj.sheets.formulas import defused
from polyproj.sheets.numbers import Numbers, in_formula, in_words
from polyproj.teaching.documents import LATEX_SIGNS

_SPECIAL = {sign: "\\" + sign for sign in "#$%&_{}"} | {
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "[": "{[}",
    "\u202f": r"\,",
    "\u2009": r"\,",
}
_SIGNS = {sign: command for sign, command in LATEX_SIGNS.items() if sign not in ":*⁻¹"} | {
    **{"≠": r"\ne ", "∈": r"\in ", "∞": r"\infty ", "√": r"\surd ", "ℝ": r"\mathbb{R}"},
    **{"∖": r"\backslash ", "ˆ": r"\hat{}", "′": "'", "ᵀ": "^T", "³": "^3"},
    **{low: f"_{digit}" for digit, low in enumerate("₀₁₂₃₄₅₆₇₈₉")},
}
_GREEK = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ"
_ACCENTS = dict(zip("\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308", "`'^~=u.\"", strict=True))
_ACCENTS |= dict(zip("\u030a\u030b\u030c\u0323\u0326\u0327\u0328", "rHvdcck", strict=True))
_ACCENTS |= {"\u0309": "hooked", "\u031b": "horned"}
_DRAWN = {letter: rf"\barred{{{base}}}" for letter, base in zip("ħĦŧŦ", "hHtT", strict=True)}
_DRAWN |= {"ə": r"\turned{1}", "Ə": r"\turned{1.5}", "ŀ": "l·", "Ŀ": "L·", "ŉ": "’n", "ſ": "s"}
"""The Latin letters that are neither in T1 nor a letter with an accent."""
MACROS = r"""\newcommand{\hooked}[1]{{\ooalign{#1\cr
  \hidewidth\raise1.1ex\hbox{\tiny?}\hidewidth}}}
\newcommand{\horned}[1]{#1\kern-.15em\lower.3ex\hbox{'}\kern-.08em}
\newcommand{\barred}[1]{{\ooalign{#1\cr\hidewidth\raise.55ex\hbox{-}\hidewidth}}}
\newcommand{\turned}[1]{\scalebox{#1}{\rotatebox[origin=c]{180}{e}}}"""
"""Likenesses of the marks that LaTeX lacks, as in Vietnamese, Maltese and Azerbaijani."""
_BY_PDFLATEX = re.compile("[\n -~\xa0-ĥĨ-ķĹ-ľŁ-ňŊ-ťŨ-žȘ-ț–—‘’‚“”„†‡•…‰‹›€№™ẞ]")
"""What it sets as it stands, in the encoding T1."""
_WRAPPED = {
    "em": r"\emph{%s}",
    "strong": r"\textbf{%s}",
    "paragraph": "%s\\par\n",
    "heading": "\\textbf{%s}\\par\n",
    "blockquote": "\\begin{quote}%s\\end{quote}\n",
    "bullet_list": "\\begin{itemize}%s\\end{itemize}\n",
    "ordered_list": "\\begin{enumerate}%s\\end{enumerate}\n",
    "list_item": "\\item{} %s\n",
    "softbreak": " %s",
    "hardbreak": r"\leavevmode\newline{}%s",
    "hr": "\\par\\hrulefill\\par%s\n",
}


def text(words: str) -> str:
    words = re.sub(r"[\0-\x1f\x7f]", " ", unicodedata.normalize("NFC", words))
    # A Greek word is no formula, so its letters stay together and as they are.
    return re.sub("[Ά-ώ]{2,}|.", lambda found: _letter(found[0]), words)


def _letter(letter: str) -> str:
    if len(letter) > 1 or letter in _SPECIAL or _BY_PDFLATEX.match(letter):
        return _SPECIAL.get(letter, letter)
    if letter in _DRAWN:
        return _DRAWN[letter]
    if sign := _sign(letter):
        return rf"\ensuremath{{{{}}{sign}}}"
    base, *marks = list(unicodedata.normalize("NFD", letter))
    if not (base.isascii() and all(mark in _ACCENTS for mark in marks)):
        return letter
    # Only a bare letter can be given LaTeX's accents above.
    for mark in sorted(marks, key=lambda mark: _ACCENTS[mark] in ("horned", "hooked", "d")):
        base = rf"\{_ACCENTS[mark]}{{{base}}}"
    return base


def _sign(letter: str) -> str:
    if letter not in _GREEK:
        return _SIGNS.get(letter, "")
    name = unicodedata.name(letter).split()[-1].replace("LAMDA", "LAMBDA")
    return f"\\{name.title() if letter.isupper() else name.lower()} "


def formula(latex: str) -> str:
    def spelt(found: re.Match[str]) -> str:
        if found[1]:  # Its special signs are escaped already.
            return re.sub(r"[^ -~]+", lambda letters: text(letters[0]), found[0])
        return _sign(found[0]) or rf"\text{{{text(found[0])}}}"

    return re.sub(r"(\\text(?:bf|it)?\s*\{)[^{}]*\}|[^ -~]", spelt, defused(latex))


def prose(nodes: Iterable[Node], numbers: Numbers) -> str:
    return "".join(_node(node, numbers) for node in nodes)


def _node(node: Node, numbers: Numbers) -> str:
    if node.type.startswith("math"):
        inside = formula(in_formula(node.content, numbers))
        return rf"\({inside}\)" if node.type == "math_inline" else rf"\[{inside}\]"
    if node.type == "text":
        return text(in_words(node.content, numbers))
    if node.type in ("code_inline", "code_block", "fence"):
        lines = in_words(node.content, numbers).rstrip("\n").split("\n")
        code = r"\newline{}".join(rf"\texttt{{{text(line)}}}" for line in lines)
        return f"{code}\\par\n" if node.block else code
    if node.type == "table":
        return _table([row.children for part in node.children for row in part.children], numbers)
    inside = prose(node.children, numbers)
    if node.type == "link" and (address := text(str(node.attrs["href"]))) != inside:
        return rf"{inside} (\texttt{{{address}}})"
    return _WRAPPED.get(node.type, "%s") % inside


def _table(rows: list[list[Node]], numbers: Numbers) -> str:
    head, *body = (" & ".join(prose(cell.children, numbers) for cell in row) for row in rows)
    lines = [rf"\begin{{tabular}}{{{'l' * len(rows[0])}}}", rf"{head} \\ \hline"]
    return "\n".join([*lines, *(rf"{{}}{line} \\" for line in body), "\\end{tabular}\\par\n"])


def foreign_scripts(latex: str) -> list[str]:
    """The kinds of letters in a document that pdflatex cannot set."""
    signs = dict.fromkeys(_BY_PDFLATEX.sub("", latex))
    names = (unicodedata.name(each, "unnamed") for each in signs if each.isalpha())
    kinds = dict.fromkeys(f"{name.split()[0].title()} letters" for name in names)
    return [*kinds] or [f"the sign {sign}" for sign in signs]
