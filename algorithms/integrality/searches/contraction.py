"""A left multiple with a constant leading coefficient, and residues for the primes of that constant."""

from collections.abc import Iterator

from algorithms.desingularization.bounds import order_bound
from algorithms.desingularization.contract import completely_desingularize
from algorithms.euclid.division import multiplier
from algorithms.integrality.searches.goals import Goal, prove
from algorithms.integrality.searches.residues import by_residues
from algorithms.integrality.witnesses import Solution, Witness
from algorithms.integrality.witnesses.closure import Leading, Rewritten
from oreterm import Limits, Operator
from oreterm.equations.scalars import past_roots

# The most by which the order may have to rise, and that times order times degree.
RISE = 60
WORK = 20_000
# The longer rise that will do for a question of order 1 and degree 1.
NARROW_RISE = 1_000


def is_cheap(operator: Operator, limits: Limits) -> bool:
    """Whether contraction takes little time, to judge by the sizes."""
    rise = order_bound(operator, limits=limits) - operator.order
    return rise <= RISE and rise * operator.order * operator.degree <= WORK


def comes_first(operator: Operator, limits: Limits) -> bool:
    """Whether the question itself goes to contraction before any other method."""
    is_narrow = operator.order == operator.degree == 1
    return is_cheap(operator, limits) or (is_narrow and order_bound(operator, limits=limits) <= 1 + NARROW_RISE)


def _with_constant_lead(goal: Goal) -> Goal | None:
    solution = goal.solution
    if not is_cheap(solution.operator, goal.limits):
        return None
    best = completely_desingularize(solution.operator, limits=goal.limits, progress=goal.progress)
    if best.leading_coefficient.degree > 0:
        return None
    poles = multiplier(best, solution.operator, limits=goal.limits).denominator
    start = past_roots(best.algebra, solution.start, poles)
    return goal if best == solution.operator else goal.about(Solution(best, solution.values(start + best.order)))


def constant_lead(goal: Goal, *, contract: bool, residues: bool) -> Iterator[Witness]:
    """The recurrence itself if its leading coefficient is constant, and the best left multiple if that one's is."""
    best = _with_constant_lead(goal) if contract else None
    is_monic = best is not None and best.solution.operator.leading_coefficient == 1
    for other in [best] if is_monic or best is goal else [goal, best]:
        if other and (proved := prove(lambda _: [Leading()], other)):
            claim = (by_residues(other, proved) if residues else proved).claim
            yield claim.witness if other is goal else Rewritten(claim)
