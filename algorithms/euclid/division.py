"""Right division in K(x)[∂]."""

from algorithms.inputs import OperatorLike, as_fractions
from oreterm import DomainError, Limits, Operator, RationalOperator
from oreterm.limits import DEFAULT_LIMITS
from oreterm.operators import common_algebra, nonzero, skew, to_row
from oreterm.polynomials import native
from oreterm.rational import as_rational, fraction


def _operands(dividend: OperatorLike, divisor: OperatorLike, limits: Limits) -> list[RationalOperator]:
    top, bottom = map(as_rational, as_fractions(dividend, divisor, limits=limits))
    nonzero(bottom.numerator)
    return [top, bottom]


def right_divide(
    dividend: OperatorLike, divisor: OperatorLike, *, limits: Limits = DEFAULT_LIMITS
) -> tuple[RationalOperator, RationalOperator]:
    """(Q, R) over K(x) with dividend = Q·divisor + R, and R of lower order than the divisor.

    >>> right_divide("Sn^2", "n*Sn - 1")
    (1/(n^2 + n)*(n*Sn + 1), 1/(n^2 + n)*(1))
    """
    top, bottom = _operands(dividend, divisor, limits)
    rule = skew(top.algebra, limits)
    scale, quotient, rest = rule.divide(to_row(top.numerator), to_row(bottom.numerator))
    if bottom.denominator != 1:
        quotient = rule.product(quotient, {0: native(bottom.denominator)})
    below = scale * native(top.denominator)
    return fraction(top.algebra, quotient, below), fraction(top.algebra, rest, below)


def right_remainder(
    dividend: OperatorLike, divisor: OperatorLike, *, limits: Limits = DEFAULT_LIMITS
) -> RationalOperator:
    """The remainder of `right_divide`.

    >>> right_remainder("Sn^2", "Sn - n")
    n^2 + n
    """
    top, bottom = _operands(dividend, divisor, limits)
    scale, rest = skew(top.algebra, limits).remainder(to_row(top.numerator), to_row(bottom.numerator))
    return fraction(top.algebra, rest, scale * native(top.denominator))


def right_divides(divisor: Operator, dividend: Operator, limits: Limits = DEFAULT_LIMITS) -> bool:
    """Whether the dividend lies in Cont(divisor)."""
    return not skew(common_algebra(divisor, dividend), limits).remainder(to_row(dividend), to_row(divisor))[1]


def multiplier(multiple: OperatorLike, operator: OperatorLike, *, limits: Limits = DEFAULT_LIMITS) -> RationalOperator:
    """The P with multiple = P·operator: the certificate of an element of Cont(operator).

    >>> multiplier("Dx^2", "x*Dx - 1")
    1/(x)*(Dx)
    """
    quotient, rest = right_divide(multiple, operator, limits=limits)
    if rest:
        raise DomainError("the first operator is not a left multiple of the second")
    return quotient


def known_multiplier(multiple: Operator, operator: Operator) -> RationalOperator:
    """`multiplier`, for an operator that is a left multiple by construction. The remainder is not computed."""
    scale, quotient, _ = skew(operator.algebra).divide(to_row(multiple), to_row(operator), operator.order)
    return fraction(operator.algebra, quotient, scale)
