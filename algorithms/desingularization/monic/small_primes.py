"""Whether a witness lies in the ideal of u and the earlier witnesses, at some small primes.

Modulo a power of a prime, u is a unit times a monic polynomial. So the question is one of linear algebra among the
remainders by that polynomial, with numbers no longer than the power.
"""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple, cast

from flint import fmpz_mod_poly_ctx, fmpz_poly, nmod_poly

from algorithms.desingularization.monic.witnesses import Witnesses
from oreterm.native import IntegerPoly, from_residues, ops

_Residue = Any  # fmpz_mod_poly


class LocalRing(NamedTuple):
    """Z[x]/(modulus, monic). At the primes, f lies in the ideal of u and z_r just when f·scale is 0 in this ring."""

    modulus: int
    monic: IntegerPoly
    scale: IntegerPoly


class _Line(NamedTuple):
    """An element of the ring. The coefficients of `record` say how often it holds each generator."""

    value: _Residue
    record: _Residue

    def times(self, factor: int) -> "_Line":
        return _Line(self.value * factor, self.record * factor)

    def plus(self, factor: int, other: "_Line") -> "_Line":
        return _Line(self.value + other.value * factor, self.record + other.record * factor)


def _monic_part(f: _Residue, prime: int) -> _Residue:
    """The monic h for which f/h is a unit, modulo a power of a prime that does not divide f.

    This is Weierstrass's preparation. The unit is a constant modulo the prime, so each round gains a digit of h.
    """
    degree = nmod_poly(from_residues(f), prime).degree()
    monic = f.truncate(degree + 1) / f[degree]
    while rest := f % monic:
        monic += rest / f[degree]
    return monic


def _at_prime(witnesses: Witnesses, prime: IntegerPoly) -> LocalRing:
    """The scale is the inverse of z_r, over the least power of the prime that it needs as its denominator."""
    p = int(prime[0])
    power: int = p ** ops.valuation(witnesses.denominator, prime)[0]
    residues = fmpz_mod_poly_ctx(power * p)
    monic = _monic_part(residues(witnesses.apparent), p)
    scale = from_residues(residues(witnesses.inverse) % monic)
    common = math.gcd(power, int(scale.content()))
    return LocalRing(power // common, from_residues(monic), scale / common)


def local_ring(witnesses: Witnesses, primes: Sequence[IntegerPoly]) -> LocalRing:
    """The ring for all the primes together, by the Chinese remainder theorem."""
    parts = [_at_prime(witnesses, prime) for prime in primes]
    modulus, degree = math.prod(part.modulus for part in parts), witnesses.apparent.degree()
    monic, scale = fmpz_poly(), fmpz_poly()
    for part in parts:
        others = modulus // part.modulus
        # The number is 1 at this prime and 0 at the others. The power of x gives all parts the same degree.
        share = fmpz_poly([others * pow(others, -1, part.modulus)]).left_shift(degree - part.monic.degree())
        monic, scale = monic + share * part.monic, scale + share * part.scale
    return LocalRing(modulus, monic, scale)


def _reduced(line: _Line, pivots: Mapping[int, _Line]) -> _Line:
    """The line, less pivots for as long as they cancel its leading term."""
    while (pivot := pivots.get(line.value.degree())) is not None:
        factor, rest = divmod(int(line.value.leading_coefficient()), int(pivot.value.leading_coefficient()))
        if rest:
            break
        line = line.plus(-factor, pivot)
    return line


def _inserted(line: _Line, older: Mapping[int, _Line], modulus: int) -> Mapping[int, _Line]:
    """The echelon form over Z with one more line. Where it has no pivot, the modulus times that power of x is one."""
    pivots = dict(older)
    while (line := _reduced(line, pivots)).value:
        degree, lead = line.value.degree(), int(line.value.leading_coefficient())
        pivot = pivots.get(degree, line.times(0))
        old = int(pivot.value[degree]) or modulus
        # The new pivot starts with the gcd of the two leads. What is left of the two has a lower degree.
        bezout: Sequence[IntegerPoly] = ops.bezout(*(cast(IntegerPoly, fmpz_poly([c])) for c in (lead, old)))
        common, of_line, of_pivot = (int(c[0]) for c in bezout)
        pivots[degree] = line.times(of_line).plus(of_pivot, pivot)
        line = line.times(old // common).plus(-lead // common, pivot)
    return pivots


def local_cofactors(ring: LocalRing, witnesses: Iterable[IntegerPoly]) -> Iterator[list[IntegerPoly] | None]:
    """For each witness z, cofactors of those before it with (z + Σ c_j·z_j)·scale = 0; None if there are none."""
    if ring.modulus == 1:
        yield from ([fmpz_poly()] * count for count, _ in enumerate(witnesses))
        return
    residues = fmpz_mod_poly_ctx(ring.modulus)
    monic, scale, one = residues(ring.monic), residues(ring.scale), residues(1)
    pivots: Mapping[int, _Line] = {}
    # The generators are the x^i·z_j. Those of one witness stand side by side in a record, at these places.
    places: list[range] = []
    for witness in witnesses:
        value = residues(witness) * scale % monic
        rest, record = _reduced(_Line(value, one * 0), pivots)
        yield None if rest else [fmpz_poly([int(record[i]) for i in place]) for place in places]
        # Once a multiple by a power of x adds nothing, the lattice is an ideal.
        start = stop = places[-1].stop if places else 0
        while (line := _reduced(_Line(value, one.left_shift(stop)), pivots)).value:
            pivots = _inserted(line, pivots, ring.modulus)
            value, stop = value.left_shift(1) % monic, stop + 1
        places.append(range(start, stop))
