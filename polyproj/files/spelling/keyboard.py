"""One spelling for what LaTeX, Word, PDF files and East Asian keyboards write in many."""

import re
import unicodedata

from polyproj.files.numbers import latin, plain
from polyproj.files.spelling.source import Source

IDEOGRAPHS = "\u3040-\u30ff\u3400-\u9fff\uac00-\ud7af"
"""With the syllables of Japanese and Korean. One of them is a word, and needs no space after it."""
TRANSPOSED = r"\^ ?(?:[Tt]|\\top|\\intercal|\{ ?(?:[Tt]|\\top|\\intercal)\})|['′T]"
SUBSCRIPT = r"\{[^\W\d]\w?(?: ?, ?[^\W\d]\w?)*\}"
"""The x or x, y under a min."""
_BRACED = r"(?:[^{}]|\{[^{}]*+\})*+"

# Word and PDF files set variables in letters of their own.
_LETTERS = {c: unicodedata.normalize("NFKC", chr(c)) for c in range(0x1D400, 0x1D800)}
_LETTERS |= str.maketrans({"ᵢ": "_i", "ⱼ": "_j", "ₖ": "_k", "ₙ": "_n", "ᵀ": "^T", "⊤": "T"})
_LETTERS |= str.maketrans({"。": " . ", "、": ", ", "⟨": "(", "⟩": ")", "⪯": "<=", "⪰": ">="})
_WIDE_COMMA = re.compile(r"，(?!\d{3}\b)")
_DASH_BEFORE_A_POINT = re.compile(r"(?<=[^\W\d]{2} )—(?= [(\[])")
_NOT_ON_A_KEYBOARD = re.compile(r"[^\0-~А-я]")
_MAY_DIFFER = re.compile(r"[^\t -~]|[\\^|{?!]|[:*] ?=|\*[,. ]|\*$|norm\(|to \$?p")
_RULES = {
    rf"(?<=[{IDEOGRAPHS}])(?=[a-z]|[A-Z][(=])|(?<=[a-z\d])(?=[{IDEOGRAPHS}])": " ",
    r"(?:\?|(?<=[^\W\d])!)(?= *$| +[^\W\d]{2})": " . ",
    r":=|≔|≜|\\(?:coloneqq|triangleq)": "=",
    r"\\[dt]?frac\s*(\d)\s*(\d)": r"\\frac{\1}{\2}",
    r"\{-\}": "-",
    r"(?<=(?:near|clos)est to )(\$?p = )([^\s(\[,$]+?)(?=[.,$]*(?: |$))": r"\1(\2,)",
    r"\\preceq": "<=",
    r"\\succeq": ">=",
    # A letter in any face is that letter, and with an accent it is another name.
    r" ?\\(?:math(?:bf|cal|sf)|boldsymbol|bm|vec)(?:\{(\w)\}| (\w)\b)": r" \1\2",
    r"(?<![\w}^])\{([A-Za-z])\}(?=_)|(?<=\d)\{([A-Za-z])\}(?=_)": r"\1\2",
    r" ?\\(bar|hat|tilde)(?:\{(\w)\}| (\w)\b)": r" \2\3_\1",
    r"\b([a-z])(?:\^(?:[0*](?![.\d])|\([0*]\)|\{\(?[0*]\)?\})|[⁰\u0302-\u0304])": r"\1_o",
    r"\b([a-z])\\?\*(?= ?= ?\(|[,.](?!\d)|$| [^\W\d]{2,} [^-+<>=])": r"\1_o",
    r"\bx_\{(\d), ?(\d)\}(?= *(?:>=|\\ge) *0)": r"x\1, x\2",
    r"\\binom\{([^{}]*)\}\{([^{}]*)\}": r"(\1; \2)",
    r"\|\|([^|<>=]++)\|\||\\norm\{([^{}]*+)\}|\bnorm\(([^()]*+)\)": r"‖\1\2\3‖",
    r"(?<!\\)\\\||\\[lr]?Vert|∥": "‖",
    r"\\limits|\\?\barg ?(?:\\,)?(?=\\?m(?:in|ax))": "",
    r"\\(?:text|mathrm|mathop|operatorname\*?)\{\\?(min|max)[a-z]*\}(?=[_}])": r"\1",
    rf"\\underset(?=\{{{_BRACED}\}}\{{\\?m(?:in|ax)\}})": " ",
    r"(?<![\w^])\{\\?(min|max)\}": r" \1 ",
    # Anything under "min" but its variables may be a row, so it is read as if it stood beside.
    rf"(?<=min|max)_(?=\{{)(?!{SUBSCRIPT})": " ",
}
_COMPILED = {re.compile(pattern): spelling for pattern, spelling in _RULES.items()}
_BROKEN_SQUARES = re.compile(
    r"(?:\)\n2|x2\n\d)(?:[ +−-][^\n<>=≤≥]*?(?:\)\n2|x2\n\d)){0,9}+(?: *[-+−][^\n<>=≤≥]*+)?$",
    re.MULTILINE,
)
"""No row is among them, since no line after the first has a relation. Ten squares are the most."""
_BROKEN_TUPLE = re.compile(r"(?<=\d[,;]) *\n(?=[-−\d,;./ ]+[)\]])")


def rejoined(text: Source) -> Source:
    """A PDF file breaks lines within a tuple, and at a square: (x − 3)⏎2, and x2⏎1 for x₁²."""

    def joined(broken: re.Match[str]) -> str:
        return re.sub(r"x2\n(\d)", r"x\1^2", broken[0].replace(")\n2", ")^2"))

    return text.sub(_BROKEN_SQUARES, joined).sub(_BROKEN_TUPLE, " ")


def keyboard(source: Source) -> Source:
    """In the signs and letters of a keyboard."""
    if not source.text.isascii():
        source = source.sub(_WIDE_COMMA, ", ").sub(_DASH_BEFORE_A_POINT, ":")
        source = source.sub(_NOT_ON_A_KEYBOARD, lambda sign: plain(sign[0].translate(_LETTERS)))
        source = source._replace(text=latin(source.text))
    if _MAY_DIFFER.search(source.text):  # for speed
        for pattern, spelling in _COMPILED.items():
            source = source.sub(pattern, spelling)
    return source
