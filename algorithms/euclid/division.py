"""Right division in K(x)[∂]."""

from algorithms.inputs import OperatorLike, as_fractions
from oreterm import Algebra, DomainError, Operator, RationalOperator
from oreterm.native import Native, Row
from oreterm.operators import nonzero, skew, to_row
from oreterm.polynomials import native
from oreterm.rational import as_rational, fraction


def _divided(dividend: OperatorLike, divisor: OperatorLike) -> tuple[Algebra, Native, Row, Row]:
    """`Skew.divide` for public values, whose denominators count."""
    top, bottom = (as_rational(value) for value in as_fractions(dividend, divisor))
    algebra = nonzero(bottom.numerator)
    scale, quotient, rest = skew(algebra).divide(to_row(top.numerator), to_row(bottom.numerator))
    if bottom.denominator != 1:
        quotient = skew(algebra).product(quotient, {0: native(bottom.denominator)})
    return algebra, scale * native(top.denominator), quotient, rest


def right_divide(dividend: OperatorLike, divisor: OperatorLike) -> tuple[RationalOperator, RationalOperator]:
    """(Q, R) over K(x) with dividend = Q·divisor + R, and R of lower order than the divisor.

    >>> right_divide("Sn^2", "n*Sn - 1")
    (1/(n^2 + n)*(n*Sn + 1), 1/(n^2 + n)*(1))
    """
    algebra, scale, quotient, rest = _divided(dividend, divisor)
    return fraction(algebra, quotient, scale), fraction(algebra, rest, scale)


def right_remainder(dividend: OperatorLike, divisor: OperatorLike) -> RationalOperator:
    """The remainder of `right_divide`.

    >>> right_remainder("Sn^2", "Sn - n")
    n^2 + n
    """
    algebra, scale, _, rest = _divided(dividend, divisor)
    return fraction(algebra, rest, scale)


def right_divides(divisor: Operator, dividend: Operator) -> bool:
    """Whether the dividend lies in Cont(divisor)."""
    return not _divided(dividend, divisor)[3]


def multiplier(multiple: OperatorLike, operator: OperatorLike) -> RationalOperator:
    """The P with multiple = P·operator: the certificate of an element of Cont(operator).

    >>> multiplier("Dx^2", "x*Dx - 1")
    1/(x)*(Dx)
    """
    quotient, rest = right_divide(multiple, operator)
    if rest:
        raise DomainError("the first operator is not a left multiple of the second")
    return quotient


def known_multiplier(multiple: Operator, operator: Operator) -> RationalOperator:
    """`multiplier`, for an operator that is a left multiple by construction. The remainder is not computed."""
    scale, quotient, _ = skew(operator.algebra).divide(to_row(multiple), to_row(operator), operator.order)
    return fraction(operator.algebra, quotient, scale)
