"""Cramer's rule for vectors of integer polynomials: evaluate, eliminate and interpolate modulo short primes.

The last axis of an array runs over the points, so one step in Python serves hundreds of them. The first prime shows
what the minors have in common, and so how many points are needed for the rest. Primes are added until the result stops
changing. Both are guesses.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import chain, islice
from random import Random
from typing import cast

import numpy as np
from flint import fmpz_poly, nmod_poly
from numpy.lib.stride_tricks import sliding_window_view
from toolz import partition_all, unique

from algorithms.common.arrays import MOST_TERMS, Array, inverses, lifted, matrix_product, powers, reduced, reducer
from algorithms.common.lifting import with_one_more_prime
from algorithms.common.primes import SHORT_BITS, short_primes
from oreterm.native import IntegerPoly, ModularPoly, Native, ops

# Primes are added until a test number is shorter than their product by so many bits. See `_stable_lift`.
_MARGIN = 24
# The weights in the test number are the powers of this primitive root modulo this prime. Weights with a pattern would
# give something like a value at 1, which can be far shorter than the coefficients.
_ROOT, _WEIGHTS = 17, 8191
# So many points are taken at once. With more, the arrays leave the cache.
_POINTS = 384
# One pass over the digits of the vectors serves so many primes.
_BATCH = 16

_Reducer = Callable[[Sequence[int]], Array]


def _triangulate(matrix: Array, p: int) -> Array:
    """Crout's elimination, in place and without division. The product of the pivots is the result times the minor.

    What Gauss would leave after k steps is matrix - Σ weights[j]·(column j)·(row j)/scale, with j below k.
    """
    # The first powers of ∂ are mostly unit vectors, and leave nothing to eliminate.
    while len(matrix) and not matrix[1:, 0].any():
        matrix = matrix[1:, 1:]
    weights = np.ones((len(matrix), matrix.shape[2]))
    scale: Array = np.ones(matrix.shape[2])
    excess = scale
    for k in range(len(matrix)):
        row, column = matrix[k, k:], matrix[k + 1 :, k]
        left, above = reduced(weights[:k] * [matrix[k, :k], matrix[:k, k]], p)
        row[:] = reduced(scale * row - np.einsum("jn,jcn->cn", left, matrix[:k, k:]), p)
        column[:] = reduced(scale * column - np.einsum("jn,rjn->rn", above, matrix[k + 1 :, :k]), p)
        weights[:k] = reduced(weights[:k] * row[0], p)
        scale, excess = reduced(scale * [row[0], excess], p)
    return excess


def _kernel(triangle: Array, p: int) -> Array:
    """The solution whose last entry is the product of the pivots, for a matrix with one more column than rows."""
    solution = np.ones((triangle.shape[1], triangle.shape[2]))
    for k in reversed(range(len(triangle))):
        solution[k] = -np.einsum("cn,cn->n", triangle[k, k + 1 :], solution[k + 1 :])
        solution[k + 1 :] *= triangle[k, k]
        solution[k:] = reduced(solution[k:], p)
    return solution


def _coefficients(f: ModularPoly, p: int) -> Array:
    return reduced(np.array([list(map(int, f.coeffs())) or [0]], float), p)


def _falling_power(count: int, p: int) -> ModularPoly:
    """x(x - 1)···(x - count + 1). Its second half is a shift of its first."""
    if not count:
        return nmod_poly([1], p)
    half = _falling_power(count // 2, p)
    even = half * half.compose(nmod_poly([-(count // 2), 1], p))
    return even * nmod_poly([1 - count, 1], p) if count % 2 else even


def _image(vectors: Sequence[Array], divisor: ModularPoly, count: int, p: int) -> Array:
    """The minors from so many points. It is a ZeroDivisionError if a pivot or the divisor vanishes at one of them.

    If V vanishes at the points a, Lagrange's formula is V·Σ y/(V'(a)·(x - a)), and 1/(x - a) is Σ a^k/x^(k + 1).
    """
    first = Random(p).randrange(p)  # Fixed points could be singular for every prime.
    points = np.arange(first, first + count)
    vanishing = _falling_power(count, p).compose(nmod_poly([-first, 1], p))
    below = _coefficients(vanishing.derivative() * divisor % vanishing, p)
    length = max(count, *(vector.shape[1] for vector in vectors))
    sums = np.zeros((len(vectors), count))
    for part in np.array_split(points, -(-count // _POINTS)):
        table = powers(reduced(part.astype(float), p), length, p)
        values = np.stack([matrix_product(vector, table[: vector.shape[1]], p) for vector in vectors], axis=1)
        matrix, denominators = values[:-1], values[-1]
        excess = _triangulate(matrix, p)
        (divisors,) = matrix_product(below, table[: below.shape[1]], p)
        scales = reduced(denominators * inverses(reduced(excess * divisors, p), p), p)
        sums += matrix_product(reduced(_kernel(matrix, p) * scales, p), table[:count].T, p)
    hankel = sliding_window_view(np.append(_coefficients(vanishing, p)[0, 1:], np.zeros(count - 1)), count)
    return matrix_product(reduced(sums, p), hankel, p)


def _images(reducers: Sequence[_Reducer], divisor: IntegerPoly, count: int) -> Iterator[tuple[int, Array]]:
    """Each prime whose points are regular, with its `_image`."""
    for batch in partition_all(_BATCH, short_primes()):
        for p, *vectors in zip(batch, *(residues(batch) for residues in reducers), strict=True):
            with suppress(ZeroDivisionError):
                yield p, _image(vectors, nmod_poly(divisor, p), count, p)


def _length_bound(vectors: Sequence[Sequence[IntegerPoly]]) -> int:
    """No minor times the denominator of the vector that it leaves out has more coefficients."""
    degrees = [(max([0, *(f.degree() for f in tops)]), bottom.degree()) for *tops, bottom in vectors]
    return int(sum(top for top, _ in degrees) + max(bottom - top for top, bottom in degrees)) + 1


def _bit_bound(vectors: Sequence[Sequence[IntegerPoly]], length: int) -> int:
    """No divisor of a minor of this length has longer numbers, by the bounds of Hadamard and Mignotte."""
    norms = (max(f.height_bits() for f in vector) + sum(map(len, vector)).bit_length() for vector in vectors)
    return int(sum(norms)) + length


def _known_factor(common: ModularPoly, suspects: Sequence[Native], p: int) -> IntegerPoly:
    """The product of the suspects' irreducible factors, each as often as it divides a polynomial modulo p."""
    product: IntegerPoly = fmpz_poly([1])
    for factor in unique((factor for f in suspects for factor, _ in ops.factors(f)), key=ops.to_elements):
        image: ModularPoly = nmod_poly(cast(IntegerPoly, factor), p)
        if image.degree() == ops.degree(factor):
            power, common = ops.valuation(common, image)
            product *= factor**power
    return product


