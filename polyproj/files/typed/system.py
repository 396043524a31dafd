"""Reads a text line by line, and gives each piece that it understands its kind."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from polyproj.core.objective import Objective
from polyproj.files.foreign import refuse_code
from polyproj.files.limits import check_lines, check_words
from polyproj.files.marked import MarkedText
from polyproj.files.messages import at, listed, lost_sign, quoted
from polyproj.files.report import Report
from polyproj.files.spelling.keyboard import keyboard, rejoined
from polyproj.files.spelling.matrices import written_out
from polyproj.files.spelling.source import Source
from polyproj.files.text import HEAD
from polyproj.files.typed.context import Context
from polyproj.files.typed.expressions import unexpected
from polyproj.files.typed.indices import quantified
from polyproj.files.typed.labels import name_of_row
from polyproj.files.typed.numbering import with_bullets
from polyproj.files.typed.objectives import function_in, linear_variables
from polyproj.files.typed.pieces import Piece, Splitter, role_at
from polyproj.files.typed.points import Point, chosen_point
from polyproj.files.typed.rows import Rows, TypedRow
from polyproj.files.typed.tokens import is_sign, spelt, tokens_of
from polyproj.files.typed.tuples import with_tuples
from polyproj.files.typed.variables import is_usual
from polyproj.files.typed.vocabulary import OWN_NAMES, is_understood, needs_a_point
from polyproj.files.typed.words import with_words

MAX_ON_A_LINE = 1_000_000
"""Relations. All the tokens of a line are held at once, at some hundred bytes each."""
_PROSE = ("word", "link", "tuple", "origin", "aim")
_DEFINITION = re.compile(r"\w+ ?(?:[=-]|be|is|denotes?|represents?)(?: |$)|\w+: [^\W\d]{2}")
"""`Let c be the number of cakes` is unread, but gives c its place among the variables."""


class System(NamedTuple):
    rows: list[TypedRow]
    variables: list[str]
    """In order of first appearance."""
    point: Point | None = None
    """The point to project, by variable, if the text gives one."""
    objective: Objective | None = None
    """That whose centre the point is."""

    def objective_in(self, variables: list[str]) -> Objective | None:
        """With its variables in this order."""
        place = {name: j for j, name in enumerate(self.point or ())}
        return self.objective and self.objective.in_order([place[name] for name in variables])


def read_system(text: str, report: Report, known: Iterable[str] = ()) -> System:
    """Rows in order and never rescaled. A ValueError names the line at fault and the cause.

    An equality gives two opposite rows, and a chain one row a link. `known` are the variables of
    a problem that the text is added to. The report gets the text with its marks.
    """
    check_lines(text, r"[^#%/\n<>=≤≥]*[<>=≤≥]")
    refuse_code(text[:HEAD])
    check_words(text)
    source = Source.of(text)
    if len(text) <= HEAD:  # A longer text is no exercise.
        source = written_out(rejoined(source), report)
    context, counted_to, report.marked = Context(source, report, known), 0, MarkedText(text)
    reader = _Reader(context, report.marked)
    for line in source.lines():
        context.line += text.count("\n", counted_to, counted_to := line.starts[0])
        with at(f"line {context.line}"):
            reader.read_line(line)
    return reader.finish()


class _Reader:
    def __init__(self, context: Context, marked: MarkedText):
        self.context, self.marked, self.rows = context, marked, Rows(context)
        self.unread: list[Piece] = []
        """So far. Some can be understood only at the end, when the point is known."""
        self.awaits_objective = False

    def read_line(self, line: Source) -> None:
        context, rows = self.context, self.rows
        if len(line.text) > MAX_ON_A_LINE and max(map(line.text.count, "<>=≤≥")) > MAX_ON_A_LINE:
            raise ValueError(f"a line has more relations than the limit of {MAX_ON_A_LINE:,}")
        line, rows.indices = quantified(keyboard(line))
        tokens = tokens_of(line)
        for comment in (token for token in tokens if token.kind == "comment"):
            self.marked.mark(comment.start, comment.end, "comment")
        tokens = with_tuples([token for token in tokens if token.kind != "comment"])
        tokens = with_words(with_bullets(tokens, context), context.is_variable)
        pieces, rows.made_by = Splitter(tokens, context).split(), {}
        _refuse_by_name(pieces)
        after_label = pieces[2:] if role_at(pieces, 1) == ":" else pieces
        is_prose = any(piece.role in _PROSE for piece in after_label)
        for k in range(len(pieces)):
            self._read_piece(pieces, k, is_prose)
        for k, piece in enumerate(pieces):
            if piece in rows.made_by:
                rows.name(piece, name_of_row(pieces, k, self.marked.text))
        for piece in pieces:
            self.marked.mark(piece.tokens[0].start, piece.tokens[-1].end, piece.kind)
        self.unread += [piece for piece in pieces if piece.kind == "unread"]
        if rows.made_by or role_at(pieces, len(pieces) - 1) == "word":
            self.awaits_objective = False

    def _read_piece(self, pieces: list[Piece], k: int, is_prose: bool) -> None:
        piece = pieces[k]
        if piece.role == "formula":
            self._read_formula(pieces, k, is_prose)
        elif piece.role == "domain":
            beside = [pieces[j] for j in (k - 1, k + 1) if role_at(pieces, j) and pieces[j].is_list]
            self.rows.declare(piece, next((p for p in beside if p.kind == "unread"), None))
        elif piece.role == "heading":
            self.rows.declare(piece, piece)
        elif piece.role == "leader" and role_at(pieces, k + 1) in ("aim", "bullet", "word"):
            piece.kind = "unread" if piece.has("-") else "word"  # The dash of 1-norm is quoted.
        elif piece.role in ("aim", "link", "stop", "tuple", "origin"):
            self.awaits_objective = piece.role == "aim" and role_at(pieces, k - 1) != "leader"
        if piece.role not in ("separator", "domain", "bullet") and piece.kind != "row":
            self.rows.subjects = []

    def _read_formula(self, pieces: list[Piece], k: int, is_prose: bool) -> None:
        piece, context, following = pieces[k], self.context, role_at(pieces, k + 1)
        has_aim = self.awaits_objective or role_at(pieces, k + 1 + (following == "leader")) == "aim"
        is_subject = following in (":", "domain") and piece.is_list
        if not is_subject and (function := function_in(piece.tokens, has_aim, context)):
            # A PDF file gives the x under a min, or the 1 of ½, a line of its own.
            self.awaits_objective &= piece.is_list or not piece.has("name")
            piece.role, piece.function = "objective", spelt(function)
            self.rows.mention(linear_variables(function, context))
        elif piece.has("relation") and not _is_about_vectors(piece, context):
            try:
                self.rows.compare(piece)
            except ValueError as error:  # One of another class is about the problem's size.
                if type(error) is not ValueError or not _goes_on_in_words(pieces, k):
                    raise
        elif piece.is_list:
            piece.role = "names" if is_prose else "formula"
        elif not is_prose and following != ":" and _lacks_a_relation(piece, context):
            text = spelt(piece.tokens)
            raise ValueError(f"there is no <=, >= or = in {quoted(text)}{lost_sign(text)}")
        if piece.kind == "unread" and piece.role != "objective":
            words = spelt([token for each in pieces[k : k + 3] for token in each.tokens])
            if _DEFINITION.match(words):
                self.rows.appearances[piece.tokens[0].value] = None

    def finish(self) -> System:
        context, rows, marked = self.context, self.rows, self.marked
        offer = chosen_point(self.unread, rows.variables(), context)
        point, objective = (
            (offer.point, offer.objective) if offer else (rows.fixed_point(marked), None)
        )
        rows.finish(point or ())
        _settle(self.unread, rows.variables(), point is not None)
        for piece in sorted(self.unread, key=lambda piece: piece.kind == "unread"):
            marked.mark(piece.tokens[0].start, piece.tokens[-1].end, piece.kind)
        context.report.note(*(f"{said}: line {listed(at)}." for said, at in context.noted.items()))
        return System(rows.rows, rows.variables(), point, objective)


def _settle(pieces: list[Piece], variables: list[str], has_point: bool) -> None:
    """Mark the understood words, the names that the text has given, and the aim of a distance."""
    objectives = [piece for piece in pieces if piece.role == "objective"]
    has_distance = any(piece.kind == "objective" for piece in objectives)
    is_all_read = all(p.kind == "objective" or (has_distance and p.is_list) for p in objectives)
    given = (p.tokens[0].value for p in pieces if p.kind == "point" or p.role == "naming")
    names = {"=", *OWN_NAMES, *variables, *given}
    for piece in (piece for piece in pieces if piece.kind == "unread"):
        text, values = spelt(piece.tokens).strip("()"), {t.value for t in piece.tokens} - {""}
        if piece.role in ("aim", "objective"):
            is_nearest = has_distance or (has_point and values == {"min"})
            piece.kind = "objective" if is_all_read and is_nearest else "unread"
        elif is_understood(text):
            piece.kind = "word" if has_point or not needs_a_point(text) else "unread"
        elif piece.role in ("word", "names", "naming") and (values or {text}) <= names:
            piece.kind = "word"


def _lacks_a_relation(piece: Piece, context: Context) -> bool:
    names = [token for token in piece.tokens if token.kind == "name"]
    return bool(names) and all(map(context.is_variable, names)) and not piece.has("relation")


def _is_about_vectors(piece: Piece, context: Context) -> bool:
    """An equality such as z = p − e speaks of tuples, and so is no row."""
    is_equality = all(token.value == "=" for token in piece.tokens if token.kind == "relation")
    names = (t.value for t in piece.tokens if t.kind == "name" and not is_usual(t.value))
    return is_equality and any(context.uses[name] < 0 for name in names)


def _goes_on_in_words(pieces: list[Piece], k: int) -> bool:
    """Whether a faulty comparison is part of a sentence, as in `x = number of cakes`."""
    tokens, signs = pieces[k].tokens, ("relation", "+", "*", "/")
    edges = ((tokens[0], role_at(pieces, k - 1)), (tokens[-1], role_at(pieces, k + 1)))
    is_open = any(token.kind in signs and role in ("word", "aim") for token, role in edges)
    return is_open or (len(pieces) > 1 and not any(map(is_sign, tokens)))


def _refuse_by_name(pieces: list[Piece]) -> None:
    """A sentence may have an "or" or a sum sign of its own, but not beside a row."""
    said = [piece for piece in pieces if piece.role not in ("separator", "bullet")]
    rows = [k for k, piece in enumerate(said) if any(map(is_sign, piece.tokens))]
    for k, piece in enumerate(said):
        is_between_rows = bool(rows) and rows[0] < k < rows[-1]
        joins_rows = is_between_rows or (role_at(said, k + 1) not in _PROSE and bool(rows))
        refused = ("unequal", "/*", *["or"] * (joins_rows or len(said) == 1), *["sum"] * bool(rows))
        if token := next((token for token in piece.tokens if token.kind in refused), None):
            raise unexpected(token)
