"""The finite singularities of a shift operator, after van Hoeij, "Finite singularities and hypergeometric solutions
of linear recurrence equations", J. Pure Appl. Algebra 139 (1999).

An orbit is the set of shifts p(n - k) of an irreducible p. With α a root of p, position k is the point α + k. The
valuation of a solution at position k is its order in ε at α + k + ε, counted so that it is 0 far to the left. For a
hypergeometric term it is constant far to the right, and that constant is its growth. A rational function has growth 0.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from algorithms.common.shifts import by_orbit
from oreterm import Algebra, Limits
from oreterm.limits import PRODUCT, Size
from oreterm.native import Native, Row, ops, rows


class Orbit(NamedTuple):
    """`drops[k]`: how far the valuation can fall on reaching position k from the left. `rises[k]`: from the right."""

    p: Native
    drops: Mapping[int, int]
    rises: Mapping[int, int]

    def jumps(self, growth: int) -> dict[int, int]:
        """By position k, the change from k to k + 1 in the least valuation that a solution of this growth can have."""

        def least(k: int) -> int:
            from_left = -sum(e for j, e in self.drops.items() if j <= k)
            return max(from_left, growth - sum(e for j, e in self.rises.items() if j >= k))

        places = sorted({*(k - 1 for k in self.drops), *self.rises})
        return {k: jump for k in places if (jump := least(k + 1) - least(k))}


def orbits(algebra: Algebra, row: Row, limits: Limits) -> list[Orbit]:
    """The singular orbits of an operator whose lowest term is a(n)."""
    ends = by_orbit(algebra, [rows.top(row), row[0]], limits)
    return [Orbit(p, {k + max(row): e for k, e in leading.items()}, trailing) for p, (leading, trailing) in ends]


def _companion_product(coefficients: Sequence[Native], steps: Sequence[int], modulus: Native) -> Iterator[Native]:
    """The entries of the product of the companion matrices at n + step, without denominators."""
    one = modulus**0
    x, order = ops.raised(one, 1), len(coefficients) - 1
    windows = [[one * int(i == j) for i in range(order)] for j in range(order)]
    for step in steps:
        *lower, lead = (ops.compose(f, x + step) % modulus for f in coefficients)
        for window in windows:
            new = -sum((c * value for c, value in zip(lower, window, strict=True)), one * 0)
            window[:] = [*(lead * value % modulus for value in window[1:]), new % modulus]
    return (entry for window in windows for entry in window)


def _multiplicity(f: Native, p: Native) -> int:
    """That of a monic p. If it is linear, one shift to its root costs far less than many divisions."""
    if ops.degree(p) > 1:
        return ops.valuation(f, p)[0]
    return next(k for k, c in enumerate(ops.to_elements(ops.compose(f, ops.raised(p**0, 1) * 2 - p))) if c)


def growths(row: Row, orbit: Orbit, limits: Limits) -> range:
    """The growths that solutions can have, for an operator over a field.

    The least is the least valuation in the matrix that carries solutions across the orbit. Its inverse gives the most.
    """
    order, down, up = max(row), sum(orbit.drops.values()), sum(orbit.rises.values())
    places = [*(k - order for k in orbit.drops), *orbit.rises]
    if not (down and up):
        return range(-down, up + 1)
    limits.check("terms", max(places) - min(places), "the distance between two singularities")
    coefficients = [row.get(i, row[0] * 0) for i in range(order + 1)]
    steps, precision = range(min(places), max(places) + 1), down + up
    entry = Size(degree=precision * ops.degree(orbit.p), bits=precision * (ops.bits(orbit.p) - 1))
    limits.check_work(entry, len(steps) * order * len(row) * PRODUCT // 10, "the growths at a singularity")

    def valuation(entries: Iterator[Native]) -> int:
        return min((_multiplicity(f, orbit.p) for f in entries if f), default=precision)

    least = valuation(_companion_product(coefficients, steps, orbit.p**precision)) - down
    most = up - valuation(_companion_product(coefficients[::-1], steps[::-1], orbit.p**precision))
    return range(least, most + 1)
