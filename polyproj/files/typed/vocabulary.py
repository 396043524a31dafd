"""The words that are understood outside a formula, in English and Russian. There are no others."""

import re

LINKS = (
    r"subject(?:ed)? to|such that|s\.\s?t\.?|st|where|with"
    r"|при (?:ограничениях|условиях|условии)|где"
)
"""They lead on to rows."""
_JOINING = (
    "the|a|of|to|in|on|all|both|that|which|is|are|let|be|given|defined|by|satisf(?:y|ies|ying)"
    "|following|feasible|set|region|polyhedron|system|constraints?|conditions|inequalit(?:y|ies)"
    r"|∈|\\in|на|в|к|с|пусть|заданн(?:ое|ого|ом|ую|ой|ый)|множеств[оае]|област[ьи]"
    "|многогранник[ае]?|ограничени(?:я|ями)|услови(?:я|ями)|неравенств(?:а|ами)"
)
_ASKING = (
    "find|compute|determine|what|point|from|euclidean|orthogonal"
    "|найти|найдите|вычислить|вычислите|точк[аеиу]|от|до"
)
_NEAREST = (
    "project|projection|onto|nearest|closest|distance"
    "|спроецировать|спроектировать|проекци[юя]|ближайш(?:ая|ую|ей)|расстояние"
)
"""They are understood only if the text says which point is projected."""
ORIGIN = (
    r"(?:(?<=\b(?:to|of|is) )|(?<=from )|(?<=project |nearest |closest ))(?:the )?origin"
    "|начал[оау] координат"
)
OWN_NAMES = ("x", "x_o", "p")
"""The X, x* and p of our own notation."""

_UNDERSTOOD = re.compile(f"{_JOINING}|{_ASKING}|{_NEAREST}", re.IGNORECASE)


def is_understood(word: str) -> bool:
    return bool(_UNDERSTOOD.fullmatch(word))


def needs_a_point(word: str) -> bool:
    return bool(re.fullmatch(_NEAREST, word, re.IGNORECASE))
