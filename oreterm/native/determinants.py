"""Linear combinations that are known to be divisible, and whose quotients are known to be minors."""

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from flint import fmpz, fmpz_poly

from oreterm.native import ops, rows
from oreterm.native.dispatch import generic, implements
from oreterm.native.types import IntegerPoly, Native

Entries = Mapping[Any, Native]

# Below this many bits in the divisor, packing costs more than it saves.
_PACKED_FROM = 20_000


@generic
def minors(divisor: Native, terms: Sequence[tuple[Native, Entries]], matrix: Sequence[Entries]) -> Entries:
    """(Σ factor·vector)/divisor, each entry of which must be, up to sign, a minor of a matrix with no zero row."""
    return rows.divided(rows.combination(terms), divisor)


def hadamard_bits(matrix: Iterable[Mapping[Any, IntegerPoly]]) -> int:
    """No coefficient of a minor is longer: none exceeds the minor's maximum on the unit circle."""
    squares = (sum(sum(map(abs, f.coeffs())) ** 2 for f in row.values()) for row in matrix)
    return math.prod(squares).bit_length() // 2 + 1


def _packed(f: IntegerPoly, width: int) -> Any:
    """f(2^width)."""
    parts = f.coeffs()
    while len(parts) > 1:
        parts = [low + (high << width) for low, high in zip(parts[::2], [*parts[1::2], 0], strict=False)]
        width *= 2
    return parts[0]


def _digits(value: Any, width: int, length: int) -> list[Any]:
    """The lowest digits in base 2^width."""
    parts = [value]
    for level in reversed(range((length - 1).bit_length())):
        size, mask = width << level, (fmpz(1) << (width << level)) - 1
        parts = [half for part in parts for half in (part & mask, part >> size)]
    return parts[:length]


def _inverse(odd: Any, bits: int) -> Any:
    """1/odd modulo 2^bits, by Newton's iteration."""
    if bits == 1:
        return fmpz(1)
    half, mask = (bits + 1) // 2, (fmpz(1) << bits) - 1
    rough = _inverse(odd, half)
    return (rough - ((rough * ((((odd & mask) * rough) & mask) >> half)) << half)) & mask


@implements(minors, fmpz_poly)
def _by_packing(divisor: Native, terms: Sequence[tuple[Native, Entries]], matrix: Sequence[Entries]) -> Entries:
    """Work at x = 2^width, modulo a power of 2 just as long as the quotient. The long numerator is never formed."""
    if ops.degree(divisor) * ops.bits(divisor) < _PACKED_FROM:
        return rows.divided(rows.combination(terms), divisor)
    # The width also exceeds the divisor's coefficients, so that 2^width is no root of it.
    width = max(hadamard_bits(matrix), ops.bits(divisor)) + 1
    highest = max((ops.degree(c) + ops.degree(f) for c, vector in terms for f in vector.values()), default=0)
    length = max(highest - ops.degree(divisor), 0) + 1
    below = _packed(divisor, width)
    twos = (below & -below).bit_length() - 1
    mask = (fmpz(1) << (width * length + twos)) - 1
    inverse = _inverse(below >> twos, width * length + twos)
    weighted = [(((_packed(c, width) & mask) * inverse) & mask, vector) for c, vector in terms if c]
    # Adding this makes every coefficient a digit.
    offset = fmpz_poly([fmpz(1) << (width - 1)] * length)
    start = _packed(offset, width) << twos

    def entry(key: Any) -> IntegerPoly:
        total = sum((weight * _packed(vector[key], width) for weight, vector in weighted if key in vector), start)
        return fmpz_poly(_digits((total & mask) >> twos, width, length)) - offset

    return {key: value for key in dict.fromkeys(key for _, vector in terms for key in vector) if (value := entry(key))}
