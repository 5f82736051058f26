"""Q[x] and GF(p)[x], and what Z[x] shares with them."""

from collections.abc import Sequence

from flint import fmpq_poly, fmpz_poly, nmod_poly

from oreterm.native import ops
from oreterm.native.dispatch import implements
from oreterm.native.numbers import from_fmpq, to_fmpq
from oreterm.native.types import UnivariatePoly
from oreterm.rings import Element, Number, PrimeField, Rationals

_TYPES = (fmpz_poly, fmpq_poly, nmod_poly)


@implements(ops.to_native, Rationals)
def _rational(ring: Rationals, elements: Sequence[Number]) -> fmpq_poly:
    return fmpq_poly([to_fmpq(c) for c in elements])


@implements(ops.to_native, PrimeField)
def _modular(ring: PrimeField, elements: Sequence[int]) -> nmod_poly:
    return nmod_poly(list(elements), ring.p)


@implements(ops.to_elements, fmpq_poly)
def _fractions(f: fmpq_poly) -> tuple[Number, ...]:
    return tuple(map(from_fmpq, f.coeffs()))


@implements(ops.bits, fmpq_poly)
def _bits(f: fmpq_poly) -> int:
    return int(max(f.numer().height_bits(), f.denom().bit_length()))


@implements(ops.to_elements, fmpz_poly, nmod_poly)
def _to_elements(f: UnivariatePoly) -> tuple[Element, ...]:
    return tuple(map(int, f.coeffs()))


@implements(ops.degree, *_TYPES)
def _degree(f: UnivariatePoly) -> int:
    return int(f.degree())


@implements(ops.lead, *_TYPES)
def _lead(f: UnivariatePoly) -> UnivariatePoly:
    return f.right_shift(f.degree())


@implements(ops.raised, *_TYPES)
def _raised(f: UnivariatePoly, power: int) -> UnivariatePoly:
    return f.left_shift(power)


@implements(ops.compose, *_TYPES)
def _compose(f: UnivariatePoly, image: UnivariatePoly) -> UnivariatePoly:
    return f(image)


@implements(ops.derivative, *_TYPES)
def _derivative(f: UnivariatePoly) -> UnivariatePoly:
    return f.derivative()


@implements(ops.bezout, fmpq_poly, nmod_poly)
def _bezout(a: UnivariatePoly, b: UnivariatePoly) -> tuple[UnivariatePoly, UnivariatePoly, UnivariatePoly]:
    return tuple(a.xgcd(b))


@implements(ops.resultant, *_TYPES)
def _resultant(f: UnivariatePoly, g: UnivariatePoly) -> UnivariatePoly:
    return f**0 * f.resultant(g)


@implements(ops.inverse, fmpq_poly, nmod_poly)
def _inverse(f: UnivariatePoly, modulus: UnivariatePoly) -> tuple[UnivariatePoly, UnivariatePoly]:
    d, u, _ = f.xgcd(modulus)
    return u, d


@implements(ops.bits, nmod_poly)
def _word(f: nmod_poly) -> int:
    return int(f.modulus()).bit_length()
