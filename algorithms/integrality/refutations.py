"""Verifying the verdict "not integral". For a far fraction a search supplies the closed form, which is then checked."""

from algorithms.integrality.checkers.dispatch import Refused, require
from algorithms.integrality.checkers.refutations import verify_far_fraction, verify_near_fraction, whole_solution
from algorithms.integrality.searches.fractions import closed_section
from algorithms.integrality.searches.goals import Goal
from algorithms.integrality.searches.methods import simplest_goal
from algorithms.integrality.verdicts import Integrality
from oreterm import Limits


def verify_refutation(result: Integrality, limits: Limits) -> None:
    """Raise `Refused`, with the first fault, unless the `index`, the `value` and the `fraction` are all true."""
    recurrence, late = result.recurrence, result.fraction
    if late is None:
        if result.index is None or result.value is None:
            raise Refused("no fraction is named")
        verify_near_fraction(recurrence, result.index, result.value, limits)
        return
    require(result.value is None, "a far fraction has no value")
    require(result.index == (late.index if late.is_first else None), "the index is not that of the fraction")
    goal, place = Goal(whole_solution(recurrence, limits), limits), late.index - recurrence.offset
    found = closed_section(goal, place) if goal.solution.operator.order == 1 else None
    found = found or closed_section(simplest_goal(goal, ["least"]), place) or closed_section(goal, place)
    if found is None:
        raise Refused("the sequence has no closed form that shows a far fraction")
    verify_far_fraction(recurrence, late, *found, limits)
