"""Goals made from other goals, and the method "sections", which proves each a(m·n + j) by itself.

The checkers verify each of these steps anew.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial

from algorithms.integrality.searches.goals import Goal, Prover, claims
from algorithms.integrality.witnesses import Solution, Witness
from algorithms.integrality.witnesses.closure import Interlaced
from algorithms.integrality.witnesses.solutions import SHIFTS, renumbered
from algorithms.sequences.combinations import subsequence
from algorithms.sequences.regularity import determined_after, proved_recurrence, regular_from, reversible_from
from algorithms.solving.least import FARTHEST, lower_operator, usual_terms
from oreterm import QQ, Operator, Recurrence
from oreterm.hypergeometric.term import HypergeometricTerm
from oreterm.operators import from_row, over_integers
from oreterm.rings import Number

# The highest degree of a recurrence of a section for which a lower one is sought.
DEGREE = 32
# The moduli that are tried, the largest that a sparse recurrence may ask for, and the most of m·order·degree.
MODULI = (2, 3, 4)
STRIDE = 24
SIZE = 400


def _as_recurrence(solution: Solution) -> Recurrence:
    """The solution as a recurrence with at least one value, so that it starts at 0."""
    return Solution(solution.operator, solution.terms or solution.values(1)).recurrence()


def _goal_of(goal: Goal, recurrence: Recurrence) -> Goal:
    """The goal for the sequence of a recurrence with its values, renumbered to start at 0."""
    end = max(determined_after(recurrence), regular_from(recurrence) + recurrence.operator.order)
    terms = recurrence.terms(end - recurrence.offset, limits=goal.limits)
    return goal.about(Solution(renumbered(recurrence.operator, recurrence.offset), terms))


def with_operator(goal: Goal, operator: Operator, start: int, terms: Callable[[int], Sequence[Number]]) -> Goal:
    """The goal for the sequence with these terms, which the operator annihilates from `start` on."""
    return _goal_of(goal, proved_recurrence(operator, start, 0, terms, goal.limits))


def with_least_operator(goal: Goal) -> Goal:
    """The same sequence by the lowest recurrence that its terms suggest and that is true.

    Unlike `least_recurrence` this does not ask whether a still lower one exists, which can take long.
    """
    goal.report("least recurrence")
    solution, given = goal.solution, _as_recurrence(goal.solution)
    values, reversible = partial(solution.values, limits=goal.limits), reversible_from(given)
    start = reversible if reversible <= FARTHEST else solution.start
    lower = lower_operator(given, values, start, usual_terms(solution.operator), goal.limits)
    operator, start = lower or (solution.operator, solution.start)
    return with_operator(goal, operator, start, values)


def section_goal(goal: Goal, modulus: int, shift: int) -> Goal:
    """a(modulus·n + shift), by its least recurrence unless the first one found is large."""
    recurrence = subsequence(_as_recurrence(goal.solution), modulus, shift, limits=goal.limits)
    found = _goal_of(goal, recurrence)
    return with_least_operator(found) if recurrence.left.degree <= DEGREE else found


def annihilator(term: HypergeometricTerm) -> Operator:
    """The operator of order 1 of a term over Q that has no rational part."""
    up, down = term.step()
    return over_integers(from_row(SHIFTS.over(QQ), {0: -up, 1: down})).normalized()


def stride(operator: Operator) -> int:
    """The largest m for which the recurrence links only terms of one section."""
    return math.gcd(*(i for i, c in enumerate(operator.coefficients) if c))


def sections(inner: Prover, goal: Goal) -> Iterator[Witness]:
    """The sections for the first modulus that lowers the order."""
    operator = goal.solution.operator
    cheap = [m for m in MODULI if m <= operator.order and m * operator.order * operator.degree <= SIZE]
    for m in [stride(operator)] if 1 < stride(operator) <= STRIDE else cheap:
        goal.report(f"sections modulo {m}")
        first = section_goal(goal, m, 0)
        if first.solution.operator.order < operator.order:
            if parts := claims(inner, (section_goal(goal, m, j) if j else first for j in range(m))):
                yield Interlaced(0, parts)
            return
