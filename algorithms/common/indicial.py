"""What an operator looks like near one point, in characteristic 0.

The indicial polynomial I at a point gives the first term of L(y) for a y with the exponent s there: it is I(s) times
a fixed power. So the exponent of a solution is a root of I. See Abramov, Bronstein and Petkovšek, "On polynomial
solutions of linear operator equations", ISSAC 1995.
"""

import math

from oreterm import Algebra
from oreterm.native import Native, Row, ops, rows
from oreterm.polynomials import like


def integer_roots(algebra: Algebra, f: Native) -> tuple[int, ...]:
    """The integers at which a nonzero polynomial vanishes, in rising order."""
    return like(algebra.sigma_x, f).integer_roots()


def shift_distance(algebra: Algebra, p: Native, q: Native) -> int | None:
    """The integer h with p(x + h) = q(x), if there is one, for normal polynomials of positive degree."""
    if p == q:
        return 0
    if not ops.degree(p) == ops.degree(q) == ops.degree(q - p) + 1:
        return None
    slope, rise = ops.lead(p) * ops.degree(p), ops.lead(q - p)
    if not ops.divides(slope, rise):
        return None
    x, h = ops.raised(p**0, 1), rise / slope
    return next(iter(integer_roots(algebra, x - h)), None) if ops.compose(p, x + h) == q else None


def in_falling_powers(scalars: Row) -> Native:
    """Σ scalars[i]·x(x - 1)···(x - i + 1)."""
    x = ops.raised(rows.top(scalars) ** 0, 1)
    return sum((math.prod((x - k for k in range(i)), start=c) for i, c in scalars.items()), x * 0)


def in_differences(row: Row) -> Row:
    """A shift operator in powers of Δ = S - 1."""
    return rows.combination((1, {j: f * math.comb(i, j) for j in range(i + 1)}) for i, f in row.items())


def at_infinity(row: Row) -> tuple[int, Native]:
    """(b, I) with L(x^s) = I(s)·x^(s+b) + lower powers, for an operator in d/dx or in Δ."""
    rise = max(ops.degree(f) - i for i, f in row.items())
    return rise, in_falling_powers({i: ops.lead(f) for i, f in row.items() if ops.degree(f) - i == rise})


def integer_exponents(algebra: Algebra, row: Row, p: Native) -> tuple[int, list[int]]:
    """(v, the integer roots of I), where a differential operator maps p^s to I(s)·p^(s+v) + higher powers of p."""
    local = {i: ops.valuation(f, p) for i, f in row.items()}
    v = min(e - i for i, (e, _) in local.items())
    orders = [i for i, (e, _) in local.items() if e - i == v]
    residues = ops.pseudo_remainders([local[i][1] * ops.derivative(p) ** (i - min(orders)) for i in orders], p)
    values = dict(zip(orders, residues, strict=True))
    # The highest power of x in the residues proposes the roots.
    highest = {i: ops.lead(f) for i, f in values.items() if ops.degree(f) == rows.degree(values)}
    proposed = integer_roots(algebra, in_falling_powers(highest))
    return v, [s for s in proposed if not sum(f * math.prod(range(s, s - i, -1)) for i, f in values.items())]
