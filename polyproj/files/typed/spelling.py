"""From the many ways to spell a line of mathematics, LaTeX among them, to one."""

import re

from polyproj.files.numbers import latin, plain

_GROUP = r"\{((?:[^{}]|\{[^{}]*\})*)\}"
_LATEX = (
    (r"\\(?:begin|end)\{[\w*]+\}(?:\{[lcr|@{} \d]*\})?|\\(?:label|tag)\{[^{}]*\}", " "),
    (r"\\\\(?:\[\w+\])?|\\q?quad(?![a-z])", ";"),
    (r"\\(?:left|right)(?![a-z])\.?|\\(?:nonumber|notag|displaystyle|bigg?[lr]?)(?![a-z])", ""),
    (r"\\[][(){},;:! ]|[$&~]", " "),
    (r"\\(?:text\w*|math(?:rm|it)|operatorname|mbox)\{([^{}]*)\}", r" \1 "),
    (r"\\le(?:q(?:slant|q)?)?(?![a-z])", " <= "),
    (r"\\ge(?:q(?:slant|q)?)?(?![a-z])", " >= "),
    (r"\\lt(?![a-z])", " < "),
    (r"\\gt(?![a-z])", " > "),
    (r"\\(?:cdot|times|ast)(?![a-z])", "*"),
    (r"\\[lr]?vert(?![a-z])", "|"),
    (r"\\(?:to|(?:long)?rightarrow)(?![a-z])", " -> "),
    (r"\\(max|min)(?![a-z])(?:_(?:\{[^{}]*\}|\w))?", r" \1 "),
    (r"(?<=\d)\{,\}(?=\d)", "."),
    (r"_\{(\d+)\}", r"_\1"),
    (r"\\[dt]?frac\s*(\d)\s*(\d)", r"\\frac{\1}{\2}"),
    (r"(?<=[xyz])(_?\d*)\s*(?=\\[dt]?frac)", r"\1*"),
)
_FRACTION = re.compile(rf"\\[dt]?frac\s*{_GROUP}\s*{_GROUP}")
_INDEX = re.compile(r"(?<![^\W\d])x\s?(?:\(\s*(\d{1,12})\s*\)|\[\s*(\d{1,12})\s*\])", re.I)
FROM_ZERO = re.compile(r"(?<![^\W\d])[xх]\[\s*0\s*\]", re.I)


def respelt(line: str, from_zero: bool) -> str:
    """`from_zero` says that x[0] is the first variable, as in Python."""
    line = latin(plain(line))
    if "\\" in line or "$" in line or "&" in line or "{" in line:
        for pattern, replacement in _LATEX:
            line = re.sub(pattern, replacement, line)
        if re.search(r"\d\s*\\[dt]?frac", line):
            raise ValueError("a number before \\frac may be a factor or a whole part; write + or *")
        for _ in range(2):  # a fraction may hold another
            line = _FRACTION.sub(r"((\1)/(\2))", line)
    line = _INDEX.sub(lambda m: f"x{m[1] or int(m[2]) + from_zero} ", line)
    return line.strip().strip("{}•").strip()
