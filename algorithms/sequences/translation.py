"""Between a recurrence and the differential equation of its generating function Σ a(n)·x^n."""

import math
from contextlib import suppress
from itertools import accumulate

from algorithms.inputs import OperatorLike, RecurrenceLike, as_recurrence, nonzero_operator
from oreterm import DomainError, Limits, MissingTermError, Operator, Polynomial
from oreterm.algebras import differential_algebra, shift_algebra
from oreterm.equations.homogeneous import homogeneous
from oreterm.limits import DEFAULT_LIMITS
from oreterm.native import rows
from oreterm.operators import from_row, skew, to_row
from oreterm.rings import QQ, ZZ
from oreterm.theta import from_theta, in_theta


def lowest_shift(equation: Operator) -> int:
    """The number `low` for which `to_recurrence` at n is the coefficient of x^(n - low) in the equation."""
    return min(i - p.degree for i, p in enumerate(equation.coefficients) if p)


def to_recurrence(equation: OperatorLike, variable: str = "n", *, limits: Limits = DEFAULT_LIMITS) -> Operator:
    """The operator that annihilates the coefficients of every series solution, at every integer n.

    >>> from oreterm import parse_operator
    >>> to_recurrence(parse_operator("Dx - 1"))
    (n + 1)*Sn - 1
    """
    operator = nonzero_operator(equation, limits)
    if operator.algebra.kind != "differential":
        raise DomainError(f"expected a differential operator, not one of {operator.algebra}")
    algebra = shift_algebra(operator.algebra.ring, variable)
    rule, low = skew(algebra, limits), lowest_shift(operator)
    # x^m·Q(θ) takes a(k)·x^k to Q(k)·a(k)·x^(k+m). So in the coefficient of x^(n-low) it has a(n - low - m).
    return from_row(algebra, {-low - m: rule.sigma(q, -low - m) for m, q in in_theta(operator, limits).items()})


def to_differential(recurrence: RecurrenceLike, variable: str = "x", *, limits: Limits = DEFAULT_LIMITS) -> Operator:
    """An operator that annihilates the generating function.

    With enough initial values it is for that sequence. Otherwise it is for every solution, which can take a
    higher order, to annihilate what the first terms leave over.

    >>> to_differential("(n + 2)*a(n+1) = (4*n + 2)*a(n), a(0) = 1")
    (4*x^2 - x)*Dx^2 + (10*x - 2)*Dx + 2
    """
    given = as_recurrence(recurrence, limits)
    shift, offset, end = given.operator, given.offset, given.holds_from
    limits.check("terms", max(end, -offset) + shift.order, "the number of terms before the recurrence holds")
    algebra = differential_algebra(shift.algebra.ring, variable)
    rule, r, lift = skew(algebra, limits), shift.order, max(-offset, 0)
    # Applied to the series, this has the residual of the recurrence at n as its coefficient of x^(n+r+lift).
    parts = (
        from_theta(r - i + lift, skew(shift.algebra, limits).sigma(c, -i), limits) for i, c in to_row(shift).items()
    )
    main = rows.combination((1, part) for part in parts)
    early = range(offset - r, end)
    if given.initial_values and algebra.ring in (ZZ, QQ):
        with suppress(MissingTermError):
            residuals = shift([0] * r + list(given.terms(len(early), limits=limits)), offset - r, limits=limits)
            scale = math.lcm(*(value.denominator for value in residuals))
            right = Polynomial(algebra.ring, variable, (0,) * (offset + lift) + tuple(v * scale for v in residuals))
            return homogeneous(from_row(algebra, main), algebra(right)).normalized()
    used = {i: c for i, c in enumerate(shift.coefficients) if c}
    left_over = [n + r + lift for n in early if any(c(n) for i, c in used.items() if n + i >= offset)]
    products = accumulate(left_over, lambda row, k: rule.product(from_theta(0, rule.x - k, limits), row), initial=main)
    result = rule.last(products, len(left_over), "the differential operator")
    return from_row(algebra, result).normalized()
