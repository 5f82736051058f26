"""Whether two sequences are equal.

A common left multiple of their operators annihilates the difference from where both are regular. Past the roots of its
own leading coefficient, as many zeros in a row as its order are followed by zeros alone.
"""

from collections.abc import Iterator
from itertools import islice

from algorithms.euclid.division import right_divides
from algorithms.euclid.remainders import lclm
from algorithms.inputs import RecurrenceLike, integer_recurrence
from algorithms.sequences.regularity import annihilator, determined_after, past_leading_roots, regular_from
from oreterm import Limits, Operator, Recurrence
from oreterm.equations.scalars import bits
from oreterm.equations.terms import all_terms
from oreterm.limits import DEFAULT_LIMITS, PRODUCT, Size
from oreterm.operators import size_of
from oreterm.rings import Number

# So many terms are compared before any operator is computed, if the coefficients have fewer bits than _SHORT.
_QUICK_LOOK = 20
_SHORT = 100_000


def common_multiple(a: Operator, b: Operator, limits: Limits) -> Operator:
    """The lclm, which is often one of the two."""
    low, high = sorted((a, b), key=lambda operator: operator.order)
    return high if right_divides(low, high, limits) else lclm(low, high, limits=limits)


def _terms(sequence: Recurrence, first: int, end: int, limits: Limits) -> Iterator[Number]:
    """They are not kept. Each costs some passes, and more with long coefficients, up to a product."""
    count, passes = end - sequence.offset, 10 + min((size_of(sequence.left).bits + sequence.left.degree) // 8, PRODUCT)
    terms = limits.metered(islice(all_terms(sequence), count), count, lambda a: Size(bits=bits(a)), passes, "the terms")
    return islice(terms, first - sequence.offset, None)


def _difference_before(a: Recurrence, b: Recurrence, end: int, limits: Limits) -> int | None:
    first = max(a.offset, b.offset)
    limits.check("terms", end - min(a.offset, b.offset), "the number of terms that decide equality")
    pairs = zip(_terms(a, first, end, limits), _terms(b, first, end, limits), strict=True)
    return next((index for index, (u, v) in enumerate(pairs, first) if u != v), None)


def first_difference(first: RecurrenceLike, second: RecurrenceLike, *, limits: Limits = DEFAULT_LIMITS) -> int | None:
    """The least index that both sequences have and at which they differ. None is a proof that there is none.

    >>> first_difference("a(n) = 2*a(n-1), a(0) = 1", "a(n) = a(n-1) + n, a(0) = 1")
    3
    """
    a, b = integer_recurrence(first, limits), integer_recurrence(second, limits)
    is_quick = max(size_of(a.left).bits, size_of(b.left).bits) < _SHORT
    glance = max(a.offset, b.offset) + min(_QUICK_LOOK if is_quick else 2, limits.terms)
    if (index := _difference_before(a, b, glance, limits)) is not None:
        return index
    multiple = common_multiple(annihilator(a), annihilator(b), limits)
    end = past_leading_roots(multiple, max(regular_from(a), regular_from(b))) + multiple.order
    return _difference_before(a, b, max(end, determined_after(a), determined_after(b)), limits)


def same_sequence(first: RecurrenceLike, second: RecurrenceLike, *, limits: Limits = DEFAULT_LIMITS) -> bool:
    """Whether two recurrences with their values agree at every index that both have. Either answer is a proof.

    If the values leave a term free before a difference shows, a `MissingTermError` names it.

    >>> same_sequence("a(n) = a(n-1) + 2*n - 1, a(0) = 0", "a(n) = 2*a(n-1) - a(n-2) + 2, a(1) = 1, a(2) = 4")
    True
    """
    return first_difference(first, second, limits=limits) is None
