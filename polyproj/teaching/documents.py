"""A printout: sections in the stage's notation, written as Markdown or as LaTeX."""

import re
from fractions import Fraction
from typing import NamedTuple

from polyproj.views.notation import indexed, plain

LATEX_SIGNS = {
    "−": "-",
    "·": r"\cdot ",
    "×": r"\times ",
    "÷": r"\div ",
    "≤": r"\le ",
    "≥": r"\ge ",
    "≈": r"\approx ",
    "→": r"\to ",
    "←": r"\leftarrow ",
    "⟂": r"\perp ",
    "Σ": r"\sum ",
    "λ": r"\lambda ",
    "μ": r"\mu ",
    "θ": r"\theta ",
    "τ": r"\tau ",
    "½": r"\tfrac12 ",
    "‖": r"\|",
    "²": "^2",
    "⁻": "^{-",
    "¹": "1}",
    ":": r"\colon ",
    "ᵢ": "_i",
    "ⱼ": "_j",
    "*": "^*",
}
LATEX_PAGE = r"""\documentclass{article}
\usepackage{amsmath}
\setlength{\parindent}{0pt}
\setlength{\textwidth}{170mm} \setlength{\oddsidemargin}{-5mm}
\setlength{\textheight}{235mm} \setlength{\topmargin}{-18mm}
\renewcommand{\arraystretch}{1.3}
\raggedright"""
"""It suits A4 and letter paper, with no package but amsmath."""
_ESCAPES = {sign: "\\" + sign for sign in "#$%&_{}"} | dict.fromkeys('\\^~<>|"', " ")
_TABLE_LINES = 35
"""So many fit on a page."""
_PRIVATE = 0xE000
"""The first of Unicode's characters for private use."""
_DIGITS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
# In a sentence, a run of these is a formula: symbols, numbers, and letters that stand alone.
_ATOM = (
    r"(?:⟦.*?⟧|⟪.*?⟫|(?<![A-Za-z'])[bdefpuxzMWX](?![A-Za-z])"
    r"|[ad](?=[ᵢⱼ₀-₉])|\d+(?:\.\d+)?|[λμθτΣ⟂])"
)
_TERM = rf"(?:−?{_ATOM}[ᵢⱼ₀-₉*]*)+"
_VECTOR = rf"\({_TERM}(?:, {_TERM})+\)|\({_TERM} − {_TERM}\)"
_FORMULA = re.compile(rf"(?:{_TERM}|{_VECTOR})(?:(?:·| [−=≤+/] |(?<=Σ) )(?:{_TERM}|{_VECTOR}))*")


class Section(NamedTuple):
    title: str
    text: str
    formulas: list[tuple[str, list[str]]]
    """Lines, under their headings."""
    table: list[list[str]]
    """If it has one. The first line has the headings."""


class Printout(NamedTuple):
    title: str
    sections: list[Section]
    symbols: list[str]
    """Those of the variables. A user's may be any text, so each format must spell them."""


def markdown(sheet: Printout) -> str:
    lines = [f"# {sheet.title}", ""]
    for title, text, formulas, table in sheet.sections:
        lines += [f"## {title}", "", text, ""]
        if table:
            heading, *body = (f"| {' | '.join(map(plain, cells))} |" for cells in table)
            lines += [heading, "|---" * len(table[0]) + "|", *body, ""]
        for heading, each in formulas:
            lines += [f"{heading}:", "", *(f"- {line}" for line in each), ""]
    # Of a name, too, nothing may be taken for markup.
    return re.sub(r"[*_`\\&~$]|<(?! )", r"\\\g<0>", plain("\n".join(lines)))


def latex(sheet: Printout) -> str:
    lines = [LATEX_PAGE, r"\begin{document}", rf"\section*{{{sheet.title}}}"]
    names = latex_names(sheet.symbols)
    for title, text, formulas, table in sheet.sections:
        lines += ["", rf"\paragraph{{{_prose(title)}.}} {_prose(text)}"]
        if table:
            lines += ["", r"\smallskip", *latex_table(table, names)]
        for heading, each in formulas:
            body = r";\quad ".join(latex_line(line, names) for line in each)
            body = body.replace(r"$;\quad $=", " =")  # A line may go on with the one before.
            lines += ["", rf"\smallskip {_prose(heading)}:\quad {body}"]
    return "\n".join([*lines, r"\end{document}", ""])


