"""The check of a left multiple by plain arithmetic. It shares no code with the division."""

from collections.abc import Iterator

from algorithms.inputs import OperatorLike, as_fractions, as_operators
from oreterm import Limits
from oreterm.limits import DEFAULT_LIMITS
from oreterm.native import Row, Skew, rows
from oreterm.operators import from_row, nonzero, skew, to_row
from oreterm.rational import as_rational, product


def _rests(rule: Skew, multiple: Row, operator: Row) -> Iterator[Row]:
    """The multiple, and what is left of it each time that its highest term is cancelled."""
    yield multiple
    while (gap := max(multiple, default=-1) - max(operator)) >= 0:
        moved = rule.step(operator, gap)
        rest = rows.combination([(rows.top(moved), multiple), (-rows.top(multiple), moved)])
        yield (multiple := rows.without_common_factor(rest))


def is_left_multiple(
    multiple: OperatorLike,
    operator: OperatorLike,
    certificate: OperatorLike | None = None,
    *,
    limits: Limits = DEFAULT_LIMITS,
) -> bool:
    """Whether multiple = P·operator for some P over K(x); with a certificate, for that P, by one product.

    >>> is_left_multiple("Dx^2", "x*Dx - 1"), is_left_multiple("Dx^2", "x*Dx - 1", "Dx")
    (True, False)
    """
    if certificate is not None:
        whole, right, left = map(as_rational, as_fractions(multiple, operator, certificate, limits=limits))
        algebra = nonzero(right.numerator)
        if right.denominator != 1:
            return product(left, right, limits) == whole
        top = from_row(algebra, skew(algebra, limits).product(to_row(left.numerator), to_row(right.numerator)))
        return bool(whole.denominator * top == left.denominator * whole.numerator)
    multiple, operator = as_operators(multiple, operator, limits=limits)
    rule = skew(nonzero(operator), limits)
    rests = _rests(rule, to_row(multiple), to_row(operator))
    return not rule.last(rests, multiple.order - operator.order, "a division")
