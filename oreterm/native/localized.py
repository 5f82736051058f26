"""Polynomials in x whose coefficients have denominators, as fractions of FLINT's multivariate polynomials.

The variables are x and the parameters, ordered lexicographically. A denominator is monic, has no x, and is prime to
its numerator. The rings differ in which denominators they admit, and so in their units and their remainders.
"""

from typing import Any, Self

from oreterm.native import ops
from oreterm.native.types import MultivariatePoly


class Localized:
    """numerator/denominator, in lowest terms. It follows the `Native` protocol."""

    __slots__ = ("denominator", "numerator")

    def __init__(self, numerator: MultivariatePoly, denominator: MultivariatePoly) -> None:
        self.numerator, self.denominator = numerator, denominator

    @staticmethod
    def invertible_part(f: MultivariatePoly) -> MultivariatePoly:
        """The largest monic divisor of a nonzero polynomial that is a unit of the ring."""
        raise NotImplementedError

    def __divmod__(self, other: Self) -> tuple[Self, Self]:
        raise NotImplementedError

    @classmethod
    def whole(cls, f: MultivariatePoly) -> Self:
        """A polynomial with the denominator 1."""
        return cls(f, f.context().constant(1))

    @classmethod
    def reduced(cls, top: MultivariatePoly, bottom: MultivariatePoly) -> Self:
        """top/bottom, for any unit `bottom`."""
        top, bottom = _coprime(top, bottom)
        first = bottom.leading_coefficient()
        return cls(top, bottom) if first == 1 else cls(top / first, bottom / first)

    def __add__(self, other: Self | int) -> Self:
        if isinstance(other, int):
            return type(self)(self.numerator + other * self.denominator, self.denominator)
        if self.denominator == other.denominator:
            return type(self)(*_coprime(self.numerator + other.numerator, self.denominator))
        # Only a factor that the two denominators share can cancel.
        shared = self.denominator.gcd(other.denominator)
        own, others = self.denominator / shared, other.denominator / shared
        top, shared = _coprime(self.numerator * others + other.numerator * own, shared)
        return type(self)(top, shared * own * others)

    def __mul__(self, other: Self | int) -> Self:
        if isinstance(other, int):
            return type(self)(self.numerator * other, self.denominator if other else self.denominator**0)
        (a, d), (c, b) = _coprime(self.numerator, other.denominator), _coprime(other.numerator, self.denominator)
        return type(self)(a * c, b * d)

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> Self:
        return type(self)(-self.numerator, self.denominator)

    def __sub__(self, other: Self | int) -> Self:
        return self + -other

    def __pow__(self, exponent: int) -> Self:
        return type(self)(self.numerator**exponent, self.denominator**exponent)

    def __truediv__(self, other: Self) -> Self:
        unit = self.invertible_part(other.numerator)
        quotient = self.numerator / (other.numerator / unit)
        (a, d), (c, b) = _coprime(quotient, unit), _coprime(other.denominator, self.denominator)
        return type(self)(a * c, b * d)

    def __floordiv__(self, other: Self) -> Self:
        return divmod(self, other)[0]

    def __mod__(self, other: Self) -> Self:
        return divmod(self, other)[1]

    def __bool__(self) -> bool:
        return bool(self.numerator)

    def __eq__(self, other: Any) -> bool:
        if isinstance(other, Localized):
            return bool(self.numerator == other.numerator and self.denominator == other.denominator)
        return bool(self.denominator.is_one() and self.numerator == other)

    def gcd(self, other: Self) -> Self:
        common = self.numerator.gcd(other.numerator)
        return self.reduced(common, self.invertible_part(ops.lead(common))) if common else self

    def scaled_division(self, other: Self, scale: MultivariatePoly) -> tuple[Self, Self]:
        """FLINT's division, after the unit `scale` has made up for each step that would need a fraction."""
        scale = scale ** max(ops.degree(self.numerator) - ops.degree(other.numerator) + 1, 0)
        quotient, rest = divmod(self.numerator * scale, other.numerator)
        below = scale * self.denominator
        return self.reduced(quotient * other.denominator, below), self.reduced(rest, below)


def _coprime(top: MultivariatePoly, bottom: MultivariatePoly) -> tuple[MultivariatePoly, MultivariatePoly]:
    if bottom.is_one() or (common := top.gcd(bottom)).is_one():
        return top, bottom
    return top / common, bottom / common


class OverField(Localized):
    """An element of Q(a, b, ...)[x]."""

    __slots__ = ()

    @staticmethod
    def invertible_part(f: MultivariatePoly) -> MultivariatePoly:
        return ops.lead(f).gcd(f)

    def __divmod__(self, other: Self) -> tuple[Self, Self]:
        return self.scaled_division(other, ops.lead(other.numerator))


class OverLaurent(Localized):
    """An element of Q[q, 1/q][x].

    A normal scalar is a monic polynomial in q with a constant term. The canonical residues modulo it are the
    polynomials in q of lower degree.
    """

    __slots__ = ()

    @staticmethod
    def invertible_part(f: MultivariatePoly) -> MultivariatePoly:
        return f.context().gen(1) ** f.term_content().degrees()[1]

    def _residue(self, scalar: Self) -> Self:
        modulus = scalar.numerator / self.invertible_part(scalar.numerator)
        rest: MultivariatePoly = self.numerator % modulus
        if self.denominator.is_one() or not rest:
            return self.whole(rest)
        inverse: MultivariatePoly = ops.bezout(self.denominator, modulus)[1]
        return self.whole(rest * inverse % modulus)

    def __divmod__(self, other: Self) -> tuple[Self, Self]:
        low, lead = ops.degree(other.numerator), other.coefficient(ops.degree(other.numerator))
        if low == 0:
            rest = self._residue(other)
            return (self - rest) / other, rest
        quotient, rest = self.scaled_division(other, self.invertible_part(lead.numerator))
        for power in range(ops.degree(rest.numerator), low - 1, -1):
            if step := rest.coefficient(power) // lead:
                term = type(self)(ops.raised(step.numerator, power - low), step.denominator)
                quotient, rest = quotient + term, rest - term * other
        return quotient, rest

    def coefficient(self, power: int) -> Self:
        """The coefficient of x^power."""
        x = self.numerator.context().gen(0)
        return self.reduced(self.numerator // x**power % x, self.denominator)
