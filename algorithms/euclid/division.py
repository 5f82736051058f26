"""Right division in K(x)[∂], without fractions."""

from itertools import islice

from oreterm import DomainError, Operator, RationalOperator
from oreterm.algebras import skew
from oreterm.native import rows
from oreterm.native.ops import Native
from oreterm.native.rows import Row
from oreterm.native.skew import Skew
from oreterm.operators import common_algebra, nonzero, to_row
from oreterm.rational import fraction


def pseudo_divide(rule: Skew, dividend: Row, divisor: Row) -> tuple[Native, Row, Row]:
    """(d, Q, R) with d·dividend = Q·divisor + R, where d is a polynomial and R has a lower order than the divisor."""
    scale, rest = rule.one, dividend
    quotient: Row = {}
    gap = max(dividend, default=-1) - max(divisor)
    for power, multiple in reversed(list(enumerate(islice(rule.multiples(divisor), max(gap + 1, 0))))):
        if max(multiple) not in rest:
            continue
        left, right, rest = rows.cancelled(rest, multiple)
        if left != 1:
            scale, quotient = scale * left, rows.scaled(left, quotient)
        quotient = {**quotient, power: right}
    return scale, quotient, rest


def _divided(dividend: Operator, divisor: Operator) -> tuple[Native, Row, Row]:
    common_algebra(dividend, divisor)
    return pseudo_divide(skew(nonzero(divisor)), to_row(dividend), to_row(divisor))


def right_divide(dividend: Operator, divisor: Operator) -> tuple[RationalOperator, RationalOperator]:
    """(Q, R) over K(x) with dividend = Q·divisor + R, and R of lower order than the divisor.

    >>> from oreterm import parse_operator
    >>> right_divide(parse_operator("Sn^2"), parse_operator("n*Sn - 1"))
    (1/(n^2 + n)*(n*Sn + 1), 1/(n^2 + n)*(1))
    """
    scale, quotient, rest = _divided(dividend, divisor)
    return fraction(divisor.algebra, quotient, scale), fraction(divisor.algebra, rest, scale)


def right_remainder(dividend: Operator, divisor: Operator) -> RationalOperator:
    """The remainder of `right_divide`."""
    scale, _, rest = _divided(dividend, divisor)
    return fraction(divisor.algebra, rest, scale)


def right_divides(divisor: Operator, dividend: Operator) -> bool:
    """Whether the dividend lies in Cont(divisor)."""
    return not _divided(dividend, divisor)[2]


def multiplier(multiple: Operator, operator: Operator) -> RationalOperator:
    """The P with multiple = P·operator: the certificate of an element of Cont(operator).

    >>> from oreterm import parse_operator
    >>> multiplier(parse_operator("Dx^2"), parse_operator("x*Dx - 1"))
    1/(x)*(Dx)
    """
    scale, quotient, rest = _divided(multiple, operator)
    if rest:
        raise DomainError("the first operator is not a left multiple of the second")
    return fraction(operator.algebra, quotient, scale)
