"""Reading a number, or a constant of a ring with parameters."""

from collections.abc import Sequence
from fractions import Fraction

from oreterm.algebras import shift_algebra
from oreterm.equations.scalars import Scalar
from oreterm.errors import ParseError
from oreterm.limits import Limits
from oreterm.operators import Algebra
from oreterm.polynomials import like
from oreterm.rings import ZZ
from oreterm.text.expressions.calls import FUNCTIONS
from oreterm.text.expressions.forms import Forms
from oreterm.text.expressions.hypergeometric import SequenceForms
from oreterm.text.lexing.tokens import Token


def constant(tokens: Sequence[Token], end: int, limits: Limits) -> Fraction:
    """The value of an expression in integers."""
    if [token.kind for token in tokens] == ["number"]:
        return Fraction(tokens[0].value)
    for token in tokens:
        if token.kind in ("value", "unknown") or (token.kind == "name" and token.value not in (*FUNCTIONS, "C")):
            raise ParseError("a number is needed here", token.position)
    forms = SequenceForms(shift_algebra(ZZ), limits)
    return sum(forms.numbers(forms.read(tokens, end)) or (), Fraction())


def scalar(tokens: Sequence[Token], end: int, algebra: Algebra, limits: Limits) -> Scalar:
    """The value of an expression in integers and in the parameters of the algebra."""
    ring = algebra.ring
    if all(token.kind != "name" or token.value in (*FUNCTIONS, "C") for token in tokens):
        return constant(tokens, end, limits)
    for token in tokens:
        if token.kind in ("value", "unknown") or token.value == algebra.variable:
            raise ParseError("a constant is needed here", token.position)
    wide = ring.fraction_field if ring.parameters and not ring.characteristic else ring
    forms = Forms(algebra.over(wide), limits)
    form = forms.read(tokens, end)
    top, bottom = (like(forms.algebra.sigma_x, f) for f in (form.free.get(0, forms.rule.one * 0), form.denominator))
    return top / bottom


def integer(tokens: Sequence[Token], end: int, limits: Limits) -> int:
    """The same, where it must be an integer."""
    if (value := constant(tokens, end, limits)).denominator != 1:
        raise ParseError("an integer is needed here", tokens[0].position)
    return int(value)
