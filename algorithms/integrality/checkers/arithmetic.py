"""The checkers' own arithmetic. It repeats a little of `algorithms.common`, so that no proof rests on a search."""

import math
from collections.abc import Iterable, Sequence
from typing import Any

from flint import fmpq, fmpq_poly, fmpz, fmpz_mod_poly_ctx

from oreterm.rings import Number


def common_denominator(values: Iterable[Number]) -> int:
    """The least common denominator."""
    return math.lcm(*(value.denominator for value in values))


def is_prime(p: int) -> bool:
    """Whether p is a prime of at most 256 bits, with a proof."""
    return 2 <= p < 2**256 and bool(fmpz(p).is_prime())


def _exponent(number: fmpz, base: fmpz) -> int:
    if number % base:
        return 0
    half = _exponent(number, base * base)
    return 2 * half + (number // base ** (2 * half) % base == 0)


def p_valuation(value: Number, p: int) -> int:
    """The exponent of p in a number that is not zero."""
    return _exponent(fmpz(value.numerator), fmpz(p)) - _exponent(fmpz(value.denominator), fmpz(p))


def residue(x: Number, modulus: int) -> int:
    """ρ: the least i >= 0 for which the modulus divides x + i."""
    return -x.numerator * pow(x.denominator, -1, modulus) % modulus


def roots_modulo(coefficients: Iterable[Any], p: int) -> list[int]:
    """The roots modulo p of a polynomial that p does not divide."""
    return [int(root) for root, _ in fmpz_mod_poly_ctx(p)(list(coefficients)).roots()]


def as_series(terms: Sequence[Number]) -> fmpq_poly:
    """Σ terms[n]·x^n."""
    return fmpq_poly([fmpq(term.numerator, term.denominator) for term in terms])


def series_quotient(top: fmpq_poly, bottom: fmpq_poly, precision: int) -> fmpq_poly:
    """top/bottom modulo x^precision, for bottom(0) ≠ 0. Each of Newton's steps doubles the correct terms."""
    inverse, known = fmpq_poly([1 / bottom[0]]), 1
    while known < precision:
        known *= 2
        inverse = inverse.mul_low(2 - bottom.mul_low(inverse, known), known)
    return top.mul_low(inverse, precision)


def evaluated(table: Sequence[Sequence[int | fmpq]], z: fmpq_poly, precision: int) -> fmpq_poly:
    """The polynomial at this series for z, modulo x^precision."""
    total = fmpq_poly()
    for row in reversed(table):
        total = total.mul_low(z, precision) + fmpq_poly(list(row[:precision]))
    return total
