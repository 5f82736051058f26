"""The recurrence of the sum over one strip, from a telescoper.

Let T be the term, and u its inner factor, which is 1 if it has none. A telescoper is an operator L in n, with rational
functions C_t for which G = T·Σ C_t·u(k + t) satisfies L(T·u) = G(k + 1) - G(k). That is an identity of analytic
functions of k. So it can be summed over k + ε for the integers A <= k < B, whatever poles the C_t have between. If
those k lie in the strip at n, n + 1, ..., n + order, the limit ε → 0 leaves G(B) - G(A). The few points of the strips
that lie outside of that range are added one by one.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from algorithms.summation.checkers.atoms import Strip
from algorithms.summation.checkers.conditions import Line, last_within, line, ordered_from
from algorithms.summation.checkers.settings import check_degree
from algorithms.summation.checkers.terms import (
    K_ITSELF,
    N_ITSELF,
    Atom,
    Expansion,
    Kernel,
    Linear,
    composed,
    on_line,
    ratio,
    total,
)
from oreterm import Limits
from oreterm.limits import PRODUCT
from oreterm.native import Fractional


class Telescoping(NamedTuple):
    """The coefficients of L, which are polynomials in n, and the C_t."""

    operator: Sequence[Fractional]
    certificate: Sequence[Fractional]


class Relation(NamedTuple):
    """Σ operator[i]·x(n + i) = right side, for all n from `start` on.

    With q right sides, the r-th is that at q·n + r, and holds from its own start on too.
    """

    operator: Sequence[Fractional]
    rights: Sequence[Expansion]
    start: int


def in_k(operator: Sequence[Fractional]) -> list[Fractional]:
    """The coefficients of an operator in n, with k for n."""
    return [composed(c, K_ITSELF, K_ITSELF) for c in operator]


def check_shifts(kernel: Kernel, rational: Fractional, order: int, limits: Limits) -> None:
    """Refuse to bring so many shifts of a term in n, and one in k, over one denominator."""
    rises = (
        abs(e) * max(len(g.step) - 1, 1) * (abs(g.argument.n) * order + abs(g.argument.k)) for g, e in kernel.gammas
    )
    degree = sum(rises) // 2 + (order + 1) * rational.denominator.total_degree() + rational.numerator.total_degree()
    variables = (
        1 + any(gamma.argument.n for gamma, _ in kernel.gammas) + any(g.argument.parameters for g, _ in kernel.gammas)
    )
    check_degree(int(degree), variables, (order + 1) * PRODUCT // 4, "the shifts of a summand", limits)


def is_telescoping(kernel: Kernel, rational: Fractional, inner: Sequence[Fractional], found: Telescoping) -> bool:
    """Whether the identity holds, for each u that the operator `inner` in k annihilates."""
    if len(found.certificate) != len(inner) - 1:
        return False
    # Everything is divided by the kernel. L is applied by Horner's rule.
    applied, in_n = rational * 0, ratio(kernel, 0, 1)
    for i, c in reversed(list(enumerate(found.operator))):
        applied = applied * composed(in_n, K_ITSELF, N_ITSELF.plus(i)) + c * composed(
            rational, K_ITSELF, N_ITSELF.plus(i)
        )
    now = [c * rational for c in found.certificate]
    later = [composed(g, K_ITSELF.plus(1), N_ITSELF) * ratio(kernel, 1, 0) for g in now]
    # The recurrence of u removes its highest shift from G(k + 1). Then the factors of each u(k + t) are compared.
    removed = [later[-1] * (p / inner[-1]) for p in inner[:-1]]
    return all(a == b + c for a, b, c in zip([-applied, *later[:-1]], now, removed, strict=True))


def is_thin(strip: Strip) -> bool:
    """Whether the strip has a bounded width. Its sum then needs no telescoper."""
    return line(strip.low).slope == line(strip.high).slope


def _points(strip: Strip, n: Linear, first: Linear, last: Linear, limits: Limits) -> Expansion:
    """The sum of the term over the k between two parallel forms."""
    count = int(last.constant - first.constant) + 1
    limits.check("order", count, "the number of terms at the edge of a sum")
    return total((1, on_line(strip.kernel, strip.rational, first.plus(j), n)) for j in range(count))


def _edge(strip: Strip, found: Telescoping, side: Linear, n: Linear, least: int | None, limits: Limits) -> Expansion:
    """What one edge adds to the right side: -G(A) and the points below A, or G(B) and the points from B on."""
    indices, is_lower = [n.plus(i) for i in range(len(found.operator))], side.k > 0
    ends = [last_within(side, index) for index in indices]
    k = max(ends) if is_lower else min(ends)
    if is_lower and least is not None and not k.n:
        k = max(k, Linear(0, 0, least))

    def parts() -> Iterator[tuple[Fractional | int, Expansion]]:
        for t, c in enumerate(found.certificate):
            kernel = strip.kernel._replace(atoms=tuple(Atom(u, x.plus(t)) for u, x in strip.kernel.atoms))
            yield -1 if is_lower else 1, on_line(kernel, c * strip.rational, k, n)
        for c, index, end in zip(found.operator, indices, ends, strict=True):
            first, last = (end, k.plus(-1)) if is_lower else (k, end)
            yield composed(c, K_ITSELF, n), _points(strip, index, first, last, limits)

    return total(parts())


def _has_room_from(strip: Strip, order: int, least: int | None) -> int:
    """An n from which least <= A <= B. A is the first integer above its line at n or at n + order."""
    low, high = line(strip.low), line(strip.high)
    above_a = Line(low.slope, low.height + low.slope * (order if low.slope > 0 else 0) + 1)
    below_b = Line(high.slope, high.height + high.slope * (order if high.slope < 0 else 0))
    if least is None:
        return ordered_from(above_a, below_b)
    level = Line(Fraction(0), Fraction(least))
    return max(ordered_from(above_a, below_b), ordered_from(level, below_b), ordered_from(level, low))


def strip_edges(
    strip: Strip, found: Telescoping | None, least: int | None, limits: Limits
) -> tuple[list[list[Expansion]], int]:
    """The parts of the right side of a strip's relation, each by its own residue classes, and an n from which it holds.

    The telescoper has been verified. A thin strip has none, and its operator is 1. From k = `least` on, the recurrence
    of the inner factor holds, with a leading coefficient that is not 0.
    """

    def classes(side: Linear) -> list[Linear]:
        limits.check("order", abs(side.k), "the period of a limit of a sum")
        return [Linear(0, abs(side.k), r) for r in range(abs(side.k))]

    if found is None:
        low, high = strip.low, strip.high
        return [
            [_points(strip, n, last_within(low, n), last_within(high, n), limits) for n in classes(low)]
        ], strip.start
    edges = [[_edge(strip, found, side, n, least, limits) for n in classes(side)] for side in (strip.low, strip.high)]
    return edges, max(strip.start, _has_room_from(strip, len(found.operator) - 1, least))
