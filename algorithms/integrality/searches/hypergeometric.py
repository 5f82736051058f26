"""The closed form of a solution of order 1, where its parameters are rational."""

import math
from collections import Counter
from collections.abc import Iterator
from fractions import Fraction

from attrs import evolve
from flint import fmpz

from algorithms.common.shifts import shift_distance
from algorithms.integrality.checkers.arithmetic import is_prime
from algorithms.integrality.checkers.hypergeometric import BOUND
from algorithms.integrality.searches.goals import Goal
from algorithms.integrality.witnesses import Witness
from algorithms.integrality.witnesses.hypergeometric import Hypergeometric
from algorithms.integrality.witnesses.solutions import SHIFTS
from oreterm import QQ, Polynomial
from oreterm.polynomials import native
from oreterm.rings import Number

# For how many digits the polynomial factor is counted, in turn.
DEPTHS = (2, 8, 64)
# The highest degree of that factor.
DEGREE = 200


def known_primes(number: int) -> tuple[int, ...]:
    """The prime factors that are found with little effort: all up to 128 bits, and beyond that by trial division."""
    factors = fmpz(number).factor() if number < 2**128 else fmpz(number).factor(trial_limit=10_000)
    return tuple(sorted(int(p) for p, _ in factors if is_prime(int(p))))


def _factors(p: Polynomial) -> tuple[list[Number], Counter[Polynomial]]:
    """The x of the linear factors n + x, and the other irreducible factors."""
    factors = Counter(dict(p.factors()))
    parameters: list[Number] = [Fraction(f(0), f(1) - f(0)) for f in factors.elements() if f.degree == 1]
    return parameters, Counter({f: e for f, e in factors.items() if f.degree > 1})


def split_ratio(top: Polynomial, bottom: Polynomial) -> tuple[Polynomial, Polynomial] | None:
    """(P, Q) such that the factors of top/bottom that are not linear are Q(n)·P(n + 1)/P(n)."""
    (_, above), (_, below) = _factors(top), _factors(bottom)
    factor = top**0
    for low in sorted(below.elements(), key=lambda f: f.coefficients[::-1], reverse=True):
        shifts = (shift_distance(SHIFTS, native(low), native(high)) for high in +above)
        distances = [h for h in shifts if h is not None and 0 <= h * low.degree <= DEGREE]
        if not distances:
            return None
        above[low.shift(min(distances))] -= 1
        factor = math.prod(map(low.shift, range(min(distances))), start=factor)
    return factor, math.prod(above.elements(), start=top**0)


def term_witness(goal: Goal) -> Hypergeometric | None:
    """The solution as a term, from the first index at which all parameters are positive."""
    solution = goal.solution
    if solution.operator.order != 1 or not solution.operator.coefficients[0]:
        return None
    low, high = solution.operator.coefficients
    split = split_ratio(low, high)
    if split is None or split[1] != 1:
        return None
    tops, bottoms = (Counter(_factors(p)[0]) for p in (low, high))
    sides = [sorted((tops - bottoms).elements()), sorted((bottoms - tops).elements())]
    start = max([solution.start, *(math.floor(-x) + 1 for side in sides for x in side)])
    if start >= goal.limits.terms:
        return None
    above, below = (tuple(QQ.number(x + start) for x in side) for side in sides)
    factor = split[0].shift(start)
    constant = QQ.number(Fraction(solution.values(start + 1, goal.limits)[-1], factor(0)))
    base = QQ.number(Fraction(-low.leading_coefficient(0), high.leading_coefficient(0)))
    term = Hypergeometric(start, constant, base, factor, above, below)
    primes = {p for number in (constant, base) for p in known_primes(number.denominator) if p > term.bound}
    return evolve(term, primes=tuple(sorted(primes))) if term.bound <= BOUND else None


def hypergeometric(goal: Goal) -> Iterator[Witness]:
    """The closed form, with more and more credit for its polynomial factor."""
    if term := term_witness(goal):
        goal.report("hypergeometric term")
        yield term
        yield from (evolve(term, depth=depth) for depth in DEPTHS if term.factor.degree > 0)
