"""Among the combinations of f, f′, ... over Q(x), those that may be r·H(t) with algebraic r and t.

Such a function is expected to be the one of least growth, for a suitable choice of the least exponent at each singular
point. So these choices are tried in turn. No proof rests on that expectation.
"""

from collections.abc import Iterator
from itertools import islice, product
from typing import NamedTuple

from flint import fmpq_poly
from toolz import iterate, nth

from algorithms.common.series import LazySeries, remembered, valuation
from algorithms.common.series_relations import series_relation
from algorithms.integrality.searches.lagrange.functions import basis_series, least_equation
from algorithms.integrality.searches.lagrange.poles import PoleFreeBasis, basis_of
from algorithms.integrality.searches.modular.mirror import nome_unit

# The most choices of exponents, and the largest degree of an equation on the way.
_CHOICES = 16
_DEGREE = 40


class Period(NamedTuple):
    """A series that starts with 1, the order of its equation, which is a power of θ at x = 0, and its unit."""

    series: LazySeries
    order: int
    unit: LazySeries


def _least(basis: PoleFreeBasis, f: LazySeries) -> tuple[LazySeries, int]:
    """The function of least growth that is not rational, and that growth."""
    growth, place = min((w, i) for i, w in enumerate(basis.growth) if any(basis.rows[i][1:]))
    return remembered(lambda precision: basis_series(basis, place, f, precision)), growth


def _homogeneous(basis: PoleFreeBasis, f: LazySeries) -> LazySeries:
    """A combination without a rational part. That of a function without poles is a polynomial."""
    h, growth = _least(basis, f)
    derivative = remembered(lambda n: nth(growth + 1, iterate(fmpq_poly.derivative, h(n + growth + 1))))
    return derivative if growth >= 0 else h


def _period(h: LazySeries, order: int) -> Period | None:
    if not (head := h(_DEGREE)):
        return None
    shift = valuation(head)
    series = remembered(lambda precision: h(precision + shift).right_shift(shift) / head[shift])
    equation = least_equation(series, order, _DEGREE)
    if equation is None or len(equation) != order + 2 or any(c[0] for c in equation[1:-1]) or equation[0]:
        return None
    unit = remembered(lambda precision: nome_unit(series(precision), equation[-2:], order, precision))
    return Period(series, order, unit) if equation[-1][0] else None


def _elements(basis: PoleFreeBasis, f: LazySeries) -> Iterator[LazySeries]:
    yield f
    seed = _homogeneous(basis, f)
    equation = least_equation(seed, len(basis.rows) - 1, _DEGREE)
    if equation is None or equation[0] or (plain := basis_of(equation)) is None:
        return
    yield _least(plain, seed)[0]
    for floors in islice(product(*plain.exponents), 1, _CHOICES):
        if (other := basis_of(equation, floors)) is not None:
            yield _least(other, seed)[0]


def is_rational_multiple(f: LazySeries, period: Period) -> bool:
    """Whether f seems to be the period times a rational function."""
    return series_relation([f(3 * _DEGREE), period.series(3 * _DEGREE)], 3 * _DEGREE) is not None


def periods(basis: PoleFreeBasis, f: LazySeries) -> Iterator[Period]:
    """The candidates whose equation has only the exponent 0 at the origin. The first is f itself."""
    return filter(None, (_period(h, len(basis.rows) - 1) for h in _elements(basis, f)))
