"""Solutions made from other solutions. The checkers verify each of these steps anew."""

from collections.abc import Callable, Sequence
from functools import partial

from algorithms.integrality.searches.goals import Goal
from algorithms.integrality.witnesses import Solution
from algorithms.integrality.witnesses.solutions import renumbered
from algorithms.sequences.combinations import subsequence
from algorithms.sequences.regularity import determined_after, regular_from, reversible_from, settled
from algorithms.solving.least import FARTHEST, lower_operator, usual_terms
from oreterm import Limits, Operator, Recurrence
from oreterm.rings import Number

# The highest degree of a recurrence of a section for which a lower one is sought.
DEGREE = 32

Terms = Callable[[int], Sequence[Number]]


def solution_of(recurrence: Recurrence, limits: Limits) -> Solution:
    """The sequence of a recurrence with its values, renumbered to start at 0."""
    end = max(determined_after(recurrence), regular_from(recurrence) + recurrence.operator.order)
    terms = recurrence.terms(end - recurrence.offset, limits=limits)
    return Solution(renumbered(recurrence.operator, recurrence.offset), terms)


def as_given(solution: Solution) -> Recurrence:
    """The solution as a recurrence with at least one value, so that it starts at 0."""
    return Solution(solution.operator, solution.terms or solution.values(1)).recurrence()


def with_operator(goal: Goal, operator: Operator, start: int, terms: Terms) -> Goal:
    """The goal for the sequence with these terms, which the operator annihilates from `start` on."""
    return goal.about(solution_of(settled(operator, start, 0, terms, goal.limits), goal.limits))


def least(goal: Goal) -> Goal:
    """The same sequence by the lowest recurrence that its terms suggest and that is true.

    Unlike `least_recurrence` this does not ask whether a still lower one exists, which can take long.
    """
    goal.report("least recurrence")
    solution, given = goal.solution, as_given(goal.solution)
    values, reversible = partial(solution.values, limits=goal.limits), reversible_from(given)
    start = reversible if reversible <= FARTHEST else solution.start
    lower = lower_operator(given, values, start, usual_terms(solution.operator), goal.limits)
    operator, start = lower or (solution.operator, solution.start)
    return with_operator(goal, operator, start, values)


def section(goal: Goal, modulus: int, shift: int) -> Goal:
    """a(modulus·n + shift), by its least recurrence unless the first one found is large."""
    recurrence = subsequence(as_given(goal.solution), modulus, shift, limits=goal.limits)
    found = goal.about(solution_of(recurrence, goal.limits))
    return least(found) if recurrence.left.degree <= DEGREE else found
