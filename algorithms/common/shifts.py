"""Polynomials up to shifts of the variable. The *orbit* of an irreducible p is the set of its shifts p(x - k)."""

from collections.abc import Sequence

from algorithms.common.indicial import integer_roots
from oreterm import Algebra
from oreterm.limits import Limits
from oreterm.native import Native, Row, Skew, ops


def from_lowest_term(rule: Skew, row: Row) -> Row:
    """The same recurrence, with the index moved so that its lowest term is a(n)."""
    return {i - min(row): rule.sigma(f, -min(row)) for i, f in row.items()}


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


def by_orbit(
    algebra: Algebra, polynomials: Sequence[Native], limits: Limits
) -> list[tuple[Native, list[dict[int, int]]]]:
    """For each orbit, its p, and for each polynomial the multiplicity of p(x - k) in it, by k."""
    found: list[tuple[Native, list[dict[int, int]]]] = []
    for i, f in enumerate(polynomials):
        for q, multiplicity in ops.factors(f, limits):
            for p, tables in found:
                if (k := shift_distance(algebra, q, p)) is not None:
                    tables[i][k] = multiplicity
                    break
            else:
                found.append((q, [{0: multiplicity} if j == i else {} for j in range(len(polynomials))]))
    return found
