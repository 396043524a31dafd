"""Parts the tokens of a line into formulas, and what stands between them."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate

from polyproj.files.marked import Kind
from polyproj.files.messages import quoted
from polyproj.files.spelling.matrices import IN_OBJECTIVE, WRITTEN_OUT
from polyproj.files.typed.context import Context
from polyproj.files.typed.tokens import (
    CLOSERS,
    OPENERS,
    OPERAND_ENDS,
    OPERAND_STARTS,
    OPERATORS,
    Gap,
    Token,
    is_sign,
    is_symbol,
    partners,
    spelt,
    token_at,
)
from polyproj.files.typed.variables import is_usual

_JOINERS = (",", "and")
_LISTING = ("name", "all", ",", "and", "dots", "(", ")", "{", "}")
_SET_HEADING = ("name", ",", "(", ")", "dots", "domain", "naming")
_ROLES = {kind: kind for kind in ("word", "tuple", "origin", "aim", "domain", "link", "or", ":")}
_ROLES |= dict.fromkeys([";", "naming", *_JOINERS], "separator")
_ROLES |= {"bullet": "bullet", "arrow": "leader", WRITTEN_OUT: "matrix", IN_OBJECTIVE: "costs"}
_KINDS: dict[str, Kind] = {"bullet": "label", "matrix": "row", "costs": "objective"}
_KINDS |= dict.fromkeys(("separator", "stop", "link", ":"), "word")


@dataclass(slots=True, eq=False)
class Piece:
    role: str
    """A "formula", the "heading" of a set, the "name" of a row, or as `_role` says."""
    tokens: list[Token]
    line: int
    kind: Kind = "unread"
    function: str = ""
    """That of an objective."""

    @property
    def is_list(self) -> bool:
        """Whether it is names alone, such as x or (x, y)."""
        return self.has("name", "all") and all(token.kind in _LISTING for token in self.tokens)

    def has(self, *kinds: str) -> bool:
        return any(token.kind in kinds for token in self.tokens)


def role_at(pieces: list[Piece], k: int) -> str:
    return pieces[k].role if 0 <= k < len(pieces) else ""


class Splitter:
    def __init__(self, tokens: list[Token], context: Context):
        self.tokens, self.context = tokens, context
        bars = [k for k, token in enumerate(tokens) if token.kind == "norm"]
        self.partners = partners(tokens) | dict(zip(bars[::2], bars[1::2], strict=False))
        says = (is_sign(t) or t.kind in ("word", "aim", "domain", "tuple") for t in tokens)
        self.said_before = [0, *accumulate(says)]
        self.pieces: list[Piece] = []
        self.start = 0
        self.relations: list[int] = []
        """Where the formula at hand has its relations."""
        self.closers: set[int] = set()
        """Those of the brackets that hold whole formulas."""

    def split(self) -> list[Piece]:
        k = 0
        while k < len(self.tokens):
            kind = self.tokens[k].kind
            if k > self.start and self._begins_anew(k):
                self._end(k)
            if kind in OPENERS and self._holds_formulas(k):
                self._open(k)
                k = self.start
            elif kind == "name" and self._kind(k + 1) in _JOINERS:
                k = self._list(k)
            elif role := self._role(k):
                self._end(k)
                self._end(k := k + 1, role)
            else:
                if kind == "relation":
                    self._relation(k)
                k = self.partners.get(k, k) + 1
        self._end(k)
        return self.pieces

    def _kind(self, k: int) -> str:
        return token_at(self.tokens, k).kind

    def _end(self, end: int, role: str = "formula") -> None:
        if tokens := self.tokens[self.start : end]:
            self.pieces.append(Piece(role, tokens, self.context.line, _KINDS.get(role, "unread")))
        self.start, self.relations = end, []

    def _role(self, k: int) -> str:
        """That of a token which is no part of a formula."""
        kind, beside = self._kind(k), {self._kind(k - 1), self._kind(k + 1)}
        if kind == ".":
            return "stop" if k + 1 == len(self.tokens) or self.tokens[k + 1].gap else ""
        if kind == "dots":
            return "" if beside & {*OPERATORS, "relation"} else "leader"
        if kind == "-" and self._kind(k + 1) in ("word", "tuple", "link", "bullet"):
            return "leader"
        # A list or a set may have begun on an earlier line.
        is_closer = kind in CLOSERS and (k in self.closers or kind != ")")
        return "separator" if is_closer else _ROLES.get(kind, "")

    def _begins_anew(self, k: int) -> bool:
        """Whether a gap parts two formulas, since what it has on its sides makes no product."""
        last, token = self.tokens[k - 1 : k + 1]
        if not token.gap or token.kind not in (*OPERAND_STARTS, "|", "all"):
            return False
        if last.kind == token.kind == "name":
            return token.gap > Gap.SPACE or not (is_symbol(last.value) and is_symbol(token.value))
        ends_a_sentence = last.text.endswith(".") and token.text[0].isupper()
        ends_an_objective = last.kind in ("square", "norm") and self._kind(k + 1) != "square"
        return ends_a_sentence or (ends_an_objective and k > self.start + 2)  # not x² y <= 1

    def _holds_formulas(self, k: int) -> bool:
        if k not in self.partners:
            return self._kind(k) != "("
        return self.said_before[self.partners[k]] > self.said_before[k]

    def _open(self, k: int) -> None:
        """Enter a list, a set or a restriction."""
        tokens, close = self.tokens, self.partners.get(k, len(self.tokens))
        self.closers.add(close)
        is_call = self._kind(k - 1) in ("name", "aim") and not tokens[k].gap
        is_restriction = self.relations and self._kind(k) == "{"
        if self.relations == [k - 1] and tokens[k - 1].value == "=":  # S = {
            self._end(k, "naming")
        elif is_restriction and any(token.kind in (",", ":") for token in tokens[k:close]):
            remedy = "give each condition braces of its own"
            raise ValueError(f'in a restriction, a comma means "or" and a colon "then"; {remedy}')
        elif is_call and not self.relations and any(map(is_sign, tokens[k:close])):
            call = quoted(spelt(tokens[k - 1 : k + 1]))
            raise ValueError(f"{call} looks like program code; give the inequalities alone")
        self._end(k)
        self._end(k + 1, "separator")
        end = k + 1
        while self._kind(end) in _SET_HEADING:
            end += 1
        if self._kind(k) == "{" and end > k + 1 and self._kind(end) in ("|", ":", "link"):
            self._end(end, "heading")
            self._end(end + 1, "separator")

    def _list(self, k: int) -> int:
        """At a name before a comma. Pass over the list x, y, z if one begins here."""
        end = k + 1
        while self._kind(end) in _JOINERS:
            item = end + 1 + (self._kind(end + 1) == "and")
            if self._kind(item) not in ("name", "dots") or self._kind(item + 1) in OPERATORS:
                break
            end = item + 1
        before, compared = self._kind(k - 1), self._kind(end) == "relation"
        name = self.tokens[k]
        if not self.relations:
            is_in_sentence = before == "word" and not self.context.is_variable(name)
            is_term = k > self.start and before in (*OPERATORS, "number")
            return k + 1 if is_term or is_in_sentence else end
        if before == "relation":  # 0 <= x, y <= 1
            is_first = not self._has_name(self.start, k)
            is_chain = compared and self.tokens[end].value[0] == self.tokens[k - 1].value[0] != "="
            return end if is_first and (is_chain or not compared) else k + 1
        # x + y <= 4   x, y >= 0
        if compared and before in OPERAND_ENDS and name.gap and self.context.is_variable(name):
            repeated = any(t.value == name.value for t in self.tokens[self.start : k])
            if repeated or before == "name" or name.gap > Gap.SPACE:
                self._cut(k, is_sure=before == "name" or name.gap >= Gap.BREAK)
                return end
        return k + 1

    def _has_name(self, start: int, end: int) -> bool:
        return any(self.tokens[k].kind == "name" for k in range(start, end))

    def _relation(self, k: int) -> None:
        """A second relation makes a chain, unless a gap before it begins another formula."""
        is_named = self._is_named()
        if self.relations and (gaps := list(self._gaps(self.relations[-1], k, is_named))):
            is_sure, _, place = max(gaps, key=lambda gap: gap[:2])
            self._cut(place, is_sure)
        elif is_named:
            equals = self.relations[0]
            self._end(equals, "name")
            self._end(equals + 1, ":")
        self.relations.append(k)

    def _is_named(self) -> bool:
        """As is `g1(x, y) = x + 2y <= 8`, or `g1 = x - 8 <= 0` if no other row has g1."""
        if len(self.relations) != 1 or self.tokens[end := self.relations[0]].value != "=":
            return False
        name = self.tokens[self.start]
        if name.kind != "name" or is_usual(name.value):
            return False
        is_call = self.partners.get(self.start + 1) == end - 1
        return is_call or (end == self.start + 1 and self.context.uses[name.value] < 2)

    def _gaps(self, after: int, until: int, is_named: bool) -> Iterator[tuple[bool, int, int]]:
        """Where a side may be two: whether that is sure, how likely it is, and the place."""
        # In 0 <= x + 2 y <= 4, the first relation still waits for its variables.
        is_complete = not is_named and self._has_name(self.start, after)
        k, open_bars = after + 1, False
        while k < until:
            before, token = self._kind(k - 1), self.tokens[k]
            ended = before in OPERAND_ENDS or (before == "|" and not open_bars)
            if ended and token.gap and not open_bars:
                begins = token.kind in (*OPERAND_STARTS, "|") or self._is_leading_minus(k)
                is_whole = is_complete or (token.gap > Gap.SPACE and self._has_name(after, k))
                if token.kind == "number" or (before == "name" and token.kind in OPERAND_STARTS):
                    yield True, token.gap, k
                elif begins and is_whole:
                    yield token.gap >= Gap.BREAK and is_complete, token.gap, k
            open_bars ^= token.kind == "|"
            k = self.partners.get(k, k) + 1

    def _is_leading_minus(self, k: int) -> bool:
        """As in x <= 4 -y <= 2."""
        if self._kind(k) != "-" or self._kind(k + 1) not in OPERAND_STARTS:
            return False
        is_tight = self._kind(k - 1) in ("number", ")", "]") and not self.tokens[k + 1].gap
        return is_tight or self.tokens[k].gap >= Gap.BREAK

    def _cut(self, k: int, is_sure: bool) -> None:
        if not is_sure:
            remedy = "Put a comma between two, or a * or a spaced sign within one"
            self.context.doubt("", "read as two inequalities", "a chain", remedy)
        self._end(k)
