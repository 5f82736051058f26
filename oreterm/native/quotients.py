"""Rational functions, as pairs of native polynomials."""

from collections.abc import Iterable
from itertools import accumulate, pairwise
from operator import mul
from typing import NamedTuple

from oreterm.native import ops
from oreterm.native.rows import Row
from oreterm.native.types import Native


class Quotient(NamedTuple):
    """A rational function, not always in lowest terms."""

    top: Native
    bottom: Native


def product_of_powers(sample: Native, powers: Iterable[tuple[Quotient, int]]) -> Quotient:
    """A product of integer powers, in which nothing is cancelled. `sample` tells the ring."""
    top = bottom = sample**0
    for quotient, e in powers:
        above, below = quotient if e > 0 else quotient[::-1]
        if abs(e) != 1:
            above, below = above ** abs(e), below ** abs(e)
        top, bottom = top * above, bottom * below
    return Quotient(top, bottom)


def lowest_terms(quotient: Quotient) -> Quotient:
    """The same function without a common factor, and with a normal denominator."""
    common = quotient.top.gcd(quotient.bottom) * ops.unit(quotient.bottom)
    return Quotient(quotient.top / common, quotient.bottom / common)


def twisted(row: Row, ratio: Quotient) -> Row:
    """The shift operator for y, if y·u is to solve `row` and u(n + 1)/u(n) is the ratio.

    It is `row` applied to y·u, over u(n), times the denominators of the ratio at n, ..., n + order - 1.
    """
    x = ops.raised(ratio.top**0, 1)
    places, one = sorted({0, *row}), x**0

    def between(f: Native) -> list[Native]:
        """The product of the shifts of f from each place up to the next."""
        return [ops.product([ops.compose(f, x + j) for j in range(*pair)]) for pair in pairwise(places)]

    ups = accumulate(between(ratio.top), mul, initial=one)
    downs = reversed(list(accumulate(reversed(between(ratio.bottom)), mul, initial=one)))
    return {i: row[i] * up * down for i, up, down in zip(places, ups, downs, strict=True) if i in row}
