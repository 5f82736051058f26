"""Truncated power series over Q, as FLINT's polynomials."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import zip_longest

from flint import fmpq, fmpq_poly

from oreterm.rings import Number


def as_polynomial(terms: Sequence[Number]) -> fmpq_poly:
    """Σ terms[k]·x^k."""
    return fmpq_poly([t if isinstance(t, int) else fmpq(t.numerator, t.denominator) for t in terms])


def valuation(f: fmpq_poly) -> int:
    """The least exponent in a nonzero polynomial."""
    return next(k for k in range(len(f)) if f[k])


def as_number(value: fmpq) -> Number:
    """FLINT's fraction as Python's, or as an int."""
    return int(value.p) if value.q == 1 else Fraction(int(value.p), int(value.q))


def as_numbers(f: fmpq_poly, count: int) -> list[Number]:
    """The first coefficients."""
    return [as_number(f[k]) for k in range(count)]


def inverse(f: fmpq_poly, precision: int) -> fmpq_poly:
    """1/f by Newton's iteration, for f(0) != 0."""
    if precision <= 1:
        return fmpq_poly([1 / f[0]]).truncate(precision)
    g = inverse(f, (precision + 1) // 2)
    return g.mul_low(2 - f.mul_low(g, precision), precision)


def logarithm(f: fmpq_poly, precision: int) -> fmpq_poly:
    """log f, for f(0) = 1."""
    return f.derivative().mul_low(inverse(f, precision), precision).integral().truncate(precision)


def exponential(f: fmpq_poly, precision: int) -> fmpq_poly:
    """exp f by Newton's iteration, for f(0) = 0."""
    if precision <= 1:
        return fmpq_poly([1]).truncate(precision)
    g = exponential(f, (precision + 1) // 2)
    return g.mul_low(1 + f - logarithm(g, precision), precision)


def power(f: fmpq_poly, exponent: Fraction, precision: int) -> fmpq_poly:
    """f^exponent, for f(0) = 1."""
    if exponent.denominator == 1:
        return (f if exponent >= 0 else inverse(f, precision)).pow_trunc(abs(exponent.numerator), precision)
    return exponential(logarithm(f, precision) * fmpq(exponent.numerator, exponent.denominator), precision)


def composed(coefficients: Sequence[Number], f: fmpq_poly, precision: int) -> fmpq_poly:
    """Σ coefficients[k]·f^k, for at least one coefficient. Neighbours are joined in pairs, which keeps them short."""
    parts = [as_polynomial([c]) for c in coefficients]
    while len(parts) > 1:
        pairs = zip_longest(parts[::2], parts[1::2], fillvalue=fmpq_poly())
        parts, f = [low + high.mul_low(f, precision) for low, high in pairs], f.mul_low(f, precision)
    return parts[0].truncate(precision)


def rational_root(value: fmpq, index: int) -> fmpq | None:
    """The positive root of a positive number, if it is rational."""
    root = fmpq(value.p.root(index), value.q.root(index))
    return root if root**index == value else None
