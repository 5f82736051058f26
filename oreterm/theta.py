"""A differential operator in θ = x·d/dx, in which it acts on powers of x as θ(x^s) = s·x^s."""

from collections import defaultdict
from collections.abc import Sequence

from oreterm.limits import INTERPRETED, Limits, Size
from oreterm.native import Native, Row, ops
from oreterm.operators import Operator


def check_falling_powers(orders: Sequence[int], limits: Limits) -> None:
    """Refuse the products s(s - 1)···(s - i + 1) for these i, if they are too large. A typical number is √(i!)."""
    size = Size.of_parts(Size(degree=i, bits=i * i.bit_length() // 2) for i in orders)
    limits.check_work(size, max(orders, default=0), "the operator in falling powers")


def in_theta(operator: Operator, limits: Limits | None = None) -> dict[int, Native]:
    """The nonzero polynomials Q_m with operator = Σ x^m·Q_m(θ), where m may be negative.

    They come from x^i·Dx^i = θ(θ - 1)···(θ - i + 1).
    """
    scalars: dict[int, dict[int, Native]] = defaultdict(dict)
    for i, p in enumerate(operator.coefficients):
        for j, c in enumerate(p.coefficients):
            if c:
                scalars[j - i][i] = ops.to_native(p.ring, (c,))
    if limits and not operator.algebra.ring.characteristic:
        check_falling_powers([max(row) for row in scalars.values()], limits)
    return {m: ops.in_falling_powers(row) for m, row in scalars.items()}


def from_theta(m: int, q: Native, limits: Limits) -> Row:
    """The operator x^m·q(θ), for m >= 0. Dividing by θ, θ - 1, ... in turn leaves the numbers before the x^i·Dx^i."""
    degree, x, row = ops.degree(q), ops.raised(q**0, 1), {}
    limits.check_work(Size(degree, m + degree // 2), 4 * INTERPRETED, "the differential operator")
    for i in range(degree + 1):
        q, rest = divmod(q, x - i)
        if rest:
            row[i] = ops.raised(rest, m + i)
    return row
