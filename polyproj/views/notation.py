"""Numbers and formulas as plain text.

These tokens are left for the browser to typeset (assets/stage/text/typeset.js):

    ⟦1/3|0.3333⟧   a number in both of its forms
    ⟪λ|λ − μ⟫      a stacked fraction
    ⟨2⟩            the coloured badge of the row that the screen numbers 2
    [words](lamp)  words that light the marks of that name; (2) lights row 2, and (trial@4) shows
                   step 4 while it lights them
    [words]()      words that have no mark

Words in brackets show their definition, if assets/stage/text/glossary.json has one.
The letters p, x, z and X, and symbols such as d₂, light their marks without a token.
"""

import re
from collections.abc import Iterable, Sequence
from fractions import Fraction

import numpy as np

Number = Fraction | float
LONGEST_FRACTION = 10**6
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_HARMLESS = str.maketrans("[]⟦⟧⟪⟫⟨⟩|“”", "()()()()/''")


def decimal(value: Number) -> str:
    """Four significant digits, or more where that keeps two after the point."""
    size = abs(value := float(value))
    digits = len(str(int(size))) + 2 if 100 <= size < 1e9 else 4
    return f"{value + 0.0:.{digits}g}".replace("-", "−")


def number(value: Number, form: str = "{}") -> str:
    """`form` wraps the fraction, for example in brackets."""
    if not isinstance(value, Fraction) or value.denominator == 1:
        return decimal(value)
    if max(abs(value.numerator), value.denominator) >= LONGEST_FRACTION:
        return decimal(value)
    return f"⟦{form.format(value).replace('-', '−')}|{decimal(value)}⟧"


def vector(values: Iterable[Number]) -> str:
    entries = [number(value) for value in values]
    return f"({', '.join(entries)})" if len(entries) > 1 else entries[0]


def matrix(rows: np.ndarray) -> str:
    """Row by row, or by its diagonal if it has nothing else."""
    if len(rows) > 1 and np.count_nonzero(rows) == np.count_nonzero(rows.diagonal()):
        return f"diag{vector(rows.diagonal())}"
    return vector(rows[0]) if len(rows) == 1 else f"({', '.join(map(vector, rows))})"


def polynomial(terms: Sequence[tuple[Number, tuple[int, ...]]], symbols: Sequence[str]) -> str:
    """Each term has a coefficient, and the numbers of the variables that it multiplies."""
    times = "" if all(re.fullmatch(r"\w[₀-₉]+", symbol) for symbol in symbols) else "·"
    text = ""
    for value, factors in terms:
        names = [symbols[j] for j in dict.fromkeys(factors)]
        factor = -value if value < 0 else value
        size = linear([factor], names[:1]) if names else number(factor)
        rest = "²" if len(names) < len(factors) else "".join(times + name for name in names[1:])
        text += ((" − " if text else "−") if value < 0 else (" + " if text else "")) + size + rest
    return text


def indexed(letter: str, row: int) -> str:
    """The symbol of a row, counted from 1."""
    return letter + str(row + 1).translate(_SUBSCRIPTS)


def linear(coefficients: Iterable[Number], symbols: Iterable[str]) -> str:
    """A sum such as 2x − y, without its zero terms."""
    text = ""
    for value, symbol in zip(coefficients, symbols, strict=False):
        if value:
            sign = (" − " if text else "−") if value < 0 else (" + " if text else "")
            size = -value if value < 0 else value
            gap = " " * (len(symbol.rstrip("₀₁₂₃₄₅₆₇₈₉")) > 1 or symbol[:1] in "e0123456789")
            text += sign + ("" if size == 1 else number(size, "({})") + gap) + symbol
    return text or "0"


def harmless(name: str) -> str:
    """A user's name, with nothing in it that can be taken for a token."""
    return re.sub("_+", "_", " ".join(name.translate(_HARMLESS).split()))


def symbols_of(variables: Sequence[str], dimension: int) -> list[str]:
    """The user's names, or else x₁, x₂, …."""
    names = map(harmless, variables)
    lowered = [n.translate(_SUBSCRIPTS) if re.fullmatch(r"[a-z][0-9]+", n) else n for n in names]
    return lowered or [indexed("x", j) for j in range(dimension)]


def inequality(row: Sequence[Number] | np.ndarray, symbols: Iterable[str]) -> str:
    return f"{linear(row[:-1], symbols)} ≤ {number(row[-1])}"


def badge(row: int) -> str:
    return f"⟨{row + 1}⟩"


def tie(words: str, name: str) -> str:
    return f"[{words}]({name})"


def term(words: str) -> str:
    return tie(words, "")


def rows_named(rows: Iterable[int], most: int = 6) -> str:
    """ "row ⟨1⟩", "rows ⟨1⟩ and ⟨3⟩", or only their count if there are many."""
    badges = [badge(row) for row in rows]
    if len(badges) > most:
        return f"{len(badges)} rows"
    *others, last = badges
    return f"rows {', '.join(others)} and {last}" if others else f"row {last}"


def plain(text: str) -> str:
    """Fill in the tokens for a place other than the stage, with fractions."""
    text = re.sub(r"⟦(.*?)\|.*?⟧", r"\1", untied(text))
    text = re.sub(r"⟪(.*?)\|(.*?)⟫", lambda found: " / ".join(map(_grouped, found.groups())), text)
    return re.sub(r"⟨(\d+)⟩", r"(\1)", text)


def untied(text: str) -> str:
    return re.sub(r"\[([^][]*)\]\([\w@]*\)", r"\1", text)


def _grouped(term: str) -> str:
    return f"({term})" if re.search(" [−+] ", term) else term
