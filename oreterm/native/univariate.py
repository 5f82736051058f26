"""Q[x] and GF(p)[x]."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from flint import fmpq, fmpq_poly, nmod_poly

from oreterm.native import ops
from oreterm.native.dispatch import implements
from oreterm.native.ops import Native
from oreterm.rings import Number, PrimeField, Rationals


def to_fmpq(value: Number) -> fmpq:
    return fmpq(value.numerator, value.denominator)


def from_fmpq(value: Any) -> Number:
    return int(value.p) if value.q == 1 else Fraction(int(value.p), int(value.q))


@implements(ops.to_native, Rationals)
def _rational(ring: Rationals, elements: Sequence[Number]) -> Native:
    return fmpq_poly([to_fmpq(c) for c in elements])


@implements(ops.to_native, PrimeField)
def _modular(ring: PrimeField, elements: Sequence[int]) -> Native:
    return nmod_poly(list(elements), ring.p)


@implements(ops.to_elements, fmpq_poly)
def _fractions(f: Native) -> tuple[Number, ...]:
    return tuple(map(from_fmpq, f.coeffs()))


@implements(ops.bits, fmpq_poly)
def _bits(f: Native) -> int:
    return int(max(f.numer().height_bits(), f.denom().bit_length()))
