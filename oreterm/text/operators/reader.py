"""Reading operators."""

import re
import warnings
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Generic, TypeVar

from attrs import frozen

from oreterm.errors import ParseError
from oreterm.kinds import QShift, by_kind
from oreterm.limits import DEFAULT_LIMITS, Limits
from oreterm.native import implements
from oreterm.operators import Algebra, Operator, operator_of_text
from oreterm.q_derivatives import in_q_shifts, q_derivative_algebra
from oreterm.rational import RationalOperator, as_rational
from oreterm.rings import ZZ, Ring
from oreterm.terms import Generator, Term
from oreterm.text.expressions.grammar import parse_expression
from oreterm.text.lexing.cleaning import clean
from oreterm.text.lexing.sheets import Sheet
from oreterm.text.lexing.symbols import algebra_of, check_symbols, coefficient_names, symbols, usual_generators
from oreterm.text.lexing.tokens import Token, split_names, tokenize
from oreterm.text.operators.printed import printed_operator
from oreterm.text.operators.quotients import Built, Fractions
from oreterm.text.order import OrderWarning, order_warnings
from oreterm.text.prose.framing import framed

V = TypeVar("V", covariant=True)


@frozen
class Reading(Generic[V]):
    """What a text means, the harmless pieces of it that were passed over, and doubts about the order of factors."""

    value: V
    ignored: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()


def announced(reading: Reading[V]) -> V:
    """The value, after each doubt was issued as an `OrderWarning` to whoever called the caller."""
    for message in reading.warnings:
        warnings.warn(message, OrderWarning, stacklevel=3)
    return reading.value


@by_kind
def _meanings(algebra: Algebra) -> Mapping[str, Built]:
    """What each name in the text of an operator stands for."""
    return symbols(algebra)


@implements(_meanings, QShift)
@lru_cache(maxsize=16)  # A list of terms in q asks for it several times a term.
def _with_q_derivative(algebra: Algebra) -> Mapping[str, Built]:
    if f"J{algebra.variable}" in (algebra.generator, *algebra.ring.parameters):
        return symbols(algebra)
    derivative = q_derivative_algebra(algebra)
    return {derivative.generator: in_q_shifts(derivative.gens[1], algebra), **symbols(algebra)}


def _expression(sheet: Sheet, algebra: Algebra) -> tuple[list[Token], int]:
    """The tokens without the punctuation around them, and where they end."""
    known = _meanings(algebra)
    text = usual_generators(sheet.text).rstrip(";:., \t\n")
    text = re.sub(r"\A(?:[;\s]|\.(?=\s))+", lambda match: " " * match.end(), text)
    tokens = list(split_names(tokenize(text, known), known))
    check_symbols(tokens, known, algebra)
    return tokens, len(text)


def _generators(algebra: Algebra) -> set[str]:
    return set(_meanings(algebra)) - coefficient_names(algebra)


def _commutative(algebra: Algebra, tokens: Sequence[Token], end: int, limits: Limits) -> Operator | RationalOperator:
    """Expand the expression as a polynomial, and put each coefficient to the left of its power of the generator."""
    names, builder = _meanings(algebra), Fractions(algebra, {}, limits)
    generators = _generators(algebra)
    used = [token for token in tokens if token.kind == "name" and token.value in generators]
    if other := next((token for token in used if names[token.value] != names[used[0].value]), None):
        raise ParseError(f"a commutative text has one generator, not {used[0]} and {other}", other.position)
    plain = Algebra(algebra.generator, algebra.gens[0].leading_coefficient, algebra.polynomial(0))
    flat = Fractions(plain, dict(names) | dict.fromkeys(generators, Generator(plain.generator)), limits, commutes=True)
    expanded = as_rational(flat.operator(parse_expression(tokens, flat, limits, end)))
    generator = names[used[0].value if used else algebra.generator]
    powers = enumerate(expanded.numerator.coefficients)
    numerator = builder.sum([builder.product([algebra(c), builder.power(generator, i)]) for i, c in powers if c])
    return builder.operator(builder.product([RationalOperator(algebra(1), expanded.denominator), numerator]))


