"""The q-derivative Jx = (Qx - 1)/((q - 1)·x), which ore_algebra offers beside the q-shift Qx."""

from oreterm.errors import DomainError, MismatchError
from oreterm.operators import Algebra, Operator
from oreterm.rational import RationalOperator, as_rational, simplest


def q_derivative_algebra(algebra: Algebra) -> Algebra:
    """For a q-shift algebra, the algebra with Jx·x = q·x·Jx + 1."""
    if algebra.kind != "q-shift":
        raise DomainError(f"a q-derivative needs a q-shift algebra whose q is not 1, not {algebra}")
    return Algebra(f"J{algebra.variable}", algebra.sigma_x, algebra.polynomial(1))


def in_q_shifts(operator: Operator | RationalOperator, algebra: Algebra) -> Operator | RationalOperator:
    """An operator in the q-derivative, written with the generator of its q-shift algebra.

    >>> from oreterm import QQ, q_shift_algebra
    >>> A = q_shift_algebra(QQ, "x", q=3)
    >>> in_q_shifts(q_derivative_algebra(A).parse("Jx - 1"), A)
    1/(x)*(1/2*Qx - x - 1/2)
    """
    if operator.algebra != q_derivative_algebra(algebra):
        raise MismatchError(f"{operator.algebra} does not hold the q-derivative of {algebra}")
    x, shift = algebra.gens
    derivative, total = RationalOperator(shift - 1, (algebra.q - 1) * x), RationalOperator(algebra(0))
    given = as_rational(operator)
    for c in reversed(given.numerator.coefficients):
        total = total * derivative + c
    return simplest(RationalOperator(total.numerator, total.denominator * given.denominator))
