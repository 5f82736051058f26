"""From values at points modulo word-sized primes, back to polynomials over Z."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import count

from flint import fmpz, fmpz_mat, fmpz_poly, nmod, nmod_mat, nmod_poly
from toolz import partition_all

from oreterm.native import Flint

# So many points are interpolated by one matrix product, before polynomial products take over.
_BLOCK = 64

# For each point a scalar, and a vector that is to be multiplied by it.
Samples = Sequence[tuple[Flint, Sequence[Flint]]]


@cache
def _prime(index: int) -> int:
    return next(n for n in count(_prime(index - 1) - 2 if index else 2**62 - 1, -2) if fmpz(n).is_prime())


def primes() -> Iterator[int]:
    """The primes below 2^62, falling."""
    return map(_prime, count())


def _cross_sum(parts: Sequence[tuple[Flint, Sequence[Flint]]]) -> tuple[Flint, Sequence[Flint]]:
    """For pairs (m, v), the product M of all m, and Σ v·M/m. This joins both points and primes."""
    if len(parts) == 1:
        return parts[0]
    (m, u), (n, v) = _cross_sum(parts[: len(parts) // 2]), _cross_sum(parts[len(parts) // 2 :])
    return m * n, [a * n + b * m for a, b in zip(u, v, strict=True)]


def interpolator(points: Sequence[int]) -> Callable[[Samples, int], Sequence[Flint]]:
    """Lagrange's formula: from a sample for each point, and a prime, to the polynomial of each component."""
    blocks = []
    for block in partition_all(_BLOCK, points):
        vanishing: Flint = math.prod(fmpz_poly([-point, 1]) for point in block)
        blocks.append((vanishing, fmpz_mat([(vanishing // fmpz_poly([-point, 1])).coeffs() for point in block])))

    slope = _cross_sum([(vanishing, ()) for vanishing, _ in blocks])[0].derivative()

    def polynomials(samples: Samples, p: int) -> Sequence[Flint]:
        weights = map(nmod_poly(slope, p), points)
        scaled = ((scalar / weight, vector) for (scalar, vector), weight in zip(samples, weights, strict=True))
        parts = []
        for (vanishing, basis), block in zip(blocks, partition_all(_BLOCK, scaled), strict=True):
            values: Flint = nmod_mat(len(block), len(block[0][1]), [c * v for c, vector in block for v in vector], p)
            local = values.transpose() * nmod_mat(basis, p)
            parts.append((nmod_poly(vanishing, p), [nmod_poly(row, p) for row in local.table()]))
        return _cross_sum(parts)[1]

    return polynomials


def lifted(images: Sequence[tuple[int, Sequence[Flint]]]) -> list[Flint]:
    """The polynomials over Z with the smallest coefficients that have these images: Chinese remaindering."""
    modulus = math.prod((fmpz(p) for p, _ in images), start=fmpz(1))
    parts = []
    for p, image in images:
        share = 1 / nmod(modulus // p, p)
        parts.append((fmpz(p), [fmpz_poly(list(map(int, (f * share).coeffs()))) for f in image]))
    half = modulus // 2
    return [fmpz_poly([(c + half) % modulus - half for c in f.coeffs()]) for f in _cross_sum(parts)[1]]
