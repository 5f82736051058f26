"""A hypergeometric term as a value."""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from attrs import frozen
from flint import fmpq

from oreterm.display import Printed
from oreterm.errors import DomainError, require
from oreterm.formulas import build
from oreterm.formulas.nodes import Add, Div, Formula, Neg, Pow, Symbol
from oreterm.formulas.to_sympy import to_expression
from oreterm.hypergeometric.factors import NO_VALUE, Special
from oreterm.native import Native, Quotient, lowest_terms, ops, product_of_powers, to_fmpq
from oreterm.polynomials import Polynomial, native
from oreterm.rings import QQ, ZZ, Number

Powers = tuple[tuple[Special, int], ...]


@frozen(repr=False)
class HypergeometricTerm(Printed):
    """numerator/denominator·base^n·Π special^e, over Q or over a field QQ(k,a,...).

    >>> from oreterm.hypergeometric.factors import Binomial
    >>> HypergeometricTerm(Polynomial(QQ, "n", (1,)), Polynomial(QQ, "n", (1, 1)), 1, ((Binomial(2, 0, 1, 0), 1),))
    binomial(2*n, n)/(n + 1)
    """

    numerator: Polynomial
    denominator: Polynomial
    base: Number | Polynomial
    specials: Powers

    @property
    def x(self) -> Native:
        """The variable, as a native polynomial."""
        return ops.to_native(self.numerator.ring, (0, 1))

    def step(self, name: str | None = None) -> Quotient:
        """(u, v) with v·g(n + 1) = u·g(n), where g is the term without its rational function; or the same in a name.

        Nothing is cancelled, so this also holds where a factorial below the line makes g vanish.
        """
        x, base = self.x, self.base if name is None else 1
        constant = native(base) if isinstance(base, Polynomial) else ops.to_native(self.numerator.ring, (base,))
        steps = ((special.step(x, name), e) for special, e in self.specials)
        return product_of_powers(x, [(Quotient(constant, x**0), 1), *steps])

    def ratio(self, name: str | None = None) -> Quotient:
        """`step` in lowest terms."""
        return lowest_terms(self.step(name))

    @property
    def thresholds(self) -> list[int]:
        """From the largest of these on, the term has a value and obeys its ratio."""
        poles = (n + 1 for n in self.denominator.integer_roots())
        return [*poles, *(special.regular_from for special, _ in self.specials)]

    @property
    def rational_base(self) -> Number:
        """The base, for a term over Q."""
        if isinstance(self.base, Polynomial) or self.numerator.ring != QQ:
            raise DomainError(NO_VALUE)
        return self.base

    def value(self, n: int) -> fmpq | None:
        """The value at n, for a term over Q; None where it has none. `bits` says how long it may be."""
        base = self.rational_base
        result = to_fmpq(base) ** (n % 2 if abs(base) == 1 else n)
        for special, e in self.specials:
            if (power := special.power(n, e)) is None:
                return None
            result *= power
        below = self.denominator(n)
        return result * to_fmpq(self.numerator(n)) / to_fmpq(below) if below else None

    def bits(self, n: int) -> int:
        """A bound on the length of the value at n, apart from the numbers that the term itself holds."""
        height = abs(self.rational_base.numerator) * self.rational_base.denominator
        rational = (self.numerator.degree + self.denominator.degree) * n.bit_length()
        specials = sum(abs(e) * special.bits(n) for special, e in self.specials)
        return rational + abs(n) * (height - 1).bit_length() + specials

    def powers(self) -> list[Formula]:
        """base^n and the powers of the special factors, as formulas."""
        n, base = self.numerator.variable, (self.numerator**0 * self.base).formula()
        exponential = build.ONE if self.base == 1 else Pow(base, Symbol(n))
        return [exponential, *(build.power(special.formula(n), e) for special, e in self.specials)]

    def formula(self) -> Formula:
        """One fraction. Over Q its polynomials are factored, and a number that is a power of the base joins base^n."""
        n = self.numerator.variable
        above = [build.power(special.formula(n), e) for special, e in self.specials if e > 0]
        below = [build.power(special.formula(n), -e) for special, e in self.specials if e < 0]
        if self.numerator.ring != QQ:
            top = build.mul(self.numerator.formula(), self.powers()[0], *above)
            return build.div(top, build.mul(self.denominator.formula(), *below))
        (up, tops), (down, bottoms) = _factored(self.numerator), _factored(self.denominator)
        size, rising, falling = _exponentials(abs(up / down), self.rational_base, n)
        top = build.mul(build.number(size.numerator), *tops, rising, *above)
        bottom = build.mul(build.number(size.denominator), *bottoms, falling, *below)
        if bottom == build.ONE and isinstance(top, Add):
            return self.numerator.formula()
        unsigned = top if bottom == build.ONE else Div(top, bottom)
        return Neg(unsigned) if up / down < 0 else unsigned

    def sympy(self, n: Any) -> Any:
        """A SymPy expression, at the index n."""
        sympy, index = require("sympy", "sympy"), {self.numerator.variable: n}
        rational = sympy.factor(to_expression(Div(self.numerator.formula(), self.denominator.formula())))
        moved = rational.subs(sympy.Symbol(self.numerator.variable), n)
        return sympy.Mul(moved, *(to_expression(power, index) for power in self.powers()))


def _factored(p: Polynomial) -> tuple[Fraction, Sequence[Formula]]:
    """A polynomial over Q as a number, and powers of irreducible polynomials over Z. A power of n comes first."""
    scale = math.lcm(*(p.coefficient(j)(0).denominator for j in range(p.degree + 1)))
    factors = Polynomial(ZZ, p.variable, (p * scale).coefficients).factors()
    ordered = sorted(factors, key=lambda pair: (bool(pair[0](0)), pair[0].degree, pair[0].coefficients[::-1]))
    lead = math.prod(q.leading_coefficient(0) ** e for q, e in factors)
    return Fraction(p.leading_coefficient(0), lead), [build.power(q.formula(), e) for q, e in ordered]


def _logarithm(value: int, base: int) -> int:
    """The k with base^k = value, or 0."""
    k = round(math.log(value, base)) if base > 1 else 0
    return k if base**k == value else 0


def _exponentials(size: Fraction, base: Number, n: str) -> tuple[Fraction, Formula, Formula]:
    """size·base^n as a number, a power above the line and one below, so that 2·2^n becomes 2^(n + 1)."""

    def power(integer: int, shift: int) -> Formula:
        return build.ONE if integer == 1 else Pow(build.number(integer), build.polynomial((shift, 1), n))

    up = _logarithm(size.numerator, base.numerator) - _logarithm(size.denominator, base.numerator)
    size /= Fraction(base.numerator) ** up
    down = _logarithm(size.denominator, base.denominator)
    return size * base.denominator**down, power(base.numerator, up), power(base.denominator, down)
