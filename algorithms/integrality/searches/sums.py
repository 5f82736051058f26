"""Lowering the order by a factor of the operator L that has order 1.

If L = P·M with P of order 1, then M(a) is a hypergeometric term. If it is also M(h) for a hypergeometric solution h of
L, then a is the sum of h and a solution of M. And if a right factor has a left multiple R with a constant leading
coefficient, then a follows from R(a), whose order is lower, as partial sums follow from their differences.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import islice, product
from operator import sub

from attrs import evolve
from toolz import unique

from algorithms.desingularization.contract import completely_desingularize
from algorithms.euclid.division import multiplier
from algorithms.euclid.remainders import lclm
from algorithms.integrality.searches.contraction import is_cheap
from algorithms.integrality.searches.derived import with_least_operator, with_operator
from algorithms.integrality.searches.goals import Goal, Prover, claims
from algorithms.integrality.witnesses import Solution, Witness
from algorithms.integrality.witnesses.closure import Filtered, Sum
from algorithms.integrality.witnesses.solutions import SHIFTS, renumbered
from algorithms.solving.hypergeometric.search import hypergeometric_solutions
from oreterm import Limits, Operator, RationalOperator
from oreterm.equations.scalars import past_roots

# The most of order·degree, and how many splits of each kind are tried.
SIZE = 120
TRIED = 2


def _first_order_factors(operator: Operator, limits: Limits) -> Sequence[Operator]:
    """Within this size the solver tries some hundred local types, and polynomials of about that degree."""
    return hypergeometric_solutions(operator, rational_only=True, limits=evolve(limits, size=min(limits.size, 300_000)))


def _adjoint(operator: Operator) -> Operator:
    """Sn^order times the adjoint."""
    return SHIFTS([c.shift(j) for j, c in enumerate(reversed(operator.coefficients))])


def _complements(goal: Goal) -> Iterator[Operator]:
    """The right factors whose order is one less than that of the operator."""
    operator = goal.solution.operator
    for factor in _first_order_factors(_adjoint(operator), goal.limits):
        rest = multiplier(_adjoint(operator), factor)
        right = RationalOperator(_adjoint(rest.numerator)) * RationalOperator(SHIFTS(1), rest.denominator)
        yield renumbered(right.numerator, -operator.order).normalized()


def _regular_index(goal: Goal, operators: Sequence[Operator]) -> int:
    """An index from which the factors of the operator behave as they do for large n."""
    ends = (c for each in (goal.solution.operator, *operators) for c in (each.coefficients[0], each.coefficients[-1]))
    return past_roots(SHIFTS, goal.solution.start, *filter(None, ends)) + goal.solution.operator.order


def _summands(goal: Goal, factor: Operator, complement: Operator) -> tuple[Goal, Goal] | None:
    """A solution of each, whose sum is the sequence. The first is 0 up to its last early fraction."""
    start, solution, (low, high) = _regular_index(goal, [factor, complement]), goal.solution, factor.coefficients
    unit = Solution(factor, [0] * start + [1])
    top, bottom = (complement(s.values(start + complement.order + 1)[start:], start)[0] for s in (solution, unit))
    if not top or not bottom:
        return None
    values = [Fraction(top, bottom)]
    for n in reversed(range(start)):
        if not low(n) or not high(n) or (earlier := -values[-1] * high(n) / low(n)).denominator > 1:
            break
        values.append(earlier)
    term = Solution(factor, [0] * (start + 1 - len(values)) + [values[-1]])
    rest = with_operator(goal, complement, start, lambda k: list(map(sub, solution.values(k), term)))
    return goal.about(term), with_least_operator(rest)


def _image(goal: Goal, factor: Operator) -> tuple[Operator, Goal] | None:
    """A left multiple R of the factor with a constant leading coefficient, and the goal for R(a)."""
    best = completely_desingularize(factor, limits=goal.limits) if is_cheap(factor, goal.limits) else factor
    if best.leading_coefficient.degree > 0:
        return None
    solution = goal.solution
    operator = multiplier(lclm(solution.operator, best), best).numerator
    start = _regular_index(goal, [factor, operator]) + best.order
    image = with_operator(goal, operator, start, lambda k: best(solution.values(k + best.order, goal.limits)))
    return best, with_least_operator(image)


def sums(inner: Prover, goal: Goal) -> Iterator[Witness]:
    """The sequence as a sum of two of lower order, or else by its image under a right factor."""
    operator = goal.solution.operator
    if operator.order < 2 or operator.order * operator.degree > SIZE or not operator.coefficients[0]:
        return
    goal.report("sums")
    factors = _first_order_factors(operator, goal.limits)
    complements = list(_complements(goal))
    for summands in islice(filter(None, (_summands(goal, *pair) for pair in product(factors, complements))), TRIED):
        if parts := claims(inner, summands):
            yield Sum(parts)
    images = (_image(goal, right) for right in unique([*factors, *complements]))
    for best, image in islice(filter(None, images), TRIED):
        yield from (Filtered(best, claim) for claim in claims(inner, [image]))
