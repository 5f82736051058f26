"""Q[x] and GF(p)[x], and what Z[x] shares with them."""

from flint import fmpq_poly, fmpz_poly, nmod_poly

from oreterm.limits import Size
from oreterm.native import ops
from oreterm.native.dispatch import implements
from oreterm.native.numbers import from_fmpq, to_fmpq
from oreterm.native.types import UnivariatePoly
from oreterm.rings import PrimeField, Rationals

_TYPES = (fmpz_poly, fmpq_poly, nmod_poly)

implements(ops.to_native, Rationals)(lambda ring, elements: fmpq_poly([to_fmpq(c) for c in elements]))
implements(ops.to_native, PrimeField)(lambda ring, elements: nmod_poly(list(elements), ring.p))
implements(ops.to_elements, fmpq_poly)(lambda f: tuple(map(from_fmpq, f.coeffs())))
implements(ops.to_elements, fmpz_poly, nmod_poly)(lambda f: tuple(map(int, f.coeffs())))
implements(ops.degree, *_TYPES)(lambda f: int(f.degree()))
implements(ops.lead, *_TYPES)(lambda f: f.right_shift(f.degree()))
implements(ops.raised, *_TYPES)(lambda f, power: f.left_shift(power))
implements(ops.compose, *_TYPES)(lambda f, image: f(image))
implements(ops.derivative, *_TYPES)(lambda f: f.derivative())
implements(ops.resultant, *_TYPES)(lambda f, g: f**0 * f.resultant(g))
implements(ops.bezout, fmpq_poly, nmod_poly)(lambda a, b: tuple(a.xgcd(b)))
implements(ops.bits, fmpq_poly)(lambda f: int(max(f.numer().height_bits(), f.denom().bit_length())))
implements(ops.bits, nmod_poly)(lambda f: int(f.modulus()).bit_length())


@implements(ops.inverse, fmpq_poly, nmod_poly)
def _inverse(f: UnivariatePoly, modulus: UnivariatePoly) -> tuple[UnivariatePoly, UnivariatePoly]:
    d, u, _ = f.xgcd(modulus)
    return u, d


@implements(ops.size, fmpz_poly, fmpq_poly)
def _size(f: UnivariatePoly) -> Size:
    degree = max(f.degree(), 0)
    return Size(degree=degree, bits=int(max(f[degree // 2].height_bits(), f[(degree + 1) // 2].height_bits())))
