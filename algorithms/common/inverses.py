"""Inverses modulo a polynomial. Over Z a long one is put together from its images modulo primes."""

from collections.abc import Iterator
from itertools import islice

from flint import fmpz_poly, nmod_poly

from algorithms.common.lifting import Image, chinese_remainder
from algorithms.common.primes import PRIME_BITS, primes
from oreterm.native import IntegerPoly, ModularPoly, Native, generic, implements, ops

# FLINT joins its primes one at a time, in quadratic time. That is faster below so many bits in the resultant,
# and below this degree.
_LONG = 12_000
_LOW = 8


@generic
def inverse_modulo(f: Native, modulus: Native) -> tuple[Native, Native]:
    """(v, d), with d a nonzero scalar and v·f ≡ d, for f prime to a primitive modulus over Frac(R)."""
    return ops.inverse(f, modulus)


def _resultant_bits(f: IntegerPoly, g: IntegerPoly) -> int:
    """Hadamard's bound for the minors of Sylvester's matrix, which are the resultant and its cofactors."""
    squares = [sum(c * c for c in each.coeffs()).bit_length() for each in (f, g)]
    return int(squares[0] * g.degree() + squares[1] * f.degree()) // 2 + 1


def _images(f: IntegerPoly, modulus: IntegerPoly) -> Iterator[Image]:
    """The cofactor of f and the resultant, modulo each prime that keeps both degrees and a nonzero resultant."""
    for p in primes():
        a: ModularPoly = nmod_poly(f, p)
        b: ModularPoly = nmod_poly(modulus, p)
        if (len(a), len(b)) == (len(f), len(modulus)) and (resultant := a.resultant(b)):
            yield p, [a.xgcd(b)[1] * resultant, nmod_poly([resultant], p)]


@implements(inverse_modulo, fmpz_poly)
def _from_images(f: IntegerPoly, modulus: IntegerPoly) -> tuple[Native, Native]:
    degree = min(f.degree(), modulus.degree())
    if degree < _LOW or degree * (f.height_bits() + modulus.height_bits()) < _LONG:
        return ops.inverse(f, modulus)
    # A translation keeps the resultant, and the bound is far lower where the roots lie round 0.
    mean = -modulus[modulus.degree() - 1] // (modulus.degree() * modulus.leading_coefficient())
    centred = (f(fmpz_poly([mean, 1])), modulus(fmpz_poly([mean, 1])))
    if _resultant_bits(*centred) > _resultant_bits(f, modulus):
        mean, centred = 0, (f, modulus)
    # One more bit tells the sign.
    needed = (_resultant_bits(*centred) + 1) // PRIME_BITS + 1
    cofactor, resultant = chinese_remainder(list(islice(_images(*centred), needed)))
    common = ops.gcd([resultant, cofactor]) * ops.unit(resultant)
    return (cofactor / common)(fmpz_poly([-mean, 1])), resultant / common
