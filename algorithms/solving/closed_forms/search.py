"""Closed forms: sums of hypergeometric terms, and interlacings of such sums.

If a sequence is an interlacing of such sums, its least operator is an lclm of operators that are equivalent to some
S^m - r(n): see Hendriks and Singer, "Solving difference equations in finite terms", J. Symbolic Comput. 27 (1999). Each
of them leaves a factor z^m - c in the polynomial of an edge of the Newton polygon. So the lcm of those m is a period
that serves if any does, and a failure at that period is a proof that there is no closed form.
"""

import math
from collections.abc import Sequence

from flint import fmpq_poly

from algorithms.inputs import RecurrenceLike
from algorithms.sequences.combinations import subsequence
from algorithms.sequences.regularity import as_sequence
from algorithms.solving.checkers import confirm, proved_from
from algorithms.solving.closed_forms.fitting import fit
from algorithms.solving.errors import AlgebraicNumbersError
from algorithms.solving.forms.form import ClosedForm, TermSum, value_at
from algorithms.solving.hypergeometric.newton import edges
from algorithms.solving.hypergeometric.search import needed_numbers
from algorithms.solving.least import least_recurrence
from oreterm import QQ, LimitError, Limits, Operator, Recurrence
from oreterm.limits import DEFAULT_LIMITS
from oreterm.native import Flint, ops
from oreterm.operators import to_row

_LONGEST_PERIOD = 60

# For each residue of the index, that subsequence and its terms.
Sections = Sequence[tuple[Recurrence, TermSum]]


def _has_binomial_factor(edge: Flint, m: int) -> bool:
    parts: list[Flint] = [fmpq_poly(edge.coeffs()[j::m]) for j in range(m)]
    return ops.degree(ops.gcd(filter(None, parts))) > 0


def _sufficient_period(operator: Operator) -> int:
    """The period that serves over the algebraic numbers, if any does."""
    pairs = ((v, edge, m) for v, edge in edges(to_row(operator.over(QQ))) for m in range(2, edge.degree() + 1))
    return math.lcm(*(m for v, edge, m in pairs if m % v.denominator == 0 and _has_binomial_factor(edge, m)))


def _periods(operator: Operator) -> list[int]:
    """The divisors of a period that is sufficient, and at which constants such as √2 or i have rational powers."""
    minimal = [p for _, edge in edges(to_row(operator.over(QQ))) for p, _ in ops.factors(edge)]
    tried = range(1, _LONGEST_PERIOD + 1)
    exponents = (next((m for m in tried if ops.degree(ops.raised(p**0, m) % p) == 0), 1) for p in minimal)
    longest = math.lcm(_sufficient_period(operator), *exponents)
    return [m for m in tried if longest % m == 0]


def _sections(sequence: Recurrence, variable: str, limits: Limits) -> Sections | None:
    terms, doubtful = fit(sequence, variable, limits)
    if terms is not None:
        return [(sequence, terms)]
    if not doubtful and _sufficient_period(sequence.operator) == 1:
        return None
    least = least_recurrence(sequence, limits=limits)
    sufficient = _sufficient_period(least.operator)
    for m in _periods(least.operator):
        found = []
        for j in range(m):
            section = subsequence(least, m, j, limits=limits)
            terms, doubtful = fit(section, variable, limits)
            if terms is None:
                break
            found.append((section, terms))
        else:
            return found
        if not doubtful and m % sufficient == 0:
            return None
    terms, unsettled = fit(least, variable, limits, roots=True)
    if terms is not None:
        return [(least, terms)]
    if sufficient > _LONGEST_PERIOD:
        raise LimitError(f"undecided: a closed form may need the period {sufficient}; {_LONGEST_PERIOD} is the most")
    numbers = needed_numbers(unsettled or doubtful)
    raise AlgebraicNumbersError(f"undecided: a closed form would need algebraic numbers ({numbers}), if there is one")


def _index_proved_from(sections: Sections, limits: Limits) -> int:
    starts = [proved_from(section, terms, limits) for section, terms in sections]
    confirm(None not in starts, "a closed form")
    return len(sections) * max(start for start in starts if start is not None)


def closed_form(sequence: RecurrenceLike, *, limits: Limits = DEFAULT_LIMITS) -> ClosedForm | None:
    """A proved formula for a sequence over Z or Q: a sum of hypergeometric terms, or an interlacing of such sums.

    None is a proof that there is no such formula, even with algebraic numbers. Of formulas that need them, sums of
    p(n)·z^n·n!^k with polynomials p are found; if another kind may exist, an `AlgebraicNumbersError` is raised.

    >>> closed_form("(n + 2)*a(n+1) = (4*n + 2)*a(n), a(0) = 1")
    a(n) = binomial(2*n, n)/(n + 1) for n >= 0
    >>> closed_form("a(n) = n*a(n-2), a(0) = 1, a(1) = 1")
    a(2*n) = 2^n*n! for n >= 0; a(2*n + 1) = (2*n + 1)!/(2^n*n!) for n >= 0
    >>> closed_form("a(n) = n*a(n-1) + 1, a(0) = 1") is None
    True
    """
    given = as_sequence(sequence, limits)
    sections = _sections(given, given.letter, limits)
    if sections is None:
        return None
    sums, start = tuple(terms for _, terms in sections), max(_index_proved_from(sections, limits), given.offset)
    earlier = list(given.terms(start - given.offset, limits=limits))
    while earlier and value_at(sums, given.offset + len(earlier) - 1) == earlier[-1]:
        earlier.pop()
    return ClosedForm(sums, given.offset + len(earlier), tuple(earlier), given.name, given.letter, given.confirmations)
