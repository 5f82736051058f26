"""The check of a desingularized operator. It shares no search code with either route."""

from itertools import islice

from algorithms.desingularization.bounds import working_bound
from algorithms.euclid.checkers import is_left_multiple
from algorithms.inputs import OperatorLike, as_operators
from oreterm import Limits, Operator
from oreterm.limits import DEFAULT_LIMITS
from oreterm.native import Row, ops, rows
from oreterm.operators import skew, to_row


def _removable_degree(operator: Operator, order: int, limits: Limits) -> int:
    """How much the gcd of the maximal minors of L, ∂L, ... grows in degree with the row of this order."""
    matrix = list(
        islice(skew(operator.algebra, limits).multiples(to_row(operator)), max(order - operator.order, 0) + 1)
    )
    columns: list[Row] = [{i: row[j] for i, row in enumerate(matrix) if j in row} for j in range(order + 1)]
    for i in range(len(matrix)):
        pivot, *others = [column for column in columns if i in column]
        columns = [column for column in columns if i not in column]
        for other in others:
            while i in other:
                gap = ops.degree(pivot[i]) - ops.degree(other[i])
                if gap >= 0:
                    terms = [(ops.lead(other[i]), pivot), (-ops.raised(ops.lead(pivot[i]), gap), other)]
                    pivot = rows.without_content(rows.combination(terms))
                if i not in pivot or ops.degree(pivot[i]) < ops.degree(other[i]):
                    pivot, other = other, pivot
            columns.append(other)
    return ops.degree(pivot[i])


def is_desingularized(
    multiple: OperatorLike, operator: OperatorLike, *, bound: int | None = None, limits: Limits = DEFAULT_LIMITS
) -> bool:
    """Whether `multiple` is a desingularized operator for `operator` (Definition 3.1). It relies on the order bound.

    >>> is_desingularized("Dx^2", "x*Dx - 1"), is_desingularized("x*Dx - 1", "x*Dx - 1")
    (True, False)
    """
    multiple, operator = as_operators(multiple, operator, limits=limits)
    if not is_left_multiple(multiple, operator, limits=limits) or not multiple:
        return False
    degree = multiple.leading_coefficient.degree
    if degree == 0:
        return True
    order = max(working_bound(operator, bound, limits), multiple.order if bound is not None else 0)
    return degree == operator.leading_coefficient.degree - _removable_degree(operator, order, limits)
