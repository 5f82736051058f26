"""Bounds on the order of a desingularized operator: step 1 of Algorithm 4.6.

The bound for q-shifts is that of Koutschan and Zhang, "Desingularization in the q-Weyl algebra", arXiv 1801.04160.
"""

from collections.abc import Callable, Iterator

from algorithms.common.indicial import integer_exponents
from algorithms.common.shifts import shift_distance
from algorithms.inputs import OperatorLike, nonzero_operator
from oreterm import Algebra, DomainError, Limits, Operator, Polynomial
from oreterm.digits import exact_repr
from oreterm.equations.scalars import q_logarithm
from oreterm.kinds import Differential, QShift, Shift, by_kind
from oreterm.limits import DEFAULT_LIMITS
from oreterm.native import Native, Row, implements, ops, rows
from oreterm.operators import nonzero, skew, to_row
from oreterm.polynomials import like


def is_root_of_unity(q: Polynomial) -> bool:
    """Whether a unit of R has finite order. In characteristic p each has, and otherwise only 1 and -1."""
    return bool(q.ring.characteristic) or q in (1, -1)


def _q_distance(algebra: Algebra, p: Native, other: Native) -> int | None:
    """The h ≥ 0 for which p(q^h·x) is a unit times `other`, if there is one. The factor x has none.

    Then the quotients of their first and last coefficients differ by q^(h·degree), which proposes h.
    """
    above, below = (ops.compose(f, p * 0) * ops.lead(g) for f, g in ((p, other), (other, p)))
    if not above or not below or ops.normal(above) != ops.normal(below):
        return None
    power = q_logarithm(algebra.q, like(algebra.q, above / below))
    if power is None or power < 0 or power % ops.degree(p):
        return None
    h = power // ops.degree(p)
    return h if ops.normal(skew(algebra).sigma(p, h)) == other else None


def _distances(
    algebra: Algebra, row: Row, limits: Limits, distance: Callable[[Algebra, Native, Native], int | None]
) -> Iterator[int]:
    """Each h for which σ^h of a factor of the leading coefficient divides the trailing one."""
    targets = ops.factors(row[min(row)], limits)
    for p, _ in ops.factors(rows.top(row), limits):
        found = (distance(algebra, p, other) for other, _ in targets if ops.degree(other) == ops.degree(p))
        yield from (h for h in found if h is not None)


def _rise_in_characteristic(p: int, r: int) -> int:
    return max(r, p) + (r - 1) * p - r


@by_kind
def _rise(algebra: Algebra, row: Row, limits: Limits) -> int:
    """By how much the order may have to rise, for an operator whose leading coefficient is no constant."""
    raise DomainError(f"no order bound is known in {algebra}; give one as `bound=`")


@implements(_rise, Shift)
def _rise_for_shifts(algebra: Algebra, row: Row, limits: Limits) -> int:
    if p := algebra.ring.characteristic:
        return _rise_in_characteristic(p, max(row))
    return max(_distances(algebra, row, limits, shift_distance), default=0)


@implements(_rise, Differential)
def _rise_for_derivatives(algebra: Algebra, row: Row, limits: Limits) -> int:
    """The largest s + v, for the natural roots s of the indicial polynomials at the singular factors."""
    if p := algebra.ring.characteristic:
        return _rise_in_characteristic(p, max(row))
    local = (integer_exponents(algebra, row, factor, limits) for factor, _ in ops.factors(rows.top(row), limits))
    return max((s + v for v, exponents in local for s in exponents if s >= 0), default=0)


@implements(_rise, QShift)
def _rise_for_q_shifts(algebra: Algebra, row: Row, limits: Limits) -> int:
    if is_root_of_unity(algebra.q):
        raise DomainError(f"no order bound is known in {algebra}, where q is a root of unity; give one as `bound=`")
    return max(_distances(algebra, row, limits, _q_distance), default=0)


def order_bound(operator: OperatorLike, *, limits: Limits = DEFAULT_LIMITS) -> int:
    """An order at which Cont(L) is sure to hold a desingularized operator.

    >>> from oreterm import parse_operator
    >>> order_bound(parse_operator("x*Dx^2 - (x + 2)*Dx + 2"))
    4
    """
    operator = nonzero_operator(operator, limits)
    row = rows.without_common_factor(to_row(operator))
    if ops.degree(rows.top(row)) == 0:
        return operator.order
    return operator.order + max(_rise(operator.algebra, row, limits), 0)


def check_order(operator: Operator, order: int, limits: Limits, what: str = "the order asked for") -> int:
    """An order given by the caller, if it is a natural number within the limit."""
    if not isinstance(order, int) or order < 0:
        raise DomainError(f"an order must be an integer that is not negative, not {exact_repr(order)}")
    limits.check("order", order - operator.order, f"the excess of {what} over the operator's order")
    return order


def check_rise(rise: int, limits: Limits) -> None:
    """Refuse to follow the left multiples of an operator to so many orders above its own."""
    limits.check("order", rise, "the excess of the chain's order over the operator's order")


def working_bound(operator: Operator, assumed: int | None, limits: Limits) -> int:
    """The caller's bound, or else `order_bound`, within the limits."""
    nonzero(operator)
    if assumed is not None:
        if check_order(operator, assumed, limits) < operator.order:
            raise DomainError(f"the bound {assumed} is below the order of the operator, {operator.order}")
        return assumed
    bound = order_bound(operator, limits=limits)
    if operator.algebra.ring.characteristic and operator.normalized().leading_coefficient.degree > 0:
        limits.check("characteristic", operator.algebra.ring.characteristic, "the characteristic p")
    return check_order(operator, bound, limits, "the order bound")
