"""Long products M(b - 1)···M(a + 1)·M(a) of a matrix of rational functions, applied to a vector.

The product is taken as a balanced tree: see Chudnovsky and Chudnovsky, "Approximations and complex multiplication
according to Ramanujan", 1988. Its leaves are blocks of steps, multiplied out once as polynomials. Two things keep the
numbers short without long gcds. Products of equally many steps tend to share a factor with their denominators, much
as k! divides any k consecutive numbers. And a product is applied as soon as it is not far shorter than the vector,
whose denominator then divides out if the terms are integers.
"""

import math
from collections.abc import Iterator, Sequence
from functools import reduce
from typing import Any, NamedTuple

from flint import fmpz, fmpz_mat, fmpz_poly, nmod, nmod_mat

from oreterm import Limits
from oreterm.limits import Size
from oreterm.native import IntegerPoly

# The most steps in one leaf.
_BLOCK = 32
# A cancellation costs as much as a level of the tree, so it pays only at a few heights.
_CANCELLED_AT = (3, 6)
# From so many bits on, a multiplication that is saved outweighs the additions that it costs.
_STRASSEN_FROM = 15_000
# Numbers of so many bits show reliably how fast they grow.
_LONG = 100_000
_WHAT = "the estimated size in bits of the numbers for this term"


class StepMatrix(NamedTuple):
    """A square matrix of integer polynomials, over one more."""

    rows: Sequence[Sequence[IntegerPoly]]
    denominator: IntegerPoly

    @property
    def polynomials(self) -> list[IntegerPoly]:
        return [self.denominator, *(f for row in self.rows for f in row)]


class _Scaled(NamedTuple):
    """A matrix or a column of numbers, over one more."""

    top: Any  # fmpz_mat, or nmod_mat
    bottom: Any  # fmpz, or nmod

    def times(self, other: "_Scaled") -> "_Scaled":
        return _Scaled(self.top * other.top, self.bottom * other.bottom)

    @property
    def bits(self) -> int:
        return int(max(entry.bit_length() for entry in (self.bottom, *self.top.entries())))


def _block(step: StepMatrix, length: int) -> StepMatrix:
    """M(n + length - 1)···M(n)."""
    rows, denominator = step
    for k in range(1, length):
        moved = fmpz_poly([k, 1])
        later = [[(j, f(moved)) for j, f in enumerate(row) if f] for row in step.rows]
        rows = [[sum((f * rows[j][i] for j, f in row), fmpz_poly()) for i in range(len(rows))] for row in later]
        denominator *= step.denominator(moved)
    return StepMatrix(rows, denominator)


