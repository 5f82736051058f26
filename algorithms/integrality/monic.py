"""The paper's test: a sequence is integral if a left multiple of its recurrence is monic, and its first terms are.

For a q-recurrence, integral terms are Laurent polynomials in q over Q, and a monic multiple has a unit times a power of
x = q^n as its leading coefficient.
"""

from attrs import evolve
from toolz import concat

from algorithms.desingularization.contract import algorithm_4_6, algorithm_5_5, completely_desingularize, route_for
from algorithms.euclid.division import multiplier
from algorithms.integrality.checkers.arithmetic import common_denominator
from algorithms.integrality.checkers.certificates import is_monomial, lies_in_ring
from algorithms.integrality.counterexamples import instances, is_one_sequence, reach
from algorithms.integrality.verdicts import DenominatorBound, Integrality, IntegralityCertificate
from algorithms.progress import Reporter
from oreterm import Algebra, DomainError, Limits, MissingTermError, Operator, RationalOperator, Recurrence
from oreterm.digits import number_text
from oreterm.equations.scalars import Scalar, narrowed, past_roots, widened
from oreterm.equations.terms import singular_indices
from oreterm.kinds import QShift, by_kind
from oreterm.native import implements, ops, rows

_UNUSED = "the unused conditions may rule out the fractions"


def scope(recurrence: Recurrence) -> str:
    return "" if is_one_sequence(recurrence) else ", for all integer initial values"


def first_rows(recurrence: Recurrence, count: int, limits: Limits) -> list[tuple[Scalar, ...]] | Integrality:
    """So many terms of each instance, or the verdict "undecided" that says why they cannot be had."""
    result = Integrality("undecided", "", recurrence)
    if not is_one_sequence(recurrence) and (singular := singular_indices(recurrence)):
        reason = f"the recurrence leaves {recurrence.term(singular[0])} free; give its value and the first terms"
        return evolve(result, reason=reason, missing=singular[0])
    if count > limits.terms:
        reason = f"{number_text(count)} terms must be checked, above the terms limit of {limits.terms}"
        return evolve(result, reason=reason)
    try:
        return [instance.terms(count, limits=limits) for instance in instances(recurrence)]
    except MissingTermError as gap:
        return evolve(result, reason=str(gap), missing=gap.index)
    except DomainError:
        if is_one_sequence(recurrence):
            raise
        reason = "the range ties the first terms together; give their values"
        return evolve(result, reason=reason, missing=recurrence.offset)


def takes_over(recurrence: Recurrence, multiple: Operator, factor: RationalOperator) -> tuple[int, int]:
    """The n from which multiple = factor·L gives every term, and how many terms must be listed."""
    start = past_roots(multiple.algebra, recurrence.holds_from, factor.denominator, multiple.leading_coefficient)
    return start, max(start + multiple.order - recurrence.offset, reach(recurrence))


@by_kind
def _best_multiple(algebra: Algebra, operator: Operator, limits: Limits, progress: Reporter) -> Operator:
    return completely_desingularize(operator, limits=limits, progress=progress)


@implements(_best_multiple, QShift)
def _best_q_multiple(algebra: Algebra, operator: Operator, limits: Limits, progress: Reporter) -> Operator:
    """The completely desingularized multiple; or, if that has the lead c(q)·x^k, one with a higher power of x alone.

    Modulo the ideal of leading coefficients, a power of x that vanishes does so within the dimension of the quotient.
    """
    route = route_for(operator, "fast", None, limits, progress)
    whole = algorithm_4_6(route)
    best = algorithm_5_5(route, whole)
    lead, x = best.leading_coefficient, algebra.gens[0].leading_coefficient
    if not is_monomial(lead) or lead.leading_coefficient.is_unit:
        return best
    exponents = [power for (power,), _ in lead.coefficients[-1].numerator]  # type: ignore[union-attr]
    widest = max(ops.degree(rows.top(element)) for element in route.leading_basis(whole))
    powers = range(lead.degree, lead.degree + (max(exponents) - min(exponents)) * widest + 1)
    return next(filter(None, (route.with_lead(whole, x**k) for k in powers)), best)


@by_kind
def _verdict(algebra: Algebra, draft: IntegralityCertificate, count: int) -> Integrality:
    """What the best multiple and so many first terms show. The draft holds them, and need not be a proof."""
    given, order, lead = draft.recurrence, draft.operator.order, draft.operator.leading_coefficient
    constant = common_denominator(concat(draft.terms))
    if lead == 1 and constant == 1:
        reason = f"a monic recurrence takes over after {count} integer terms{scope(given)}"
        terms = tuple(tuple(map(int, row)) for row in draft.terms)
        return Integrality("integral", reason, given, certificate=evolve(draft, terms=terms))
    bound = DenominatorBound(constant, lead.shift(-order), draft.start + order)
    return Integrality("undecided", _UNUSED if lead == 1 else "no left multiple is monic", given, denominators=bound)


@implements(_verdict, QShift)
def _q_verdict(algebra: Algebra, draft: IntegralityCertificate, count: int) -> Integrality:
    given, lead = draft.recurrence, draft.operator.leading_coefficient
    if not is_monomial(lead):
        reason = f"every left multiple has a leading coefficient that is no power of {algebra.variable}"
    elif not lead.leading_coefficient.is_unit:
        left = "only its factors, and those below the line in the first terms, can divide a denominator"
        reason = f"the leading coefficient keeps the factor {lead.content}; {left}"
    elif not all(lies_in_ring(algebra, value) for value in concat(draft.terms)):
        reason = _UNUSED
    else:
        terms = tuple(tuple(narrowed(algebra, widened(algebra, value)) for value in row) for row in draft.terms)
        reason = f"a recurrence that divides only by powers of {algebra.q} takes over after {count} Laurent polynomials"
        return Integrality("integral", reason + scope(given), given, certificate=evolve(draft, terms=terms))
    return Integrality("undecided", reason, given, tried=("contraction",))


def by_contraction(recurrence: Recurrence, limits: Limits, progress: Reporter) -> Integrality:
    """The verdict of the best left multiple, and of the terms that it does not cover."""
    algebra = recurrence.left.algebra
    best = _best_multiple(algebra, recurrence.operator, limits, progress)
    factor = multiplier(best, recurrence.operator, limits=limits)
    start, count = takes_over(recurrence, best, factor)
    written, found = evolve(recurrence.written(best), start=start), first_rows(recurrence, count, limits)
    if not isinstance(found, Integrality):
        found = _verdict(algebra, IntegralityCertificate(recurrence, best, factor, start, tuple(found)), count)
    return evolve(found, best=written)
