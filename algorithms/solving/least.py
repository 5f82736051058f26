"""The recurrence of least order for one sequence, among those that hold for all large n.

The operators of the sequence are the left multiples of one, which therefore divides the given operator on the right.
It is guessed from terms, and proved by comparing the sequence that it defines with the given one.
"""

import math
from collections.abc import Callable, Sequence
from functools import partial

from attrs import evolve

from algorithms.guessing.recurrences import guessed_operator
from algorithms.inputs import RecurrenceLike, check_sizes
from algorithms.sequences.regularity import annihilator, as_sequence, proved_recurrence, regular_from, reversible_from
from algorithms.solving.minimality import annihilates_from, factor_orders, is_least
from oreterm import Limits, Operator, Recurrence
from oreterm.limits import DEFAULT_LIMITS
from oreterm.rings import Number

FARTHEST = 2000  # How many terms are computed to get past the roots of the lowest coefficient.


def usual_terms(operator: Operator) -> int:
    """How many terms a lower operator is guessed from, unless the caller says."""
    return min(max(3 * (operator.order + 1) * (operator.degree + 1), 100), 1000)


def lower_operator(
    sequence: Recurrence, terms: Callable[[int], Sequence[Number]], start: int, number: int, limits: Limits
) -> tuple[Operator, int] | None:
    """A lower operator that so many terms from `start` on suggest and that is true, and an n from which it holds.

    `terms` gives the first terms of the sequence, from its offset.
    """
    operator = annihilator(sequence)
    r, skipped = operator.order, start - sequence.offset
    if not any(terms(skipped + r)[skipped:]):
        return operator.algebra(1), start
    if not factor_orders(operator, limits):
        return None
    guess = guessed_operator(terms(skipped + number)[skipped:], start, r, max_terms=number, below=r)
    proved = guess and annihilates_from(guess[0], sequence, start, limits)
    return None if guess is None or proved is None else (guess[0], proved)


def lowest_found(given: Recurrence, number: int, limits: Limits, largest: float = math.inf) -> Recurrence:
    """`least_recurrence` from so many terms. Where order times degree exceeds `largest`, `least` is not looked into."""
    in_reach = reversible_from(given) - given.offset <= FARTHEST
    start, values = reversible_from(given) if in_reach else regular_from(given), partial(given.terms, limits=limits)
    operator, start = lower_operator(given, values, start, number, limits) or (annihilator(given), start)
    result = proved_recurrence(operator, start, given.offset, values, limits, [given])
    least = not result.left.order or (
        in_reach and result.left.order * result.left.degree <= largest and is_least(result, limits)
    )
    note = "no recurrence of lower order holds for all large n" if least else "a lower order is not ruled out"
    return evolve(result, name=given.name, least=least, notes=(*result.notes, note))


def least_recurrence(
    sequence: RecurrenceLike, *, terms: int | None = None, limits: Limits = DEFAULT_LIMITS
) -> Recurrence:
    """A proved homogeneous recurrence for this one sequence, of the least order that is found, with its values.

    Its `least` is True if no lower order is possible, and False if that is not known. The search uses so many `terms`;
    by default three times as many as the given operator has coefficients, and between 100 and 1,000.

    >>> result = least_recurrence("a(n) = 5*a(n-1) - 6*a(n-2), a(0) = 1, a(1) = 2")
    >>> result, result.least
    (a(n) = 2*a(n-1), a(0) = 1, True)
    """
    given = as_sequence(sequence, limits)
    number = usual_terms(given.operator) if terms is None else terms
    check_sizes(terms=number)
    return lowest_found(given, number, limits)
