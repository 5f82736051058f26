"""Z[1/c] is a ring, so it holds sums and products. `is_solution` verifies each identity between sequences."""

import math
from functools import reduce

from algorithms.integrality.checkers.arithmetic import common_denominator
from algorithms.integrality.checkers.dispatch import checks, claimed_primes, open_primes, require
from algorithms.integrality.checkers.identities import applied, is_solution, plus, section, times
from algorithms.integrality.checkers.sizes import ORDER
from algorithms.integrality.witnesses import Solution
from algorithms.integrality.witnesses.closure import Filtered, Glued, Interlaced, Leading, Product, Rewritten, Sum
from oreterm import Limits

# A checker of claims calls `claimed_primes` first, which also makes sure that their solutions are defined.


@checks(Rewritten)
def check_rewritten(witness: Rewritten, solution: Solution, limits: Limits) -> int:
    primes = claimed_primes([witness.claim], limits)
    lower, higher = sorted([witness.claim.solution, solution], key=lambda s: s.operator.order)
    require(is_solution(section(lower), higher, limits), "the other recurrence gives another sequence")
    return primes


@checks(Sum)
def check_sum(witness: Sum, solution: Solution, limits: Limits) -> int:
    primes, parts = claimed_primes(witness.parts, limits), [section(part.solution) for part in witness.parts]
    require(parts and is_solution(reduce(plus, parts), solution, limits), "the sum is another sequence")
    return primes


@checks(Product)
def check_product(witness: Product, solution: Solution, limits: Limits) -> int:
    primes, parts = claimed_primes(witness.parts, limits), [section(part.solution) for part in witness.parts]
    orders = (max(part.solution.operator.order, 1) for part in witness.parts)
    require(math.prod(orders) <= ORDER, "the product is too large")
    require(parts and is_solution(reduce(times, parts), solution, limits), "the product is another sequence")
    return primes


@checks(Interlaced)
def check_interlaced(witness: Interlaced, solution: Solution, limits: Limits) -> int:
    primes, modulus = claimed_primes(witness.parts, limits), len(witness.parts)
    require(modulus and witness.start >= 0, "there is no section, or it starts before the sequence")
    early = common_denominator(solution.values(witness.start, limits))
    for shift, part in enumerate(witness.parts, witness.start):
        require(is_solution(section(solution, modulus, shift), part.solution, limits), "a section is another sequence")
    return math.lcm(primes, early)


@checks(Filtered)
def check_filtered(witness: Filtered, solution: Solution, limits: Limits) -> int:
    primes, operator = claimed_primes([witness.claim], limits), witness.operator
    require(operator.leading_coefficient.degree == 0, "the leading coefficient is no constant")
    image = applied(operator, section(solution))
    require(is_solution(image, witness.claim.solution, limits), "the image is another sequence")
    early = common_denominator(solution.values(operator.order, limits))
    return math.lcm(primes, operator.leading_coefficient(0), early)


@checks(Leading)
def check_leading(witness: Leading, solution: Solution, limits: Limits) -> int:
    """A recurrence with the constant leading coefficient c keeps its terms in Z[1/c]."""
    lead = solution.operator.leading_coefficient
    require(lead.degree == 0, "the leading coefficient is no constant")
    return math.lcm(lead(0), common_denominator(solution.terms))


@checks(Glued)
def check_glued(witness: Glued, solution: Solution, limits: Limits) -> int:
    """Z[1/c] ∩ Z[1/c′] = Z[1/gcd(c, c′)]."""
    require(witness.parts, "nothing is glued")
    return math.gcd(*(open_primes(part, solution, limits) for part in witness.parts))
