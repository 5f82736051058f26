"""The first fraction of a hypergeometric term, found from the digits of n with no term computed."""

import math
from contextlib import suppress
from functools import cache
from itertools import chain, count, islice

from attrs import evolve
from flint import fmpz

from algorithms.integrality.checkers import digits
from algorithms.integrality.checkers.arithmetic import p_valuation
from algorithms.integrality.checkers.digits import Move, State, first_state, is_integral_at
from algorithms.integrality.checkers.hypergeometric import is_balanced, is_plain_at, meets_christol
from algorithms.integrality.checkers.refutations import fails_at, reach
from algorithms.integrality.searches.derived import STRIDE, section_goal, stride
from algorithms.integrality.searches.goals import Goal, covers
from algorithms.integrality.searches.hypergeometric import DEPTHS, known_primes, term_witness
from algorithms.integrality.verdicts import LateFraction
from algorithms.integrality.witnesses import Solution
from algorithms.integrality.witnesses.hypergeometric import Hypergeometric
from oreterm import LimitError

# How many states are visited for one prime, and how many primes above the bound are tried.
STATES = 100_000
PRIMES = 50_000
# Where the valuation falls with n, a digit between two turning ones can be the first to fail. So many are tried.
FALLING = 2_000


def _least_failure(term: Hypergeometric, p: int) -> int | None:
    """The least n at which p divides the denominator: first the number of its digits, then these from the top."""
    steepest = digits.steepest_slope(term)

    @cache
    def moves(state: State) -> list[Move]:
        tried = {*digits.turning_digits(state, p), *range(min(p, FALLING) if state.slope < 0 else 0)}
        return [digits.move(state, digit, p, steepest) for digit in tried]

    levels, visited = [{first_state(evolve(term, depth=DEPTHS[-1]), p): p_valuation(term.constant, p)}], 0
    while all(total + p_valuation(state.factor[0], p) >= 0 for state, total in levels[-1].items()):
        if (visited := visited + len(levels[-1])) > STATES:
            return None
        level: dict[State, int] = {}
        for state, total in levels[-1].items():
            for _, weight, after in moves(state):
                level[after] = min(level.get(after, total + weight), total + weight)
        levels.append(level)
    n, rests = 0, {state: p_valuation(state.factor[0], p) for state in levels.pop()}
    for level in reversed(levels):
        steps = [(m.digit, s, m.weight + rests[m.after]) for s in level for m in moves(s) if m.after in rests]
        least = min(digit for digit, state, rest in steps if level[state] + rest < 0)
        n, rests = n * p + least, {state: rest for digit, state, rest in steps if digit == least}
    return n if fails_at(term, n, p) else None


def _misses_no_digit(term: Hypergeometric, p: int, n: int) -> bool:
    """Whether `_least_failure`, which found n, has tried every digit that could give a smaller one.

    Up to p = FALLING it tries all that matter. Beyond, the turning digits suffice only while no slope is negative. The
    first slope is not, unless p divides a denominator of the base or of a parameter. The later ones are not if as many
    parameters stand above the line as below it, and they play no part if n has one digit.
    """
    if p <= FALLING:
        return True
    if term.base.denominator % p == 0 or term.denominator % p == 0:
        return False
    return len(term.above) >= len(term.below) or n < p


def _deep(term: Hypergeometric) -> Hypergeometric:
    """The term with the most credit for its factor."""
    return evolve(term, depth=DEPTHS[-1] if term.factor.degree > 0 else 0)


def _first_fraction(term: Hypergeometric) -> LateFraction | None:
    """The least failure of all primes. It is known to be the first if no prime and no digit was passed over."""
    christol, deep = meets_christol(term), _deep(term)
    listed, below = [*term.small_primes, *term.primes], term.constant.denominator * term.base.denominator
    is_first = covers(math.prod(p for p in listed if below % p == 0), below)
    large = (p for p in count(term.bound + 1) if fmpz(p).is_prime())
    found: tuple[int, int] | None = None
    for place, p in enumerate(chain(listed, () if christol else islice(large, PRIMES))):
        if found and place >= len(listed):
            if p > reach(term, found[0]):
                break
            if p * p > reach(term, found[0]) and is_balanced(term, p):
                continue  # Up to that index only the first power of p counts.
        if (christol and is_plain_at(term, p, term.bound)) or is_integral_at(deep, p):
            continue
        if (n := _least_failure(term, p)) is None:
            is_first = False  # The prime is not ruled out, and where it fails is unknown.
        else:
            is_first &= _misses_no_digit(term, p, n)
            found = min(found or (n, p), (n, p))
    else:
        # The primes ran out. Only Christol's criterion speaks for those that were not tried.
        is_first &= christol
    return None if found is None else LateFraction(term.start + found[0], found[1], is_first)


def _of_a_term(goal: Goal) -> LateFraction | None:
    term = term_witness(goal)
    if term is None or not term.constant:
        return None
    goal.report("first fraction")
    for index, value in enumerate(goal.solution.values(term.start + 1, goal.limits)):
        if value.denominator > 1:
            return next((LateFraction(index, p, True) for p in known_primes(value.denominator)), None)
    return _first_fraction(term)


def late_fraction(goal: Goal) -> LateFraction | None:
    """A term that is no integer, if the solution has one and is a hypergeometric term, or interlaces such terms."""
    m = goal.solution.operator.order
    with suppress(LimitError):
        if m == 1:
            return _of_a_term(goal)
        if 1 < m == stride(goal.solution.operator) <= STRIDE:
            sections = (_of_a_term(section_goal(goal, m, j)) for j in range(m))
            found = [(m * late.index + j, late.prime) for j, late in enumerate(sections) if late]
            return LateFraction(*min(found), False) if found else None
    return None


def closed_section(goal: Goal, index: int) -> tuple[int, Solution, Hypergeometric] | None:
    """What the checker needs for a far fraction: a modulus, the section that holds the index, and its closed form."""
    m = goal.solution.operator.order
    if m != 1 and not 1 < m == stride(goal.solution.operator) <= STRIDE:
        return None
    part = goal if m == 1 else section_goal(goal, m, index % m)
    term = term_witness(part)
    return None if term is None else (m, part.solution, _deep(term))
