"""Exact arithmetic modulo a short prime, on NumPy's arrays of floats.

A float holds every integer up to 2^53. A *residue* here is at most 2^22 in absolute value, so a sum of `MOST_TERMS`
products of residues is at most 2^52. No such sum is rounded, in whatever order its terms are added.
"""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import accumulate, product
from typing import Any

import numpy as np
from flint import fmpz_poly, nmod
from numpy.typing import NDArray

from oreterm.native import IntegerPoly

Array = NDArray[np.floating[Any]]
# One of the `short_primes`, or one for each row or column.
Moduli = int | Array

MOST_TERMS = 256
# A matrix product of more multiplications would make OpenBLAS wake its threads, and take cores that nobody offered.
_ONE_THREAD = 2**18
# So a product is cut into tiles, of at most so many rows.
_ROWS = 64
# Long integers are cut into digits of so many bits.
_DIGIT = 16


def reduced(values: Array, p: Moduli) -> Array:
    """The residues of integers of up to 2^52 + 2^44 in absolute value.

    The quotient by p is wrong by less than 2/p before it is rounded, so no residue exceeds p/2 + 2.
    """
    multiples: Array = values * (1 / p)
    np.rint(multiples, out=multiples)
    multiples *= p
    return np.subtract(values, multiples, out=multiples)


def _partial_products(left: Array, right: Array) -> Iterator[Array]:
    """Matrices whose sum is the product. Each is exact, and is taken on one thread."""
    for start in range(0, len(right), MOST_TERMS):
        first, second = left[:, start : start + MOST_TERMS], right[start : start + MOST_TERMS]
        part, width = np.empty((len(left), right.shape[1])), _ONE_THREAD // first[:_ROWS].size
        for i, j in product(range(0, len(left), _ROWS), range(0, right.shape[1], width)):
            np.matmul(first[i : i + _ROWS], second[:, j : j + width], out=part[i : i + _ROWS, j : j + width])
        yield part


def matrix_product(left: Array, right: Array, p: Moduli) -> Array:
    """The product of two matrices of residues."""
    parts = _partial_products(left, right)
    total = reduced(next(parts), p)
    for part in parts:
        total = reduced(total + part, p)
    return total


def powers(bases: Array, count: int, p: Moduli) -> Array:
    """Row k holds the k-th powers of the residues, for k below `count`."""
    table, known = np.ones((count, len(bases))), 1
    while known < count:
        new = min(known, count - known)
        table[known : known + new] = reduced(table[:new] * bases, p)
        bases, known = reduced(bases * bases, p), known + new
    return table


def inverses(values: Array, p: int) -> Array:
    """Those of some residues, from the inverse of their product. It is a ZeroDivisionError if one is 0."""

    def times(a: int, b: int) -> int:
        return a * b % p

    numbers = values.astype(int).tolist()
    *before, total = accumulate(numbers, times, initial=1)
    *after, _ = accumulate(reversed(numbers), times, initial=int(1 / nmod(total, p)))
    return reduced(np.array(before, float) * after[::-1], p)


def _digits(numbers: Iterable[int], size: int) -> Array:
    """A row of so many digits for each number, from the lowest on. No number may be negative."""
    data = b"".join(number.to_bytes(2 * size, "little") for number in numbers)
    return np.frombuffer(data, "<u2").reshape(-1, size)


def _numbers(digits: NDArray[np.int64]) -> list[int]:
    """The number that each row stands for, if its digits may have any size and sign. The last must absorb the carry."""
    for k in range(digits.shape[1] - 1):
        digits[:, k + 1] += digits[:, k] >> _DIGIT
    return [int.from_bytes(row.tobytes(), "little", signed=True) for row in digits.astype("<u2", order="C")]


def reducer(polynomials: Sequence[IntegerPoly]) -> Callable[[Sequence[int]], Array]:
    """From some primes to a matrix for each, with a row of residues for each polynomial, from the constant term on."""
    length, size = max(1, *map(len, polynomials)), max(f.height_bits() for f in polynomials) // _DIGIT + 1
    offset = 2 ** (_DIGIT * size - 1)  # With this added, every number is positive.
    digits = _digits((int(f[k]) + offset for f in polynomials for k in range(length)), size).T.copy()

    def residues(moduli: Sequence[int]) -> Array:
        column = np.array(moduli, float)[:, None]
        places = powers(np.full(len(moduli), 2.0**_DIGIT), size, column[:, 0]).T
        values = matrix_product(places, digits, column) - [[offset % p] for p in moduli]
        return reduced(values, column).reshape(len(moduli), -1, length)

    return residues


def lifted(moduli: Sequence[int], images: Sequence[Array]) -> list[IntegerPoly]:
    """The way back from `reducer`: the polynomials with the smallest coefficients that have these residues."""
    modulus = math.prod(moduli)
    # Each of these is 1 modulo its own prime, and 0 modulo the others.
    units = ((rest := modulus // p) * pow(rest, -1, p) for p in moduli)
    # Five more digits hold the factor 2^22 of a residue, the number of terms, and the sign.
    digits, half = _digits(units, modulus.bit_length() // _DIGIT + 5).astype(float), modulus // 2

    def polynomial(residues: Sequence[Array]) -> IntegerPoly:
        parts = _partial_products(digits.T, np.array(residues, float))
        sums = sum((part.astype(np.int64) for part in parts), np.zeros((1, 1), np.int64))
        return fmpz_poly([(c + half) % modulus - half for c in _numbers(sums.T)])

    return list(map(polynomial, zip(*images, strict=True)))
