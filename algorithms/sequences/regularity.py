"""Sequences that a recurrence and its values define, and the way back from an operator to such a definition.

A recurrence of order r is *regular* from n on if it holds at every index from there, with a leading coefficient that
is not zero. Then each a(n + k) is a combination of a(n), ..., a(n + r - 1) whose coefficients are rational functions
without a pole from there on. So what linear algebra over Q(n) shows of all solutions is true of this sequence at every
such n. The finitely many earlier indices are settled by computing the terms.
"""

from collections.abc import Callable, Sequence
from typing import Any, cast

from attrs import evolve

from algorithms.common.shifts import from_lowest_term
from algorithms.inputs import RecurrenceLike, integer_recurrence
from oreterm import ZZ, Limits, Operator, Polynomial, Recurrence, shift_algebra
from oreterm.equations.scalars import Scalar, index_roots, past_roots
from oreterm.native import IntegerPoly, cleared
from oreterm.operators import from_row, skew, to_row
from oreterm.rings import Number

# So many equations are checked over one denominator. That of all terms can be far longer than any of theirs.
_BLOCK = 16
SHIFTS = shift_algebra(ZZ)
# A sequence, as the function that gives so many of its terms from the offset on.
FirstTerms = Callable[[int], Sequence[Number]]


def as_sequence(value: RecurrenceLike, limits: Limits) -> Recurrence:
    """A recurrence over Z whose values determine every term, and contradict it nowhere; or else an error."""
    sequence = integer_recurrence(value, limits)
    sequence.terms(determined_after(sequence) - sequence.offset, limits=limits)
    return sequence


def annihilator(sequence: Recurrence) -> Operator:
    """The homogeneous operator, in n whatever the recurrence calls its index."""
    return SHIFTS([Polynomial(ZZ, "n", c.coefficients) for c in sequence.operator.coefficients])


def past_leading_roots(operator: Operator, start: int) -> int:
    """The least n from `start` on, from which the leading coefficient has no integer root."""
    return past_roots(operator.algebra, start, operator.leading_coefficient)


def regular_from(sequence: Recurrence) -> int:
    """An n from which the homogeneous operator is regular."""
    return past_leading_roots(sequence.operator, sequence.holds_from)


def past_both_ends(operator: Operator, start: int) -> int:
    """`past_leading_roots`, and past those of the lowest coefficient too."""
    lowest = next(filter(None, operator.coefficients))
    return past_roots(operator.algebra, start, operator.leading_coefficient, lowest)


def reversible_from(sequence: Recurrence) -> int:
    """An n from which later terms also determine earlier ones. Before it, the sequence can fall to a lower order."""
    return past_both_ends(sequence.operator, sequence.holds_from) + sequence.operator.order


def determined_after(sequence: Recurrence) -> int:
    """An index from which each term follows from the earlier ones, and none is given."""
    given = (index + 1 for index, _ in sequence.initial_values)
    return max([past_leading_roots(sequence.left, sequence.holds_from) + sequence.left.order, *given])


def holds_from(operator: Operator, terms: Sequence[Number], offset: int) -> int:
    """The least n from which the operator annihilates these terms, as far as they reach."""
    if operator.algebra.ring != ZZ:
        return max((n + 1 for n, value in enumerate(operator(terms, offset), offset) if value), default=offset)
    used = cast(dict[int, IntegerPoly], to_row(operator))
    order = max(operator.order, 0)
    block = max(_BLOCK, order)
    for stop in range(len(terms) - order, 0, -block):
        start = max(stop - block, 0)
        numbers = cleared(terms[start : stop + order])
        for k in reversed(range(start, stop)):
            if sum(c(offset + k) * numbers[k - start + i] for i, c in used.items()):
                return offset + k + 1
    return offset


def with_needed_values(operator: Operator, terms: Sequence[Scalar], offset: int, start: int) -> Recurrence:
    """operator(a) = 0 from `start` on, with those of the terms as values that it does not give."""
    r = operator.order
    singular = [n + r for n in index_roots(operator.algebra, operator.leading_coefficient) if n >= start]
    needed = [offset, *range(offset, start + r), *singular]
    values = {index: terms[index - offset] for index in needed if index - offset < len(terms)}
    return evolve(Recurrence.from_operator(operator), initial_values=values, start=None if start == offset else start)


def proved_recurrence(
    operator: Operator, start: int, offset: int, terms: FirstTerms, limits: Limits, sources: Sequence[Any] = ()
) -> Recurrence:
    """The sequence with these terms, which the operator is known to annihilate from `start` on.

    The operator loses its common factor and its low coefficients that vanish. The range is as long as it can be.
    If one of the `sources` of the sequence has `confirmations`, and so is a guess, the result is a guess too.
    """
    valid = past_roots(operator.algebra, max(start, offset), operator.common_factor)
    lowest = min(row := to_row(operator))
    plain = from_row(SHIFTS, from_lowest_term(skew(SHIFTS, limits), row)).normalized()
    count = past_leading_roots(plain, valid + lowest) + max(plain.order, 1) - offset
    limits.check("terms", count, "the number of terms before the recurrence is regular")
    values = terms(count)
    result = with_needed_values(plain, values, offset, holds_from(plain, values, offset))
    if counts := [source.confirmations for source in sources if source.confirmations is not None]:
        return evolve(result, confirmations=min(counts), notes=["derived from a guess, and so a guess itself"])
    return result
