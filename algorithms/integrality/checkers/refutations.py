"""The checks of "not integral": that a term is a fraction, and that no earlier one is.

A near fraction is computed. A far one lies in a section that is a hypergeometric term, whose valuations are counted.
"""

from collections.abc import Iterator
from fractions import Fraction
from itertools import count, islice

from algorithms.integrality.checkers.arithmetic import common_denominator, is_prime, p_valuation, residue
from algorithms.integrality.checkers.certificates import is_laurent, lies_in_ring
from algorithms.integrality.checkers.digits import is_integral_at, is_integral_before
from algorithms.integrality.checkers.dispatch import check_size, require
from algorithms.integrality.checkers.hypergeometric import (
    BOUND,
    doubtful_primes,
    meets_christol,
    terms_before,
    unexamined,
)
from algorithms.integrality.checkers.identities import is_solution, section
from algorithms.integrality.checkers.sizes import NODE, check_cost, check_recurrence_size, check_roots_cost
from algorithms.integrality.verdicts import LateFraction
from algorithms.integrality.witnesses import Claim, Solution
from algorithms.integrality.witnesses.closure import Interlaced, Rewritten
from algorithms.integrality.witnesses.hypergeometric import Hypergeometric
from algorithms.integrality.witnesses.solutions import solution_from
from oreterm import ZZ, Limits, Recurrence
from oreterm.equations.scalars import Scalar, bits, narrowed, past_roots, product, quotient, widened
from oreterm.equations.terms import broken, relation
from oreterm.rings import Number

# Where Christol's criterion fails, the primes are gone through one by one, up to this.
REACH = 2 * BOUND


def _require_a_sequence(recurrence: Recurrence, limits: Limits) -> None:
    algebra = recurrence.left.algebra
    require((algebra.ring, algebra.kind) == (ZZ, "shift") or is_laurent(algebra), "the ring is not Z or Q[q, 1/q]")
    check_recurrence_size(recurrence, limits)
    require(not broken(recurrence, limits), "the initial values do not solve the recurrence")


def _terms(recurrence: Recurrence) -> Iterator[Scalar]:
    """Each term is given or follows from its equation, and a given one satisfies its equation."""
    algebra, given = recurrence.left.algebra, dict(recurrence.initial_values)
    known: dict[int, Scalar] = {}
    for k in count(recurrence.offset):
        coefficients, right = relation(recurrence, k) or ({}, 0)
        lead = coefficients.pop(k, 0)
        require(lead or k in given, "the recurrence leaves a term free")
        rest = right - sum(product(c, known[i]) for i, c in coefficients.items())
        known[k] = widened(algebra, given[k]) if k in given else quotient(algebra.ring, rest, lead)
        require(k not in given or not widened(algebra, rest - lead * known[k]), "a value does not solve the recurrence")
        yield narrowed(algebra, known[k])
        known.pop(k - recurrence.left.order, None)


def verify_near_fraction(recurrence: Recurrence, index: int, value: Scalar, limits: Limits) -> None:
    """Raise `Refused` unless the term at the index has this value, and is the first that lies outside the ring."""
    _require_a_sequence(recurrence, limits)
    algebra, terms, before = recurrence.left.algebra, _terms(recurrence), index - recurrence.offset
    require(before >= 0, "the index lies before the sequence")
    limits.check("terms", before, "the number of terms before the fraction")
    earlier = limits.stored(islice(terms, before), before, bits, "the terms before the fraction")
    require(all(lies_in_ring(algebra, term) for term in earlier), "an earlier term is a fraction")
    term = next(terms)
    require(not lies_in_ring(algebra, term), "the term is no fraction")
    require(widened(algebra, term) == widened(algebra, value), "the term has another value")


