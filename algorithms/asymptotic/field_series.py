"""Truncated power series in t over a number field. Each is one series over Q for each power of the generator."""

from collections.abc import Callable, Iterable, Sequence
from functools import reduce

from attrs import frozen
from flint import fmpq_poly

from algorithms.common import series
from algorithms.common.number_fields import NumberField


@frozen
class FieldSeries:
    """Σ coordinates[j](t)·z^j."""

    field: NumberField
    coordinates: tuple[fmpq_poly, ...]

    @classmethod
    def of(cls, field: NumberField, coefficients: Sequence[fmpq_poly]) -> "FieldSeries":
        """Σ coefficients[k]·t^k."""
        return cls(field, tuple(fmpq_poly([c[j] for c in coefficients]) for j in range(field.minimal.degree())))

    @classmethod
    def total(cls, field: NumberField, summands: Iterable["FieldSeries"]) -> "FieldSeries":
        return reduce(cls.__add__, summands, cls.of(field, []))

    def __bool__(self) -> bool:
        return any(self.coordinates)

    def __getitem__(self, k: int) -> fmpq_poly:
        """The coefficient of t^k."""
        return fmpq_poly([f[k] for f in self.coordinates])

    def __add__(self, other: "FieldSeries") -> "FieldSeries":
        return FieldSeries(self.field, tuple(f + g for f, g in zip(self.coordinates, other.coordinates, strict=True)))

    @property
    def length(self) -> int:
        return max(map(len, self.coordinates))

    @property
    def valuation(self) -> int:
        """The least exponent in a series that is not zero."""
        return min(series.valuation(f) for f in self.coordinates if f)

    def mapped(self, linear: Callable[[fmpq_poly], fmpq_poly]) -> "FieldSeries":
        """The image under a linear map that is defined over Q."""
        return FieldSeries(self.field, tuple(linear(f) if f else f for f in self.coordinates))

    def times_rational(self, factor: fmpq_poly, precision: int) -> "FieldSeries":
        return self.mapped(lambda f: f.mul_low(factor, precision))

    def times(self, other: "FieldSeries", precision: int) -> "FieldSeries":
        *lower, _ = self.field.minimal.coeffs()
        products = [fmpq_poly()] * (2 * len(lower) - 1)
        factors = [(j, g) for j, g in enumerate(other.coordinates) if g]
        for i, f in enumerate(self.coordinates):
            for j, g in factors if f else ():
                products[i + j] = products[i + j] + f.mul_low(g, precision)
        while len(products) > len(lower):
            top = products.pop()
            for j, c in enumerate(lower if top else (), len(products) - len(lower)):
                products[j] = products[j] - top * c
        return FieldSeries(self.field, tuple(products))

    def scaled(self, element: fmpq_poly) -> "FieldSeries":
        return self.times(FieldSeries.of(self.field, [element]), self.length)


def exponential(field: NumberField, factor: fmpq_poly, f: fmpq_poly, precision: int) -> FieldSeries:
    """exp(factor·f), for an element of the field and a series over Q with f(0) = 0."""
    one = FieldSeries.of(field, [fmpq_poly([1])])
    if factor.degree() <= 0:
        return one.times_rational(series.exponential(f * factor, precision), precision)
    total, power, element = one, fmpq_poly([1]), fmpq_poly([1])
    for m in range(1, precision):
        power, element = power.mul_low(f, precision) / m, field.product(element, factor)
        total += FieldSeries.of(field, [element]).times_rational(power, precision)
    return total
