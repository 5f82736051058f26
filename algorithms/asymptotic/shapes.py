"""Shapes and formal solutions over a number field, and what a shift of n does to a shape."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from flint import fmpq, fmpq_poly

from algorithms.asymptotic.field_series import FieldSeries, exponential
from algorithms.common.number_fields import NumberField, Root


class Shape(NamedTuple):
    """h(n) = n!^factorial_power · base^n · exp(Σ c·n^e) · n^exponent, with the pairs (e, c) in `exponential`.

    It stands for all its conjugates. The series that follows it is one in t = n^(-1/ramification). For a
    differential operator, n is 1/(x - point).
    """

    field: NumberField
    ramification: int
    factorial_power: Fraction
    base: fmpq_poly
    exponential: tuple[tuple[Fraction, fmpq_poly], ...] = ()
    exponent: fmpq_poly = fmpq_poly()
    point: fmpq_poly = fmpq_poly()

    def over(self, root: Root) -> "Shape":
        """The same shape, in the field of the root."""
        pairs = tuple((e, root.lifted(c)) for e, c in self.exponential)
        base, exponent, point = map(root.lifted, (self.base, self.exponent, self.point))
        return self._replace(field=root.field, base=base, exponential=pairs, exponent=exponent, point=point)

    def steps(self, power: Fraction) -> int:
        """The k with t^k = n^-power."""
        k = power * self.ramification
        if k.denominator > 1 or k < 0:
            raise AssertionError("a power of n is no power of t")
        return int(k)


class Truncated(NamedTuple):
    """y(n) = h(n)·Σ rows[m](t)·log(n)^m. It is claimed that `shifted_coefficients` map it to O(t^vanishing)."""

    shape: Shape
    rows: tuple[FieldSeries, ...]
    vanishing: int


def top_degree(coefficients: Sequence[fmpq_poly], factorial_power: Fraction) -> Fraction:
    """w: the highest power of n in any p_i(n)·h(n + i)/h(n)."""
    return max(p.degree() + i * factorial_power for i, p in enumerate(coefficients) if p)


def in_steps(f: fmpq_poly, s: int) -> fmpq_poly:
    """A series in 1/n, as one in t = n^(-1/s)."""
    return f if s == 1 else fmpq_poly([0 if k % s else f[k // s] for k in range(s * len(f))])


def shift_logarithm(i: int, s: int, precision: int) -> fmpq_poly:
    """log(n + i) - log(n), as a series in t."""
    return in_steps(fmpq_poly([0, *(-fmpq((-i) ** k, k) for k in range(1, precision // s + 1))]), s)


def shift_power(i: int, e: Fraction, s: int, precision: int) -> fmpq_poly:
    """(1 + i/n)^e, as a series in t, by the binomial theorem."""
    terms = [fmpq(1)]
    for k in range(precision // s):
        terms.append(terms[-1] * fmpq(i * (e.numerator - k * e.denominator), (k + 1) * e.denominator))
    return in_steps(fmpq_poly(terms), s)


def shifted_coefficients(coefficients: Sequence[fmpq_poly], shape: Shape, precision: int) -> dict[int, FieldSeries]:
    """B_i = n^-w·p_i(n)·h(n + i)/h(n), for each p_i that is not 0. So L(h·F) = n^w·h·Σ B_i·F(n + i)."""
    field, s, kappa = shape.field, shape.ramification, shape.factorial_power
    w, factorials, result = top_degree(coefficients, kappa), fmpq_poly([1]), {}
    for i, p in enumerate(coefficients):
        factorials = factorials.mul_low(shift_power(i, kappa, s, precision), precision)
        if not p:
            continue
        polynomial = in_steps(fmpq_poly(p.coeffs()[::-1]), s).left_shift(shape.steps(w - p.degree() - i * kappa))
        total = exponential(field, shape.exponent, shift_logarithm(i, s, precision), precision)
        for e, c in shape.exponential:
            difference = (shift_power(i, e, s, precision + s) - 1).right_shift(shape.steps(e))
            total = total.times(exponential(field, c, difference, precision), precision)
        rational = polynomial.mul_low(factorials, precision)
        result[i] = total.times_rational(rational, precision).scaled(field.power(shape.base, i))
    return result