def latex_names(symbols: list[str]) -> dict[str, str]:
    return {symbol: _latex_name(symbol, j) for j, symbol in enumerate(symbols)}


def latex_table(table: list[list[str]], names: dict[str, str]) -> list[str]:
    """Cut into parts, since a tabular cannot go on to another page."""
    heading, *body = (" & ".join(latex_line(text, names) for text in line) for line in table)
    lines = []
    for first in range(0, len(body), _TABLE_LINES):
        lines += [rf"\begin{{tabular}}{{{'l' * len(table[0])}}}", rf"{heading} \\ \hline"]
        lines += [rf"{line} \\" for line in body[first : first + _TABLE_LINES]]
        lines += [r"\end{tabular}", ""]
    return lines


def latex_line(line: str, names: dict[str, str]) -> str:
    """A formula, and after it perhaps a row's name in quotation marks.

    Plain LaTeX has only Latin letters, so any other name is left out.
    """
    formula, _, name = line.removesuffix("”").partition(" “")
    is_latin = re.fullmatch("[ -~ß-ïñ-öø-ýÀ-ÏÑ-ÖØ-Ý]+", name)
    remark = f" ({name.translate(str.maketrans(_ESCAPES))})" if is_latin else ""
    return f"${_formula(formula, names)}${remark}" if formula else ""


def _latex_name(symbol: str, j: int) -> str:
    """Plain LaTeX has only Latin letters. Any other name gives way to the variable's number."""
    if re.fullmatch("[A-Za-z][₀-₉]*", symbol):
        return _math(symbol)
    if re.fullmatch(r"[A-Za-z][\w ]*", symbol, re.ASCII):
        return r"\,\textit{" + symbol.replace("_", r"\_") + "}"
    return _math(indexed("x", j))


def _formula(line: str, names: dict[str, str]) -> str:
    """Each name that is no plain symbol is kept out of the way while the rest is translated."""
    # A name of digits and signs alone cannot be told from the numbers, and needs no spelling.
    own = [
        name for name in names if re.search(r"[^\d +−.,()]", name) and names[name] != _math(name)
    ]
    own.sort(key=len, reverse=True)
    for k, name in enumerate(own):
        line = re.sub(rf"(?<![^\W\d]){re.escape(name)}(?!\w)", chr(_PRIVATE + k), line)
    return _math(line).translate({_PRIVATE + k: names[name] for k, name in enumerate(own)})


def _prose(text: str) -> str:
    parts = re.split(r"⟨(\d+)⟩", text)
    parts[::2] = [_FORMULA.sub(lambda found: f"${_math(found[0])}$", part) for part in parts[::2]]
    parts[1::2] = [f"({row})" for row in parts[1::2]]
    return "".join(parts)


def _math(text: str) -> str:
    text = re.sub(r"⟦\(?(.*?)\)?\|.*?⟧", lambda found: _fraction(found[1]), text)
    text = re.sub(r"(?<=\d)e([−+]\d+)", r"\\cdot 10^{\1}", text)
    text = re.sub(r" ?(?<![\\A-Za-z])[A-Za-z][a-z]+(?: [a-z]{2,})* ?", r"\\text{\g<0>}", text)
    text = re.sub("[₀-₉]+", lambda found: f"_{{{found[0].translate(_DIGITS)}}}", text)
    text = re.sub(r"⟨(\d+)⟩", r"(\1)", text.replace("⟩ ", r"⟩\ ")).replace("  ", r"\quad ")
    text = re.sub(r"(^|quad |\\ )−", r"\1{−}", text)  # A sign, with no room for a left side.
    text = re.sub(r"⟪(.*?)\|(.*?)⟫", r"\\frac{\1}{\2}", text)
    text = re.sub(r"√\((.*?)\)", r"\\sqrt{\1}", text)
    return text.translate(str.maketrans(LATEX_SIGNS))


def _fraction(text: str) -> str:
    value = Fraction(text.replace("−", "-"))
    return "-" * (value < 0) + rf"\tfrac{{{abs(value.numerator)}}}{{{value.denominator}}}"
