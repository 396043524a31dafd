"""Relations as signs and as words, in English and Russian."""

import re

from polyproj.files.numbers import plain

_OR_EQUAL = r"(?: than| чем)?(?: or equal(?: to)?| или равн[оыа])?"
_PHRASES = {
    "<=": rf"at most|not? (?:more|greater|larger) than|(?:less|smaller){_OR_EQUAL}|up to"
    rf"|не (?:более|больше|выше|превышает)(?: чем)?|мен(?:ьш|е)е{_OR_EQUAL}|\\le(?:q(?:slant)?)?",
    ">=": rf"at least|not? (?:less|smaller|fewer) than|(?:greater|more|larger){_OR_EQUAL}"
    rf"|не (?:менее|меньше|ниже)(?: чем)?|бол(?:ьш|е)е{_OR_EQUAL}|\\ge(?:q(?:slant)?)?",
    "=": r"equal(?:s| to|ity)?|exactly|равн[оыа]|ровно",
}
PHRASE = re.compile(
    rf"(?<![^\W\d])(?:{'|'.join(f'({words})' for words in _PHRASES.values())})(?![^\W\d])", re.I
)
_SIGNS = (
    dict.fromkeys(["<=", "=<", "<", "le", "leq", "lt", "lte", "l"], "<=")
    | dict.fromkeys([">=", "=>", ">", "ge", "geq", "gt", "gte", "g"], ">=")
    | dict.fromkeys(["=", "==", "eq", "e"], "=")
)
SHOWN = {"<=": "≤", ">=": "≥", "=": "="}
SIGN_WORDS = re.compile(r"non-?negativ|positiv|неотрицат|положит", re.I)


def sign_of(phrase: re.Match[str]) -> str:
    return list(_PHRASES)[(phrase.lastindex or 1) - 1]


def sense_of(text: str) -> str | None:
    """The sense that the whole of a text is, if it is one."""
    if text in _SIGNS:
        return _SIGNS[text]
    text = " ".join(plain(text).lower().replace("_", " ").split())
    return _SIGNS.get(text) or ((found := PHRASE.fullmatch(text)) and sign_of(found)) or None


def senses_in(text: str) -> set[str]:
    """The senses that are mentioned anywhere in a text."""
    text = re.sub(r"-+>|<-+(?=\s)|_", " ", plain(text))
    found = {_SIGNS.get(sign, "=") for sign in re.findall(r"[<>=]+", text)}
    # In a sentence, a lone "more" or "less" seldom compares anything.
    phrases = (p for p in PHRASE.finditer(text) if p[0].lower() not in ("more", "less"))
    return found | set(map(sign_of, phrases)) | ({">="} if SIGN_WORDS.search(text) else set())
