"""The methods by name, and the order in which they are tried."""

from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from functools import partial

from algorithms.integrality.checkers.identities import is_solution, section
from algorithms.integrality.searches.algebraic import algebraic
from algorithms.integrality.searches.contraction import constant_lead
from algorithms.integrality.searches.derived import sections, with_least_operator
from algorithms.integrality.searches.factors import products
from algorithms.integrality.searches.goals import Goal, Proved, Search, in_turn, prove
from algorithms.integrality.searches.hypergeometric import hypergeometric
from algorithms.integrality.searches.modular.search import modular
from algorithms.integrality.searches.residues import by_residues
from algorithms.integrality.searches.sums import sums
from oreterm import LimitError

# These prove a sequence by themselves.
DIRECT: dict[str, Search] = {"hypergeometric": hypergeometric, "algebraic": algebraic, "modular": modular}
# These reduce it to other sequences, for which they are given a prover.
REDUCING = {"sections": sections, "sums": sums, "factors": products}
METHODS = ("contraction", "least", "residues", *DIRECT, *REDUCING)

# How many reductions may follow one another.
DEPTH = 3


def simplest_goal(goal: Goal, names: Collection[str]) -> Goal:
    """The goal by its least recurrence, if that is asked for, simpler, and within the reach of the checker."""
    with suppress(LimitError):
        if "least" in names and goal.solution.operator.order > 0:
            other = with_least_operator(goal)
            new, old = other.solution.operator, goal.solution.operator
            is_simpler = (new.order, new.degree) < (old.order, old.degree)
            if is_simpler and is_solution(section(other.solution), goal.solution, goal.checking):
                return other
    return goal


def _searches(names: Collection[str], depth: int) -> Iterator[Search]:
    yield partial(constant_lead, contract="contraction" in names, residues="residues" in names)
    yield from (search for name, search in DIRECT.items() if name in names)
    for name, reduction in REDUCING.items():
        if depth and name in names:
            # No section is split into sections again.
            inner = set(names) - {"sections"} if name == "sections" else names
            yield partial(reduction, partial(prove_by, inner, depth=depth - 1))


def prove_by(names: Collection[str], goal: Goal, depth: int = DEPTH, first: Sequence[Search] = ()) -> Proved | None:
    """What some searches and then the named methods show in turn, for a goal whose recurrence is as low as it gets."""
    proved = prove(in_turn(*first, *_searches(names, depth)), goal)
    if proved and "residues" in names and goal.solution.operator.leading_coefficient.degree > 0:
        with suppress(LimitError):
            return by_residues(goal, proved)
    return proved
