"""The way back from images: interpolation and Chinese remaindering, which are one sum, and rational reconstruction."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from typing import Any

from flint import fmpz, fmpz_mat, fmpz_poly, nmod, nmod_mat, nmod_poly
from toolz import partition_all

from oreterm.native import IntegerPoly, ModularMatrix, ModularNumber, ModularPoly, UnivariatePoly, from_residues

# The coefficients of each polynomial, from the constant term on.
Table = list[list[int]]
# A prime, and some polynomials modulo it.
Image = tuple[int, Sequence[nmod_poly]]

_MARGIN = 16  # Bits of the modulus that a reconstruction must leave unused.
# So many points are interpolated by one matrix product, before polynomial products take over.
_BLOCK = 64

# The value at one point: a scalar, and a vector that is to be multiplied by it.
Sample = tuple[ModularNumber, Sequence[ModularNumber]]
Samples = Sequence[Sample]


def cross_sum(parts: Sequence[tuple[Any, Sequence[UnivariatePoly]]]) -> tuple[Any, Sequence[UnivariatePoly]]:
    """For pairs (m, v), the product M of all m, and Σ v·M/m. Each m is a prime, or vanishes at points."""
    if len(parts) == 1:
        return parts[0]
    (m, u), (n, v) = cross_sum(parts[: len(parts) // 2]), cross_sum(parts[len(parts) // 2 :])
    return m * n, [a * n + b * m for a, b in zip(u, v, strict=True)]


def chinese_remainder(images: Sequence[Image]) -> list[IntegerPoly]:
    """The polynomials over Z with the smallest coefficients that have these images modulo these primes."""
    modulus = math.prod((fmpz(p) for p, _ in images), start=fmpz(1))
    parts = []
    for p, image in images:
        share = 1 / nmod(modulus // p, p)
        parts.append((fmpz(p), [from_residues(f * share) for f in image]))
    half = modulus // 2
    return [fmpz_poly([(c + half) % modulus - half for c in f.coeffs()]) for f in cross_sum(parts)[1]]


def with_one_more_prime(values: Sequence[int], modulus: int, residues: Sequence[int], p: int) -> list[int]:
    """The numbers below modulus·p that are the values modulo the modulus, and the residues modulo p."""
    inverse = pow(modulus, -1, p)
    return [a + (b - a) * inverse % p * modulus for a, b in zip(values, residues, strict=True)]


def _denominator(residue: int, modulus: int) -> int | None:
    """That of the shortest fraction with this residue: it stands before the largest quotient in Euclid's algorithm."""
    a, b, u, v = modulus, residue, 0, 1
    largest, denominator = 1 << _MARGIN, None
    while b and a > largest:
        quotient, rest = divmod(a, b)
        if quotient > largest:
            largest, denominator = quotient, abs(v)
        a, b, u, v = b, rest, v, u - quotient * v
    return denominator


def _reconstructed(values: list[int], modulus: int) -> list[int] | None:
    """Small integers that are proportional to the values."""
    scale, half = 1, modulus // 2
    for value in reversed(values):
        if abs((value * scale + half) % modulus - half) > modulus >> _MARGIN:
            denominator = _denominator(value * scale % modulus, modulus)
            if denominator is None or (scale := scale * denominator) > modulus >> _MARGIN:
                return None
    numbers = [(value * scale + half) % modulus - half for value in values]
    common = math.gcd(*numbers)
    return [c // common for c in numbers] if max(map(abs, numbers)) <= modulus >> _MARGIN else None


def lifts(images: Iterable[list[nmod_poly]]) -> Iterator[Table]:
    """Candidates for the polynomials with these images up to a factor. They end when further primes change nothing.

    Images are combined only with those of the same degrees, so an unlucky prime does no harm.
    """
    groups: dict[tuple[int, ...], tuple[list[int], int]] = {}
    previous = None
    for polynomials in images:
        p = polynomials[-1].modulus()
        shape, unit = tuple(map(len, polynomials)), 1 / polynomials[-1].leading_coefficient()
        new = [int(c) for polynomial in polynomials for c in (polynomial * unit).coeffs()]
        old, modulus = groups.get(shape, (new, 1))
        groups[shape] = with_one_more_prime(old, modulus, new, p), modulus * p
        if (numbers := _reconstructed(*groups[shape])) is None:
            continue
        if numbers == previous:
            return
        previous, stream = numbers, iter(numbers)
        yield [list(islice(stream, length)) for length in shape]


def interpolator(points: Sequence[int]) -> Callable[[Samples, int], Sequence[ModularPoly]]:
    """Lagrange's formula: from a sample for each point, and a prime, to the polynomial of each component."""
    blocks = []
    for block in partition_all(_BLOCK, points):
        vanishing: IntegerPoly = math.prod(fmpz_poly([-point, 1]) for point in block)
        blocks.append((vanishing, fmpz_mat([(vanishing // fmpz_poly([-point, 1])).coeffs() for point in block])))

    slope = cross_sum([(vanishing, ()) for vanishing, _ in blocks])[0].derivative()

    def polynomials(samples: Samples, p: int) -> Sequence[ModularPoly]:
        weights = map(nmod_poly(slope, p), points)
        scaled = ((scalar / weight, vector) for (scalar, vector), weight in zip(samples, weights, strict=True))
        parts = []
        for (vanishing, basis), block in zip(blocks, partition_all(_BLOCK, scaled), strict=True):
            entries = [c * v for c, vector in block for v in vector]
            values: ModularMatrix = nmod_mat(len(block), len(block[0][1]), entries, p)
            local = values.transpose() * nmod_mat(basis, p)
            parts.append((nmod_poly(vanishing, p), [nmod_poly(row, p) for row in local.table()]))
        return cross_sum(parts)[1]

    return polynomials
