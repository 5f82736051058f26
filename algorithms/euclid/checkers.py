"""The check of a left multiple by plain arithmetic. It shares no code with the division."""

from algorithms.inputs import OperatorLike, as_fractions, as_operators
from oreterm.operators import nonzero
from oreterm.rational import as_rational


def is_left_multiple(multiple: OperatorLike, operator: OperatorLike, certificate: OperatorLike | None = None) -> bool:
    """Whether multiple = P·operator for some P over K(x); with a certificate, for that P, by one product.

    >>> is_left_multiple("Dx^2", "x*Dx - 1"), is_left_multiple("Dx^2", "x*Dx - 1", "Dx")
    (True, False)
    """
    if certificate is not None:
        product, right, left = map(as_rational, as_fractions(multiple, operator, certificate))
        nonzero(right.numerator)
        if right.denominator != 1:
            return left * right == product
        return bool(product.denominator * (left.numerator * right.numerator) == left.denominator * product.numerator)
    multiple, operator = as_operators(multiple, operator)
    algebra = nonzero(operator)
    _, generator = algebra.gens
    while multiple.order >= operator.order:
        moved = generator ** (multiple.order - operator.order) * operator
        rest = algebra(moved.leading_coefficient) * multiple - algebra(multiple.leading_coefficient) * moved
        multiple = rest.normalized()
    return not multiple
