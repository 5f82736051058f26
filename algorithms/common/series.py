"""Truncated power series, over Q or modulo a prime. A series with a `precision` is known modulo x^precision.

They are FLINT's polynomials. Its own type for series is avoided, since that obeys the global setting `ctx.cap`.
"""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import TypeAlias, TypeVar, cast

from flint import fmpq, fmpq_poly, nmod_poly
from toolz import iterate, take

from oreterm import Polynomial
from oreterm.native import from_fmpq, to_fmpq
from oreterm.rings import Number

Truncated = TypeVar("Truncated", fmpq_poly, nmod_poly)
# A series that gives itself to any precision.
LazySeries: TypeAlias = Callable[[int], fmpq_poly]


def as_polynomial(terms: Sequence[Number]) -> fmpq_poly:
    """Σ terms[k]·x^k."""
    return fmpq_poly([t if isinstance(t, int) else to_fmpq(t) for t in terms])


def over_rationals(p: Polynomial) -> fmpq_poly:
    """A public polynomial over Z or Q as FLINT's."""
    return as_polynomial(cast(Sequence[Number], p.coefficients))


def as_numbers(f: fmpq_poly, count: int) -> list[Number]:
    """The first coefficients."""
    return [from_fmpq(f[k]) for k in range(count)]


def valuation(f: fmpq_poly) -> int:
    """The least exponent in a nonzero polynomial."""
    return next(k for k in range(len(f)) if f[k])


def remembered(series: LazySeries) -> LazySeries:
    """The same series. It computes no term twice unless it is asked for more of them."""
    longest = (0, fmpq_poly())

    def truncated(precision: int) -> fmpq_poly:
        nonlocal longest
        if precision > longest[0]:
            longest = (precision, series(precision))
        return longest[1].truncate(precision)

    return truncated


def doublings(precision: int) -> list[int]:
    """The precisions after each step of a Newton iteration that starts from one term."""
    return [*doublings((precision + 1) // 2), precision] if precision > 1 else []


def theta(series: Truncated) -> Truncated:
    """x·d/dx."""
    return series.derivative().left_shift(1)


def theta_powers(series: Truncated, count: int) -> list[Truncated]:
    """s, θs, ..., θ^(count − 1)s."""
    return list(take(count, iterate(theta, series)))


def powers(series: Truncated, count: int, precision: int) -> list[Truncated]:
    """1, s, ..., s^(count − 1)."""
    return list(take(count, iterate(lambda f: f.mul_low(series, precision), series**0)))


def combination(table: Sequence[Sequence[int]], columns: Sequence[fmpq_poly], precision: int) -> fmpq_poly:
    """Σ table[i](x)·columns[i]."""
    return sum((c.mul_low(fmpq_poly(list(p)), precision) for p, c in zip(table, columns, strict=False)), fmpq_poly())


def inverse(f: Truncated, precision: int) -> Truncated:
    """1/f by Newton's iteration, for f(0) ≠ 0."""
    g = f**0 * (1 / f[0])
    for known in doublings(precision):
        g = g.mul_low(2 - f.mul_low(g, known), known)
    return g.truncate(precision)


def divide(top: Truncated, bottom: Truncated, precision: int) -> Truncated:
    """top/bottom, for bottom(0) ≠ 0."""
    return top.mul_low(inverse(bottom, precision), precision)


def over_polynomial(top: fmpq_poly, bottom: fmpq_poly, precision: int) -> fmpq_poly:
    """top/bottom by long division, for a quotient whose numbers are far smaller than those of 1/bottom."""
    first, *rest = bottom.coeffs()
    terms = [top[n] for n in range(precision)]
    for n in range(precision):
        terms[n] = (terms[n] - sum(c * terms[n - k] for k, c in enumerate(rest[:n], 1))) / first
    return fmpq_poly(terms)


def logarithm(f: Truncated, precision: int) -> Truncated:
    """log f, for f(0) = 1."""
    return divide(f.derivative(), f, precision).integral().truncate(precision)


def exponential(f: Truncated, precision: int) -> Truncated:
    """exp f by Newton's iteration, for f(0) = 0."""
    g = f**0
    for known in doublings(precision):
        g = g.mul_low(1 + f.truncate(known) - logarithm(g, known), known)
    return g.truncate(precision)


def power(f: fmpq_poly, exponent: Fraction, precision: int) -> fmpq_poly:
    """f^exponent, for f(0) = 1."""
    if exponent.denominator == 1:
        return (f if exponent >= 0 else inverse(f, precision)).pow_trunc(abs(exponent.numerator), precision)
    return exponential(logarithm(f, precision) * to_fmpq(exponent), precision)


def power_sums(f: fmpq_poly, count: int) -> list[fmpq]:
    """The sums of the k-th powers of the roots of a monic polynomial, for k < count, by Newton's identities."""
    sums = f.degree() - theta(logarithm(fmpq_poly(f.coeffs()[::-1]), count))
    return [sums[k] for k in range(count)]


def compose(outers: Sequence[Truncated], inner: Truncated, precision: int) -> list[Truncated]:
    """Each outer series at an inner one with inner(0) = 0, by baby steps and giant steps."""
    width = math.isqrt(precision * len(outers)) + 1
    steps = powers(inner, width + 1, precision)
    values = []
    for outer in outers:
        total = inner * 0
        for start in reversed(range(0, min(len(outer), precision), width)):
            left = precision - start
            total = total.mul_low(steps[width], left)
            for k in range(width):
                total += steps[k].truncate(left) * outer[start + k]
        values.append(total)
    return values


def rational_root(value: fmpq, index: int) -> fmpq | None:
    """The positive root of a positive number, if it is rational."""
    root = fmpq(value.p.root(index), value.q.root(index))
    return root if root**index == value else None
