"""Building formulas as people write them: without factors 1 or summands 0, and with each minus sign in front."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from functools import lru_cache
from operator import sub
from typing import cast

from toolz import interpose

from oreterm.formulas.nodes import Add, Constant, Div, Formula, Mul, Neg, Pow, Row, Sign, Symbol, Tight
from oreterm.rings import Element, Number, Ratio, Terms

ZERO, ONE = Constant(0), Constant(1)
COMMA, EQUALS = Sign(", ", r", \quad "), Sign(" = ", " = ")
AT_LEAST, UNEQUAL = Sign(" >= ", r" \ge "), Sign(" != ", r" \ne ")


def _is(formula: Formula, value: int) -> bool:
    return isinstance(formula, Constant) and formula.value == value


def number(value: Number) -> Formula:
    """An integer or a fraction, with its sign."""
    return Neg(Constant(-value)) if value < 0 else Constant(value)


def summands(formula: Formula) -> tuple[Formula, ...]:
    """The parts of a sum. Zero has none, and any other formula is its own only summand."""
    if isinstance(formula, Add):
        return formula.parts
    return () if _is(formula, 0) else (formula,)


def _sum_of(parts: tuple[Formula, ...]) -> Formula:
    if len(parts) > 1:
        return Add(parts)
    return parts[0] if parts else ZERO


def add(*terms: Formula) -> Formula:
    """The sum, in this order."""
    return _sum_of(tuple(part for term in terms for part in summands(term)))


def negative(formula: Formula) -> Formula:
    """The formula with the sign of each summand changed."""
    return _sum_of(tuple(part.operand if isinstance(part, Neg) else Neg(part) for part in summands(formula)))


def unsigned(formula: Formula) -> tuple[int, Formula]:
    """1 or -1, and the formula over that sign, which then starts without a minus sign."""
    first = formula.parts[0] if isinstance(formula, Add) else formula
    return (-1, negative(formula)) if isinstance(first, Neg) else (1, formula)


def mul(*factors: Formula) -> Formula:
    """The product, in this order. A sum that is one of several factors gives its first sign to the whole."""
    kept = [factor for factor in factors if not _is(factor, 1)]
    if len(kept) <= 1:
        return kept[0] if kept else ONE
    total_sign, parts = 1, list[Formula]()
    for sign, factor in map(unsigned, kept):
        if _is(factor, 0):
            return ZERO
        total_sign *= sign
        if not _is(factor, 1):
            parts += factor.parts if isinstance(factor, Mul) else [factor]
    product = Mul(tuple(parts)) if len(parts) > 1 else mul(*parts)
    return product if total_sign > 0 else Neg(product)


def div(top: Formula, bottom: Formula) -> Formula:
    """The quotient, with the first sign of the top in front of it."""
    if _is(bottom, 1):
        return top
    sign, top = unsigned(top)
    return Div(top, bottom) if sign > 0 else Neg(Div(top, bottom))


def power(base: Formula, exponent: Number) -> Formula:
    """A power with a fixed exponent."""
    if exponent in (0, 1):
        return base if exponent else ONE
    return Pow(base, Constant(exponent))


def joined(separator: Formula, parts: Iterable[Formula]) -> Row:
    """The parts in a row, with the separator between them."""
    listed = list(parts)
    return Row(tuple(interpose(separator, listed)) if listed else ())


def equation(left: Formula, right: Formula) -> Row:
    return Row((left, EQUALS, right))


@lru_cache(maxsize=4096)
def _power_of(name: str, exponent: int) -> Formula:
    """A long polynomial has each power many times. Since it is one object, the printer spells it once."""
    return power(Symbol(name), exponent) if exponent >= 0 else Pow(Symbol(name), Tight(Constant(exponent)))


def _monomial(c: Number, powers: Sequence[Formula]) -> Formula:
    """`mul`, for a number that is not zero and powers that are not 1. Most nodes of a long formula are made here."""
    size = max(c, -c)
    factors = (Constant(size), *powers) if size != 1 or not powers else tuple(powers)
    product = Mul(factors) if len(factors) > 1 else factors[0]
    return product if c > 0 else Neg(product)


def _monomials(terms: Terms, parameters: Sequence[str], below: Terms, more: Sequence[Formula]) -> Iterator[Formula]:
    """Each term of a polynomial in the parameters, over the one monomial `below`, times `more` factors."""
    ((lowered, divisor),) = below
    for exponents, c in terms:
        powers = [_power_of(name, e) for name, e in zip(parameters, map(sub, exponents, lowered), strict=True) if e]
        yield _monomial(c if divisor == 1 else Fraction(c, divisor), [*powers, *more])


def _times_element(value: Element, parameters: Sequence[str], more: Sequence[Formula]) -> Iterator[Formula]:
    """The summands of a nonzero element of a ring, each times `more` factors."""
    if isinstance(value, Ratio) and len(value.denominator) == 1:
        yield from _monomials(value.numerator, parameters, value.denominator, more)
    elif isinstance(value, Ratio):
        one = (((0,) * len(parameters), 1),)
        yield mul(div(*(add(*_monomials(terms, parameters, one, ())) for terms in value)), *more)
    elif isinstance(value, tuple):
        for k, c in reversed(list(enumerate(cast(Sequence[Number], value)))):
            if c:
                yield _monomial(c, [_power_of(parameters[0], k), *more] if k else more)
    else:
        yield _monomial(value, more)


def polynomial(coefficients: Sequence[Element], variable: str, parameters: Sequence[str] = ()) -> Formula:
    """The monomials of a polynomial, highest first. Its coefficients are given from the constant term up."""
    parts: list[Formula] = []
    for j, c in reversed(list(enumerate(coefficients))):
        if c:
            parts += _times_element(c, parameters, [_power_of(variable, j)] if j else [])
    return _sum_of(tuple(parts))
