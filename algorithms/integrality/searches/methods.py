"""The methods by name, and the order in which they are tried."""

from collections.abc import Callable, Collection
from contextlib import suppress

from algorithms.integrality.checkers.identities import is_solution, section
from algorithms.integrality.searches.algebraic import algebraic
from algorithms.integrality.searches.contraction import constant_lead
from algorithms.integrality.searches.derived import least
from algorithms.integrality.searches.factors import factors
from algorithms.integrality.searches.goals import Goal, Method, Proved, Prover, in_turn, prove
from algorithms.integrality.searches.hypergeometric import hypergeometric
from algorithms.integrality.searches.modular import modular
from algorithms.integrality.searches.residues import by_residues
from algorithms.integrality.searches.sections import sections
from algorithms.integrality.searches.sums import sums
from algorithms.integrality.witnesses import Claim
from algorithms.integrality.witnesses.closure import Lowered
from oreterm import LimitError

# These prove a sequence by themselves.
DIRECT: dict[str, Method] = {
    "hypergeometric": hypergeometric,
    "algebraic": algebraic,
    "modular": modular,
}  # fmt: skip
# These reduce it to other sequences, for which they are given a prover.
REDUCING: dict[str, Callable[[Prover], Method]] = {"sections": sections, "sums": sums, "factors": factors}
METHODS = ("contraction", "least", "residues", *DIRECT, *REDUCING)

# How many reductions may follow one another.
DEPTH = 3


def lowered(goal: Goal, names: Collection[str]) -> Goal:
    """The goal by its least recurrence, if that is asked for, simpler, and within the reach of the checker."""
    with suppress(LimitError):
        if "least" in names and goal.solution.operator.order > 0:
            other = least(goal)
            new, old = other.solution.operator, goal.solution.operator
            if (new.order, new.degree) < (old.order, old.degree) and is_solution(
                section(other.solution), goal.solution
            ):
                return other
    return goal


def prover(names: Collection[str], depth: int = DEPTH) -> Prover:
    """The named methods in turn, for a goal whose recurrence is as low as it gets. No section is split again."""
    first = constant_lead(contract="contraction" in names, residues="residues" in names)
    direct = (method for name, method in DIRECT.items() if name in names)
    reducing = (
        reduction(prover([other for other in names if not other == name == "sections"], depth - 1))
        for name, reduction in REDUCING.items()
        if depth and name in names
    )
    method = in_turn(first, *direct, *reducing)

    def attempt(goal: Goal) -> Proved | None:
        proved = prove(method, goal)
        if proved and "residues" in names and goal.solution.operator.leading_coefficient.degree > 0:
            with suppress(LimitError):
                return by_residues(goal, proved)
        return proved

    return attempt


def rewritten(goal: Goal, proved: Proved) -> Proved:
    """A claim about the same sequence as a claim about the goal's own solution."""
    same = proved.claim.solution == goal.solution
    return proved if same else Proved(Claim(goal.solution, Lowered(proved.claim)), proved.primes)
