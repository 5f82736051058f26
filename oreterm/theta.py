"""A differential operator in θ = x·d/dx, in which it acts on powers of x as θ(x^s) = s·x^s."""

from collections import defaultdict

from oreterm.native import Native, ops
from oreterm.operators import Operator


def in_theta(operator: Operator) -> dict[int, Native]:
    """The nonzero polynomials Q_m with operator = Σ x^m·Q_m(θ), where m may be negative.

    They come from x^i·Dx^i = θ(θ - 1)···(θ - i + 1).
    """
    scalars: dict[int, dict[int, Native]] = defaultdict(dict)
    for i, p in enumerate(operator.coefficients):
        for j, c in enumerate(p.coefficients):
            if c:
                scalars[j - i][i] = ops.to_native(p.ring, (c,))
    return {m: ops.in_falling_powers(row) for m, row in scalars.items()}
