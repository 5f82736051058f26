"""Calls with several arguments or with names of several tokens, and factorials of numbers.

Each is folded into one token before the formula is read. Bessel functions are written as hypergeometric series.
"""

import math
import re
from collections.abc import Iterator, Sequence
from fractions import Fraction

from oreterm.errors import ParseError
from oreterm.text.generating.formulas import DEEPEST, Formula, Formulas, number, substituted
from oreterm.text.lexing.tokens import CLOSERS, Token

_NAME = re.compile(
    r"(?P<lists>hypergeom|hypergeometricpfq)|(?:hypergeometric)?(?P<p>[0-9])f(?P<q>[0-9])"
    r"|bessel_?(?P<bessel>[ij])|(?-i:(?P<letter>[IJ])_(?P<order>[0-9]{1,3}))"
    r"|(?P<reversion>series_?reversion|serreverse)",
    re.IGNORECASE,
)
_LONGEST_NAME = 3


def _closer(tokens: Sequence[Token], at: int) -> int:
    """The place of the bracket that closes this one."""
    depth = 0
    for place in range(at, len(tokens)):
        depth += (tokens[place].kind == "open") - (tokens[place].kind == "close")
        if not depth and tokens[place].value == CLOSERS[tokens[at].value]:
            return place
        if not depth:
            break
    raise ParseError(f"the bracket {tokens[at]} is never closed", tokens[at].position)


def _split(tokens: Sequence[Token], separator: str) -> list[list[Token]]:
    """The pieces between the separators that stand outside brackets."""
    pieces: list[list[Token]] = [[]]
    depth = 0
    for token in tokens:
        depth += (token.kind == "open") - (token.kind == "close")
        if token.kind == separator and not depth:
            pieces.append([])
        elif token.kind != "newline":
            pieces[-1].append(token)
    return pieces


def _members(tokens: list[Token]) -> list[list[Token]]:
    """The members of a list, which may stand in square brackets or braces."""
    if tokens and tokens[0].value in ("[", "{") and _closer(tokens, 0) == len(tokens) - 1:
        tokens = tokens[1:-1]
    return _split(tokens, ",") if tokens and [token.value for token in tokens] != ["{}"] else []


class _Call:
    """One call: its name, and the tokens between its brackets."""

    def __init__(self, name: re.Match[str], inside: Sequence[Token], position: int, reader: Formulas, depth: int):
        self.name, self.inside, self.position, self.reader, self.depth = name, inside, position, reader, depth

    def _read(self, tokens: Sequence[Token]) -> Formula:
        return self.reader.read(list(folded(tokens, self.reader, self.depth + 1)), self.position)

    def _parameter(self, tokens: Sequence[Token]) -> Fraction:
        if (formula := self._read(tokens)).kind != "number":
            raise ParseError("a parameter must be a rational number", formula.position)
        return formula.value

    def _series(self, tops: Sequence[Fraction], bottoms: Sequence[Fraction], argument: Formula) -> Formula:
        if any(b <= 0 and b.denominator == 1 for b in bottoms):
            raise ParseError("a lower parameter may not be 0 or a negative integer", self.position)
        return Formula("hypergeom", (argument,), position=self.position, data=(tuple(tops), tuple(bottoms)))

    def _hypergeometric(self) -> Formula:
        """The arguments are [a, b], [c], z or a, b; c; z. If the name counts them, a, b, c, z will do."""
        sizes = (int(self.name["p"]), int(self.name["q"]), 1) if self.name["p"] else None
        groups = _split(self.inside, ";" if len(_split(self.inside, ";")) > 1 else ",")
        if sizes and len(groups) == sum(sizes) and all(_members(group) == [group] for group in groups):
            lists = [groups[: sizes[0]], groups[sizes[0] : -1], groups[-1:]]
        else:
            lists = list(map(_members, groups))
        if len(lists) != 3 or len(lists[2]) != 1 or sizes not in (None, tuple(map(len, lists))):
            raise ParseError("expected the upper parameters, the lower ones and the argument", self.position)
        tops, bottoms = ([self._parameter(member) for member in members] for members in lists[:2])
        return self._series(tops, bottoms, self._read(lists[2][0]))

    def _bessel(self) -> Formula:
        """I_k(u) = (u/2)^k/k!·0F1(; k + 1; u²/4), and J_k has -u²/4."""
        *stated, last = _split(self.inside, ",")
        orders = [*map(self._parameter, stated), *map(Fraction, filter(None, [self.name["order"]]))]
        if len(orders) != 1 or orders[0] < 0 or orders[0].denominator != 1:
            raise ParseError("a Bessel function needs an order 0, 1, 2, ... and an argument", self.position)
        k, reader = int(orders[0]), self.reader
        reader.limits.check("order", k, "the order of a Bessel function")
        half = reader.quotient(self._read(last), number(2, self.position))
        square = reader.power(half, 2)
        is_modified = (self.name["bessel"] or self.name["letter"]) in "Ii"
        series = self._series([], [Fraction(k + 1)], square if is_modified else reader.negative(square))
        return reader.product([series, reader.power(half, k), number(Fraction(1, math.factorial(k)), self.position)])

    def _reversion(self) -> Formula:
        """The y with f(y) = x and y(0) = 0."""
        if (function := self._read(self.inside)).has_unknown:
            raise ParseError("the reversion of a formula with the series itself is not algebraic", self.position)
        x, y = (Formula(kind, position=self.position) for kind in ("variable", "unknown"))
        equation = self.reader.sum([substituted(function, y, {}), self.reader.negative(x)])
        return Formula("root", (equation, x), position=self.position, data=((0, 0),))

    def formula(self) -> Formula:
        if self.depth > DEEPEST:
            raise ParseError(f"the formula is nested more than {DEEPEST} deep", self.position)
        if self.name["reversion"]:
            return self._reversion()
        return self._bessel() if self.name["bessel"] or self.name["letter"] else self._hypergeometric()


def _name_at(tokens: Sequence[Token], at: int) -> tuple[re.Match[str], int] | None:
    """The name of a call that starts here, and the place of its bracket."""
    spelled = ""
    for place in range(at, min(at + _LONGEST_NAME, len(tokens) - 1)):
        token = tokens[place]
        if token.position != tokens[at].position + len(spelled) or (token.kind == "number" and token.value > 999):
            return None
        spelled += str(token.value)
        if tokens[place + 1].kind == "open" and (name := _NAME.fullmatch(spelled)):
            return name, place + 1
    return None


def folded(tokens: Sequence[Token], reader: Formulas, depth: int = 0) -> Iterator[Token]:
    """The tokens, with one for each such call or factorial."""
    at = 0
    while at < len(tokens):
        token, last = tokens[at], at
        if found := _name_at(tokens, at):
            name, opener = found
            last = _closer(tokens, opener)
            call = _Call(name, tokens[opener + 1 : last], token.position, reader, depth)
            token = Token("name", call.formula(), token.position)
        elif [t.kind for t in tokens[at : at + 2]] == ["number", "!"]:
            reader.limits.check("terms", token.value, "the argument of a factorial")
            token, last = Token("name", number(math.factorial(token.value), token.position), token.position), at + 1
        yield token
        at = last + 1
