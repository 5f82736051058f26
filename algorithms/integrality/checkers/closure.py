"""Z[1/c] is a ring, so it holds sums and products. `is_solution` verifies each identity between sequences."""

import math
from functools import reduce

from algorithms.integrality.checkers.arithmetic import common_denominator
from algorithms.integrality.checkers.dispatch import checks, claimed_primes, open_primes, require
from algorithms.integrality.checkers.identities import applied, is_solution, plus, section, times
from algorithms.integrality.witnesses import Solution
from algorithms.integrality.witnesses.closure import Filtered, Glued, Interlaced, Leading, Product, Rewritten, Sum

# The most that the orders of the factors of a product may multiply to.
ORDER = 1_000

# A checker of claims calls `claimed_primes` first, which also makes sure that their solutions are defined.


@checks(Rewritten)
def check_rewritten(witness: Rewritten, solution: Solution) -> int:
    primes = claimed_primes([witness.claim])
    lower, higher = sorted([witness.claim.solution, solution], key=lambda s: s.operator.order)
    require(is_solution(section(lower), higher), "the other recurrence gives another sequence")
    return primes


@checks(Sum)
def check_sum(witness: Sum, solution: Solution) -> int:
    primes, parts = claimed_primes(witness.parts), [section(part.solution) for part in witness.parts]
    require(parts and is_solution(reduce(plus, parts), solution), "the sum is another sequence")
    return primes


@checks(Product)
def check_product(witness: Product, solution: Solution) -> int:
    primes, parts = claimed_primes(witness.parts), [section(part.solution) for part in witness.parts]
    orders = (max(part.solution.operator.order, 1) for part in witness.parts)
    require(math.prod(orders) <= ORDER, "the product is too large")
    require(parts and is_solution(reduce(times, parts), solution), "the product is another sequence")
    return primes


@checks(Interlaced)
def check_interlaced(witness: Interlaced, solution: Solution) -> int:
    primes, modulus = claimed_primes(witness.parts), len(witness.parts)
    require(modulus and witness.start >= 0, "there is no section, or it starts before the sequence")
    for shift, part in enumerate(witness.parts, witness.start):
        require(is_solution(section(solution, modulus, shift), part.solution), "a section is another sequence")
    return math.lcm(primes, common_denominator(solution.values(witness.start)))


@checks(Filtered)
def check_filtered(witness: Filtered, solution: Solution) -> int:
    primes, operator = claimed_primes([witness.claim]), witness.operator
    require(operator.leading_coefficient.degree == 0, "the leading coefficient is no constant")
    require(is_solution(applied(operator, section(solution)), witness.claim.solution), "the image is another sequence")
    return math.lcm(primes, operator.leading_coefficient(0), common_denominator(solution.values(operator.order)))


@checks(Leading)
def check_leading(witness: Leading, solution: Solution) -> int:
    """A recurrence with the constant leading coefficient c keeps its terms in Z[1/c]."""
    lead = solution.operator.leading_coefficient
    require(lead.degree == 0, "the leading coefficient is no constant")
    return math.lcm(lead(0), common_denominator(solution.terms))


@checks(Glued)
def check_glued(witness: Glued, solution: Solution) -> int:
    """Z[1/c] ∩ Z[1/c′] = Z[1/gcd(c, c′)]."""
    require(witness.parts, "nothing is glued")
    return math.gcd(*(open_primes(part, solution) for part in witness.parts))
