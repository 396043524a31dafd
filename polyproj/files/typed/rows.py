"""The rows that a text has given so far, and their variables."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from fractions import Fraction
from typing import NamedTuple

from polyproj.files.marked import MarkedText
from polyproj.files.messages import listed
from polyproj.files.numbers import rounded
from polyproj.files.typed.context import Context
from polyproj.files.typed.domains import Domain, domain_of
from polyproj.files.typed.expressions import CONSTANT, Linear
from polyproj.files.typed.indices import for_every_index
from polyproj.files.typed.pieces import Piece
from polyproj.files.typed.points import AS_A_POINT, Point
from polyproj.files.typed.statements import comparison, declaration, listed_names
from polyproj.files.typed.tokens import Token, is_symbol, tokens_in
from polyproj.files.typed.variables import check_new_name, is_usual, question_names

_LP_SOLVE = re.compile(r"(?im)^[ \t]*(?:max|min)[a-z]* *[:=][^<>=\n]*; *(?:$|/[/*])")
"""There, and in LINGO, a variable with no lower bound of its own is at least 0."""


class TypedRow(NamedTuple):
    """Σ coefficient · variable ≤ side"""

    coefficients: dict[str, float]
    side: float
    name: str
    line: int = 0


class Rows:
    def __init__(self, context: Context):
        self.context = context
        self.rows: list[TypedRow] = []
        self.made_by: dict[Piece, range] = {}
        """Which of them each piece of the line at hand has given."""
        self.indices: Sequence[int] | None = None
        """Those that the line's i runs over, if it says."""
        self.uses: Counter[str] = Counter()
        """How many formulas have each variable."""
        self.appearances: dict[str, None] = {}
        """Those, and names that were only spoken of, in order."""
        self.free: set[str] = set()
        self.subjects: list[str] = []
        """The variables that a lone "non-negative" would speak of."""
        self.starts: list[str] = []
        """The first token of each line with a row."""
        self.fixed: dict[str, tuple[Piece, int]] = {}
        """For each variable that is set to a number, that piece and the first of its two rows."""

    def variables(self) -> list[str]:
        return [name for name in self.appearances if self.uses[name]]

    def mention(self, names: Iterable[str]) -> None:
        for name in names:
            if not self.uses[name]:
                check_new_name(name, self.uses)
            self.uses[name] += 1
            self.appearances[name] = None

    def compare(self, piece: Piece) -> None:
        tokens = self._spelt_out(piece.tokens)
        rows = for_every_index(comparison(tokens, self.context), self.indices, self.context)
        is_equality = tokens[1].value == "=" and len(rows) == 2
        if is_equality and rows[0].keys() == {tokens[0].value, CONSTANT}:
            self.fixed[tokens[0].value] = piece, len(self.rows)
        self.starts += [] if self.made_by else [tokens[0].text]
        self.subjects = self._add(piece, rows)

    def _spelt_out(self, tokens: list[Token]) -> list[Token]:
        """With the variables in place of "all"."""
        if tokens[0].kind != "all":
            return tokens
        if not self.uses:
            raise ValueError('no variable is known yet; put the line about "all" of them last')
        return tokens_in(", ".join(self.uses)) + tokens[1:]

    def declare(self, piece: Piece, subject: Piece | None) -> None:
        """A domain such as ∈ [0, 5], of the names beside it or else of those in the last row."""
        domain = domain_of(" ".join(token.text for token in piece.tokens if token.kind == "domain"))
        if subject:
            subject.role = piece.role
            tokens = [t for t in subject.tokens if t.kind not in ("domain", "naming", "{", "}")]
            names = listed_names(self._spelt_out(tokens))
            if len(names) == 1 and (family := self.context.family(names[0])):  # x ∈ R³
                names = [f"{names[0]}{k}" for k in range(1, domain.size + 1) or family]
            units = for_every_index([{n: Fraction(1)} for n in names], self.indices, self.context)
            self.subjects = [name for row in units for name in row]
            # The heading of a set may name its point, and not its coordinates.
            self.mention(n for n in self.subjects if is_symbol(n) or n in self.context.uses)
        if self.subjects:
            self._add(piece, list(declaration(self.subjects, domain)))
            self.free.update(self.subjects if domain.low is None and not domain.integer else ())
            piece.kind = (subject or piece).kind = "unread" if domain.integer else "row"
        elif domain._replace(size=0) == Domain():  # In R³, …
            piece.kind = "word"

    def _add(self, piece: Piece, rows: list[Linear]) -> list[str]:
        """Returns their variables."""
        self.context.expect_rows(len(rows))
        names = list(dict.fromkeys(name for row in rows for name in row if name != CONSTANT))
        self.mention(names)
        piece.kind, self.made_by[piece] = "row", range(len(self.rows), len(self.rows) + len(rows))
        for row in rows:
            coefficients = {n: rounded(c) for n, c in row.items() if n != CONSTANT}
            side = rounded(-row.get(CONSTANT, Fraction(0)))
            self.rows.append(TypedRow(coefficients, side, "", piece.line))
        self.context.row_count = len(self.rows)
        return names

    def name(self, piece: Piece, name: str) -> None:
        for k in self.made_by[piece] if name else ():
            self.rows[k] = self.rows[k]._replace(name=name)

    def fixed_point(self, marked: MarkedText) -> Point | None:
        """Beside other rows, one line such as x = 6, y = 5 would leave nothing to project onto."""
        if len(self.fixed) < 2 or len(self.rows) == 2 * len(self.fixed):
            return None
        pieces, starts = zip(*self.fixed.values(), strict=True)
        self.context.line, fixes_all = pieces[0].line, len(self.fixed) == len(self.variables())
        if fixes_all and pieces[0].line == pieces[-1].line:
            self.context.doubt("", "taken for the point", "equalities", "Write one a line")
            marked.mark(pieces[0].tokens[0].start, pieces[-1].tokens[-1].end, "point")
            point = {name: self.rows[k].side for name, (_, k) in self.fixed.items()}
            self.rows = [row for k, row in enumerate(self.rows) if not {k, k - 1} & {*starts}]
            return point
        if fixes_all or all(self.uses[name] == 1 and not is_usual(name) for name in self.fixed):
            self.context.doubt("", "read as an equality", "part of the point", AS_A_POINT)
        return None

    def finish(self, coordinates: Collection[str]) -> None:
        """Add the point's variables, and raise the doubts that need the whole text."""
        context, report = self.context, self.context.report
        self.mention(coordinates)
        if _LP_SOLVE.search(context.head):
            self._add_default_bounds()
        first_row = self.rows[0].coefficients if self.rows else {}
        question_names(+self.uses + Counter((*context.known, *coordinates) * 2), first_row, report)
        counts = (re.match(rf"{k}\.\d", start) for k, start in enumerate(self.starts, 1))
        if len(self.starts) > 2 and all(counts):
            remedy = "Put a space after a label"
            report.doubt("the first digit of each line", "read as a factor's", "a label", remedy)

    def _add_default_bounds(self) -> None:
        alone = (row.coefficients for row in self.rows if len(row.coefficients) == 1)
        bounded = self.free | {name for terms in alone for name, c in terms.items() if c < 0}
        if rest := [name for name in self.variables() if name not in bounded]:
            self.rows += [TypedRow({name: -1.0}, 0.0, "") for name in rest]
            taken, remedy = "made at least 0, as in lp_solve", f"If so, add: free {rest[0]};"
            self.context.report.doubt(f"each of {listed(rest)}", taken, "free", remedy)
