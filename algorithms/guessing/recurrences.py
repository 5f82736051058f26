"""Guessing a recurrence."""

from collections.abc import Sequence
from functools import partial

from attrs import evolve, frozen
from flint import nmod_poly

from algorithms.common.approximants import Relation, System, pointwise_system
from algorithms.common.lifting import Table
from algorithms.common.primes import residues
from algorithms.guessing.search import MAX_TERMS, SPARE, Ansatz, guess_note, right_divisor, search
from algorithms.inputs import TermsLike, as_terms, check_sizes, leading_zeros, trailing_zeros
from algorithms.sequences.regularity import SHIFTS, holds_from, with_needed_values
from oreterm import GF, ZZ, Limits, Operator, Polynomial, Recurrence, shift_algebra
from oreterm.digits import number_text
from oreterm.equations.scalars import Scalar, index_roots
from oreterm.limits import DEFAULT_LIMITS
from oreterm.rings import Number

# An operator, the index from which it annihilates the terms, and its confirmations.
Guess = tuple[Operator, int, int]


@frozen
class Shifts(Ansatz):
    """Σ p_i(n)·a(n + i) = 0, with n counted from the first term.

    The equations are taken from the last to the first, since a recurrence that starts late fails only the first ones.
    """

    def system(self, order: int, prime: int) -> System:
        backwards, size = nmod_poly(residues(self.terms, prime)[::-1], prime), max(len(self.terms) - order, 0)
        return pointwise_system([backwards.right_shift(order - i).truncate(size) for i in range(order + 1)], size)

    def common(self, relations: list[Relation], order: int, prime: int) -> Relation:
        place = nmod_poly([len(self.terms) - order - 1, -1], prime)
        forwards = [[c.compose(place) for c in relation] for relation in relations]
        return right_divisor(shift_algebra(GF(prime)), forwards)

    def exceptions(self, size: int) -> list[int]:
        ladder = (m << k for m in (2, 3) for k in range(size.bit_length()))
        return list({min(skipped, size // 2) for skipped in (0, 1, *ladder)})


def _checked(terms: Sequence[Number], offset: int, skipped: int, table: Table, confirmed: int) -> Guess | None:
    operator = SHIFTS([Polynomial(ZZ, "n", tuple(c)).shift(-offset - skipped) for c in table])
    start = holds_from(operator, terms, offset)
    return (operator, start, confirmed) if operator.order and 2 * (start - offset) <= len(terms) + skipped else None


def guessed_operator(
    terms: Sequence[Number], offset: int, max_order: int, max_terms: int, spare: int = SPARE, below: int | None = None
) -> Guess | None:
    """That of least order for terms from this offset on."""
    if zeros := trailing_zeros(terms, spare):
        return SHIFTS(1), offset + len(terms) - zeros, zeros
    skipped = max(leading_zeros(terms) - 3, 0)  # A long run of zeros says nothing, and is no run of exceptions.
    return search(
        Shifts(terms[skipped:]), partial(_checked, terms, offset, skipped), max_order, spare, max_terms, below
    )


def as_guess(terms: Sequence[Scalar], offset: int, operator: Operator, start: int, confirmed: int) -> Recurrence:
    """The recurrence with its values, and with what it has to say of itself."""
    result, notes = with_needed_values(operator, terms, offset, start), [guess_note(len(terms), confirmed)]
    if start > offset:
        notes.append(f"it fits the terms only from n = {number_text(start + operator.order)} on")
    ends = (n + operator.order for n in index_roots(operator.algebra, operator.leading_coefficient))
    notes += [f"it leaves {result.term(index)} free" for index in ends if index >= offset + len(terms)]
    return evolve(result, notes=notes, confirmations=confirmed)


def guess_recurrence(
    terms: TermsLike,
    offset: int | None = None,
    *,
    max_order: int = 64,
    spare: int = SPARE,
    max_terms: int = MAX_TERMS,
    limits: Limits = DEFAULT_LIMITS,
) -> Recurrence | None:
    """A guess at the recurrence of least order, with its values; None if the terms support none.

    The terms are a list, an OEIS data line or a b-file. The search uses the first `max_terms`, and the result is
    checked on all. It may start late, within the first half of the terms. At least `spare` equations must confirm it.

    >>> guess = guess_recurrence([1, 1, 2, 5, 14, 42, 132, 429, 1430, 4862])
    >>> print(guess)
    (n + 1)*a(n) = (4*n - 2)*a(n-1), a(0) = 1
    >>> guess.notes
    ('a guess from 10 terms, confirmed by 6 spare equations; not proved',)
    >>> guess_recurrence("2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37") is None
    True
    """
    check_sizes(max_order=max_order, spare=spare, max_terms=max_terms)
    values, first = as_terms(terms, offset, limits)
    found = guessed_operator(values, first, max_order, max_terms, spare)
    return None if found is None else as_guess(values, first, *found)
