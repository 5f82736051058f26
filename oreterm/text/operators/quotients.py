"""Building an operator from an expression: as a term while it has no denominator, and then as a fraction."""

from collections.abc import Mapping, Sequence
from functools import reduce
from typing import TypeAlias

from oreterm import sparse
from oreterm.errors import DomainError
from oreterm.limits import Limits
from oreterm.operators import Algebra, Operator, to_monomials, twist
from oreterm.polynomials import Polynomial
from oreterm.rational import RationalOperator, as_rational, simplest
from oreterm.terms import Coefficient, Power, Product, Sum, Term, normalize
from oreterm.text.lexing.tokens import Token

Built: TypeAlias = Term | RationalOperator


def _shapes(value: RationalOperator) -> list[sparse.Shape]:
    return [sparse.shape(to_monomials(part)) for part in (value.algebra(value.denominator), value.numerator)]


def _terms(values: Sequence[Built]) -> list[Term]:
    return [value for value in values if not isinstance(value, RationalOperator)]


class Fractions:
    """The builder. With `commutes`, the algebra is commutative, so that anything may be divided."""

    def __init__(self, algebra: Algebra, symbols: Mapping[str, Built], limits: Limits, commutes: bool = False) -> None:
        self.algebra, self.symbols, self.limits, self.commutes = algebra, symbols, limits, commutes
        self.minus_one = Coefficient(algebra.polynomial(-1))

    def operator(self, value: Built) -> Operator | RationalOperator:
        """The normal form, which is a fraction only if it has a denominator."""
        if isinstance(value, RationalOperator):
            return simplest(value)
        return normalize(self.algebra, value, limits=self.limits)

    def _fraction(self, value: Built) -> RationalOperator:
        return as_rational(self.operator(value))

    def _check(self, shapes: Sequence[sparse.Shape]) -> None:
        sparse.check_product(shapes, self.limits, twist(self.algebra))

    def atom(self, token: Token) -> Built:
        if token.kind == "number":
            return Coefficient(Polynomial(self.algebra.ring, self.algebra.variable, (token.value,)))
        return self.symbols[token.value]

    def negative(self, value: Built) -> Built:
        return -value if isinstance(value, RationalOperator) else Product((self.minus_one, value))

    def sum(self, terms: Sequence[Built]) -> Built:
        fractions = [term for term in terms if isinstance(term, RationalOperator)]
        if not fractions:
            return Sum(_terms(terms))
        return simplest(reduce(self._plus, fractions, self._fraction(Sum(_terms(terms)))))

    def _plus(self, left: RationalOperator, right: RationalOperator) -> RationalOperator:
        self._check([_shapes(right)[0], _shapes(left)[1]])
        return left + right

    def product(self, factors: Sequence[Built]) -> Built:
        if len(terms := _terms(factors)) == len(factors):
            return Product(terms)
        return simplest(reduce(self._times, map(self._fraction, factors)))

    def _times(self, left: RationalOperator, right: RationalOperator) -> RationalOperator:
        below, above = _shapes(right)
        self._check([_shapes(left)[0], below])
        if left.order > 0 and right.denominator.degree > 0:
            sparse.check_power(below._replace(order=1), left.order + 1, self.limits)
        self._check([_shapes(left)[1], above])
        return left * right

    def quotient(self, top: Built, bottom: Built) -> Built:
        divisor = self._fraction(bottom)
        if divisor.order != 0:
            raise DomainError("an operator cannot be a divisor" if divisor else "division by zero")
        below = divisor.numerator.leading_coefficient
        if divisor.denominator == 1 and below.is_unit:
            return self.product([top, Coefficient(self.algebra.polynomial(1) / below)])
        dividend, is_constant = self._fraction(top), max(below.degree, divisor.denominator.degree) == 0
        if dividend.order > 0 and not is_constant and not self.commutes:
            raise DomainError("it is ambiguous on which side an operator is divided; write 1/x*Dx or Dx*(1/x)")
        return simplest(self._times(RationalOperator(self.algebra(divisor.denominator), below), dividend))

    def power(self, base: Built, exponent: int) -> Built:
        if exponent < 0:
            return self.quotient(Product(()), self.power(base, -exponent))
        if not isinstance(base, RationalOperator):
            return Power(base, exponent)
        if base.order == 0:
            above, below = (Power(part, exponent) for part in (base.numerator, Coefficient(base.denominator)))
            return self.quotient(above, below)
        below_shape, shape = _shapes(base)
        sparse.check_power(shape._replace(degree=shape.degree + 2 * below_shape.degree), exponent, self.limits)
        return self.product([base] * exponent)
