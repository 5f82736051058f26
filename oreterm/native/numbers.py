"""Between Python's numbers and FLINT's."""

from collections.abc import Iterable
from fractions import Fraction
from functools import reduce
from numbers import Rational
from typing import Any, NamedTuple, cast

from flint import fmpq, fmpz, fmpz_poly

from oreterm.native.types import IntegerPoly
from oreterm.rings import Number


@Rational.register
class _LowestTerms(NamedTuple):
    """`Fraction` copies this without its own gcd, which takes quadratic time."""

    numerator: int
    denominator: int


def to_fmpq(value: Number) -> fmpq:
    return fmpq(value.numerator, value.denominator)


def from_coprime(top: int, bottom: int) -> Number:
    """The quotient of two coprime integers, of which the second is positive. It is an int where it can be."""
    return top if bottom == 1 else Fraction(cast(Any, _LowestTerms(top, bottom)))


def from_fmpq(value: fmpq) -> Number:
    """An int where the value is one, and otherwise a Fraction."""
    return from_coprime(int(value.p), int(value.q))


def from_residues(f: Any) -> IntegerPoly:
    """The polynomial over Z with the least coefficients from 0 up that has this image modulo a number."""
    return fmpz_poly(list(map(int, f.coeffs())))


def cleared(values: Iterable[Number]) -> list[fmpz]:
    """The numbers times their least common denominator.

    >>> cleared([Fraction(1, 2), Fraction(-2, 3), 1])
    [3, -4, 6]
    """
    pairs = [(fmpz(value.numerator), fmpz(value.denominator)) for value in values]
    common = reduce(fmpz.lcm, (bottom for _, bottom in pairs), fmpz(1))
    return [top * (common // bottom) for top, bottom in pairs]


def factorial(n: int) -> fmpz:
    """n!, far faster than Python computes it for a large n."""
    return fmpz.fac_ui(fmpz(n))
