"""New sequences from old ones, each as a proved recurrence with its values and its range.

Each operation finds an operator over Q(n), and an index from which it holds. `proved_recurrence` does the rest.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial, reduce
from itertools import accumulate, count

from toolz import compose_left, pipe

from algorithms.common.relations import first_relation
from algorithms.common.series import as_numbers, as_polynomial
from algorithms.euclid.pointwise import conjugate
from algorithms.euclid.products import annihilator_of_product
from algorithms.euclid.remainders import FOLD
from algorithms.inputs import RecurrenceLike
from algorithms.sequences.equality import common_multiple
from algorithms.sequences.regularity import SHIFTS, annihilator, as_sequence, proved_recurrence, regular_from
from algorithms.sequences.translation import to_differential, to_recurrence
from oreterm import QQ, ZZ, Algebra, ArgumentError, DomainError, Limits, Operator, Polynomial, Recurrence
from oreterm.equations.scalars import past_roots
from oreterm.limits import DEFAULT_LIMITS
from oreterm.native import ops
from oreterm.operators import from_row, over_integers, size_of, skew, to_row
from oreterm.rational import RowQuotient
from oreterm.rings import Number

_OfOperators = Callable[[Operator, Operator, Limits], Operator]


def _sequences(values: Sequence[RecurrenceLike], limits: Limits) -> list[Recurrence]:
    if not values:
        raise DomainError("at least one sequence is needed")
    return [as_sequence(value, limits) for value in values]


def _product(a: Operator, b: Operator, limits: Limits) -> Operator:
    """An operator of order 0 has only the solution 0."""
    return annihilator_of_product(a, b, limits=limits) if a.order and b.order else a.algebra(1)


def _combined(combine: _OfOperators, operators: Sequence[Operator], limits: Limits, passes: int = FOLD) -> Operator:
    """Combine them one by one, until the results show that the last would be too much work."""
    results = accumulate(operators, lambda a, b: combine(a, b, limits))
    *_, result = limits.metered(results, len(operators), size_of, passes, "the recurrence")
    return result


def _termwise(
    sequences: list[Recurrence],
    of_operators: _OfOperators,
    of_terms: Callable[[Sequence[Number]], Number],
    limits: Limits,
) -> Recurrence:
    offset = max(sequence.offset for sequence in sequences)

    def terms(number: int) -> list[Number]:
        return list(map(of_terms, zip(*(a.terms_from(offset, number, limits=limits) for a in sequences), strict=True)))

    operator = _combined(of_operators, list(map(annihilator, sequences)), limits)
    return proved_recurrence(operator, max(map(regular_from, sequences)), offset, terms, limits, sequences)


def sequence_sum(*sequences: RecurrenceLike, limits: Limits = DEFAULT_LIMITS) -> Recurrence:
    """a(n) + b(n) + ..., on the indices that all have.

    >>> sequence_sum("a(n) = 2*a(n-1), a(0) = 1", "a(n) = 3*a(n-1), a(1) = 3")
    a(n) = 5*a(n-1) - 6*a(n-2), a(1) = 5, a(2) = 13
    """
    return _termwise(_sequences(sequences, limits), common_multiple, sum, limits)


def sequence_product(*sequences: RecurrenceLike, limits: Limits = DEFAULT_LIMITS) -> Recurrence:
    """a(n)·b(n)·..., on the indices that all have.

    >>> sequence_product("a(n) = n*a(n-1), a(0) = 1", "a(n) = a(n-1) + a(n-2), a(0) = 0, a(1) = 1")
    a(n) = n*a(n-1) + (n^2 - n)*a(n-2), a(0) = 0, a(1) = 1
    """
    return _termwise(_sequences(sequences, limits), _product, math.prod, limits)


def cauchy_product(*sequences: RecurrenceLike, limits: Limits = DEFAULT_LIMITS) -> Recurrence:
    """Σ a(k)·b(n - k): the product of the generating functions. Its offset is the sum of the offsets.

    >>> cauchy_product("a(n) = a(n-1), a(0) = 1", "a(n) = a(n-1), a(1) = 1")
    (n - 1)*a(n) = n*a(n-1), a(1) = 1
    """
    given = _sequences(sequences, limits)
    offset = sum(sequence.offset for sequence in given)

    def terms(number: int) -> list[Number]:
        series = (as_polynomial(sequence.terms(number, limits=limits)) for sequence in given)
        return as_numbers(reduce(lambda f, g: f.mul_low(g, number), series), number)

    operator = pipe(
        [to_differential(a, limits=limits) for a in given],
        partial(_combined, _product, limits=limits),
        partial(to_recurrence, limits=limits),
    )
    return proved_recurrence(operator, offset, offset, terms, limits, given)


def partial_sums(sequence: RecurrenceLike, *, limits: Limits = DEFAULT_LIMITS) -> Recurrence:
    """The sum of the terms from the offset up to a(n).

    >>> partial_sums("a(n) = n*a(n-1), a(0) = 1")
    a(n) = (n + 1)*a(n-1) - n*a(n-2), a(0) = 1, a(1) = 2
    """
    a = as_sequence(sequence, limits)
    operator = from_row(SHIFTS, conjugate(skew(SHIFTS, limits), to_row(annihilator(a)), 1)) * SHIFTS([-1, 1])
    sums = compose_left(partial(a.terms, limits=limits), accumulate, list)
    return proved_recurrence(operator, a.holds_from, a.offset, sums, limits, [a])


def _strides(m: int, j: int, limits: Limits, operator: Operator) -> Iterator[RowQuotient]:
    """a(N + k·m) for k = 0, 1, ..., in the basis a(N), a(N + 1), ..., at N = m·n + j."""
    rule, divisor, index = skew(SHIFTS, limits), to_row(operator), ops.to_native(ZZ, (j, m))
    for k in count():
        scale, rest = rule.remainder({k * m: rule.one}, divisor)
        yield {i: rule.composed(c, index) for i, c in rest.items()}, rule.composed(scale, index)


def subsequence(sequence: RecurrenceLike, m: int, j: int = 0, *, limits: Limits = DEFAULT_LIMITS) -> Recurrence:
    """a(m·n + j) for m >= 1, from the first n at which it exists; but not before 0, unless a has negative indices.

    >>> subsequence("a(n) = a(n-1) + a(n-2), a(0) = 0, a(1) = 1", 2, 1)
    a(n) = 3*a(n-1) - a(n-2), a(0) = 1, a(1) = 2
    """
    if type(m) is not int or type(j) is not int:
        raise ArgumentError("in a(m*n + j), m and j are ints")
    if m < 1:
        raise DomainError("in a(m*n + j), m must be at least 1")
    a = as_sequence(sequence, limits)
    limits.check("order", m * annihilator(a).order, "m times the order")
    earliest = -((j - a.offset) // m)
    offset = earliest if a.offset < 0 else max(earliest, 0)
    operator = pipe(a, annihilator, partial(_strides, m, j, limits), first_relation, partial(from_row, SHIFTS))

    def terms(number: int) -> Sequence[Number]:
        return a.terms_from(m * offset + j, m * (number - 1) + 1, limits=limits)[::m]

    return proved_recurrence(operator, -((j - regular_from(a)) // m), offset, terms, limits, [a])


def _in_steps(a: Recurrence, m: int, j: int, limits: Limits) -> Operator:
    """The operator in S^m for the sequence with a(n) at the index m·n + j, and zeros between."""
    algebra = Algebra("T", Polynomial(QQ, "n", (m, 1)), Polynomial(QQ, "n", ()))
    index = Polynomial(QQ, "n", (-j, 1)) / m
    return over_integers(algebra([c(index, limits=limits) for c in annihilator(a).over(QQ).coefficients]))


def _spread(operator: Operator, m: int) -> Operator:
    """An operator in S^m as one in S."""
    return from_row(SHIFTS, {i * m: c for i, c in to_row(operator).items()})


def interlace(*sequences: RecurrenceLike, limits: Limits = DEFAULT_LIMITS) -> Recurrence:
    """The c with c(m·n + j) = the n-th term of the j-th of m sequences, from where no index is missing.

    >>> interlace("a(n) = 2*a(n-1), a(0) = 1", "a(n) = 2*a(n-1), a(0) = 5")
    a(n) = 2*a(n-2), a(0) = 1, a(1) = 5
    """
    given = _sequences(sequences, limits)
    m = len(given)
    offset = max(m * (a.offset - 1) + j + 1 for j, a in enumerate(given))

    def terms(number: int) -> list[Number]:
        columns = [a.terms(max((offset + number) // m + 1 - a.offset, 0), limits=limits) for a in given]
        return [columns[k % m][k // m - given[k % m].offset] for k in range(offset, offset + number)]

    parts = [_in_steps(a, m, j, limits) for j, a in enumerate(given)]
    starts = (m * a.holds_from + j for j, a in enumerate(given))
    start = max(past_roots(SHIFTS, n, part.leading_coefficient) for n, part in zip(starts, parts, strict=True))
    # The order rises with each part, and a step costs in proportion to it.
    operator = _spread(_combined(common_multiple, parts, limits, FOLD * 2 * m), m)
    return proved_recurrence(operator, start, offset, terms, limits, given)
