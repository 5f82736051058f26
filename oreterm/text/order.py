"""Telling when a text may come from a system in which the variable and the generator commute.

Such a system prints t²·D³ as `D^3*t^2` as readily as `t^2*D^3`, but never has a generator in two factors of a product.
"""

from collections.abc import Collection, Sequence
from itertools import pairwise
from typing import NamedTuple

from oreterm.errors import ParseError
from oreterm.limits import Limits
from oreterm.text.expressions.grammar import parse_expression
from oreterm.text.lexing.tokens import Token

_CHOICE = "if the text comes from a commutative system, pass commutative=True or --commutative"


class OrderWarning(UserWarning):
    """A generator stands before its variable, as in `Dx^3*x^2`, and was applied to it."""


class _Sketch(NamedTuple):
    """What matters of an expression for the order of its factors."""

    generator: Token | None = None
    has_variable: bool = False
    degrees: tuple[int, int] | None = (0, 0)  # in the generator and the variable, if it is one monomial
    inverted: Token | None = None  # the only generator of a product, with the variable after it
    as_printed: bool = False  # whether some such product has the shape that commutative systems print
    deliberate: bool = False  # whether it has something that they never print


def _merged(parts: Sequence[_Sketch]) -> _Sketch:
    return _Sketch(
        next((part.generator for part in parts if part.generator), None),
        any(part.has_variable for part in parts),
        None,
        next((part.inverted for part in parts if part.inverted), None),
        any(part.as_printed for part in parts),
        any(part.deliberate for part in parts),
    )


class _Sketches:
    """Builds a `_Sketch`."""

    def __init__(self, variable: str, generators: Collection[str]) -> None:
        self.variable, self.generators = variable, generators

    def atom(self, token: Token) -> _Sketch:
        if token.kind == "name" and token.value in self.generators:
            return _Sketch(generator=token, degrees=(1, 0))
        if token.kind == "name" and token.value == self.variable:
            return _Sketch(has_variable=True, degrees=(0, 1))
        return _Sketch(degrees=(0, 0) if token.kind == "number" else None)

    def negative(self, value: _Sketch) -> _Sketch:
        return value

    def sum(self, terms: Sequence[_Sketch]) -> _Sketch:
        monomials = [term.degrees for term in terms if term.degrees and all(term.degrees)]
        whole = _merged(terms)
        return whole._replace(deliberate=whole.deliberate or len(set(monomials)) < len(monomials))

    def product(self, factors: Sequence[_Sketch]) -> _Sketch:
        whole, places = _merged(factors), [place for place, factor in enumerate(factors) if factor.generator]
        if len(degrees := [factor.degrees for factor in factors if factor.degrees]) == len(factors):
            whole = whole._replace(degrees=(sum(i for i, _ in degrees), sum(j for _, j in degrees)))
        if len(places) != 1:
            return whole._replace(deliberate=whole.deliberate or bool(places))
        before, factor, after = factors[: places[0]], factors[places[0]], factors[places[0] + 1 :]
        if not any(other.has_variable for other in after):
            return whole
        both_sides = any(other.has_variable and other.degrees for other in before) and all(f.degrees for f in after)
        as_printed = whole.as_printed or (factor.degrees is not None and not both_sides)
        return whole._replace(inverted=whole.inverted or factor.generator, as_printed=as_printed)

    def quotient(self, top: _Sketch, bottom: _Sketch) -> _Sketch:
        return _merged([top, bottom]) if bottom.has_variable else top

    def power(self, base: _Sketch, exponent: int) -> _Sketch:
        degrees = base.degrees and (base.degrees[0] * exponent, base.degrees[1] * exponent)
        is_mixed = bool(base.generator) and base.has_variable and exponent > 1
        return base._replace(degrees=degrees, deliberate=base.deliberate or is_mixed)


def _may_be_inverted(tokens: Sequence[Token], generators: Collection[str]) -> bool:
    """Whether any factor follows a generator. Long texts in the usual order are spared a second reading."""
    holds_generator = [False]  # for each open bracket: whether it has one so far
    after_generator = [False]  # and whether its current term has
    for previous, token in pairwise([tokens[0], *tokens]):
        if token.kind in ("name", "open") and after_generator[-1] and previous.kind != "^":
            return True
        if token.kind == "open":
            holds_generator.append(False)
            after_generator.append(False)
        elif token.kind == "close":
            after_generator.pop()
            if holds_generator.pop():
                holds_generator[-1] = after_generator[-1] = True
        elif token.kind in ("+", "-") and previous.kind != "*":
            after_generator[-1] = False
        elif token.kind == "name" and token.value in generators:
            holds_generator[-1] = after_generator[-1] = True
    return False


def order_warnings(
    tokens: Sequence[Token], variable: str, generators: Collection[str], refused: Collection[str], limits: Limits
) -> tuple[str, ...]:
    """What to say of an expression that is read in the order written. With a generator in `refused` it is an error."""
    if not _may_be_inverted(tokens, generators):
        return ()
    sketch = parse_expression(tokens, _Sketches(variable, generators), limits, 0)
    if (token := sketch.inverted) is None:
        return ()
    if token.value in refused:
        written = f"write {token.value}{variable} for the order written"
        raise ParseError(f"{token.value} stands before {variable}: {written}; {_CHOICE}", token.position)
    is_commutation_rule = [t.kind for t in tokens if t.kind != "*"] == ["name", "name"]
    if sketch.deliberate or not sketch.as_printed or is_commutation_rule:
        return ()
    return (f"{token.value} stands before {variable} at position {token.position}, and acts on it; {_CHOICE}",)
