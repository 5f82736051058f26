"""The method "formula": the sequence equals a formula that was given beside it."""

from collections.abc import Iterator
from contextlib import suppress

from attrs import evolve

from algorithms.integrality.searches.goals import Goal
from algorithms.integrality.witnesses.formulas import Summed
from algorithms.integrality.witnesses.solutions import renumbered
from algorithms.summation.checkers.claims import Claim
from algorithms.summation.search import evidence_for
from algorithms.summation.stored import evidence_texts
from oreterm import DomainError
from oreterm.formulas.printer import to_text


def summed(formula: Claim, offset: int, goal: Goal) -> Iterator[Summed]:
    """The witness, if the formula has a proof. It is in n, and the first term of the goal has the index `offset`."""
    start = max(formula.start, offset + goal.solution.start)
    operator = tuple(c.formula() for c in renumbered(goal.solution.operator, -offset).coefficients)
    with suppress(DomainError):
        evidence = evidence_for(evolve(formula, operator=operator, start=start), goal.limits, goal.progress)
        yield Summed(to_text(formula.left), formula.binomials, offset, start, *evidence_texts(evidence))
