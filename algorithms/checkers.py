"""Checks of results by plain arithmetic. They share no search code with the algorithms that they check."""

from collections.abc import Iterable
from itertools import combinations

from algorithms.bounds import working_bound
from algorithms.groebner.vectors import Slot, TermOrder, term_key
from oreterm import Limits, Operator, Polynomial, RationalOperator
from oreterm.limits import DEFAULT_LIMITS
from oreterm.native import ops, rows
from oreterm.native.rows import Row
from oreterm.operators import common_algebra, nonzero, to_row


def is_left_multiple(multiple: Operator, operator: Operator, certificate: RationalOperator | None = None) -> bool:
    """Whether multiple = P·operator for some P over K(x); with a certificate, for that P, by one product."""
    algebra = common_algebra(multiple, operator)
    _, generator = nonzero(operator).gens
    if certificate is not None:
        return certificate.numerator * operator == certificate.denominator * multiple
    while multiple.order >= operator.order:
        moved = generator ** (multiple.order - operator.order) * operator
        left, right = algebra(moved.leading_coefficient), algebra(multiple.leading_coefficient)
        multiple = (left * multiple - right * moved).normalized()
    return not multiple


def is_groebner_basis(basis: Iterable[Operator], order: TermOrder = "lex") -> bool:
    """Whether the operators are a strong Gröbner basis of the left ideal that they generate."""
    if not (members := [g for g in basis if common_algebra(g) and g]):
        return True
    algebra = common_algebra(*members)
    key, (x, generator) = term_key(algebra, order), algebra.gens

    def head(f: Operator) -> tuple[int, int, Polynomial]:
        terms = [(i, c.degree, c.leading_coefficient) for i, c in enumerate(f.coefficients) if c]
        return max(terms, key=lambda term: key(Slot(0, 0, term[0]), term[1]))

    heads = [(g, *head(g)) for g in members]

    def with_head(g: Operator, i: int, j: int, c: Polynomial) -> Operator:
        moved = x ** (j - head(g)[1]) * (generator ** (i - head(g)[0]) * g)
        return algebra(c / head(moved)[2]) * moved

    def reducer(i: int, j: int, c: Polynomial) -> Operator | None:
        return next((g for g, u, v, d in heads if u <= i and v <= j and d.divides(c)), None)

    def vanishes(f: Operator) -> bool:
        while f and (g := reducer(*head(f))):
            f -= with_head(g, *head(f))
        return not f

    for (f, i, j, c), (g, u, v, d) in combinations(heads, 2):
        meet, common = (max(i, u), max(j, v)), c.gcd(d)
        multiple = c * d / common
        if reducer(*meet, common) is None or not vanishes(
            with_head(f, *meet, multiple) - with_head(g, *meet, multiple)
        ):
            return False
    return True


def _removable_degree(operator: Operator, order: int) -> int:
    """How much the gcd of the maximal minors of L, ∂L, ... grows in degree with the row of this order."""
    lines = [operator]
    while lines[-1].order < order:
        lines.append(operator.algebra.gens[1] * lines[-1])
    matrix = [to_row(line) for line in lines]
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
    multiple: Operator, operator: Operator, *, bound: int | None = None, limits: Limits = DEFAULT_LIMITS
) -> bool:
    """Whether `multiple` is a desingularized operator for `operator` (Definition 3.1). It relies on the order bound."""
    if not is_left_multiple(multiple, operator) or not multiple:
        return False
    degree = multiple.leading_coefficient.degree
    if degree == 0:
        return True
    order = max(working_bound(operator, bound, limits), multiple.order if bound is not None else 0)
    return degree == operator.leading_coefficient.degree - _removable_degree(operator, order)
