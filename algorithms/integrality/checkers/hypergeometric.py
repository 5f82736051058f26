"""A hypergeometric term: Christol's criterion for the large primes, and the digits of n for the others.

For a prime p that divides no denominator of a parameter, v((α)_n) is the sum over the powers m of p of
⌊n/m⌋ + [n mod m > ρ_m(α)], where ρ_m(α) = −α mod m. See G. Christol, Fonctions hypergéométriques bornées (1986).
"""

import math
from collections.abc import Iterable
from itertools import count, takewhile

from algorithms.integrality.checkers.arithmetic import common_denominator, is_prime, p_valuation, residue
from algorithms.integrality.checkers.digits import is_integral_at
from algorithms.integrality.checkers.dispatch import checks, require
from algorithms.integrality.checkers.sizes import NODE, STEP, check_cost
from algorithms.integrality.witnesses import Solution
from algorithms.integrality.witnesses.hypergeometric import Hypergeometric
from oreterm import QQ, Limits, Polynomial
from oreterm.rings import Number

# The largest `bound` and `depth` of a witness.
BOUND = 1_000_000
DEPTH = 256


def is_balanced(term: Hypergeometric, modulus: int) -> bool:
    """Whether, for every y, at least as many α as β have ρ <= y."""
    above, below = (sorted(residue(x, modulus) for x in side) for side in (term.above, term.below))
    return len(above) >= len(below) and all(a <= b for a, b in zip(above, below, strict=False))


def meets_christol(term: Hypergeometric) -> bool:
    """Whether every modulus above the bound, and prime to d, is balanced. One in each class stands for all."""
    d = term.denominator
    return all(is_balanced(term, m) for m in range(term.bound + 1, term.bound + 1 + d) if math.gcd(m, d) == 1)


def is_plain_at(term: Hypergeometric, p: int, top: int) -> bool:
    """Whether p is in no denominator, and its powers up to `top` are balanced."""
    powers = takewhile(lambda m: m <= top, (p**k for k in count(1)))
    unseen = term.denominator * term.constant.denominator * term.base.denominator % p != 0
    return unseen and all(is_balanced(term, m) for m in powers)


def doubtful_primes(term: Hypergeometric, primes: Iterable[int], top: int, limits: Limits) -> list[int]:
    """Those that are not plain, and need their digits examined. Each parameter turns at one digit of each."""
    doubtful, parameters = [p for p in primes if not is_plain_at(term, p, top)], len(term.above + term.below)
    size = STEP * parameters * sum(min(p, 2 * parameters) for p in doubtful)
    check_cost(size, NODE, "the check of the digits", limits)
    return doubtful


def unexamined(term: Hypergeometric, primes: Iterable[int]) -> int:
    """The denominators of the constant and of the base, without these primes."""
    left = term.constant.denominator * term.base.denominator
    for p in primes:
        left //= p ** p_valuation(left, p)
    return left


def _is_the_term(term: Hypergeometric, solution: Solution) -> bool:
    """Whether it satisfies the recurrence, after the common factor is cancelled."""
    n = Polynomial(QQ, "n", (0, 1))
    factor = Polynomial(QQ, "n", term.factor.coefficients)
    low, high = (c.shift(term.start) for c in solution.operator.over(QQ).coefficients)
    above, below = (math.prod((n + x for x in side), start=n**0) for side in (term.above, term.below))
    return not high * factor.shift(1) * above * term.base + low * factor * below


def terms_before(term: Hypergeometric, solution: Solution, limits: Limits) -> list[Number]:
    """The terms before the closed form starts. It is refused unless it gives all later ones."""
    require(solution.operator.order == 1 and term.start >= solution.start, "there is no recurrence of order 1 here")
    require(term.base and term.factor.content == 1, "the base is zero, or the factor is not primitive")
    require(term.factor.variable == "n", "the factor is no polynomial in n")
    require(all(x > 0 for x in term.above + term.below), "a parameter is not positive")
    require(term.bound <= BOUND and 0 <= term.depth <= DEPTH, "the parameters or the depth are out of bounds")
    require(all(map(is_prime, term.primes)), "a listed prime is none")
    *early, first = solution.values(term.start + 1, limits)
    require(first == term.constant * term.factor(0) and _is_the_term(term, solution), "the closed form is wrong")
    return early


@checks(Hypergeometric)
def check_hypergeometric(term: Hypergeometric, solution: Solution, limits: Limits) -> int:
    early = terms_before(term, solution, limits)
    if not term.constant:
        return common_denominator(early)
    require(meets_christol(term), "Christol's criterion fails")
    primes = {*term.small_primes, *term.primes}
    failing = [p for p in doubtful_primes(term, primes, term.bound, limits) if not is_integral_at(term, p)]
    return unexamined(term, primes) * math.prod(failing) * common_denominator(early)
