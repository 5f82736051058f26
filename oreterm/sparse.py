"""Operators as tables of monomials c·t^k·x^j·∂^i, and estimates of the size of their products."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple, TypeAlias

from oreterm.limits import Limits, Size
from oreterm.native import Row, ops
from oreterm.rings import Element, Ratio, Ring

# The key is (i, j, k). No value is zero. Each is a number; over a ring with denominators, a whole `Ratio` at k = 0.
Monomials: TypeAlias = Mapping[tuple[int, int, int], Any]

# The largest i·j in a power of ∂ + x + 1 over its average, roughly.
_AVERAGE = 16


def monomials(coefficients: Mapping[int, Sequence[Element]]) -> Monomials:
    """The table of an operator, from the coefficients of each power of ∂."""
    return {
        (i, j, k): c
        for i, polynomial in coefficients.items()
        for j, element in enumerate(polynomial)
        for k, c in enumerate(element if type(element) is tuple else (element,))
        if c
    }


def of_row(row: Row) -> Monomials:
    """The table of an operator in native form."""
    return monomials({i: ops.to_elements(f) for i, f in row.items()})


def dense(ring: Ring, table: Monomials, limits: Limits) -> dict[int, tuple[Element, ...]]:
    """The inverse of `monomials`."""
    has_tuples = ring.parameter is not None and not ring.has_denominators
    nested: dict[int, dict[int, Any]] = defaultdict(dict)
    for (i, j, k), c in table.items():
        if has_tuples:
            nested[i].setdefault(j, {})[k] = c
        else:
            nested[i][j] = c
    inner = [in_t for row in nested.values() for in_t in row.values()] if has_tuples else []
    slots = max(nested, default=0) + sum(map(max, [*nested.values(), *inner]))
    limits.check("size", Size(degree=slots - 1).total, "the size of the operator in bits")
    if has_tuples:
        return {i: _listed({j: _listed(in_t, 0) for j, in_t in row.items()}, ()) for i, row in nested.items()}
    return {i: _listed(row, 0) for i, row in nested.items()}


def _listed(entries: Mapping[int, Any], zero: Element) -> tuple[Any, ...]:
    return tuple(entries.get(place, zero) for place in range(max(entries) + 1))


class Shape(NamedTuple):
    """Degrees in ∂, x and the parameters, the logarithm to base 2 of the sum of the numbers, and that of their count.

    `parameters` is the number of them in a table of `Ratio`s, and otherwise 0.
    """

    order: int
    degree: int
    parameter_degree: int
    height: float
    length: float
    parameters: int = 0


def shape(table: Monomials) -> Shape:
    """The shape of a table."""
    if not table:
        return Shape(0, 0, 0, 0, 0)
    order, degree, parameter_degree = map(max, zip(*table, strict=True))
    if not isinstance(next(iter(table.values())), Ratio):
        largest, count = max(abs(c.numerator) * c.denominator for c in table.values()), math.log2(len(table))
        return Shape(order, degree, parameter_degree, math.log2(largest) + count, count)
    parts = [*(value.numerator for value in table.values()), *{value.denominator for value in table.values()}]
    exponents, numbers = zip(*(term for part in parts for term in part), strict=True)
    # A denominator that is a monomial makes nothing longer.
    count = math.log2(len(numbers) - sum(len(part) == 1 for part in parts[len(table) :]))
    height = math.log2(max(map(abs, numbers))) + count
    return Shape(order, degree, max(map(sum, exponents)), height, count, len(exponents[0]))


def row_shape(row: Row) -> Shape:
    """The shape of a native row, after a shift that leaves no column negative."""
    lowest = min([0, *row])
    return shape(of_row({i - lowest: f for i, f in row.items()}))


def _check_size(result: Shape, crossings: int, twist: Shape | None, limits: Limits, what: str) -> None:
    """`crossings` counts the powers of x that some ∂ must pass: each adds about log(order) bits.

    `twist` is the shape of q in a q-shift algebra, where ∂^i passes x^j at the price of q^(i·j).
    """
    spread, parameters = result.parameter_degree, max(result.parameters, 1)
    if twist:
        spread += twist.parameter_degree * result.order * crossings // _AVERAGE
    slots = (result.order + 1) * (result.degree + 1) * math.comb(spread + parameters, parameters)
    if not crossings and not result.length:
        slots = 1
    elif (result.parameters and not crossings) or (twist and not twist.length):
        slots = min(slots, 2 ** min(math.ceil(result.length), slots.bit_length()))
    bits = math.ceil(result.height + crossings * math.log2(result.order + 1))
    if twist:
        bits += math.ceil(twist.height * result.order * crossings / (_AVERAGE if result.length else 1))
    limits.check("size", Size(degree=slots - 1, bits=bits).total, f"the estimated size of {what} in bits")


def check_product(factors: Sequence[Shape], limits: Limits, twist: Shape | None = None) -> None:
    """Refuse a product that would be too large."""
    first = next((place for place, factor in enumerate(factors) if factor.order), len(factors))
    crossings = sum(factor.degree for factor in factors[first + 1 :])
    result = Shape._make(map(sum, zip(*factors, strict=True)))
    widest = max(factor.parameters for factor in factors)
    _check_size(result._replace(parameters=widest), crossings, twist, limits, "a product")


def check_power(base: Shape, exponent: int, limits: Limits, twist: Shape | None = None) -> None:
    """Refuse a power that would be too large."""
    limits.check("exponent", exponent, "an exponent")
    result = Shape._make(value * exponent for value in base)._replace(parameters=base.parameters)
    _check_size(result, result.degree if base.order and exponent > 1 else 0, twist, limits, "a power")
