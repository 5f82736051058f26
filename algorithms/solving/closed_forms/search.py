"""Closed forms: sums of hypergeometric terms, and interlacings of such sums.

If a sequence is an interlacing of such sums, its least operator is an lclm of operators that are equivalent to some
S^m - r(n): see Hendriks and Singer, "Solving difference equations in finite terms", J. Symbolic Comput. 27 (1999). Each
of them leaves a factor z^m - c in the polynomial of an edge of the Newton polygon. So the lcm of those m is a period
that serves if any does, and a failure at that period is a proof that there is no closed form.
"""

import math
from collections.abc import Sequence
from contextlib import suppress
from functools import partial

from attrs import evolve
from flint import fmpq_poly
from toolz import pipe

from algorithms.inputs import RecurrenceLike
from algorithms.sequences.combinations import subsequence
from algorithms.sequences.regularity import annihilator, as_sequence
from algorithms.solving.checkers import confirm, proved_from
from algorithms.solving.closed_forms.fitting import Fit, fit
from algorithms.solving.forms.form import ClosedForm, TermSum, value_at
from algorithms.solving.general.bases import basis_of
from algorithms.solving.hypergeometric.newton import edges
from algorithms.solving.least import least_recurrence
from oreterm import QQ, LimitError, Limits, MissingTermError, Operator, Recurrence
from oreterm.limits import DEFAULT_LIMITS
from oreterm.native import RationalPoly, ops
from oreterm.operators import to_row

# Longer periods are left undecided.
_LONGEST_PERIOD = 60

# For each residue of the index, that subsequence and its terms.
Sections = Sequence[tuple[Recurrence, TermSum]]


def _has_binomial_factor(edge: RationalPoly, m: int) -> bool:
    parts: list[RationalPoly] = [fmpq_poly(edge.coeffs()[j::m]) for j in range(m)]
    return ops.degree(ops.gcd(filter(None, parts))) > 0


def sufficient_period(operator: Operator) -> int:
    """The period that serves over the algebraic numbers, if any does."""
    pairs = ((v, edge, m) for v, edge in edges(to_row(operator.over(QQ))) for m in range(2, edge.degree() + 1))
    return math.lcm(*(m for v, edge, m in pairs if m % v.denominator == 0 and _has_binomial_factor(edge, m)))


def periods_dividing(period: int) -> list[int]:
    """The divisors that are short enough to be tried."""
    return [m for m in range(1, _LONGEST_PERIOD + 1) if period % m == 0]


def check_period(sufficient: int) -> None:
    """Refuse to say that there is no form, if the period that would prove it was not tried."""
    if sufficient > _LONGEST_PERIOD:
        raise LimitError(f"undecided: a closed form may need the period {sufficient}; {_LONGEST_PERIOD} is the most")


def useful_periods(operator: Operator, limits: Limits) -> list[int]:
    """The divisors of a period that is sufficient, and at which constants such as √2 or i have rational powers."""
    minimal = [p for _, edge in edges(to_row(operator.over(QQ))) for p, _ in ops.factors(edge, limits)]
    tried = range(1, _LONGEST_PERIOD + 1)
    exponents = (next((m for m in tried if ops.degree(ops.raised(p**0, m) % p) == 0), 1) for p in minimal)
    return periods_dividing(math.lcm(sufficient_period(operator), *exponents))


def _by_sections(least: Recurrence, m: int, variable: str, limits: Limits, *, roots: bool = False) -> Sections | Fit:
    """The terms of each a(m·n + j), or else the first fit that fails."""
    found = []
    for j in range(m):
        section = subsequence(least, m, j, limits=limits)
        if (result := fit(section, variable, limits, roots=roots)).terms is None:
            return result
        found.append((section, result.terms))
    return found


def _needed_period(sequence: Recurrence, limits: Limits) -> int:
    """`sufficient_period`, where the factors of order 1, even with algebraic numbers, ask for none."""
    operator = annihilator(sequence)
    if (period := sufficient_period(operator)) > 1:
        with suppress(LimitError):
            return sufficient_period(basis_of(operator, sequence.letter, limits).rest)
    return period


def _sections(sequence: Recurrence, limits: Limits) -> Sections | None:
    """The sequence itself is tried over Q, then its sections, and last both with algebraic numbers.

    Sections are costly, so they are tried only if they can matter, or can spare a form its algebraic numbers.
    """
    variable = sequence.letter
    terms, doubtful = fit(sequence, variable, limits)
    if terms is not None:
        return [(sequence, terms)]
    needed = _needed_period(sequence, limits)
    with suppress(LimitError):
        if needed == 1 and (not doubtful or fit(sequence, variable, limits, roots=True).terms is None):
            return None
    least = least_recurrence(sequence, limits=limits)
    sufficient = math.gcd(needed, sufficient_period(least.operator))
    for m in useful_periods(least.operator, limits):
        if not isinstance(outcome := _by_sections(least, m, variable, limits), Fit):
            return outcome
        if not outcome.doubtful and m % sufficient == 0:
            return None
    for m in periods_dividing(sufficient):
        if not isinstance(outcome := _by_sections(least, m, variable, limits, roots=True), Fit):
            return outcome
    check_period(sufficient)
    return None


def _proved_form(given: Recurrence, limits: Limits, sections: Sections) -> ClosedForm:
    """The form from the index at which its proof starts, with all earlier terms listed."""
    starts = [proved_from(section, terms, limits) for section, terms in sections]
    confirm(None not in starts, "a closed form")
    start = max(len(sections) * max(n for n in starts if n is not None), given.offset)
    sums, earlier = tuple(terms for _, terms in sections), given.terms(start - given.offset, limits=limits)
    return ClosedForm(sums, start, earlier, given.name, given.letter, given.confirmations)


def _extended_back(limits: Limits, form: ClosedForm) -> ClosedForm:
    """The form from the least index from which it gives every term."""
    start = form.holds_from
    while start > form.offset and value_at(form.sections, start - 1, limits) == form(start - 1):
        start -= 1
    return evolve(form, holds_from=start, earlier=form.earlier[: start - form.offset])


def closed_form(sequence: RecurrenceLike, *, limits: Limits = DEFAULT_LIMITS) -> ClosedForm | None:
    """A proved formula for a sequence over Z or Q: a sum of hypergeometric terms, or an interlacing of such sums.

    The terms may have algebraic numbers in them. None is a proof that there is no such formula.

    >>> closed_form("(n + 2)*a(n+1) = (4*n + 2)*a(n), a(0) = 1")
    a(n) = binomial(2*n, n)/(n + 1) for n >= 0
    >>> closed_form("a(n) = n*a(n-2), a(0) = 1, a(1) = 1")
    a(2*n) = 2^n*n! for n >= 0; a(2*n + 1) = (2*n + 1)!/(2^n*n!) for n >= 0
    >>> closed_form("a(n) = n*a(n-1) + 1, a(0) = 1") is None
    True
    """
    try:
        given = as_sequence(sequence, limits)
    except MissingTermError as error:
        advice = "or get the general solution from solve_recurrence, which is the command solve"
        raise MissingTermError(f"{error}, {advice}", error.index) from None
    if (sections := _sections(given, limits)) is None:
        return None
    form: ClosedForm = pipe(sections, partial(_proved_form, given, limits), partial(_extended_back, limits))
    return form
