"""Expressions in a q-recurrence, whose coefficients are rational in q^n."""

from collections.abc import Sequence

from oreterm.algebras import q_shift_algebra, shift_algebra
from oreterm.equations.scalars import is_periodic, q_logarithm
from oreterm.errors import DomainError, ParseError
from oreterm.limits import Limits
from oreterm.operators import Algebra
from oreterm.polynomials import like
from oreterm.rings import ZZ, Ring, ring_hint
from oreterm.text.expressions.calls import with_calls
from oreterm.text.expressions.constants import constant
from oreterm.text.expressions.forms import Form
from oreterm.text.expressions.hypergeometric import SequenceForms
from oreterm.text.lexing.symbols import Q_RING
from oreterm.text.lexing.tokens import Token


def bases(tokens: Sequence[Token], letter: str) -> list[Sequence[Token]]:
    """The base of each power with the index in its exponent."""
    calls = (token.value for token in with_calls(tokens, [letter]) if token.kind == "call")
    return [call.arguments[0] for call in calls if call.name == "power"]


def constant_base(tokens: Sequence[Token], letter: str, ring: Ring) -> list[Sequence[Token]]:
    """The base q, for a recurrence over the Laurent polynomials whose coefficients do not depend on the index."""
    names = [token for token in tokens if token.kind == "name"]
    if any(letter in token.value for token in names) or letter == "q":
        return []
    if ring == ZZ and {token.value for token in names} == {"q"}:
        advice = f"for a q-recurrence, use --ring '{Q_RING}', or read it with parse(text, {Q_RING!r})"
        cause = (
            f"unknown symbol 'q' in a recurrence without q^{letter} ({advice}; for a parameter, {ring_hint(ZZ, 'q')})"
        )
        raise ParseError(cause, names[0].position, parameters=["q"])
    return [[Token("name", "q", tokens[0].position)]] if ring == Q_RING else []


def q_algebra(ring: Ring, found: Sequence[Sequence[Token]], limits: Limits) -> Algebra:
    """The algebra for powers with these bases: its q is a parameter in them, or else the simplest of them."""
    variable = next(name for name in ("x", "X", "xx") if name not in ring.parameters)
    names = [token.value for base in found for token in base if token.value in ring.parameters]
    if names:
        return q_shift_algebra(ring, variable, q="q" if "q" in names else names[0])
    numbers = (constant(base, base[-1].position, limits) for base in found)
    return q_shift_algebra(ring, variable, q=min(numbers, key=lambda c: abs(c.numerator) * c.denominator))


class QForms(SequenceForms):
    """Builds a `Form` in the variable q^letter, which has no name in the text."""

    def __init__(self, algebra: Algebra, letter: str, limits: Limits) -> None:
        if algebra.kind != "q-shift" or is_periodic(algebra):
            raise DomainError("a q-recurrence needs characteristic 0, and a q other than 1 and -1")
        super().__init__(algebra, limits)
        self.letter, self.exponents = letter, SequenceForms(shift_algebra(ZZ, letter), limits)
        self.variable = Form({}, self.symbols.pop(algebra.variable), self.rule.one)
        self.symbols[letter] = {}

    def atom(self, token: Token) -> Form:
        if token.kind == "name" and token.value == self.letter:
            raise DomainError(f"in a q-recurrence {self.letter} stands only in exponents")
        if token.kind != "call" or token.value.name != "power":
            return super().atom(token)
        base, exponent = token.value.arguments
        below = self.read(base, token.position)
        slope, shift = self.exponents.line(self.exponents.read(exponent, token.position), "an exponent")
        return self.product([self.power(below, shift), self.power(self.variable, slope * self._logarithm(below))])

    def _logarithm(self, base: Form) -> int:
        if base.free and not base.linear:
            top, bottom = (like(self.algebra.sigma_x, f) for f in (base.free[0], base.denominator))
            is_constant = top.degree == bottom.degree == 0 and bottom.divides(top)
            if is_constant and (power := q_logarithm(self.algebra.q, top / bottom)) is not None:
                return power
        raise DomainError(f"under an exponent that varies there must be a power of {self.algebra.q}")
