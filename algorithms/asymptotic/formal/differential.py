"""A differential operator near a point. There n is 1/(x - point), or x itself at infinity."""

import math
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import count
from typing import NamedTuple

from flint import fmpq, fmpq_poly

from algorithms.asymptotic.field_series import FieldSeries
from algorithms.asymptotic.formal.frobenius import Columns
from algorithms.asymptotic.shapes import Shape, in_steps
from algorithms.common.series import theta
from oreterm.native import to_fmpq


def _raised(f: FieldSeries, k: int) -> FieldSeries:
    return f.mapped(lambda g: g.left_shift(k))


def _multiple(f: FieldSeries, c: fmpq | int) -> FieldSeries:
    return f.mapped(lambda g: g * c)


def _product(f: FieldSeries, g: FieldSeries) -> FieldSeries:
    return f.times(g, f.length + g.length)


def _column(columns: Sequence[FieldSeries], shift: fmpq, q: int) -> FieldSeries:
    """The coefficient of θ^q, after θ is replaced by θ + shift."""
    summands = (_multiple(f, math.comb(m, q) * shift ** (m - q)) for m, f in enumerate(columns) if m >= q)
    return FieldSeries.total(columns[0].field, summands)


class LocalEquation(NamedTuple):
    """Σ coefficients[i](x)·Dx^i, at infinity or else at the `point` of a shape."""

    coefficients: Sequence[fmpq_poly]
    is_at_infinity: bool

    @property
    def cost(self) -> int:
        return len(self.coefficients)

    def _local(self, shape: Shape) -> list[FieldSeries]:
        """With w = x - point, or w = x: the coefficients of the w^i·Dx^i, as polynomials in t, up to a common power."""
        field, r = shape.field, len(self.coefficients) - 1
        rows = [[fmpq_poly([c]) for c in p.coeffs()] for p in self.coefficients]
        if self.is_at_infinity:
            top = max(len(row) - i for i, row in enumerate(rows) if row)
            rows = [[fmpq_poly()] * (top - len(row) + i) + row[::-1] for i, row in enumerate(rows)]
        else:
            rows = [[fmpq_poly()] * (r - i) + field.shifted(row, shape.point) for i, row in enumerate(rows)]
        return [FieldSeries.of(field, row).mapped(partial(in_steps, s=shape.ramification)) for row in rows]

    def _falling_powers(self, shape: Shape, pole: int) -> Iterator[list[FieldSeries]]:
        """For i = 0, 1, ..., the coefficients of the θ^q in t^(i·pole)·h^-1·w^i·Dx^i·h.

        w·Dx is ±θ, and w^(i + 1)·Dx^(i + 1) = (w·Dx - i)·w^i·Dx^i. Moving h to the left turns θ into θ + θ(h)/h, whose
        pole in t has this order.
        """
        field, s, sign = shape.field, shape.ramification, 1 if self.is_at_infinity else -1
        pairs = [(0, shape.exponent), *((shape.steps(e), c * to_fmpq(e)) for e, c in shape.exponential)]
        slope = FieldSeries.total(field, (_raised(FieldSeries.of(field, [c]), pole - k) for k, c in pairs))
        zero, columns = FieldSeries.of(field, []), [FieldSeries.of(field, [fmpq_poly([1])])]
        for i in count():
            yield columns
            constant = fmpq(i * pole, s) - sign * i
            own = [_multiple(f.mapped(theta), fmpq(-1, s)) + _multiple(f, constant) for f in columns]
            triples = zip([*own, zero], [zero, *columns], [*columns, zero], strict=True)
            columns = [_multiple(_raised(f + lower, pole) + _product(slope, same), sign) for f, lower, same in triples]

    def twisted(self, shape: Shape, precision: int) -> Iterator[Columns]:
        """These are polynomials in t, and so they are given in full."""
        r, pole = len(self.coefficients) - 1, max((shape.steps(e) for e, _ in shape.exponential), default=0)
        columns = [FieldSeries.of(shape.field, [])] * (r + 1)
        for i, (p, powers) in enumerate(zip(self._local(shape), self._falling_powers(shape, pole), strict=False)):
            for q, f in enumerate(powers):
                columns[q] += _raised(_product(p, f), (r - i) * pole)
        return (partial(_column, columns, fmpq(-k, shape.ramification)) for k in count())
