"""Building formulas as people write them: without factors 1 or summands 0, and with each minus sign in front."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from operator import sub
from typing import Any

from oreterm.formulas.nodes import Add, Call, Constant, Div, Formula, Monomial, Mul, Named, Neg, Pow, Row, Sign, Symbol
from oreterm.rings import Element, Number, Ratio, Terms

_Powers = tuple[tuple[str, int], ...]

ZERO, ONE = Constant(0), Constant(1)
PI, IMAGINARY_UNIT = Named("Pi", r"\pi", "pi"), Named("i", "i", "I")
COMMA, EQUALS = Sign(", ", r", \quad "), Sign(" = ", " = ")
PLUS, TIMES = Sign(" + ", " + "), Sign("*", r" \cdot ")
DOTS = Sign("...", r"\dots")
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


def fraction_product(*factors: Formula) -> Formula:
    """The product as one fraction, whose bottom is that of all the factors."""
    tops, bottoms = [], []
    for factor in factors:
        inner = factor.operand if isinstance(factor, Neg) else factor
        top, bottom = inner.children if isinstance(inner, Div) else (inner, ONE)
        tops += [top] if inner is factor else [Neg(ONE), top]
        bottoms.append(bottom)
    return div(mul(*tops), mul(*bottoms))


def power(base: Formula, exponent: Number) -> Formula:
    """A power with a fixed exponent."""
    if exponent in (0, 1):
        return base if exponent else ONE
    return Pow(base, Constant(exponent))


def square_root(radicand: int) -> Formula:
    """The root of an integer. That of a negative one is written with i."""
    size = ONE if abs(radicand) == 1 else Call((Constant(abs(radicand)),), "sqrt")
    return size if radicand > 0 else mul(size, IMAGINARY_UNIT)


def joined(separator: Formula, parts: Iterable[Formula]) -> Row:
    """The parts in a row, with the separator between them."""
    return Row(tuple(piece for part in parts for piece in (separator, part))[1:])


def equation(left: Formula, right: Formula) -> Row:
    return Row((left, EQUALS, right))


def monomial(c: Number, powers: _Powers) -> Formula:
    """A number that is not zero, times these powers."""
    size = c if c > 0 else -c
    if size == 1 and len(powers) == 1 and powers[0][1] == 1:
        return Symbol(powers[0][0]) if c > 0 else Neg(Symbol(powers[0][0]))
    product = Monomial(size, powers) if powers else Constant(size)
    return product if c > 0 else Neg(product)


def _monomials(terms: Terms, parameters: Sequence[str], below: Terms, more: _Powers = ()) -> Iterator[Formula]:
    """Each term of a polynomial in the parameters, over the one monomial `below`, times `more` powers."""
    ((lowered, divisor),) = below
    for exponents, c in terms:
        powers = [(name, e) for name, e in zip(parameters, map(sub, exponents, lowered), strict=True) if e]
        yield monomial(c if divisor == 1 else Fraction(c, divisor), (*powers, *more))


def _times_element(value: Element, parameters: Sequence[str], more: _Powers) -> Iterable[Formula]:
    """The summands of a nonzero element of a ring, each times `more` powers."""
    if not isinstance(value, tuple):
        return [monomial(value, more)]
    one = (((0,) * len(parameters), 1),)
    if not isinstance(value, Ratio):
        terms: Any = [((k,), c) for k, c in enumerate(value) if c]
        return _monomials(terms[::-1], parameters, one, more)
    if len(value.denominator) == 1:
        return _monomials(value.numerator, parameters, value.denominator, more)
    return [mul(div(*(add(*_monomials(side, parameters, one)) for side in value)), monomial(1, more))]


def polynomial(coefficients: Sequence[Element], variable: str, parameters: Sequence[str] = ()) -> Formula:
    """The monomials of a polynomial, highest first. Its coefficients are given from the constant term up."""
    parts: list[Formula] = []
    for j, c in reversed(list(enumerate(coefficients))):
        if c:
            parts += _times_element(c, parameters, ((variable, j),) if j else ())
    return _sum_of(tuple(parts))
