"""From the terms of a series to the series of the functions without poles that its derivatives give."""

from collections.abc import Sequence
from typing import NamedTuple

from flint import fmpq, fmpq_poly

from algorithms.common.series import LazySeries, over_polynomial, theta, theta_powers, valuation
from algorithms.common.series_relations import series_relation
from algorithms.integrality.searches.lagrange.frames import Unsuitable
from algorithms.integrality.searches.lagrange.poles import Basis, pole_free

# What is left when the derivatives of f give nothing.
ONLY_POLYNOMIALS = Basis(fmpq_poly([0, 1]), [[fmpq_poly([1])]], fmpq_poly([1]), [0], [], False)


class Function(NamedTuple):
    """A truncated series without finite poles, which grows at most like x^growth on every branch."""

    series: fmpq_poly
    growth: int


def least_equation(f: LazySeries, order: int, degree: int) -> list[fmpq_poly] | None:
    """A guess at the equation of least order between 1, f, θf, θ²f, ..., within these bounds."""
    for k in range(order + 1):
        precision = 5 * (k + 2) * (degree + 1) // 4 + 10
        if table := series_relation([fmpq_poly([1]), *theta_powers(f(precision), k + 1)], precision):
            return list(map(fmpq_poly, table))
    return None


def basis_of(equation: list[fmpq_poly] | None, floors: Sequence[fmpq] = ()) -> Basis | None:
    """The functions without poles, unless the equation shows that its solution is not of a geometric kind."""
    if equation is None:
        return None
    if len(equation) < 3:
        return ONLY_POLYNOMIALS
    try:
        return pole_free(equation, floors)
    except Unsuitable:
        return None


def element(basis: Basis, place: int, f: LazySeries, precision: int) -> fmpq_poly:
    """One element of the basis as a series."""
    shift = valuation(basis.denominator)
    length = precision + shift
    top, derivative = basis.rows[place][0], f(length)
    for c in basis.rows[place][1:]:
        top += c.mul_low(derivative, length)
        derivative = theta(derivative).mul_low(basis.delta.right_shift(1), length)
    return over_polynomial(top.right_shift(shift), basis.denominator.right_shift(shift), precision)


def functions(basis: Basis, f: LazySeries, precision: int) -> list[Function]:
    """All elements, by rising growth."""
    return [Function(element(basis, i, f, precision), w) for w, i in sorted((w, i) for i, w in enumerate(basis.growth))]