def _leaves(step: StepMatrix, steps: range) -> Iterator[_Scaled]:
    size, length = len(step.rows), max(min(_BLOCK, math.isqrt(len(steps)) // 4), 1)
    whole = len(steps) - len(steps) % length
    for (rows, denominator), points in ((_block(step, length), steps[:whole:length]), (step, steps[whole:])):
        entries = [f for row in rows for f in row]
        yield from (_Scaled(fmpz_mat(size, size, [f(n) for f in entries]), denominator(n)) for n in map(fmpz, points))


def _joined(later: _Scaled, earlier: _Scaled) -> _Scaled:
    """Their product. Long matrices of size 2 take Strassen's seven multiplications, where FLINT takes eight."""
    if later.top.nrows() != 2 or later.bottom.bit_length() < _STRASSEN_FROM:
        return later.times(earlier)
    (a, b, c, d), (e, f, g, h) = later.top.entries(), earlier.top.entries()
    m1, m2, m3, m4 = (a + d) * (e + h), (c + d) * e, a * (f - h), d * (g - e)
    m5, m6, m7 = (a + b) * h, (c - a) * (e + f), (b - d) * (g + h)
    entries = [m1 + m4 - m5 + m7, m3 + m5, m2 + m4, m1 - m2 + m3 + m6]
    return _Scaled(fmpz_mat(2, 2, entries), later.bottom * earlier.bottom)


def _divided(value: _Scaled, divisor: fmpz) -> _Scaled | None:
    """The value with the divisor cancelled, if it can be."""
    quotients = []
    for entry in (*value.top.entries(), value.bottom):
        quotient, rest = divmod(entry, divisor)
        if rest:
            return None
        quotients.append(quotient)
    return _Scaled(fmpz_mat(value.top.nrows(), value.top.ncols(), quotients[:-1]), quotients[-1])


def _cancelled(product: _Scaled, divisor: fmpz) -> tuple[_Scaled, fmpz]:
    """The product with as much of the divisor cancelled as it allows, and that part."""
    if shorter := _divided(product, divisor):
        return shorter, divisor
    return _cancelled(product, reduce(fmpz.gcd, product.top.entries(), divisor.gcd(product.bottom)))


def _by_tree(step: StepMatrix, steps: range, vector: _Scaled) -> _Scaled:
    """`waiting` holds the products not yet applied, earliest first. One of height h is made of 2^h leaves."""
    waiting: list[tuple[int, _Scaled]] = []
    divisors: dict[int, fmpz] = {}
    for product in _leaves(step, steps):
        height = 0
        while waiting and waiting[-1][0] == height:
            height, product = height + 1, _joined(product, waiting.pop()[1])
            if height in _CANCELLED_AT and divisors.get(height) != 1:
                product, divisors[height] = _cancelled(product, divisors.get(height, product.bottom))
        # The larger the matrix, the cheaper it is to apply beside a product of two, and the earlier that is done.
        if not waiting and 3 * max(len(step.rows) - 1, 1) * product.bits >= 2 * vector.bits:
            vector = product.times(vector)
            vector = _divided(vector, vector.bottom) or vector
        else:
            waiting.append((height, product))
    for _, product in waiting:
        vector = product.times(vector)
    return vector


def check_steps(step: StepMatrix, steps: range, p: int, limits: Limits) -> None:
    """Refuse a product whose numbers would be too long, if no steps repeat."""
    farthest = max(-steps.start, steps.stop).bit_length()
    bits = 64 if p else len(step.rows) * max(f.height_bits() + f.degree() * farthest for f in step.polynomials)
    limits.check("storage", (steps.stop - steps.start) * bits, _WHAT)


def _through(step: StepMatrix, steps: range, start: _Scaled, p: int, limits: Limits) -> _Scaled:
    check_steps(step, steps, p, limits)
    if not p:
        return _by_tree(step, steps, start)
    for top, bottom in _leaves(step, steps):
        start = _Scaled(nmod_mat(top, p), nmod(bottom, p)).times(start)
    return start


def _by_squaring(square: _Scaled, exponent: int, vector: _Scaled, p: int, limits: Limits) -> _Scaled:
    while exponent:
        exponent, odd = divmod(exponent, 2)
        vector = square.times(vector) if odd else vector
        if exponent:
            limits.check("storage", 0 if p else 4 * square.top.nrows() ** 2 * square.bits, _WHAT)
            last, square = square, square.times(square)
            # Numbers that have grown by half in one squaring grow exponentially, and will go on doubling.
            # So the size that the last squaring will need is known.
            if not p and 2 * square.bits > 3 * last.bits > _LONG:
                largest = Size(square.top.nrows() ** 2 - 1, bits=square.bits << exponent.bit_length() - 1)
                limits.check("storage", 2 * largest.total, _WHAT)
    return vector


def apply_steps(step: StepMatrix, steps: range, state: Sequence[int], p: int, limits: Limits) -> tuple[list[Any], Any]:
    """The product over `steps` times `state`, as numerators and a denominator; modulo p, unless p is 0.

    The denominator of the step may vanish at none of them. Steps that repeat, being constant or modulo p, are squared.
    """

    def exact(rows: Sequence[Sequence[int]]) -> _Scaled:
        return _Scaled(nmod_mat(fmpz_mat(rows), p), nmod(1, p)) if p else _Scaled(fmpz_mat(rows), fmpz(1))

    vector, number, places = exact([[value] for value in state]), steps.stop - steps.start, range(len(state))
    period = 1 if all(f.degree() <= 0 for f in step.polynomials) else p
    if period and number >= 2 * period:
        identity = exact([[int(i == j) for i in places] for j in places])
        cycle = _through(step, steps[:period], identity, p, limits)
        vector, steps = _by_squaring(cycle, number // period, vector, p, limits), steps[: number % period]
    top, bottom = _through(step, steps, vector, p, limits)
    return top.entries(), bottom
