"""Splitting off a hypergeometric factor, such as n! or binomial(2n, n), that divides the terms."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cache

from algorithms.integrality.checkers.arithmetic import common_denominator
from algorithms.integrality.searches.derived import annihilator, with_operator
from algorithms.integrality.searches.goals import Goal, Prover, claims, covers
from algorithms.integrality.searches.hypergeometric import split_ratio
from algorithms.integrality.witnesses import Solution, Witness
from algorithms.integrality.witnesses.closure import Product
from algorithms.integrality.witnesses.solutions import SHIFTS, renumbered
from oreterm import QQ, Operator, Polynomial
from oreterm.equations.forcing import Forcing
from oreterm.native import Quotient, twisted
from oreterm.operators import from_row, to_row
from oreterm.polynomials import native
from oreterm.rings import Number

_ONE = Polynomial(QQ, "n", (1,))
# The terms that are tried as factors, each with these shifts of n. (a, b, e) stands for (a·n + b)!^e.
FACTORS = (
    Forcing(_ONE, 1, [(1, 0, 1)]),
    Forcing(_ONE, 1, [(1, 0, 2)]),
    Forcing(_ONE, 1, [(2, 0, 1)]),
    Forcing(_ONE, 1, [(2, 0, 1), (1, 0, -1)]),
    Forcing(_ONE, Fraction(1, 2), [(2, 0, 1)]),
    Forcing(_ONE, Fraction(1, 2), [(2, 0, 1), (1, 0, -1)]),
    Forcing(_ONE, 1, [(2, 0, 1), (1, 0, -2)]),
    Forcing(_ONE / 2, 1, [(2, 0, 1), (1, 0, -2)]),
    Forcing(_ONE, 1, [(2, 0, 1), (1, 0, -1), (1, 1, -1)]),
    Forcing(_ONE, 1, [(3, 0, 1), (1, 0, -1), (2, 0, -1)]),
    Forcing(_ONE, 1, [(3, 0, 1), (1, 0, -1), (2, 1, -1)]),
    Forcing(_ONE, 1, [(3, 0, 1), (1, 0, -3)]),
    Forcing(_ONE, 1, [(4, 0, 1), (2, 0, -2)]),
)
SHIFTED_BY = range(-4, 4)
# The terms on which a factor is tested, the primes that its quotient may have below the line, and how many are tried.
WINDOW = range(24, 64)
SPARED = 2 * 3 * 5
TRIED = 3


@cache
def _candidates() -> list[tuple[Operator, tuple[Number, ...]]]:
    """The operator and the first values of each factor. Where it has no value, 0 stands in."""
    result = []
    for factor in FACTORS:
        operator = annihilator(factor)
        values = [factor(n) if n >= 0 else 0 for n in range(SHIFTED_BY[0], WINDOW.stop + SHIFTED_BY[-1])]
        result += [(renumbered(operator, k), tuple(values[i : i + WINDOW.stop])) for i, k in enumerate(SHIFTED_BY)]
    return result


def _dividing(terms: Sequence[Number]) -> Iterator[tuple[bool, Solution]]:
    """The factors that divide the terms of the window, and whether that is only up to small primes.

    Each is 1 up to the last early index at which it does not divide.
    """
    for operator, values in _candidates():
        if all(covers(SPARED, Fraction(terms[n], values[n]).denominator) for n in WINDOW):
            inexact = common_denominator(Fraction(terms[n], values[n]) for n in WINDOW) > 1
            early = enumerate(values[: WINDOW.start])
            misfits = [n for n, h in early if not h or h.denominator > 1 or (not inexact and terms[n] % h)]
            start = max(misfits, default=-1) + 1
            yield inexact, Solution(operator, [1] * start + [values[start]])


def _quotient(goal: Goal, factor: Solution) -> Goal:
    """The goal for a(n)/factor(n)."""
    solution, (low, high) = goal.solution, map(native, factor.operator.coefficients)
    operator = from_row(SHIFTS, twisted(to_row(solution.operator), Quotient(-low, high)))

    def terms(number: int) -> list[Number]:
        return list(map(Fraction, solution.values(number, goal.limits), factor.values(number, goal.limits)))

    return with_operator(goal, operator, max(solution.start, factor.start), terms)


def _splits(goal: Goal) -> Iterator[tuple[Solution, Goal]]:
    """Factors with their quotients, first those that leave the simplest recurrence."""
    operator = goal.solution.operator
    if operator.order == 1:
        split = split_ratio(*operator.coefficients) if operator.coefficients[0] else None
        if split and split[1] != 1:
            factor = Solution(SHIFTS([-split[1], 1]), [1])
            yield factor, _quotient(goal, factor)
        return
    terms = goal.solution.values(WINDOW.stop, goal.limits)
    ranked = []
    for inexact, factor in _dividing(terms) if operator.order and any(terms[WINDOW.start :]) else ():
        quotient = _quotient(goal, factor)
        degrees = [c.degree for c in quotient.solution.operator.coefficients]
        if max(degrees) <= operator.degree and degrees[0] <= degrees[-1]:
            ranked.append(((max(degrees), inexact, -factor.values(WINDOW.stop)[-1]), factor, quotient))
    yield from ((factor, quotient) for _, factor, quotient in sorted(ranked, key=lambda row: row[0])[:TRIED])


def products(inner: Prover, goal: Goal) -> Iterator[Witness]:
    """The sequence as a hypergeometric factor times its quotient."""
    for done, (factor, quotient) in enumerate(_splits(goal)):
        goal.report("factors", done, TRIED)
        if parts := claims(inner, [quotient, goal.about(factor)]):
            yield Product(parts[::-1])
