"""What an operator looks like near one point, in characteristic 0.

The indicial polynomial I at a point gives the first term of L(y) for a y with the exponent s there: it is I(s) times
a fixed power. So the exponent of a solution is a root of I. See Abramov, Bronstein and Petkovšek, "On polynomial
solutions of linear operator equations", ISSAC 1995.
"""

import math

from oreterm import Algebra
from oreterm.limits import Limits, Size
from oreterm.native import Native, Row, ops, rows
from oreterm.polynomials import like
from oreterm.theta import check_falling_powers


def integer_roots(algebra: Algebra, f: Native) -> tuple[int, ...]:
    """The integers at which a nonzero polynomial vanishes, in rising order."""
    return like(algebra.sigma_x, f).integer_roots()


def in_differences(row: Row, limits: Limits) -> Row:
    """A shift operator in powers of Δ = S - 1. There S^i has i binomial coefficients, of up to i bits."""
    parts = (Size(i, ops.size(f).degree, ops.size(f).bits + i) for i, f in row.items())
    limits.check_work(Size.of_parts(parts), max(row), "the operator in powers of differences")
    return rows.combination((1, {j: f * math.comb(i, j) for j in range(i + 1)}) for i, f in row.items())


def at_infinity(row: Row, limits: Limits) -> tuple[int, Native]:
    """(b, I) with L(x^s) = I(s)·x^(s+b) + lower powers, for an operator in d/dx or in Δ."""
    rise = max(ops.degree(f) - i for i, f in row.items())
    leads = {i: ops.lead(f) for i, f in row.items() if ops.degree(f) - i == rise}
    check_falling_powers([max(leads)], limits)
    return rise, ops.in_falling_powers(leads)


def integer_exponents(algebra: Algebra, row: Row, p: Native, limits: Limits) -> tuple[int, list[int]]:
    """(v, the integer roots of I), where a differential operator maps p^s to I(s)·p^(s+v) + higher powers of p."""
    local = {i: ops.valuation(f, p) for i, f in row.items()}
    v = min(e - i for i, (e, _) in local.items())
    orders = [i for i, (e, _) in local.items() if e - i == v]
    residues = ops.pseudo_remainders([local[i][1] * ops.derivative(p) ** (i - min(orders)) for i in orders], p)
    values = dict(zip(orders, residues, strict=True))
    # The highest power of x in the residues proposes the roots.
    highest = {i: ops.lead(f) for i, f in values.items() if ops.degree(f) == rows.degree(values)}
    check_falling_powers([max(highest)], limits)
    proposed = integer_roots(algebra, ops.in_falling_powers(highest))
    return v, [s for s in proposed if not sum(f * math.prod(range(s, s - i, -1)) for i, f in values.items())]
