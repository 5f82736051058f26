"""The paper's test: a sequence is integral if a left multiple of its recurrence is monic, and its first terms are."""

import math

from attrs import evolve

from algorithms.desingularization.complete import completely_desingularize
from algorithms.euclid.division import multiplier
from algorithms.integrality.counterexamples import instances, is_one_sequence, reach
from algorithms.integrality.verdicts import DenominatorBound, Integrality, IntegralityCertificate
from algorithms.progress import Reporter
from oreterm import DomainError, Limits, MissingTermError, Operator, RationalOperator, Recurrence
from oreterm.digits import number_text
from oreterm.equations.scalars import index_roots
from oreterm.equations.terms import singular_indices
from oreterm.rings import Number


def scope(recurrence: Recurrence) -> str:
    return "" if is_one_sequence(recurrence) else ", for all integer initial values"


def first_rows(recurrence: Recurrence, count: int, limits: Limits) -> list[tuple[Number, ...]] | Integrality:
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
    ends = (factor.denominator, multiple.leading_coefficient)
    start = max([recurrence.holds_from, *(n + 1 for p in ends for n in index_roots(multiple.algebra, p))])
    return start, max(start + multiple.order - recurrence.offset, reach(recurrence))


def by_contraction(recurrence: Recurrence, limits: Limits, progress: Reporter) -> Integrality:
    """Find the best recurrence, and compute the terms that it does not cover."""
    best = completely_desingularize(recurrence.operator, limits=limits, progress=progress)
    factor, lead = multiplier(best, recurrence.operator), best.leading_coefficient
    start, count = takes_over(recurrence, best, factor)
    written, terms = evolve(recurrence.written(best), start=start), first_rows(recurrence, count, limits)
    if isinstance(terms, Integrality):
        return evolve(terms, best=written)
    constant = math.lcm(*(value.denominator for row in terms for value in row))
    if lead == 1 and constant == 1:
        rows = tuple(tuple(map(int, row)) for row in terms)
        reason = f"a monic recurrence takes over after {count} integer terms{scope(recurrence)}"
        certificate = IntegralityCertificate(recurrence, best, factor, start, rows)
        return Integrality("integral", reason, recurrence, certificate=certificate, best=written)
    bound = DenominatorBound(constant, lead.shift(-best.order), start + best.order)
    cause = "the unused conditions may rule out the fractions" if lead == 1 else "no left multiple is monic"
    return Integrality("undecided", cause, recurrence, best=written, denominators=bound)
