"""From values at points to polynomials, modulo a prime."""

import math
from collections.abc import Callable, Sequence

from flint import fmpz_mat, fmpz_poly, nmod_mat, nmod_poly
from toolz import partition_all

from algorithms.common.lifting import cross_sum
from oreterm.native import IntegerPoly, ModularMatrix, ModularNumber, ModularPoly

# So many points are interpolated by one matrix product, before polynomial products take over.
_BLOCK = 64

# The value at one point: a scalar, and a vector that is to be multiplied by it.
Sample = tuple[ModularNumber, Sequence[ModularNumber]]
Samples = Sequence[Sample]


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
