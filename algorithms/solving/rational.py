"""Rational solutions: a denominator that serves them all, then polynomial solutions for the numerator.

See Abramov, "Rational solutions of linear differential and difference equations with polynomial coefficients",
USSR Comput. Math. Math. Phys. 29 (1989).
"""

import math
from collections.abc import Iterator
from itertools import accumulate, pairwise

from algorithms.common.indicial import integer_exponents
from algorithms.common.shifts import from_lowest_term
from algorithms.solving.orbits import orbits
from algorithms.solving.polynomial import check_degree, polynomials
from oreterm import Algebra, Limits
from oreterm.kinds import Differential, by_kind
from oreterm.limits import PRODUCT, Size
from oreterm.native import Native, Quotient, Row, implements, ops, rows
from oreterm.operators import from_row, skew, to_row
from oreterm.polynomials import native
from oreterm.rational import as_rational, fraction, product

# An irreducible p, the k for which p(x - k) may be a pole, and the order of these poles.
Poles = tuple[Native, range, int]


@by_kind
def _poles(algebra: Algebra, row: Row, right: Native, limits: Limits) -> Iterator[Poles]:
    """The poles that a solution may have, for a shift operator unless another kind is registered."""
    for orbit in orbits(algebra, from_lowest_term(skew(algebra, limits), row), limits):
        jumps = orbit.jumps(0)
        for (first, last), valuation in zip(pairwise(jumps), accumulate(jumps.values()), strict=False):
            yield orbit.p, range(first + 1, last + 1), -valuation


@implements(_poles, Differential)
def _differential_poles(algebra: Algebra, row: Row, right: Native, limits: Limits) -> Iterator[Poles]:
    for p, _ in ops.factors(rows.top(row), limits):
        v, exponents = integer_exponents(algebra, row, p, limits)
        forced = [ops.valuation(right, p)[0] - v] if right else []
        yield p, range(1), -min([0, *exponents, *forced])


def _denominator(algebra: Algebra, row: Row, right: Native, limits: Limits) -> Native:
    poles, rule = (
        [(p, places, order) for p, places, order in _poles(algebra, row, right, limits) if order],
        skew(algebra),
    )
    powers = [(p, (places.stop - places.start) * order) for p, places, order in poles]
    size = Size(0, sum(ops.degree(p) * e for p, e in powers), sum((ops.bits(p) - 1) * e for p, e in powers) // 2)
    check_degree(size.degree, limits)
    limits.check_work(size, 40 * PRODUCT, "the denominator")  # It enters several gcds.
    return math.prod((rule.sigma(p, -k) ** order for p, places, order in poles for k in places), start=rule.one)


def rationals(algebra: Algebra, row: Row, right: Native, limits: Limits) -> tuple[Quotient | None, list[Quotient]]:
    """A rational solution of L(y) = right, and a basis of those of L(y) = 0."""
    below = _denominator(algebra, row, right, limits)
    if below != 1:
        moved = product(as_rational(from_row(algebra, row)), fraction(algebra, {0: below**0}, below), limits)
        row, right = to_row(moved.numerator), right * native(moved.denominator)
    particular, basis = polynomials(algebra, row, right, limits)
    return particular and Quotient(particular.top, particular.bottom * below), [Quotient(f, below) for f in basis]