def doubts(algebra: Algebra, tokens: Sequence[Token], limits: Limits) -> tuple[str, ...]:
    """The warnings about the order of factors in a valid expression; for a bare `D` or `S` they are errors."""
    refused = {"D", "S"} - {algebra.generator}
    return order_warnings(tokens, algebra.variable, _generators(algebra), refused, limits)


def operator_of(
    algebra: Algebra, tokens: Sequence[Token], end: int, commutative: bool, limits: Limits
) -> Operator | RationalOperator:
    """The operator of an expression whose names are all symbols of the algebra."""
    if commutative:
        return _commutative(algebra, tokens, end, limits)
    builder = Fractions(algebra, _meanings(algebra), limits)
    return builder.operator(parse_expression(tokens, builder, limits, end))


def operator_in(
    sheet: Sheet, algebra: Algebra, commutative: bool, limits: Limits
) -> Reading[Operator | RationalOperator]:
    """Read a framed text in a known algebra."""
    tokens, end = _expression(sheet, algebra)
    value = operator_of(algebra, tokens, end, commutative, limits)
    is_over_constant = isinstance(value, RationalOperator) and value.denominator.degree == 0
    if is_over_constant and (bracket := next((token for token in tokens if token.value == "["), None)):
        raise ParseError("square brackets near a division may mean rounding; use round ones", bracket.position)
    return Reading(value, sheet.ignored, () if commutative else doubts(algebra, tokens, limits))


def framed_for(algebra: Algebra, text: str | bytes, limits: Limits) -> Sheet:
    """A text without its harmless pieces, of which the algebra's own names are never part."""
    names = {algebra.generator, *coefficient_names(algebra)}
    return framed(clean(text, limits), algebra.ring.characteristic, names)


def parse_term(algebra: Algebra, text: str | bytes, *, limits: Limits = DEFAULT_LIMITS) -> Term:
    """The tree of a text, not yet normalized.

    >>> from oreterm import shift_algebra
    >>> print(parse_term(shift_algebra(), "Sn n + 1"))
    Sn*n + 1
    """
    tokens, end = _expression(framed_for(algebra, text, limits), algebra)
    term: Built = parse_expression(tokens, Fractions(algebra, _meanings(algebra), limits), limits, end)
    if isinstance(term, RationalOperator):
        position = next((token.position for token in tokens if token.kind == "/"), None)
        raise ParseError(f"the division is not exact in {algebra}, and a term has no denominators", position)
    doubts(algebra, tokens, limits)
    return term


@implements(operator_of_text, str, bytes)
def _in_known_algebra(
    text: str | bytes, algebra: Algebra, limits: Limits, commutative: bool
) -> Operator | RationalOperator:
    if (printed := printed_operator(clean(text, limits), algebra.ring, limits)) and printed.algebra == algebra:
        return printed
    return announced(operator_in(framed_for(algebra, text, limits), algebra, commutative, limits))


def parse_operator(
    text: str | bytes, ring: Ring = ZZ, *, commutative: bool = False, limits: Limits = DEFAULT_LIMITS
) -> Operator | RationalOperator:
    """Read an operator, and tell its algebra from the generator. With `commutative`, `D*t` means t·D.

    >>> parse_operator("k*Sk - 2").algebra
    shift_algebra(ZZ, 'k')
    >>> parse_operator("Dx + 1/x"), parse_operator("D^3*t^2 + 1", commutative=True)
    (1/(x)*(x*Dx + 1), t^2*Dt^3 + 1)
    """
    if printed := printed_operator(text := clean(text, limits), ring, limits):
        return printed
    sheet = framed(text, ring.characteristic, ring.parameters)
    return announced(operator_in(sheet, algebra_of(usual_generators(sheet.text), ring), commutative, limits))
