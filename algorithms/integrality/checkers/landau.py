"""Landau's criterion, for a quotient of factorials of linear forms on a strip of the plane of n and k.

By Legendre's formula, a prime p divides Π λ!^e as often as the sum over its powers q of F_q = Σ e·⌊λ/q⌋. A step of q
times an edge's direction adds to F_q a number that does not depend on q. If neither edge makes that negative, F_q is
least near the start of the strip. There the floors take finitely many patterns, each on a polyhedron in n, k and q.
"""

import math
from collections.abc import Iterable, Iterator, Mapping
from itertools import combinations_with_replacement, count, product, takewhile
from typing import NamedTuple

from algorithms.summation.checkers.conditions import last_within
from algorithms.summation.checkers.terms import Linear
from oreterm import Limits

# (a, b, c, d) says that a·k + b·n + c·q + d >= 0.
_Inequality = tuple[int, ...]
# The exponent of the factorial of each form.
Factorials = Mapping[Linear, int]


class Wedge(NamedTuple):
    """The integer points that meet two conditions, with n >= start. From there on the lower line is below the other."""

    low: Linear
    high: Linear
    start: int

    @property
    def period(self) -> int:
        """From n = start + q·period on, each point is q steps along an edge away from another point of the wedge."""
        return self.low.k - self.high.k

    def rises(self, k: int, n: int) -> bool:
        """Whether the form with these coefficients falls along neither edge."""
        return n * self.low.k - k * self.low.n >= 0 and k * self.high.n - n * self.high.k >= 0

    def first_points(self, length: int, limits: Limits) -> Iterator[tuple[int, int]]:
        """The points (k, n) of so many first n."""
        for n in range(self.start, self.start + length):
            first, last = (int(last_within(c, Linear(0, 0, n)).constant) for c in (self.low, self.high))
            limits.check("terms", (last - first + 1) * length // 100, "the points for Landau's criterion, in hundreds")
            yield from ((k, n) for k in range(first, last + 1))


def _tightest(inequalities: Iterable[_Inequality]) -> list[_Inequality]:
    """The same integer points, by one inequality for each direction."""
    constants: dict[_Inequality, int] = {}
    for *direction, constant in inequalities:
        common = math.gcd(*direction) or 1
        key = tuple(c // common for c in direction)
        constants[key] = min(constant // common, constants.get(key, constant // common))
    return [(*key, constant) for key, constant in constants.items()]


def _largest_q(inequalities: list[_Inequality]) -> float:
    """A bound on q in a polyhedron, by Fourier and Motzkin's elimination of k and n. Below 2, it has no point."""
    for _ in "kn":
        above, below = ([row for row in inequalities if sign * row[0] > 0] for sign in (1, -1))
        pairs = (tuple(a[0] * y - b[0] * x for x, y in zip(a[1:], b[1:], strict=True)) for a in above for b in below)
        inequalities = _tightest([*(row[1:] for row in inequalities if not row[0]), *pairs])
    least = max(-d for c, d in inequalities if c > 0)
    most = min((d for c, d in inequalities if c < 0), default=math.inf)
    return most if least <= most and all(d >= 0 for c, d in inequalities if not c) else 0


def _floors(form: Linear, cell: list[_Inequality]) -> Iterator[tuple[int, list[_Inequality]]]:
    """Each value that ⌊form/q⌋ may have in a polyhedron, with the part where it has it."""
    k, n, constant = map(int, form[:3])

    def at_least(f: int) -> _Inequality:
        return k, n, -f, constant

    def at_most(f: int) -> _Inequality:
        return -k, -n, f + 1, -constant - 1

    rising = takewhile(lambda f: _largest_q([*cell, at_least(f)]), count(0))
    falling = takewhile(lambda f: _largest_q([*cell, at_most(f)]), count(-1, -1))
    return ((f, _tightest([*cell, at_least(f), at_most(f)])) for f in (*rising, *falling))


def _without_binomials(factorials: Factorials) -> Factorials:
    """The rest, once each a!/(b!·c!) with a >= b + c is taken out. Such a factor adds nothing negative to any F_q."""
    rest = dict(factorials)
    for a, (b, c) in product(factorials, combinations_with_replacement(factorials, 2)):
        if (a.k, a.n) == (b.k + c.k, b.n + c.n) and a.constant >= b.constant + c.constant:
            while rest[a] > 0 and rest[b] < 0 and rest[c] < -int(b == c):
                rest[a], rest[b] = rest[a] - 1, rest[b] + 1
                rest[c] += 1
    return {form: e for form, e in rest.items() if e}


def _by_patterns(factorials: Factorials, wedge: Wedge, limits: Limits) -> float:
    if not wedge.rises(sum(e * x.k for x, e in factorials.items()), sum(e * x.n for x, e in factorials.items())):
        return math.inf
    edges = [(c.k, c.n, 0, int(c.constant)) for c in (wedge.low, wedge.high)]
    cells: list[tuple[int, list[_Inequality]]]
    cells = [(0, [*edges, (0, 1, 0, -wedge.start), (0, -1, wedge.period, wedge.start - 1), (0, 0, 1, -2)])]
    for form, e in factorials.items():
        width = (abs(form.k) + 1) * (abs(form.n) + 1) * (wedge.period + wedge.start) + abs(int(form.constant))
        limits.check("terms", len(cells) * width // 100, "the patterns for Landau's criterion, in hundreds")
        parts = ((total + e * f, part) for total, cell in cells for f, part in _floors(form, cell))
        cells = [(total, part) for total, part in parts if _largest_q(part)]
    return max((_largest_q(cell) for total, cell in cells if total < 0), default=0)


def last_exception(factorials: Factorials, wedge: Wedge, limits: Limits) -> float:
    """A bound on the q for which F_q is negative somewhere. It is infinite if none is known."""
    rest = _without_binomials(factorials)
    bound = _by_patterns(rest, wedge, limits)
    return bound if bound < math.inf or rest == factorials else _by_patterns(factorials, wedge, limits)


def least_value(factorials: Factorials, wedge: Wedge, q: int, limits: Limits) -> int:
    """The least value of F_q, for factorials that have a `last_exception`. An empty wedge gives 0."""
    points = wedge.first_points(q * wedge.period, limits)
    values = (sum(e * int((x.k * k + x.n * n + x.constant) // q) for x, e in factorials.items()) for k, n in points)
    return min(values, default=0)
