"""Operators as tables of monomials c·t^k·x^j·∂^i, and estimates of the size of their products."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple, TypeAlias

from oreterm.limits import Limits
from oreterm.rings import Element, Number, Ring

# The key is (i, j, k). No value is zero.
Monomials: TypeAlias = Mapping[tuple[int, int, int], Number]


def monomials(coefficients: Mapping[int, Sequence[Element]]) -> Monomials:
    """The table of an operator, from the coefficients of each power of ∂."""
    return {
        (i, j, k): c
        for i, polynomial in coefficients.items()
        for j, element in enumerate(polynomial)
        for k, c in enumerate(element if isinstance(element, tuple) else (element,))
        if c
    }


def dense(ring: Ring, table: Monomials, limits: Limits) -> dict[int, tuple[Element, ...]]:
    """The inverse of `monomials`."""
    nested: dict[int, dict[int, dict[int, Number]]] = defaultdict(lambda: defaultdict(dict))
    for (i, j, k), c in table.items():
        nested[i][j][k] = c
    slots = max(nested, default=0) + sum(max(row) + sum(map(max, row.values())) for row in nested.values())
    limits.check("size", 64 * slots, "the size of the operator in bits")

    def element(in_t: Mapping[int, Number]) -> Element:
        if ring.parameter is None:
            return in_t.get(0, 0)
        return tuple(in_t.get(k, 0) for k in range(max(in_t, default=-1) + 1))

    return {i: tuple(element(row.get(j, {})) for j in range(max(row) + 1)) for i, row in nested.items()}


class Shape(NamedTuple):
    """Degrees in ∂, x and t, the logarithm to base 2 of the sum of the numbers, and that of their count."""

    order: int
    degree: int
    parameter_degree: int
    height: float
    length: float


def shape(table: Monomials) -> Shape:
    """The shape of a table."""
    if not table:
        return Shape(0, 0, 0, 0, 0)
    order, degree, parameter_degree = map(max, zip(*table, strict=True))
    largest, count = max(abs(c.numerator) * c.denominator for c in table.values()), math.log2(len(table))
    return Shape(order, degree, parameter_degree, math.log2(largest) + count, count)


def _check_size(result: Shape, crossings: int, limits: Limits, what: str) -> None:
    """`crossings` counts the powers of x that some ∂ must pass: each adds about log(order) bits."""
    slots = (result.order + 1) * (result.degree + 1) * (result.parameter_degree + 1)
    if not crossings and not result.length:
        slots = 1
    bits = 64 + math.ceil(result.height + crossings * math.log2(result.order + 1))
    limits.check("size", slots * bits, f"the estimated size of {what} in bits")


def check_product(factors: Sequence[Shape], limits: Limits) -> None:
    """Refuse a product that would be too large."""
    first = next((place for place, factor in enumerate(factors) if factor.order), len(factors))
    crossings = sum(factor.degree for factor in factors[first + 1 :])
    _check_size(Shape._make(map(sum, zip(*factors, strict=True))), crossings, limits, "a product")


def check_power(base: Shape, exponent: int, limits: Limits) -> None:
    """Refuse a power that would be too large."""
    limits.check("exponent", exponent, "an exponent")
    result = Shape._make(value * exponent for value in base)
    _check_size(result, result.degree if base.order and exponent > 1 else 0, limits, "a power")