def _stable_lift(images: Iterable[tuple[int, Array]], size: int) -> list[IntegerPoly]:
    """The polynomials over Z, from as many primes as they seem to need. Each image has `size` numbers.

    Only one number is lifted on the way: a fixed combination of coefficients. While the primes are too few it looks
    random, and so is about as long as their product.
    """
    moduli, tables, value, modulus = [], [], 0, 1
    weights = powers(np.array([float(_ROOT)]), size, _WEIGHTS).astype(np.int64).ravel()
    for p, image in images:
        moduli.append(p)
        tables.append(image.astype(np.float32))  # That holds a residue in half the memory.
        combination = int(weights @ image.astype(np.int64).ravel())
        (value,), modulus = with_one_more_prime([value], modulus, [combination], p), modulus * p
        if (min(value, modulus - value) + 1) << _MARGIN < modulus:
            break
    return lifted(moduli, tables)


def cramer(vectors: Sequence[Sequence[IntegerPoly]], suspects: Sequence[Native]) -> list[IntegerPoly]:
    """A guess at the relation between r + 1 vectors, each of which is r numerators and then their denominator.

    For each k up to r, the first k vectors must be independent in their first k entries. The factors of the suspects
    are tried as common factors of the minors. There is no guess if the sums of elimination would not be exact.
    """
    if len(vectors) > MOST_TERMS:
        return []
    reducers, length = list(map(reducer, vectors)), _length_bound(vectors)
    most = _bit_bound(vectors, length) // SHORT_BITS + 2
    for p, first in _images(reducers, fmpz_poly([1]), length):
        if not first[-1].any():
            continue
        minors: list[ModularPoly] = [nmod_poly(row, p) for row in first.astype(int).tolist()]
        divisor = _known_factor(ops.gcd(filter(None, minors)), suspects, p)
        count = max(map(len, minors)) - divisor.degree() + 1
        images = _images(reducers, divisor, count)
        # One point is spare, so the top coefficients are 0 unless p was unlucky. Of two primes, one is not p.
        early = list(islice(images, 2))
        if not any(image[:, -1].any() for _, image in early):
            return _stable_lift(islice(chain(early, images), most), len(vectors) * count)
    return []
