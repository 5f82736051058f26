"""A recurrence at infinity. The shift by i is (1 + i/n)^θ, and the first Newton polygon gives n!^κ·ρ^n."""

import math
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from functools import partial
from typing import NamedTuple, cast

from flint import fmpq_poly

from algorithms.asymptotic.field_series import FieldSeries
from algorithms.asymptotic.formal.frobenius import Columns, Start, starts
from algorithms.asymptotic.shapes import Shape, shift_logarithm, shift_power, shifted_coefficients, top_degree
from algorithms.common.number_fields import NumberField
from algorithms.solving.hypergeometric.newton import edges
from oreterm import Limits
from oreterm.native import Native, RationalPoly, ops


def _column(shape: Shape, parts: Mapping[int, FieldSeries], precision: int, q: int) -> FieldSeries:
    """Σ B_i·log(1 + i/n)^q/q!."""
    if not q:
        return FieldSeries.total(shape.field, parts.values())
    powers = {i: shift_logarithm(i, shape.ramification, precision).pow_trunc(q, precision) for i in parts}
    summands = (part.times_rational(powers[i] / math.factorial(q), precision) for i, part in parts.items())
    return FieldSeries.total(shape.field, summands)


class ShiftEquation(NamedTuple):
    """Σ coefficients[i](n)·a(n + i) = 0, where neither the first coefficient nor the last is 0."""

    coefficients: Sequence[fmpq_poly]

    @property
    def order(self) -> int:
        return len(self.coefficients) - 1

    @property
    def cost(self) -> int:
        return sum(map(bool, self.coefficients))

    def twisted(self, shape: Shape, precision: int) -> Iterator[Columns]:
        parts, s = shifted_coefficients(self.coefficients, shape, precision), shape.ramification
        steps = {i: shift_power(i, Fraction(-1, s), s, precision) for i in parts}
        for left in range(precision, 0, -1):
            yield partial(_column, shape, parts, left)
            parts = {i: part.times_rational(steps[i], left - 1) for i, part in parts.items()}

    def starts(self, limits: Limits) -> Iterator[Start]:
        """One solution from each set of conjugates."""
        row = {i: cast(Native, p) for i, p in enumerate(self.coefficients) if p}
        for kappa, edge in edges(row):
            w = top_degree(self.coefficients, kappa)
            s = math.lcm(*((w - i * kappa).denominator for i in row))
            factors: list[tuple[RationalPoly, int]] = ops.factors(edge, limits)
            for minimal, count in factors:
                field = NumberField(minimal)
                yield from starts(self, Shape(field, s, kappa, field.generator), count, count, limits)