def whole_solution(recurrence: Recurrence, limits: Limits) -> Solution:
    """The sequence, renumbered from 0, with its terms listed until the homogeneous operator gives the rest."""
    _require_a_sequence(recurrence, limits)
    require(recurrence.left.algebra.ring == ZZ, "a far fraction needs a recurrence over Z")
    operator, offset = recurrence.operator, recurrence.offset
    check_roots_cost([operator.coefficients[0], operator.leading_coefficient], limits)
    start = past_roots(operator.algebra, recurrence.holds_from, operator.leading_coefficient)
    return solution_from(operator, start, offset, recurrence.terms(start + operator.order - offset, limits=limits))


def _rising_valuation(x: Number, n: int, p: int) -> int:
    """v((x)_n), by counting the multiples of each power of p."""
    if x.denominator % p == 0:
        return n * p_valuation(x, p)
    total = 0
    while n:
        rho = residue(x, p)
        x, n = Fraction(x + rho, p), (n - rho + p - 1) // p
        total += n
        if n == 1:
            return total + p_valuation(x, p)
    return total


def fails_at(term: Hypergeometric, n: int, p: int) -> bool:
    """Whether p divides the denominator of a(start + n). This does not use the graph of the digits."""
    if not (front := term.constant * term.factor(n)):
        return False
    above, below = (sum(_rising_valuation(x, n, p) for x in side) for side in (term.above, term.below))
    return p_valuation(front, p) + n * p_valuation(term.base, p) + above - below < 0


def reach(term: Hypergeometric, n: int) -> int:
    """No prime above this divides a factor of the rising factorials up to n."""
    return term.denominator * n + term.bound


def _require_integers_before(term: Hypergeometric, end: int, limits: Limits) -> None:
    """Moduli above `top` do no harm: they are balanced by Christol's criterion, or else divide no factor."""
    christol = meets_christol(term)
    top = term.bound if christol else reach(term, end)
    require(top <= REACH, "too many primes could give an earlier fraction")
    primes = {*filter(is_prime, range(top + 1)), *term.primes}
    require(unexamined(term, primes) == 1, "a prime of the constant or of the base is not examined")
    for p in doubtful_primes(term, primes, top, limits):
        # For a long index it is cheaper to rule the prime out for good, where that can be done.
        is_ruled_out = end > REACH and is_integral_at(term, p)
        require(is_ruled_out or is_integral_before(term, p, end), "an earlier term may be a fraction")


def _is_section(whole: Solution, modulus: int, shift: int, part: Claim, limits: Limits) -> bool:
    """Whether whole(modulus·n + shift) is the sequence of the claim, which has order 1."""
    check_size(Rewritten(part) if modulus == 1 else Interlaced(0, (part,) * modulus), whole, limits)
    if modulus == 1:
        return is_solution(section(part.solution), whole, limits)
    return is_solution(section(whole, modulus, shift), part.solution, limits)


def verify_far_fraction(
    recurrence: Recurrence, late: LateFraction, modulus: int, part: Solution, term: Hypergeometric, limits: Limits
) -> None:
    """Raise `Refused` unless the fraction is as stated.

    `part` is offered as the section of this modulus that holds the index, and `term` as its closed form.
    """
    whole, (n, shift) = whole_solution(recurrence, limits), divmod(late.index - recurrence.offset, modulus)
    require(n >= 0 and is_prime(late.prime), "the index lies before the sequence, or the prime is none")
    check_size(term, part, limits)
    # Each digit of the index costs a division of the index. A thousand of its bits take as long as one bit elsewhere.
    size = (len(term.above + term.below) + term.factor.degree**2) * n.bit_length() ** 2 // 1024
    check_cost(size, NODE, "the check of the index", limits)
    require(part.is_defined and _is_section(whole, modulus, shift, Claim(part, term), limits), "the section is wrong")
    early, end = terms_before(term, part, limits), n - term.start
    is_fraction = early[n].denominator % late.prime == 0 if end < 0 else fails_at(term, end, late.prime)
    require(is_fraction, "the prime does not divide the denominator of the term")
    if late.is_first:
        require(modulus == 1, "an earlier term of another section may be a fraction")
        require(common_denominator(early[:n]) == 1, "an earlier term is a fraction")
        if end > 0:
            _require_integers_before(term, end, limits)
